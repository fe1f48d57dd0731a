"""The stage's part of the report."""

from fecunda.publish.report.parts import Extract, Section


def _extract(key: str, age: str, *indicators: str) -> Extract:
    return Extract(key, "indicators", ("survey",), rows={"age": age, "indicator": list(indicators)})


SECTION = Section(
    "fertility",
    [
        _extract("teenagers", "15-19", "teenage_childbearing", "teenage_mothers", "teenage_first_pregnancy"),
        _extract("median_ages", "25-49", "median_age_first_sex", "median_age_first_union", "median_age_first_birth"),
        _extract("family_size", "all", "children_ever_born", "ideal_children", "want_no_more", "want_later"),
        _extract("planning", "all", "births_wanted_then", "births_wanted_later", "births_wanted_no_more"),
        _extract("method_sources", "all", "source_public", "source_private_medical"),
    ],
)
