"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.report.parts import Chart, Extract, Section, Series
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts

_SHARES = ["amenorrhoea_share", "abstinence_share", "breastfeeding_share"]
_DURATIONS = ["amenorrhoea_median", "amenorrhoea_mean", "insusceptibility_median", "insusceptibility_mean"]


def _biometry(results: Results, texts: Texts) -> Iterator[Chart]:
    for survey, rows in each(
        results.pick("first_births", indicator="quotient", union_age="all", source=["microdata", "synthetic"]), "survey"
    ):
        yield Chart("first_births", survey, "union_month", [Series("", rows[rows["union_month"] <= 48], "line")], 100)
    closed = results.pick("birth_intervals", indicator="share", interval_kind="closed", birth_order="all")
    for survey, rows in each(closed, "survey"):
        yield Chart("intervals", survey, "months", [Series("", rows, "bars")], 100)
    for survey, rows in each(results.pick("postpartum", indicator=_SHARES), "survey"):
        rows = rows.assign(month=rows["months"].str.extract(r"(\d+)", expand=False).astype(int))
        series = [Series(texts.term(state), part, "line") for state, part in each(rows, "indicator")]
        yield Chart("postpartum", survey, "month", series, 100)


SECTION = Section(
    "biometry",
    [
        Extract(
            "fecundability",
            "fecundability",
            ("survey", "model"),
            rows={
                "union_age": "all",
                "model": ["geometric", "beta_geometric", "beta_geometric_sterile"],
                "indicator": ["mean_fecundability", "mean_wait", "sterile"],
            },
        ),
        Extract(
            "losses",
            "intrauterine_mortality",
            ("survey",),
            rows={"age": "all", "pregnancy_order": "all", "previous_outcome": "all"},
        ),
        Extract(
            "postpartum",
            "postpartum",
            ("survey",),
            rows={"indicator": [*_DURATIONS, "breastfeeding_median", "postpartum_index"]},
        ),
        Extract(
            "intervals",
            "birth_intervals",
            ("survey",),
            rows={"interval_kind": "closed", "birth_order": "all", "indicator": ["median", "mean"]},
        ),
        Extract("sterility", "sterility", ("survey",), "union_age", {"indicator": "primary_sterility"}),
    ],
    [_biometry],
    annex=True,
)
