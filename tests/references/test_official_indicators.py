"""The DHS model survey's official figures, to their printed digit, from the full file. It is read once."""

import pandas as pd
import pytest
import yaml
from pytest import approx

from fecunda import api
from fecunda.survey.unmet_need import add_unmet_need
from support import one

COVERAGE = {
    "unmet_spacing": "unmet_need_spacing",
    "unmet_limiting": "unmet_need_limiting",
    "unmet_total": "unmet_need",
    "met_spacing": "met_need_spacing",
    "met_limiting": "met_need_limiting",
    "met_total": "current_use",
    "demand_spacing": "demand_spacing",
    "demand_limiting": "demand_limiting",
    "demand_total": "demand",
    "demand_satisfied": "demand_satisfied",
    "demand_satisfied_modern": "demand_satisfied_modern",
}
POPULATIONS = {
    "": "in_union",
    "all women": "all",
    "currently married women": "in_union",
    "sexually active unmarried women": "sexually_active_not_in_union",
}
# By table and column: the indicator, and the age of a row that is not by age.
INDICATORS = {
    ("4.3", "median"): ("median_age_first_union", None),
    ("4.3", "by_18"): ("in_union_by_18", None),
    ("4.5", "median"): ("median_age_first_sex", None),
    ("5.2", "pregnant"): ("currently_pregnant", "all"),
    ("5.2", "mean_ceb_40_49"): ("children_ever_born", "40-49"),
    ("5.4", "mean_ceb"): ("children_ever_born", "all"),
    ("5.4", "mean_living"): ("living_children", "all"),
    ("5.8", "menopausal"): ("menopausal", "30-49"),
    ("5.9", "median"): ("median_age_first_birth", None),
    ("5.10", "median_20_49"): ("median_age_first_birth", "20-49"),
    ("5.10", "median_25_49"): ("median_age_first_birth", "25-49"),
    ("5.11", "had_birth"): ("teenage_mothers", "15-19"),
    ("5.11", "pregnant_first"): ("teenage_first_pregnancy", "15-19"),
    ("5.11", "begun"): ("teenage_childbearing", "15-19"),
    ("6.2.1", "total"): ("want_no_more", "all"),
    ("6.4", "mean_ideal"): ("ideal_children", "all"),
    ("6.5", "wanted_then"): ("births_wanted_then", "all"),
    ("6.5", "wanted_later"): ("births_wanted_later", "all"),
    ("6.5", "wanted_no_more"): ("births_wanted_no_more", "all"),
}
HEADLINES = {
    "median_age_first_birth": "median_age_first_birth",
    "median_age_first_union": "median_age_first_union",
    "median_age_first_sex": "median_age_first_sex",
    "in_union_by_18": "in_union_by_18",
    "teen_had_birth": "teenage_mothers",
    "teen_pregnant_first": "teenage_first_pregnancy",
    "teen_begun": "teenage_childbearing",
    "mean_ceb": "children_ever_born",
    "mean_living": "living_children",
    "mean_ideal": "ideal_children",
}
IN_UNITS = ("median", "mean", "tfr", "wanted_tfr", "total_wanted")


@pytest.fixture(scope="module")
def model(survey_files, tmp_path_factory):
    """The survey and its tables. The official ones join secondary and higher schooling."""
    folder, mapping = survey_files / "dhs-model", tmp_path_factory.mktemp("model") / "mapping.yaml"
    education = {"variable": "v106", "codes": {0: "No education", 1: "Primary", "2..3": "Secondary or higher"}}
    mapping.write_text(yaml.safe_dump({"extends": "dhs", "breakdowns": {"education": education}}))
    file = {
        "path": str(folder / "ZZIR62FL_full.DAT.gz"),
        "dictionary": str(folder / "ZZIR62FL.DCT"),
        "labels": str(folder / "ZZIR62FL.MAP"),
    }
    survey = api.load_survey(
        {"women": file}, mapping=mapping, by=["region", "education", {"v012": [15, 16, 17, 18, 19]}]
    )
    rates = api.fertility(survey, recent_years=0)
    return survey, api.coverage(survey), rates, api.indicators(survey)


def official(survey_files, name):
    return pd.read_csv(survey_files / "dhs-model" / name, dtype=str, keep_default_na=False)


