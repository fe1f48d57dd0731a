"""Marital fertility by age and by years since the first union, and Coale and Trussell's M and m."""

from collections.abc import Sequence

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Counts, Sheet, estimate, tallied
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.models.coale_trussell import fit_control
from fecunda.stages.biometry.unions import Unions
from fecunda.survey.exposure import age_group_at, months_by_age
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES, AGES_AND_ALL

_DURATIONS = ("0-4", "5-9", "10-14", "15-19", "20-24", "25+")


def marital_fertility(survey: Survey, deliveries: Deliveries, unions: Unions, recent_months: int, sheet: Sheet) -> None:
    """Of the women now in union, in the months before the interview's."""
    birth, shape = survey.birth, (len(_DURATIONS), len(AGES))
    interview, woman = unions.start + unions.months, deliveries.woman
    ago, since = deliveries.before_interview, deliveries.date - unions.start[woman]
    age = age_group_at(birth[woman], deliveries.date)
    born = (ago >= 1) & (ago <= recent_months) & (since >= 0) & (age < len(AGES))
    cells = np.minimum(since // 60, len(_DURATIONS) - 1) * len(AGES) + age
    spells = []
    for at in range(len(_DURATIONS)):
        first = np.maximum(interview - recent_months, unions.start + 60 * at)
        last = interview - 1 if at == len(_DURATIONS) - 1 else np.minimum(interview, unions.start + 60 * (at + 1)) - 1
        women = np.flatnonzero(unions.lasting & (first <= last))
        lived = Tally.of_rows(women, months_by_age(birth[women], first[women], last[women]) / 12)
        spells.append((lived.records, np.asarray(lived.cells) + at * len(AGES), lived.amounts))
    records, places, years = map(np.concatenate, zip(*spells, strict=True))
    tallies = {
        "births": Tally(woman[born], cells[born], shape, deliveries.children[born]),
        "years": Tally(records, places, shape, years),
    }
    for totals, here in tallied(survey, sheet, tallies, unions.lasting):
        marital_rows(totals, _DURATIONS if here.is_whole else (), here)


def marital_rows(counts: Counts, durations: Sequence[str], sheet: Sheet) -> None:
    """From `births` and `years` by duration (rows) and age. With no `durations`, the rows are summed.

    An age whose rate is suppressed enters neither the sum nor the fit.
    """

    def margins(cells: Floats) -> Floats:
        return with_all_ages(with_all_ages(cells, -2) if durations else cells.sum(axis=-2, keepdims=True), -1)

    usable = ~(counts.unweighted["years"].sum(axis=1)[:, 1:] < sheet.small_cells.suppress_exposure)

    def statistic(totals: Named, usable: Mask) -> Named:
        births, years = margins(totals["births"]), margins(totals["years"])
        rate = ratio(births, years)
        level, control = fit_control(births[..., -1, 1:-1] * usable, years[..., -1, 1:-1] * usable)
        children = AGE_WIDTH * np.nansum(rate[..., -1, 1:-1] * usable, axis=-1)
        return {"rate": rate, "sum": children, "M": level, "m": control}

    found, years = estimate(statistic, counts, usable), margins(counts.unweighted["years"])
    sheet = sheet.into("marital_fertility")
    # Rates that come with no exposure cannot be pooled over ages.
    ages = slice(-1 if np.isnan(years).all() else None)
    axes = {"union_duration": [*durations, ALL], "age": AGES_AND_ALL[ages]}
    sheet.add("rate", intervals.rate(found["rate"][..., ages], years[..., ages]), years[..., ages], axes, years=True)
    lived = np.isfinite(found["rate"].value[:, -1, 1:-1]) & usable
    n = np.where(usable, years[:, -1, 1:-1], 0).sum(axis=1)
    sheet = sheet.at(union_duration=ALL, age=ALL).flagged("partial_ages", ~lived.all(axis=1))
    children = intervals.rate(found["sum"], ratio(n, AGE_WIDTH * lived.sum(axis=1)))
    sheet.where(lived.any(axis=1)).add("children_from_20", children, n, years=True)
    unfitted = sheet.where(np.isnan(found["m"].value))
    unfitted.leave_out("Coale and Trussell's model", "too few age groups from 20 on have births")
    sheet.add("coale_trussell_level", intervals.symmetric(found["M"], 0), n, years=True)
    sheet.add("coale_trussell_control", intervals.symmetric(found["m"]), n, years=True)
