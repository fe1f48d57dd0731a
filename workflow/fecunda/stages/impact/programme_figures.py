"""A programme's continuation, acceptors' ages and potential fertility, each from a table or from a survey.

They become three figures: `protection` by model, method and year of use; `ages` by method, cohort and age;
`potential` by age. All that one survey gives comes from one set of totals, and so keeps its covariance.
"""

from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design.cautions import either
from fecunda.design.condensed import Condensed
from fecunda.design.totals import Named, Totals
from fecunda.design.variance import Derived, Estimate, Source, Stated, estimate
from fecunda.errors import nearest
from fecunda.stages.impact.figures_from_surveys import sample_of
from fecunda.stages.impact.models.protection import fill_months
from fecunda.stages.impact.programme import PERMANENT, Programme, by_age
from fecunda.stages.impact.settings import FROM_SURVEYS
from fecunda.stages.impact.survey_figure import Sample
from fecunda.survey.survey import Survey


class Assumptions:
    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        given = {key: getattr(programme, key) for key in FROM_SURVEYS}
        self.samples = {key: sample_of(programme, key, it) for key, it in given.items() if isinstance(it, Survey)}
        self.surveys = list({id(it): it for it in given.values() if isinstance(it, Survey)}.values())
        self.sources: list[Source] = [
            _from_survey(survey, [sample for key, sample in self.samples.items() if given[key] is survey])
            for survey in self.surveys
        ]
        self.borrowed = np.zeros(len(programme.methods), bool)
        """The methods that a table by method lacks, and that take its rows for `any`."""
        if isinstance(programme.continuation, pd.DataFrame):
            self.last_month = self._add_continuation(programme.continuation)
        else:
            self.last_month = self.samples["continuation"].last_month
        if programme.ages is None:
            self.sources.append(Stated({"ages": programme.counted_ages}))
        elif isinstance(programme.ages, pd.DataFrame):
            self._add_ages(programme.ages)
        if isinstance(table := programme.potential_fertility, pd.DataFrame):
            self.sources.append(Stated({"potential": by_age(table, "rate")}, {"potential": by_age(table, "se")}))

    def estimate(self, statistic: Callable[[Named], Named], *more: Source) -> dict[str, Estimate]:
        """Evaluate a function of the figures, and of those of any further independent sources.

        A result that no sampled figure feeds has no standard error, rather than one of zero.
        """
        found = estimate(
            lambda *parts: statistic({name: value for part in parts for name, value in part.items()}),
            *self.sources,
            *more,
        )
        return {
            name: replace(it, se=np.where(it.se > 1e-12 * np.abs(it.value), it.se, np.nan))
            for name, it in found.items()
        }

    @property
    def episodes(self) -> Floats:
        """By method, the unweighted episodes behind its life table; NaN if that is not a survey's."""
        sample = self.samples.get("continuation")
        return np.full(len(self.programme.methods), np.nan) if sample is None else sample.sizes

    @property
    def extrapolated(self) -> Mask:
        """By model, method and year of use, whether protection rests on months past the end of the life table."""
        year_ends = 12 * np.arange(1, self.programme.span + 1)
        needed = np.stack([np.full_like(year_ends, 12), year_ends])[:, None]
        return (needed > self.last_month[:, None]) & self.programme.counted_years

    def small_cell(self, mix: Floats, keys: Collection[str] = FROM_SURVEYS) -> NDArray[np.str_]:
        """The flag of a mix of methods (the last axis), from its effective sample, 1 / sum(share^2 / size)."""
        if not (samples := [sample for key, sample in self.samples.items() if key in keys]):
            return np.full(mix.shape[:-1], "")
        sizes = np.fmin.reduce([sample.sizes for sample in samples])
        shares = ratio(mix, mix.sum(axis=-1, keepdims=True), 0)
        return self.surveys[0].flag_exposure(ratio(1, ratio(shares**2, sizes, 0).sum(axis=-1), np.inf) + 1e-6)

    def _rows_of(self, key: str, table: pd.DataFrame, method: str) -> pd.DataFrame:
        listed = list(table["method"].unique())
        if method not in listed and "any" not in listed:
            raise self.programme.refusal(
                key,
                f"there are acceptors of '{method}', but no rows for it. Add them, or rows for the method 'any'; "
                f"or correct the name. {nearest(method, listed)}",
            )
        self.borrowed[self.programme.methods.index(method)] |= method not in listed and len(listed) > 1
        return table[table["method"] == (method if method in listed else "any")]

    def _add_ages(self, table: pd.DataFrame) -> None:
        methods = self.programme.methods
        shares = np.nan_to_num([by_age(self._rows_of("ages", table, method), "share") for method in methods])
        self.sources.append(Stated({"ages": (shares / shares.sum(axis=-1, keepdims=True))[:, None]}))

    def _add_continuation(self, table: pd.DataFrame) -> Floats:
        """Returns each method's last month."""
        programme = self.programme
        known, staying, errors = {}, {}, {}
        for method in programme.methods:
            if method not in PERMANENT or method in table["method"].to_numpy():
                rows = self._rows_of("continuation", table, method)
                known[method], staying[method], errors[method] = _life_table_steps(rows)

        def figures(steps: Named) -> Named:
            curves = [
                fill_months(known[method], steps[method].cumprod(axis=-1), programme.months(method))
                if method in known
                else np.ones((1, programme.months(method) + 1))
                for method in programme.methods
            ]
            return {"protection": programme.yearly_protection(curves)}

        self.sources.append(Derived(Stated(staying, errors), figures))
        return np.array([known[method][-1] if method in known else np.inf for method in programme.methods])


def _life_table_steps(rows: pd.DataFrame) -> tuple[Ints, Floats, Floats]:
    """A printed life table's months, from 0, and the chance of staying from each to the next, with its error.

    Those chances are independent, as continuation at two months is not: by Greenwood's formula, their
    squared relative errors add up to that of continuation.
    """
    ordered = rows.set_index("month").reindex(sorted({0, *rows["month"]}), columns=["continuation", "se"])
    continuing = ordered["continuation"].fillna(1).to_numpy(float)
    staying = ratio(continuing, np.append(1, continuing[:-1]), 0)
    relative = ratio(ordered["se"].to_numpy(float), continuing) ** 2
    added = np.diff(np.maximum.accumulate(np.nan_to_num(relative)), prepend=0)
    return ordered.index.to_numpy(np.int64), staying, np.where(np.isnan(relative), np.nan, staying * np.sqrt(added))


def _from_survey(survey: Survey, samples: list[Sample]) -> Source:
    def figures(totals: Named) -> Named:
        return {name: value for sample in samples for name, value in sample.figures(totals).items()}

    tallies = {name: tally for sample in samples for name, tally in sample.tallies.items()}
    cautions = either(*(sample.cautions for sample in samples))
    if not tallies:
        return Derived(Stated({}), figures)
    return Condensed(Derived(Totals(survey.design, **tallies), figures, cautions))
