"""The presets on small synthetic files, with cases from bug reports against similar tools."""

import re

import numpy as np
import pandas as pd
import pyreadstat
import pytest
from pytest import approx

from fecunda import api
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import load_mapping
from fecunda.mapping.language.resolve import resolve
from mapped import cmc, dhs_survey, listed, stata, tables
from support import one, pick

PILL_AT_A_YEAR = {"indicator": "discontinuation", "method": "pill", "month": 12, "reason": "side_effects"}


def dhs(folder, data, changes=None, by=(), **labels):
    mapping = folder.write("mine.yaml", {"extends": "dhs"} | (changes or {}))
    return api.load_survey({"women": stata(folder, data, **labels)}, mapping=mapping, by=by)


def test_spss_names_trimmed_blanks_and_user_missing_values(folder):
    data = dhs_survey()
    data.loc[:9, "v312"] = 99
    spss = data.assign(vcal_2=data.vcal_2.str.rstrip()).rename(columns=lambda name: name.upper().replace("_", "$"))
    pyreadstat.write_sav(spss, folder.path / "women.sav", missing_ranges={"V312": [99]})
    survey = api.load_survey({"women": folder.path / "women.sav"}, preset="dhs")
    life_table = api.continuation(survey)
    assert one(life_table, **PILL_AT_A_YEAR | {"month": 5}).estimate == 0
    assert tuple(one(life_table, **PILL_AT_A_YEAR | {"month": 6})[["estimate", "n"]]) == (1, 80)
    assert one(survey.data_quality, indicator="unknown", reason="method").estimate == 10
    pd.testing.assert_frame_equal(api.fertility(survey), api.fertility(dhs(folder, data)))


@pytest.mark.parametrize(("country", "months"), [("NP7", 681), ("NP3", -519), ("ET6", -92), ("AF7", -255)])
def test_a_survey_in_its_own_calendar_gives_gregorian_years(folder, country, months):
    data = dhs_survey().assign(v000=country)
    data[["v008", "v011", "v017", "b3_01"]] += months
    survey = dhs(folder, data)
    assert pick(api.fertility(survey), indicator="births", period="2009").n.sum() == 60
    assert one(api.continuation(survey), **PILL_AT_A_YEAR).n == 80
    assert survey.data_quality.reason.str.contains(f"dates_moved_.*_{abs(months)}_months").any()


def test_an_own_calendar_that_nothing_announces_is_refused(folder):
    data = dhs_survey().drop(columns="v000")
    data[["v008", "v011", "v017", "b3_01"]] += 681
    with pytest.raises(FecundaError, match=r"year 2067.*date_offset"):
        dhs(folder, data)
    assert (
        pick(api.fertility(dhs(folder, data, {"date_offset": -681})), indicator="births", period="2009").n.sum() == 60
    )


@pytest.mark.parametrize("letter", ["H", "ß"])
def test_a_country_s_own_calendar_letter(folder, letter):
    data = dhs_survey()
    data.loc[:29, "vcal_1"] = data.vcal_1.str.replace("1", letter)
    with pytest.raises(FecundaError, match=f"vcal_1.*{letter}: 60 cases.*extends"):
        dhs(folder, data)
    found = api.continuation(dhs(folder, data, {"calendar": {"columns": {"method": {"codes": {letter: "ring"}}}}}))
    assert (one(found, **PILL_AT_A_YEAR).n, one(found, **PILL_AT_A_YEAR | {"method": "ring"}).n) == (70, 10)


def test_later_method_codes_follow_the_file_s_labels(folder):
    data = dhs_survey().assign(v312=np.tile([0, 13, 16, 18], 60))
    labels = {13: "Herbs", 18: "Standard days method (SDM)"}
    use = pick(api.coverage(dhs(folder, data, v312=labels)), indicator="current_use", population="all", age="all")
    found = dict(zip(use.method, use.estimate, strict=True))
    assert found == approx(
        {"any": 0.75, "modern": 0.5}
        | dict.fromkeys(["traditional", "other_traditional", "emergency", "standard_days"], 0.25)
    )
    with pytest.raises(FecundaError, match="13 'Specific method 1': 60 cases"):
        dhs(folder, data, v312=labels | {13: "Specific method 1"})


