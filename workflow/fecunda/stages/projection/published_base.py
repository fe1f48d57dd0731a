"""A published source as a projection sees it. It has no error but the one that it prints."""

import numpy as np
import pandas as pd

from fecunda.design.condensed import keep
from fecunda.design.totals import Named
from fecunda.design.variance import Stated
from fecunda.errors import FecundaError
from fecunda.stages.coverage.models.beta_curve import BetaCurve
from fecunda.stages.coverage.printed_ages import AgeGroups
from fecunda.stages.determinants.flags import Flag
from fecunda.stages.determinants.use_and_fertility import CELLS, Baseline, shape_of
from fecunda.stages.projection.settings import DEFAULT_PERIOD
from fecunda.stages.published.settings import PublishedSettings
from fecunda.vocabulary import AGE_WIDTH, AGES


def rates_for(settings: PublishedSettings, tables: dict[str, pd.DataFrame], period: str) -> pd.DataFrame | None:
    """Those of `period`. For the default one, failing that, those of the survey's year or the table's only ones."""
    if (table := tables.get("fertility")) is None:
        return None
    periods = list(table["period"].unique())
    others = [settings.date[:4], *periods[: len(periods) == 1]] if period == DEFAULT_PERIOD else []
    return next((table[table["period"] == text] for text in (period, *others) if text in periods), None)


def published_baseline(
    name: str, settings: PublishedSettings, tables: dict[str, pd.DataFrame], rates: pd.DataFrame | None = None
) -> Baseline:
    """Coverage, and the fertility in `rates`. A printed TFR counts only where there are no rates by age."""
    coverage = tables.get("coverage")
    if coverage is None or (overall := _overall(coverage)) is None:
        raise FecundaError(
            f"published.{name} cannot feed a projection without a `coverage` table that has the age 'all'. Add it."
        )
    ages, groups = AgeGroups.of(coverage, "coverage", "coverage")
    values = {"level": np.asarray(overall["coverage"], float), **groups.value}
    errors = {"level": np.asarray(overall["se"], float), **groups.errors}
    rate_flags = np.zeros(CELLS, np.int64)
    if rates is not None:
        rate_ages, groups = AgeGroups.of(rates, "rate", "rates")
        values, errors = values | groups.value, errors | groups.errors
        missing = np.isnan(rate_ages.five_year(values["rates"]))
        rate_flags[-1] = Flag.PARTIAL_AGES.where(missing.any() and not missing.all())
        if missing.all() and "all" in rates["age"].to_numpy():
            total = rates[rates["age"] == "all"].iloc[0]
            values["tfr"], errors["tfr"] = np.asarray(total["rate"], float), np.asarray(total["se"], float)

    def figures(stated: Named) -> Named:
        found = {"level": stated["level"], "coverage": ages.five_year(stated["coverage"], exact=True)}
        if "rates" in stated:
            found["asfr"] = rate_ages.five_year(stated["rates"])
            found["tfr"] = stated.get("tfr", AGE_WIDTH * np.nansum(found["asfr"], axis=-1))
        return found | shape_of(BetaCurve.fit(stated["coverage"], ages.middles))

    cases = np.append(coverage.set_index("age")["n"].reindex(AGES).to_numpy(float), overall["n"])
    source = keep(Stated(values, errors), figures)
    return Baseline(name, "published", settings.cmc, source, cases, rate_flags=rate_flags)


def _overall(coverage: pd.DataFrame) -> pd.Series | None:
    found = (coverage[coverage["age"] == age] for age in ("all", "15-49"))
    return next((rows.iloc[0] for rows in found if len(rows)), None)
