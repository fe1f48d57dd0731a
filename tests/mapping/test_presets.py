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
        api.continuation(dhs(folder, data))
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
    [({"v022": 7}, 6), ({"v023": 0, "v022": np.arange(240) % 4}, 4), ({"v023": np.nan, "v024": np.arange(240) % 3}, 6)],
)
def test_the_rule_for_strata(folder, columns, strata):
    found = tables(folder, {"extends": "dhs"}, women=stata(folder, dhs_survey().assign(**columns)))
    assert found.frames["women"].stratum.nunique() == strata


def test_a_stratum_with_one_psu_is_reported(folder):
    survey = dhs(folder, dhs_survey().assign(v023=lambda d: d.v023.mask(d.v001 == 1, 9), v025=1))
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


def test_the_module_files_of_endes(folder):
    data = dhs_survey().assign(v312=np.tile([0, 1, 3], 80)).drop(columns=["vcal_1", "vcal_2"])
    births = data[["caseid", "b3_01"]].dropna().rename(columns={"b3_01": "b3"})
    modules = {
        "REC0111": data.drop(columns=["v312", "v502", "b3_01"]),
        "RE223132": data[["caseid", "v312"]][::-1],
        "RE516171": data[["caseid", "v502"]],
        "REC21": births,
    }
    *women, born = (folder.write(f"{name}.csv", part.rename(columns=str.upper)) for name, part in modules.items())
    survey, whole = api.load_survey({"women": women, "pregnancies": born}, preset="dhs"), dhs(folder, data)
    for estimate in (api.fertility, api.coverage):
        pd.testing.assert_frame_equal(estimate(survey), estimate(whole))


def test_an_early_phase_with_no_caseid(folder):
    number = np.arange(240)
    data = dhs_survey().drop(columns=["caseid", "v023", "v025", "vcal_1", "vcal_2"])
    data = data.assign(
        v002=number, v003=1, v101=data.v001 % 3, v102=data.v001 % 2 + 1, v302=number % 4, v624=number % 8
    )
    survey = dhs(folder, data, by=["residence", "region"])
    found = pick(api.coverage(survey), population="all", age="all", method="any", by=["total", "residence", "region"])
    assert one(found, by="total", indicator="ever_use").estimate == 0.75
    assert one(found, by="total", indicator="unmet_need").estimate == 0.25
    assert set(found.group) == {"total", "urban", "rural", "0", "1", "2"}


def test_dhs8_numbers_breastfeeding_and_amenorrhoea_by_pregnancy(folder):
    born, lost = cmc(2009, 3), cmc(2010, 4)
    data = dhs_survey(2).assign(v011=cmc(1980, 1), b3_01=born, pidxb_01=[2, 1], m6_1=[96, 7], m6_2=[4, None])
    history = {"p3_01": [lost, born], "p32_01": [2, 1], "p3_02": [born, None], "p32_02": [1, None]}
    found = tables(folder, {"extends": "dhs"}, women=stata(folder, data.assign(**history))).frames["pregnancies"]
    assert listed(found.outcome) == ["stillbirth", "live_birth", "live_birth"]
    assert listed(found.amenorrhoea_months) == [None, 4, 7]
    without = tables(folder, {"extends": "dhs"}, women=stata(folder, data))
    assert "amenorrhoeic" not in without.frames["pregnancies"]
    assert "pidxb_01" in without.absent["pregnancies.amenorrhoeic"]