@pytest.mark.parametrize(
    ("columns", "strata"),
    [({"v022": 7}, 3), ({"v023": 0, "v022": np.arange(240) % 4}, 4), ({"v023": np.nan, "v024": np.arange(240) % 3}, 6)],
)
def test_the_rule_for_strata(folder, columns, strata):
    found = tables(folder, {"extends": "dhs"}, women=stata(folder, dhs_survey().assign(**columns)))
    assert found.frames["women"].stratum.nunique() == strata


def test_a_stratum_with_one_psu_is_reported(folder):
    survey = dhs(folder, dhs_survey().assign(v023=lambda d: d.v023.mask(d.v001 == 1, 9)))
    assert tuple(one(survey.data_quality, table="strata")[["estimate", "n"]]) == (1, 4)
    assert one(api.fertility(survey), indicator="tfr", period="1-36").se > 0


def test_an_ever_married_sample_by_a_variable_with_no_factor(folder):
    data = dhs_survey().assign(v020=1, v502=1, awfactt=200, awfactu=400, v130=np.arange(240) % 3)
    survey = dhs(folder, data, by=["residence", "v130"])
    rates, plain = api.fertility(survey), api.fertility(dhs(folder, dhs_survey(), by=["residence"]))
    for keys, factor in (({}, 2), ({"by": "residence", "group": "urban"}, 4)):
        keys |= {"indicator": "tfr", "period": "1-36"}
        assert one(rates, **keys).estimate == approx(one(plain, **keys).estimate / factor)
    assert pick(rates, by="v130", indicator="tfr").empty
    assert "all_women_factor_v130" in one(survey.left_out, analysis="rates of all women by v130").reason


def test_a_phase_with_blank_variables_and_a_calendar_of_births_only(folder):
    data = dhs_survey().assign(vcal_1=" " * 14 + "0" * 66, vcal_2="", v626a=np.nan, v302a=np.nan, v302=0)
    survey = dhs(folder, data)
    assert one(api.coverage(survey), indicator="ever_use", population="all", age="all").estimate == 0
    assert "v626a: blank" in one(survey.left_out, analysis="unmet need").reason
    with pytest.raises(FecundaError, match="vcal_1 shows no month of use"):
        api.continuation(survey)


def test_a_file_with_a_row_for_each_birth_is_refused_for_its_duplicate_ids(folder):
    with pytest.raises(FecundaError, match="480 duplicate id"):
        dhs(folder, pd.concat([dhs_survey()] * 2))


def test_a_window_of_120_months(survey_files):
    survey = api.load_survey({"women": survey_files / "dhs-model/ZZIR62FL.DTA"}, preset="dhs")
    assert one(api.fertility(survey, periods=["1-120"]), indicator="tfr", period="1-120").estimate == approx(
        5.42, abs=0.005
    )


def wfs_survey(size=700):
    """Synthetic. A third are single, and every fourth woman gave birth a year ago."""
    number = np.arange(size)
    single, mother = number % 3 == 0, number % 4 == 0
    columns = {"V007": 922, "V008": 922 - 186 - 12 * (number % 35), "V107": np.where(single, 88, 1)}
    return pd.DataFrame(columns | {"B012": np.where(mother, 910, 8888), "V635": np.where(single, 88, number % 2)})


def emf(folder, data, **women):
    mapping = folder.write("mine.yaml", {"extends": "emf1976", "women": women})
    labels = {0: "None", 1: "IUD", 88: "Not applicable"}
    return api.load_survey({"women": stata(folder, data, V635=labels)}, mapping=mapping)


def test_wfs_women_who_were_not_asked_stay_in_the_denominator(folder):
    data = wfs_survey()
    use = one(api.coverage(emf(folder, data)), indicator="current_use", population="all", age="all", method="iud")
    assert use.estimate == approx((data.V635 == 1).mean())


