"""What a survey tells of a programme's acceptors: their continuation, their ages and their potential fertility."""

import numpy as np

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design.cautions import on
from fecunda.design.totals import Named, Tally
from fecunda.errors import nearest
from fecunda.stages.continuation.life_tables import life_table_tallies, risk_and_exits
from fecunda.stages.continuation.models import life_table
from fecunda.stages.continuation.spells import Spells, count_unknown_starts, episode_cautions, spells
from fecunda.stages.impact.models.protection import fill_months
from fecunda.stages.impact.potential_fertility import potential_fertility
from fecunda.stages.impact.programme import PERMANENT, Programme
from fecunda.stages.impact.survey_figure import Sample
from fecunda.survey.exposure import age_group_at
from fecunda.survey.methods import membership, reported_methods
from fecunda.survey.needs import describe_lack
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

NEEDS = {
    "continuation": ("episodes",),
    "ages": ("episodes",),
    "potential_fertility": ("pregnancies", "women.first_union"),
}


def sample_of(programme: Programme, key: str, survey: Survey) -> Sample:
    if lacking := [need for need in NEEDS[key] if not survey.has(need)]:
        why = describe_lack(lacking, survey.tables.absent)
        raise programme.refusal(key, f"to come from a survey, this {why}. Name a table or another survey.")
    if key == "potential_fertility":
        return potential_fertility(programme, survey)
    observed = spells(survey, programme.window)
    count_unknown_starts(survey, observed)
    return (_life_tables if key == "continuation" else _ages_at_start)(programme, survey, observed)


def _episodes_of(programme: Programme, key: str, observed: Spells, method: str, usable: Mask) -> Ints:
    names = PERMANENT if method == "sterilisation" else [method]
    chosen = np.flatnonzero(membership(observed.method, names).any(axis=1) & observed.start_known & usable)
    if not len(chosen):
        others = [name for name in reported_methods(observed.method) if name != method]
        raise programme.refusal(
            key,
            f"there are acceptors of '{method}', but the survey sees nobody start it. Name a table or another "
            f"survey, or count them under another method. {nearest(method, others)}",
        )
    return chosen


def _life_tables(programme: Programme, survey: Survey, observed: Spells) -> Sample:
    """Sterilisation needs none: it continues."""
    tallies: dict[str, Tally] = {}
    sizes, ends = np.full(len(programme.methods), np.nan), np.full(len(programme.methods), np.inf)
    for at, method in enumerate(programme.methods):
        if method in PERMANENT:
            continue
        longest = programme.months(method)
        chosen = _episodes_of(programme, "continuation", observed, method, observed.entry < longest)
        last = _last_month(survey, observed, chosen, longest)
        if last < 2:
            raise programme.refusal(
                "continuation", f"the survey does not see the first months of '{method}'. Name a table instead."
            )
        sizes[at], ends[at] = len(chosen), last
        own = life_table_tallies(observed, chosen, last, by_reason=False)
        tallies |= {f"{name} {at}": tally for name, tally in own.items()}

    def curve(totals: Named, at: int) -> Floats:
        months = programme.months(programme.methods[at])
        if np.isinf(ends[at]):
            return np.ones((1, months + 1))
        at_risk, exits, _ = risk_and_exits({name: totals[f"{name} {at}"] for name in ("change", "exits")})
        continuing = np.insert(life_table.survival(at_risk, exits), 0, 1, axis=-1)
        return fill_months(np.arange(continuing.shape[-1]), continuing, months)

    def figures(totals: Named) -> Named:
        return {"protection": programme.yearly_protection([curve(totals, at) for at in range(len(ends))])}

    return Sample(tallies, figures, on(episode_cautions(survey), "protection"), sizes, ends)


def _last_month(survey: Survey, observed: Spells, chosen: Ints, longest: int) -> int:
    """The last month with enough episodes at risk not to be suppressed. The first year is used however thin."""
    entered, left = (
        np.bincount(np.minimum(months[chosen], longest), minlength=longest + 1)
        for months in (observed.entry, observed.exit)
    )
    at_risk = np.cumsum(entered - left)[:-1]
    seen = int(np.logical_and.accumulate(at_risk > 0).sum())
    enough = np.flatnonzero(at_risk[:seen] >= survey.small_cells.suppress_cases) + 1
    return int(enough.max(initial=min(seen, 12)))


def _ages_at_start(programme: Programme, survey: Survey, observed: Spells) -> Sample:
    """Of the episodes that began within the window."""
    group = age_group_at(survey.birth[observed.woman], observed.start)
    began, of_age = observed.start_known & (observed.entry == 0), group < len(AGES)
    survey.ledger.count("episodes", "excluded", "acceptors_not_15_to_49", (began & ~of_age).sum(), began.sum())
    by_method = [_episodes_of(programme, "ages", observed, method, began & of_age) for method in programme.methods]
    sizes, chosen = np.array([len(episodes) for episodes in by_method]), np.concatenate(by_method)
    cells = np.repeat(np.arange(len(sizes)), sizes) * len(AGES) + group[chosen]

    def figures(totals: Named) -> Named:
        return {"ages": ratio(totals["starts"], totals["starts"].sum(axis=-1, keepdims=True), 0)}

    tallies = {"starts": Tally(observed.woman[chosen], cells, (len(sizes), 1, len(AGES)))}
    return Sample(
        tallies,
        figures,
        on([*episode_cautions(survey), *survey.universe.cautions("ages_to_49")], "ages"),
        sizes.astype(float),
    )
