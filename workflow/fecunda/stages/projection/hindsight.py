"""The projection's error against later surveys that it did not use. Each is compared at the end of its year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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
from fecunda.stages.projection.scenario_tables import only
from fecunda.stages.projection.settings import Scenario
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
    late = Flag.BEYOND_HORIZON.where(years > chain.years[-1])
    for name, models, interval_of, own, bits in (
        ("coverage", ["all"], intervals.proportion, held.coverage_flag, flags.coverage[:, -1] | late),
        ("tfr", list(MODELS), intervals.rate, held.tfr_flag, flags.tfr | late),
    ):
        compared = interval_of(only(expected[name], np.isfinite(seen[name].value)))
        for indicator, interval, labels, flag in (
            (f"observed_{name}", interval_of(seen[name]), ["all"], own),
            (f"projected_{name}", compared, models, bits),
            (f"{name}_error", intervals.symmetric(missed[name]), models, bits | own),
        ):
            axes = {"model": labels, "survey": held.names}
            kind = joint_source(source, held.source)
            yield rows(indicator, interval, axes, flag=worded(flag), year=held.years, source=kind)
