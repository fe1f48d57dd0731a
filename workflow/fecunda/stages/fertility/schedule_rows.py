"""The rows that describe a fertility schedule, whether measured, published or projected."""

from collections.abc import Iterator, Mapping
from typing import Any

import pyarrow as pa

from fecunda.design import intervals
from fecunda.design.rows import cells
from fecunda.design.variance import Estimate
from fecunda.stages.fertility.models.schedule import peak_type

SUMMARIES = ("tfr_20_49", "mean_age", "sd_age", "cv", "peak_ratio")


def summary_rows(
    found: Mapping[str, Estimate], names: tuple[str, ...] = SUMMARIES, **layout: Any
) -> Iterator[pa.Table]:
    """`found` holds the estimates of `models.schedule.summarise`, and `layout` is passed to `cells`."""
    for name in names:
        peak: dict[str, Any] = {"peak_type": peak_type(found[name].value)} if name == "peak_ratio" else {}
        yield cells(name, intervals.symmetric(found[name], 0), age="all", **layout, **peak)
