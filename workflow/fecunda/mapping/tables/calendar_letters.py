"""What a calendar's letters mean in one survey, since countries add their own and reuse others."""

from fnmatch import fnmatchcase

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Calendar
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.codes import Distinct, recode
from fecunda.mapping.recoding.records import Records
from fecunda.read.codebook import Variable, fold_name
from fecunda.survey.canonical import CALENDAR_INPUTS
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import METHODS

_VAGUE = {"other", "other_modern", "other_traditional"}
# A letter's users bear witness to its meaning if so many, and so large a share of them, name one current method.
_FEWEST_WITNESSES, _AGREEMENT = 3, 0.75


def in_this_survey(records: Records, calendar: Calendar, name: str) -> Rule:
    """The rule for `method` or `reason`, with the survey's own letters."""
    rule, letters = calendar.columns[name], calendar.letters
    if not letters or fold_name(letters.variable) not in records.data:
        return rule
    survey = str(next(iter(records.raw(letters.variable).mode()), "")).strip()
    fitting = [own for pattern, own in letters.surveys.items() if fnmatchcase(survey, pattern)]
    own = [codes for columns in fitting for column, codes in columns.items() if column == name]
    return _usually(rule, {letter: meaning for codes in own for letter, meaning in codes.items()})


def with_unlisted(rule: Rule, letters: Distinct, reason: str | None, ledger: Ledger) -> Rule:
    if not reason:
        return rule
    values, unlisted = recode(letters, rule, CALENDAR_INPUTS["reason"], Variable())
    counts = letters.counts
    ledger.count("episodes", "warning", "unlisted_reason_letter", counts[unlisted].sum(), counts[~values.absent].sum())
    return _usually(rule, dict.fromkeys(letters.texts[unlisted], reason))


def by_current_method(records: Records, rule: Rule, now: pd.DataFrame, ledger: Ledger) -> Rule:
    """Set each woman's `letter` in the month of interview against the `method` that she says she is using.

    Together they give the meaning of a letter that `codes` lacks, and must not contradict one that it has.
    """
    if rule.trust == "codes":
        return rule
    tally = pd.crosstab(now["letter"], now["method"].astype("str"))
    letters = Distinct(pd.Series(tally.index, dtype="str"), tally.sum(axis=1).to_numpy())
    column = CALENDAR_INPUTS["method"]
    values, unlisted = recode(letters, rule, column, Variable())
    firm = letters.among(rule.codes)
    learnt, contradicted, women = {}, [], 0
    for at, (letter, said) in enumerate(tally.iterrows()):
        method, witnesses = str(said.idxmax()), int(said.max())
        meaning = column.values[int(values.data[at])] if values.known[at] else None
        if witnesses < max(_FEWEST_WITNESSES, _AGREEMENT * said.sum()) or method == meaning:
            continue
        if unlisted[at] or (meaning and not firm[at] and not letters.blank[at] and method not in {*_VAGUE, "none"}):
            learnt[str(letter)], women = method, women + witnesses
        elif meaning in METHODS and not {method, meaning} & _VAGUE:
            contradicted.append((letter, meaning, method, witnesses, said.sum()))
    if contradicted:
        seen = "; ".join("{} is read as {}, but is {} for {:,} of {:,} women".format(*it) for it in contradicted)
        codes = ", ".join(f'"{letter}": {method}' for letter, _, method, *_ in contradicted)
        raise FecundaError(
            f"{records.path}: the current method contradicts the calendar {rule.variable} ({seen}). If the survey has "
            f"letters of its own, extend the mapping with `calendar: {{columns: {{method: {{codes: {{{codes}}}}}}}}}`. "
            "If the calendar is right, put `trust: codes` there instead."
        )
    ledger.count("women", "warning", "calendar_letter_read_by_current_method", women, len(records))
    return _usually(rule, learnt)


def _usually(rule: Rule, meanings: dict[str, str]) -> Rule:
    return rule.model_copy(update={"unlabelled": rule.unlabelled | meanings})