def mics(folder, labels, changes=None):
    """Synthetic. Of each eight women: a pill and a condom, a condom, box K, no box, pregnant, and three non-users."""
    number = np.arange(240)
    kind, finished = number % 8, number < 232
    data = pd.DataFrame({"HH1": number % 12, "HH2": number, "LN": 2, "wmweight": finished * 1.0, "WDOI": cmc(2019, 6)})
    data = data.assign(WDOB=data.WDOI - 200 - number * 390 // 240, MSTATUS=np.where(number % 5, 1, 3))
    data = data.assign(CP1=np.where(kind == 4, 1, 2), CP2=np.select([kind < 4, kind == 4], [1, np.nan], 2))
    data = data.assign(CP3=np.select([kind < 4, kind == 5], [np.nan, 1], 2))
    for letter, ticked in {"B": kind < 2, "F": kind == 0, "K": kind == 2}.items():
        data[f"CP4{letter}"] = np.select([ticked, kind == 3], [letter, "?"], "")
    data.loc[~finished, ["WDOB", "MSTATUS", "CP1", "CP2", "CP3"]] = np.nan
    pyreadstat.write_sav(data, folder.path / "wm.sav", column_labels=labels)
    births = data.loc[finished & (kind > 5), ["HH1", "HH2", "LN"]].assign(BH4C=cmc(2018, 3))
    files = {"women": folder.path / "wm.sav", "pregnancies": folder.write("bh.csv", births)}
    return api.load_survey(files, mapping=folder.write("mine.yaml", {"extends": "mics6"} | (changes or {})))


BOXES = {"CP4B": "Current method: Male condom", "CP4F": "Méthode actuelle : Pilule"}


@pytest.mark.parametrize(
    ("label", "method"),
    [("Current method: Lactational amenorrhoea method (LAM)", "lam"), ("Método actual: Retiro", "withdrawal")],
)
def test_mics_methods_follow_the_labels_of_their_boxes(folder, label, method):
    survey = mics(folder, BOXES | {"CP4K": label})
    found = pick(api.coverage(survey), population="all", age="all")
    use = pick(found, indicator="current_use").set_index("method").estimate
    assert use[["any", "pill", "condom", method, "other"]].tolist() == approx([0.5, *[0.125] * 4])
    assert one(found, indicator="ever_use", method="any").estimate == 0.625
    assert pick(api.fertility(survey), indicator="births", period="2018").n.sum() == 58


def test_a_mics_box_with_no_telling_label_must_be_named(folder):
    with pytest.raises(FecundaError, match=r"which method is in cp4k.*method_boxes: \{methods: \{cp4k: METHOD"):
        mics(folder, BOXES)
    found = api.coverage(mics(folder, BOXES, {"method_boxes": {"methods": {"cp4k": "ring"}}}))
    assert one(found, indicator="current_use", population="all", age="all", method="ring").estimate == 0.125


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


def enadid_variables(name="enadid2023"):
    preset = load_mapping(name)
    named = dict.fromkeys(re.findall(r"variable='(\w+)'", repr(preset).lower()))
    roles = dict.fromkeys(["women", "pregnancies"], named)
    return resolve(preset, roles, roles, ["residence", "region", "schooling"]).variables()


def test_enadid2023_names_only_variables_of_inegi_s_descriptor(survey_files):
    text = (survey_files / "enadid-dictionaries/fd_enadid23_MEX.txt").read_text("utf-8")
    described = {part.split()[0]: set(re.findall(r"\| (\w+) \|", part.lower())) for part in text.split("#### ")[1:]}
    wanted = enadid_variables()
    assert set(wanted["women"]) <= described["TMUJER1"] | {"edpruni"} & described["TMUJER2"]
    assert set(wanted["pregnancies"]) <= described["TFECHISEMB"]


def test_enadid2018_names_only_variables_of_inegi_s_dictionaries(survey_files):
    def described(table):
        path = survey_files / f"enadid-dictionaries/diccionario_datos_{table}_enadid_2018.csv"
        return set(pd.read_csv(path)["nemónico"].str.lower())

    wanted = enadid_variables("enadid2018")
    assert set(wanted["women"]) - described("tmujer1") == {"llave_per", "edpruni"}
    assert "edpruni" in described("tmujer2")
    assert set(wanted["pregnancies"]) <= described("tfechisemb")


def enadid_women(name, rows, **shared):
    shared |= {"upm_dis": "00001", "est_dis": "001", "p5_1_1": "05", "p5_1_2": "1990", "p10_1_ag": "1", "p5_6_ag": "1"}
    data = pd.DataFrame([shared | row | {"llave_muj": f"01000050110{n}"} for n, row in enumerate(rows)])
    return data.reindex(columns=[it for it in enadid_variables(name)["women"] if it not in ("edpruni", "llave_per")])


def test_enadid2023_tells_the_hormonal_iud_and_the_ring_from_other_methods(folder):
    since = {"c_usu1": "1", "p8_18_1": "01", "p8_18_2": "2022"}
    earlier = {"p8_24a": "14", "p8_24_14c": "16", "p8_28_1": "1", "p8_28_2": "2020", "p8_29_1": "6", "p8_29_2": "2020"}
    named = [("14", "15"), ("14", "16"), ("14", "21"), ("14", None), ("03", "16")]
    rows = [since | {"p8_12a": code, "p8_12_14c": further} for code, further in named] + [{"c_usu1": "2"} | earlier]
    data = enadid_women("enadid2023", rows, fac_mod="100", p5_2_1="33")
    found = tables(folder, {"extends": "enadid2023"}, women=data).frames
    assert listed(found["women"].method) == ["iud", "ring", "other", "other", "pill", "none"]
    assert listed(found["episodes"].method) == ["iud", "ring", "other", "other", "pill", "ring"]
    found = tables(folder, {"extends": "enadid2023"}, women=data.drop(columns=["p8_12_14c", "p8_24_14c"])).frames
    assert listed(found["episodes"].method) == ["other"] * 4 + ["pill", "other"]


def test_enadid2018_from_its_three_tables(folder):
    user = {"c_usu": "1", "p8_11a": "07", "p8_17_1": "06", "p8_17_2": "2016", "p5_9": "01", "p8_4_07": "1"}
    user |= {"p8_23a": "03", "p8_27_1": "01", "p8_27_2": "2015", "p8_28_1": "06", "p8_28_2": "2015", "p8_25": "1"}
    first = enadid_women("enadid2018", [user, {"c_usu": "6"}], fac_per="100", p5_2_1="28")
    second = first[["llave_muj", "p10_1_ag"]].assign(edpruni=["20", "22"])[::-1]
    born = pd.DataFrame({"llave_muj": first.llave_muj[:1], "p5_17_1": 3, "p5_17_2": 2016, "resemb": 1})
    files = {"women": [folder.write("1.csv", first), folder.write("2.csv", second)]}
    survey = api.load_survey(files | {"pregnancies": folder.write("3.csv", born)}, preset="enadid2018")
    assert survey.quarantine.empty
    keys = {"population": "all", "age": "all", "method": "any"}
    assert [one(api.coverage(survey), indicator=it, **keys).estimate for it in ("current_use", "ever_use")] == [0.5] * 2
    # One birth to two women, who were 25 throughout the three years.
    for indicator in ("asfr", "marital_asfr"):
        assert one(api.fertility(survey), indicator=indicator, period="1-36", age="25-29").estimate == approx(1 / 6)
    assert one(api.continuation(survey), **PILL_AT_A_YEAR | {"reason": "failure", "month": 6}).estimate == 1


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
