"""The projection's error against later surveys that it did not use. Each is compared at the end of its year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fecunda.arrays import Ints
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import Derived, Source, Stated, estimate
from fecunda.stages.determinants.flags import Flag, worded
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.determinants.use_and_fertility import Baseline
from fecunda.stages.projection.chain import Chain
from fecunda.stages.projection.inherited_flags import cautions
from fecunda.stages.projection.prediction import Futures, Limits, reaching
from fecunda.stages.projection.scenario_tables import only
from fecunda.stages.projection.settings import Scenario
from fecunda.stages.projection.trend_of_surveys import predicted
from fecunda.vocabulary import joint_source


@dataclass(frozen=True)
class HeldOut:
    names: Sequence[str]
    years: Ints
    source: str
    figures: Source
    """Each survey's `coverage` and `tfr`; NaN for what it lacks."""
    coverage_flag: int = 0
    tfr_flag: int = 0

    @classmethod
    def of_survey(cls, survey: Baseline) -> "HeldOut":
        def figures(given: Named) -> Named:
            return {"coverage": given["level"][:, None], "tfr": given.get("tfr", given["level"] * np.nan)[:, None]}

        flags = int(survey.coverage_flags[-1]), int(survey.rate_flags[-1])
        return cls([survey.name], np.array([survey.year]), survey.source, Derived(survey.figures, figures), *flags)

    @classmethod
    def of_table(cls, table: pd.DataFrame) -> "HeldOut":
        figures = Stated({name: table[name].to_numpy(float) for name in ("coverage", "tfr")})
        return cls(list(table["survey"]), table["year"].to_numpy(np.int64), "published", figures)


def hindsight_rows(chain: Chain, scenario: Scenario, held: HeldOut, source: str) -> Iterator[pd.DataFrame]:
    """`source` is the projection's. Errors are projected less observed; the surveys' variances add."""
    years = held.years.astype(float)

    def projected(*figures: Named) -> Named:
        outcome = chain.run(figures, scenario, years)
        return {"coverage": outcome.coverage[:, None, :, -1], "tfr": outcome.tfr}

    def errors(observed: Named, *figures: Named) -> Named:
        return {name: value - observed[name][:, None] for name, value in projected(*figures).items()}

    seen = estimate(lambda figures: {name: value[:, None] for name, value in figures.items()}, held.figures)
    expected, missed = estimate(projected, *chain.sources), estimate(errors, held.figures, *chain.sources)
    flags = cautions(chain, scenario, chain.run(chain.point, scenario, years))
    futures = Futures(chain, scenario, years)
    late = Flag.BEYOND_HORIZON.where(years > chain.years[-1])
    for name, models, interval_of, own, bits in (
        ("coverage", ["all"], intervals.proportion, held.coverage_flag, flags.coverage[:, -1] | late),
        ("tfr", list(MODELS), intervals.rate, held.tfr_flag, flags.tfr | late),
    ):
        compared = interval_of(only(expected[name], np.isfinite(seen[name].value)))
        observed = interval_of(seen[name])
        limits = _what_a_survey_may_find(futures, name, compared, observed)
        is_inside = (limits["pi_low"] <= observed.value) & (observed.value <= limits["pi_high"])
        inside = np.where(np.isfinite(compared.value) & (limits["pi_low"] < limits["pi_high"]), is_inside, np.nan)
        for indicator, interval, labels, flag, columns in (
            (f"observed_{name}", observed, ["all"], own, {}),
            (f"projected_{name}", compared, models, bits, limits),
            (f"{name}_error", intervals.symmetric(missed[name]), models, bits | own, {}),
            (f"{name}_inside", intervals.without_error(inside), models, bits | own, {}),
        ):
            axes = {"model": labels, "survey": held.names}
            kind = joint_source(source, held.source)
            yield rows(indicator, interval, axes, flag=worded(flag), year=held.years, source=kind, **columns)


def _what_a_survey_may_find(
    futures: Futures, name: str, projected: intervals.Interval, observed: intervals.Interval
) -> Limits:
    """The interval of prediction, with the later survey's own error."""
    if name == "coverage" and futures.paths is not None and (forecast := futures.chain.forecast):
        return reaching(predicted(forecast.paths(futures.years)[1]), projected.value)
    margin = np.hypot(*(np.nan_to_num(it.high - it.value) for it in (projected, observed)))
    both = replace(projected, low=np.maximum(projected.value - margin, 0), high=projected.value + margin)
    if name == "coverage":
        return futures.use_limits(projected.value[None], both, 1)
    return reaching(futures.fertility_limits(futures.outcome.tfr, both), projected.value)
