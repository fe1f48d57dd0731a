"""The stage's part of the report."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from fecunda.publish.printing import quoted, showable
from fecunda.publish.report.parts import Chart, Extract, Finding, Measure, Section, Series, side_by_side
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts
from fecunda.vocabulary import AGES

_RATES = ["tfr", "wanted_tfr", "gfr", "mean_age"]


def _main_period(rows: pd.DataFrame) -> pd.DataFrame:
    """A survey's first period, and a published table's last."""
    periods = rows.groupby("survey")["period"]
    main = periods.transform("last").where(rows["source"] == "published", periods.transform("first"))
    return rows[rows["period"] == main]


def _when(period: str, texts: Texts) -> str:
    first, _, last = period.partition("-")
    if not first.isdigit() or int(first) >= 1900:
        return texts("findings.in_years", period=period)
    return (
        texts("findings.in_last_months", last=last) if int(first) <= 1 else texts("findings.in_months", period=period)
    )


def findings(results: Results, texts: Texts) -> Iterator[Finding]:
    for survey, tfr in each(showable(_main_period(results.pick("fertility", indicator="tfr"))), "survey"):
        when = _when(tfr["period"].iloc[0], texts)
        yield Finding(survey, texts("findings.tfr", value=quoted("fertility", tfr, texts), when=when), tfr)


def measures(results: Results) -> list[Measure]:
    return [Measure("tfr", "fertility", _main_period(results.read("fertility", indicator="tfr")))]


def _by_age(results: Results, texts: Texts) -> Iterator[Chart]:
    rates = results.pick("fertility", indicator="asfr", age=list(AGES))
    for chart, rows in side_by_side(_main_period(rates), results, texts, 5):
        series = [Series(texts.name("survey", survey), own) for survey, own in each(rows, "survey")]
        yield replace(chart, kind="fertility", x="age", series=series, scale=1000, detail=texts("women.all"))


_GROUPS = ("survey", "by", "group")
SECTION = Section(
    "fertility",
    [
        Extract("fertility", "fertility", ("survey", "period"), rows={"indicator": _RATES}, select=_main_period),
        Extract(
            "fertility_by_group", "fertility", _GROUPS, rows={"indicator": _RATES}, select=_main_period, sheet=True
        ),
        Extract(
            "rates_by_age",
            "fertility",
            _GROUPS,
            "age",
            {"indicator": "asfr"},
            select=_main_period,
            sheet=True,
            printed=False,
        ),
        Extract("fertility_periods", "fertility", ("survey", "period"), rows={"indicator": _RATES}, annex=True),
    ],
    [_by_age],
    findings,
    measures=measures,
)