def as_printed(estimate, column, printed):
    """Whether the estimate rounds to the printed figure."""
    scaled = estimate if column.startswith(IN_UNITS) else 100 * estimate
    return scaled == approx(float(printed), abs=0.5001 * 10 ** -len(printed.partition(".")[2]))


def test_every_headline(model, survey_files):
    survey, coverage, rates, indicators = model
    assert not survey._survey.tables.ledger.notable
    wrong, others = [], []
    for row in official(survey_files, "official_headlines.csv").itertuples():
        name, keys = row.indicator.split()[0], {"age": "all", "method": "any"}
        if row.table.startswith("7.12"):
            found = one(
                coverage, indicator=(COVERAGE | {"total_demand": "demand"})[name], population=row.population, **keys
            )
        elif name == "current_use_any":
            found = one(coverage, indicator="current_use", population="sexually_active_not_in_union", **keys)
        elif name == "postpartum_modern_use":
            found = one(coverage, indicator="current_use", population="postpartum", age="all", method="modern")
        elif name == "total_wanted_fertility":
            found = one(rates, indicator="wanted_tfr")
        elif (indicator := HEADLINES.get(name, name)) in set(indicators.indicator):
            found = one(indicators, indicator=indicator, age=row.population if row.population[0].isdigit() else "all")
        else:
            others.append(name)
            continue
        figures = [row.official or row.recomputed, f"{float(row.recomputed):.3f}"]
        if not all(as_printed(found.estimate, name, figure) for figure in figures) or isinstance(found.flag, str):
            wrong.append((name, figures, found.estimate, found.flag))
    assert wrong == []
    # The first has no official figure, and the second is the biometry stage's.
    assert others == ["method_information_index", "median_birth_interval"]


def test_the_tables_by_age_region_and_schooling(model, survey_files):
    _, coverage, rates, indicators = model
    coverage = coverage.set_index(["indicator", "population", "method", "by", "group", "age"]).estimate.to_dict()
    rates, indicators = (
        it.set_index(["indicator", "by", "group", "age"]).estimate.to_dict() for it in (rates, indicators)
    )
    wrong, compared = [], 0
    for row in official(survey_files, "official_tables.csv").itertuples():
        by, group, age = "total", "total", None
        if row.by in ("region", "education"):
            by, group = row.by, row.group
        elif row.table == "5.11" and row.by == "age":
            by, group = "v012", row.group
        elif row.by in ("", "age", "mother's age at birth"):
            age = row.group.replace("<20", "10-19")
        elif row.by != "total":
            continue
        if row.table.startswith("7.12") and row.column in COVERAGE:
            found = coverage.get((COVERAGE[row.column], POPULATIONS[row.panel], "any", by, group, age or "all"))
        elif row.table == "7.3" and row.column in ("any", "modern", "pill", "injectable"):
            found = coverage.get(("current_use", POPULATIONS[row.panel], row.column, by, group, age or "all"))
        elif row.table == "6.6":
            found = rates.get((row.column, by, group, "all"))
        elif (row.table, row.column) in INDICATORS and row.panel != "currently married women":
            name, whole = INDICATORS[row.table, row.column]
            if name == "menopausal" and age and age >= "40":
                continue  # Printed for two-year groups.
            found = indicators.get((name, by, group, age or whole))
        else:
            continue
        compared += 1
        if found is None or not as_printed(found, row.column, row.value):
            wrong.append((row.table, row.panel, row.group, row.column, row.value, found))
    assert wrong == []
    assert compared == 758


def test_a_median_that_the_tables_omit_is_left_out(model):
    survey, _, _, indicators = model
    medians = indicators.query("indicator == 'median_age_first_birth' and age == '20-49'")
    assert {"Region 3", "Secondary or higher"}.isdisjoint(medians.group)
    assert "indicator median_age_first_birth in some groups by region" in set(survey.left_out.analysis)


def test_unmet_need_from_its_questions_is_v626a_for_every_woman(model):
    tables = model[0]._survey.tables.copy()
    recode = tables.frames["women"]["unmet_need"]
    tables.frames["women"] = tables.frames["women"].drop(columns="unmet_need")
    tables.stated = type(tables.stated)()
    add_unmet_need(tables)
    assert len(recode) == 8348
    assert (tables.frames["women"]["unmet_need"].astype(str) != recode.astype(str)).sum() == 0
