"""The stage's part of the report."""

from fecunda.publish.report.parts import Extract, Section

_INDICES = ["union_index", "contraception_index", "abortion_index", "postpartum_index", "total_fecundity"]


SECTION = Section(
    "fertility",
    [
        Extract("determinants", "proximate_determinants", ("survey",), rows={"indicator": _INDICES}),
        Extract("change", "fertility_change", ("earlier", "later", "determinant")),
    ],
)
