"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.report.parts import Chart, Extract, Headline, Section, Series
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts
from fecunda.vocabulary import AGES


def headlines(results: Results, texts: Texts) -> Iterator[Headline]:
    for survey, tfr in each(results.pick("fertility", indicator="tfr"), "survey"):
        tfr = tfr.tail(1) if tfr["source"].iloc[0] == "published" else tfr
        period = tfr["period"].iloc[0]
        in_years = not period.partition("-")[0].isdigit() or int(period.partition("-")[0]) >= 1900
        label = texts("findings.tfr_years" if in_years else "findings.tfr_months", period=period)
        yield Headline(survey, label, "fertility", tfr)


def _fertility(results: Results, texts: Texts) -> Iterator[Chart]:
    rates = results.pick("fertility", indicator=["asfr", "marital_asfr"], age=list(AGES))
    for survey, rows in each(rates, "survey"):
        periods = list(rows["period"].unique())
        if (rows["source"] == "published").all():
            series = [Series(period, where(rows, period=period)) for period in dict.fromkeys([periods[-1], periods[0]])]
        else:
            kinds = each(where(rows, period=periods[0]), "indicator")
            series = [Series(texts(f"series.{kind}", period=periods[0]), part) for kind, part in kinds]
        yield Chart("fertility", survey, "age", series, 1000)


SECTION = Section(
    "fertility",
    [
        Extract(
            "fertility", "fertility", ("survey", "period"), rows={"indicator": ["tfr", "wanted_tfr", "gfr", "mean_age"]}
        )
    ],
    [_fertility],
    headlines,
)
