"""Each model's error in turning coverage into a TFR, as benchmarks/forecast_fit.py fits it to pairs of surveys."""

import json
from functools import cache
from pathlib import Path

from fecunda.stages.projection.models.fertility_link import Link

PARAMETERS = Path(__file__).with_suffix("") / "parameters.json"
HEADLINE = "isolated"
"""The model whose own estimate errs least in benchmarks/forecast_scores.py."""


@cache
def link(model: str) -> Link:
    return Link(**json.loads(PARAMETERS.read_text("utf-8"))[model])
