"""What the projection's tests share: Mexico's 1979 figures, and a way to project from figures in memory."""

import numpy as np
import pandas as pd

from fecunda.publish.tables import assemble
from fecunda.stages.projection.projection_tables import project
from fecunda.stages.projection.published_base import published_baseline
from fecunda.stages.projection.settings import ProjectionSettings
from fecunda.stages.published.settings import PublishedSettings
from support import AGES

COVERAGE = [0.192, 0.374, 0.445, 0.496, 0.428, 0.333, 0.163]
RATES = [0.1035, 0.2202, 0.2150, 0.1860, 0.1416, 0.0512, 0.0081]
TFR = 4.628
MODELS = ["isolated", "global", "effectiveness", "general", "corrected", "corrected_effectiveness", "bounded"]


def source(name="now", date="1979-10", level=0.378, coverage=COVERAGE, rates=RATES, level_se=np.nan):
    """A published source. `coverage` and `rates` are lists from age 15 on, or dicts by age group."""

    def table(values, column):
        values = values if isinstance(values, dict) else dict(zip(AGES, values, strict=False))
        return pd.DataFrame({"age": pd.array(list(values), "str"), column: list(values.values()), "se": np.nan})

    overall = pd.DataFrame({"age": ["all"], "coverage": level, "se": level_se})
    tables = {"coverage": pd.concat([table(coverage, "coverage"), overall], ignore_index=True).assign(n=np.nan)}
    return published_baseline(name, PublishedSettings(date=date), tables, table(rates, "rate") if rates else None)


class Projection:
    """Each table goes through the checks of publication when it is asked for."""

    def __init__(self, *sources, files=None, **settings):
        sources = sources or [source()]
        self.tables = project("p", ProjectionSettings(base=sources[0].name, **settings), sources, files)

    def __getitem__(self, name):
        return assemble(name, [self.tables[name]]).fillna({"flag": ""})


def flagged(rows, flag):
    return rows["flag"].str.split(";").map(lambda flags: flag in flags).astype(bool)


def populations(**columns):
    """A table for `slopes`, whose columns are these functions of coverage."""
    coverage = np.array([0.1, 0.3, 0.4, 0.6, 0.7])
    return pd.DataFrame(
        {"population": list("abcde"), "age": "all", "coverage": coverage, "union_index": np.nan}
        | {"postpartum_index": np.nan}
        | {name: function(coverage) for name, function in columns.items()}
    )
