"""What a table must say beside its failures: the doubts about abortions, and the form of each single decrement."""

import re
from collections.abc import Sequence

import pandas as pd

from fecunda.design.rows import with_flags
from fecunda.survey.survey import Survey

_COUNT_FAILURES = "pearl|failure|fecundability|use_effectiveness|accidental_pregnancy|abandon|success"
_SINGLE_DECREMENTS = ("net_discontinuation", "cumulative_failure", "cumulative_abandonment")


def table_with_failures(survey: Survey, parts: Sequence[pd.DataFrame], form: str | None = None) -> pd.DataFrame:
    """Rows of continuation or effectiveness as one table. Given a `form`, it has that column."""
    table = survey.table(parts)
    if table.empty:
        return table
    measure = table.get("measure", table["indicator"])
    counts_failures = measure.isin([name for name in measure.unique() if re.search(_COUNT_FAILURES, name)])
    if "reason" in table:
        counts_failures |= table["reason"] == "failure"
    table = with_flags(table, survey.universe.cautions("abortions"), counts_failures)
    return table.assign(form=pd.Series(form, table.index).where(measure.isin(_SINGLE_DECREMENTS))) if form else table
