"""What an analysis needs of a survey, and the words for what it lacks. Planners read this, so it stays light."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

_MEANINGS = {
    "women.id": "the woman's id",
    "women.weight": "the sampling weight",
    "women.psu": "the primary sampling unit",
    "women.stratum": "the sampling stratum",
    "women.interview": "the date of interview",
    "women.birth": "the woman's date of birth",
    "women.age": "the woman's age",
    "women.union": "current union status",
    "women.first_union": "the date of first union",
    "women.children": "children ever born",
    "women.pregnant": "whether she is pregnant",
    "women.infecund": "whether she is infecund",
    "women.amenorrhoeic": "whether she is amenorrhoeic",
    "women.abstaining": "whether she has abstained since her last birth",
    "women.method": "the current method",
    "women.ever_used": "whether she ever used a method",
    "women.unmet_need": "unmet need",
    "women.desire": "the desire for children",
    "women.ideal_children": "the ideal number of children",
    "women.sexually_active": "recent sexual activity",
    "women.pregnancy_wanted": "whether her pregnancy was wanted",
    "women.last_birth": "the date of her last birth",
    "women.last_birth_wanted": "whether her last birth was wanted",
    "women.residence": "urban or rural residence, for `by`",
    "women.region": "the region, for `by`",
    "women.schooling": "the level of schooling, for `by`",
    "women.all_women_factor": "an all-women factor",
    "pregnancies": "a birth history",
    "pregnancies.woman_id": "the mother's id",
    "pregnancies.end": "the date of each birth",
    "pregnancies.outcome": "each pregnancy's outcome",
    "pregnancies.conception": "dates of conception",
    "pregnancies.weeks": "lengths of gestation",
    "pregnancies.child_alive": "each child's survival",
    "pregnancies.age_at_death": "children's ages at death",
    "pregnancies.breastfeeding": "whether each child is still breastfed",
    "pregnancies.breastfeeding_months": "durations of breastfeeding",
    "pregnancies.amenorrhoeic": "whether menses have returned after each birth",
    "pregnancies.amenorrhoea_months": "durations of amenorrhoea",
    "pregnancies.abstaining": "whether sex has resumed after each birth",
    "pregnancies.wanted": "whether each birth was wanted",
    "indicators": "a mapping that defines some",
    "episodes": "dated spells of use",
    "episodes.method": "each spell's method",
    "episodes.start": "each spell's first month",
    "episodes.end": "each spell's last month",
    "episodes.reason": "the reason why each spell of use ended",
    "method_history": "a list of the methods ever used",
    "method_history.reason": "the reason why each method was given up",
    "calendar": "a monthly calendar",
}
_FAMILIES = {"women.all_women_factor_": "an all-women factor for each group of ", "women.by_": "each woman's "}


def in_words(name: str) -> str:
    """A table, or a column as `table.column`."""
    for start, words in _FAMILIES.items():
        if name.startswith(start):
            return words + name.removeprefix(start)
    return _MEANINGS.get(name) or name.rpartition(".")[2].replace("_", " ")


@dataclass(frozen=True)
class Needs:
    analysis: str
    inputs: Sequence[str]
    """Tables, or columns as `table.column`."""
    joint: str = "or"
    """With `or`, any one is enough; with `and`, it takes all."""

    def lack(self, supplied: Container[str], absent: Mapping[str, str]) -> str | None:
        """Why the analysis cannot be made, if it cannot."""
        lacking = [need for need in self.inputs if need not in supplied]
        is_met = len(lacking) < len(self.inputs) if self.joint == "or" else not lacking
        return None if is_met else describe_lack(lacking, absent, self.joint)


def describe_lack(needs: Sequence[str], absent: Mapping[str, str], joint: str = "and") -> str:
    """Name what is missing, with the raw variables that were looked for."""
    looked_for = {need: absent.get(need) or absent.get(need.split(".")[0]) for need in needs}
    named = (f"{in_words(need)} ({need}{f': {raw}' if raw else ''})" for need, raw in looked_for.items())
    return "needs " + f" {joint} ".join(named)