def test_teenagers_eligible_only_if_married_or_mothers_need_a_factor(folder):
    everyone = wfs_survey()
    young = everyone.V008 > 922 - 240
    eligible = ~young | (everyone.V107 == 1) | (everyone.B012 < 8888)
    survey = emf(folder, everyone[eligible])
    assert api.fertility(survey).empty
    assert "all_women_factor" in one(survey.left_out, analysis="rates of all women").reason
    factor = {"by_age": {"15-19": float(young.sum() / (young & eligible).sum()), "20-49": 1}}
    keys = {"indicator": "asfr", "period": "1-36", "age": "15-19"}
    restored = one(api.fertility(emf(folder, everyone[eligible], all_women_factor=factor)), **keys)
    assert restored.estimate == approx(one(api.fertility(emf(folder, everyone)), **keys).estimate, rel=0.01)


@pytest.mark.parametrize("name", ["enp1979", "end1982"])
def test_a_template_says_how_to_use_it(folder, name):
    with pytest.raises(FecundaError, match=f"{name} is a template.*fecunda inspect --template {name}"):
        load_mapping(name)


def enadid_variables():
    preset = load_mapping("enadid2023")
    everything = type("Everything", (), {"__contains__": lambda *_: True})()
    roles = dict.fromkeys(["women", "pregnancies"], everything)
    return resolve(preset, roles, roles, ["residence", "region", "schooling"]).variables()


def test_enadid2023_names_only_variables_of_inegi_s_descriptor(survey_files):
    text = (survey_files / "enadid-dictionaries/fd_enadid23_MEX.txt").read_text("utf-8")
    described = {part.split()[0]: set(re.findall(r"\| (\w+) \|", part.lower())) for part in text.split("#### ")[1:]}
    wanted = enadid_variables()
    assert set(wanted["women"]) <= described["TMUJER1"]
    assert set(wanted["pregnancies"]) <= described["TFECHISEMB"]


def test_enadid2023_with_its_three_spells(folder):
    def spell(start, end, *dates):
        return dict(zip([f"p8_{start}_1", f"p8_{start}_2", f"p8_{end}_1", f"p8_{end}_2"], dates, strict=False))

    shared = {"fac_mod": "100", "upm_dis": "00001", "est_dis": "001", "p5_1_1": "05", "p5_1_2": "1990", "p5_2_1": "33"}
    shared |= {"p10_1_ag": "1", "p5_6_ag": "1"}
    three = {"c_usu1": "1", "p8_12a": "07", "p8_24a": "03", "p8_26": "2", "p8_27": "08", "p8_32a": "08", "p8_34": "1"}
    three |= (
        spell(18, 0, "06", "2021")
        | spell(28, 29, "01", "2020", "06", "2021")
        | spell(36, 37, "02", "2015", "09", "2015")
    )
    only_current = (
        {"c_usu1": "1", "p8_12a": "05", "p8_32a": "05"} | spell(18, 0, "99", "2022") | spell(36, 37, "99", "2022")
    )
    rows = [three | {"p5_9": "01", "p8_4_03": "1"}, only_current, {"c_usu1": "3"}, {"c_usu1": "9"}]
    data = pd.DataFrame([shared | row | {"llave_muj": f"01000050110{n}"} for n, row in enumerate(rows)])
    data = data.reindex(columns=enadid_variables()["women"]).rename(columns=str.upper)
    born = {"llave_muj": [10000501100] * 2, "p5_17_1": [5, 99], "p5_17_2": [2016, 2018], "resemb": [1, 4]}
    found = tables(
        folder,
        {"extends": "enadid2023"},
        women=data,
        pregnancies=pd.DataFrame(born | {"p5_20": None, "p5_24": [None, 3]}),
    )
    assert listed(found.frames["women"].method) == ["iud", "implant", "none", None]
    episodes = found.frames["episodes"]
    assert listed(episodes.method) == ["iud", "pill", "condom", "implant"]
    assert listed(episodes.reason) == [None, "side_effects", "failure", None]
    assert listed(episodes.end) == [cmc(2023, 9), cmc(2021, 6), cmc(2015, 9), cmc(2023, 9)]
    assert listed(found.frames["pregnancies"].births) == [1, 0]
    survey = api.load_survey(
        {role: folder.path / f"{role}.csv" for role in ("women", "pregnancies")}, preset="enadid2023"
    )
    assert survey.quarantine.empty
    life_table = api.continuation(survey)
    assert one(life_table, indicator="switching", method="pill", month=18).estimate == 1
    assert life_table.flag.str.contains("partial_history").all()
