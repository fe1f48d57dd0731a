"""The UN's compilations of surveys, as the forecast's fit and scores read them."""

import os
from pathlib import Path

import numpy as np
import pandas as pd

from fecunda.stages.projection.coverage_history import checked_history
from fecunda.stages.projection.models.coverage_trend import Surveys

FOLDER = Path(__file__).parents[1] / os.environ.get("FECUNDA_TEST_DATA", "../shared/data") / "world"
HELD_OUT_FROM = 2010


def _in_union() -> pd.DataFrame:
    return pd.read_csv(FOLDER / "contraceptive_use_15_49.csv").query("in_union == 1")


def use(method: str) -> pd.DataFrame:
    """National surveys of women in union since 1970, but for those that the UN marks as unlike the rest."""
    table = _in_union().query("population_type == 'MW' and geo_bias == 0 and exclude == 0 and start >= 1970")
    if method == "modern":
        table = table[table["modern_bias"].isna()]
    level, modern = table[method], table["modern"]
    # The file has no error for any use, which takes the effective sample size of modern use.
    se = table["se_modern"] * np.sqrt(level * (1 - level) / (modern * (1 - modern)))
    table = table.assign(date=(table["start"] + table["end"]) / 2, coverage=level, se=se, kind=table["series"])
    return _tidy(table.dropna(subset="coverage"))


def holdout() -> pd.DataFrame:
    """Modern use, with each survey's `role` in the published test."""
    names = {"division_numeric_code": "iso_num", "mid_date": "date", "modern": "coverage", "se_modern": "se"}
    table = pd.read_csv(FOLDER / "holdout_2010.csv").rename(columns=names | {"data_series_type": "kind"})
    return _tidy(table.merge(_in_union()[["iso_num", "region", "subregion"]].drop_duplicates("iso_num")))


def fertility() -> pd.DataFrame:
    return pd.read_csv(FOLDER / "survey_tfr_cpr.csv")


def histories(table: pd.DataFrame) -> dict[int, Surveys]:
    return {country: checked_history(own, f"Country {country}") for country, own in table.groupby("iso_num")}


def _tidy(table: pd.DataFrame) -> pd.DataFrame:
    kept = table.filter(["iso_num", "region", "subregion", "date", "coverage", "se", "kind", "role"])
    return kept.drop_duplicates(["iso_num", "date", "coverage"]).sort_values(["iso_num", "date"], ignore_index=True)
