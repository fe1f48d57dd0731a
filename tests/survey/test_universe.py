"""Who was asked what, the checks of the whole, and that the fix which each message names gives the right number."""

import re

import numpy as np
import pandas as pd
import pytest
import yaml
from pytest import approx

from fecunda import api
from fecunda.errors import FecundaError
from invented import INTERVIEW, LABELS, births, by_hand, invented, keeping_births, share
from mapped import BARE, dhs_survey, stata, tables
from support import one, pick

WOMEN = invented()
ALL = {"age": "all", "method": "any", "population": "all"}


def load(folder, women=WOMEN, changes=None, by=(), **options):
    path = folder.write("women.csv", women) if isinstance(women, pd.DataFrame) else women
    mapping = folder.write("mapping.yaml", {"extends": "dhs"} | (changes or {}))
    return api.load_survey(options.pop("files", {"women": path}), mapping=mapping, by=by, **options)


def tfr(survey, period="1-36", **keys):
    return one(api.fertility(survey, periods=[period], recent_years=0), indicator="tfr", **keys)


def advice(text):
    """The keys that a message offers between backticks."""
    return [yaml.safe_load(found) for found in re.findall(r"`(\w+: [^`]+)`", str(text))]


def refusal(folder, *given, **options):
    with pytest.raises(FecundaError) as caught:
        load(folder, *given, **options)
    return str(caught.value)


def statement(survey, subject):
    return one(survey.universe, subject=subject).statement


def test_a_sound_survey_s_account(folder):
    survey = load(folder)
    said = {subject: statement(survey, subject) for subject in ("ages", "women", "history", "weight", "psu", "stratum")}
    assert said == {
        "ages": "15-49",
        "women": "all",
        "history": "whole",
        "weight": "v005",
        "psu": "v021",
        "stratum": "v023",
    }
    assert tfr(survey).estimate == by_hand(WOMEN) and "check" not in set(survey.universe.basis)


@pytest.mark.parametrize("stated", [False, True])
def test_women_with_no_birth_history_are_in_no_denominator(folder, stated):
    asked = WOMEN.caseid % 3 > 0
    blank = births(WOMEN) + ["v201"] * (not stated)
    women = WOMEN.assign(long=asked * 1, **{name: WOMEN[name].where(asked) for name in blank})
    if stated:
        assert "universe: {asked:" in refusal(folder, women)
    changes = {"universe": {"asked": {"pregnancies": {"long": 1}}}} if stated else {}
    survey = load(folder, women, changes)
    assert (tfr(survey).estimate, tfr(survey).flag) == (by_hand(WOMEN[asked]), "not_all_asked")
    assert one(survey.data_quality, reason="not_asked_for_pregnancies").estimate == 1000
    assert pd.isna(tfr(load(folder, women, changes, accept=["not_all_asked"])).flag)


@pytest.mark.parametrize("blank", ["v201 == 0", "caseid % 4 == 0"])
def test_a_blank_number_of_children_that_means_something_else(folder, blank):
    assert tfr(load(folder, WOMEN.assign(v201=WOMEN.v201.mask(WOMEN.eval(blank))))).estimate == by_hand(WOMEN)


@pytest.mark.parametrize(("blank", "counted"), [("caseid % 2 == 0", "caseid % 2 == 1"), ("v312 > 0", "caseid > 0")])
def test_ever_use_of_a_subsample_and_of_all_but_the_users(folder, blank, counted):
    table = api.coverage(load(folder, WOMEN.assign(v302a=WOMEN.v302a.mask(WOMEN.eval(blank)))))
    rest = WOMEN.query(counted)
    assert one(table, indicator="ever_use", **ALL).estimate == share(rest, rest.v302a)


def test_use_that_single_women_were_not_asked_about(folder):
    women = WOMEN.assign(v312=WOMEN.v312.where(WOMEN.v502 > 0))
    survey = load(folder, women)
    table = pick(api.coverage(survey), indicator="current_use", method="any", age="all")
    assert list(table.population) == ["in_union"] and table.flag.isna().all()
    assert "`blank`" in one(survey.left_out, analysis="coverage of all women", flag="notable").reason
    table = api.coverage(load(folder, women, {"women": {"method": {"blank": "none"}}}))
    assert one(table, indicator="current_use", **ALL).estimate == share(women, women.v312 > 0)


def test_a_list_of_methods_that_was_put_to_some(folder):
    asked = WOMEN.caseid % 2 == 0
    women = WOMEN.assign(pill=(WOMEN.v312 == 1).astype(float).where(asked))
    history = {"method_history": {"each": [{"method": {"constant": "pill"}, "used": "pill"}]}}
    row = one(api.coverage(load(folder, women, history)), indicator="ever_use", **ALL | {"method": "pill"})
    assert (row.estimate, row.flag) == (share(WOMEN[asked], WOMEN.v312[asked] == 1), "not_all_asked")


def test_an_extract_of_mothers_gives_no_rates_whatever_the_file_says(folder):
    survey = load(folder, WOMEN.query("v201 > 0").assign(v020=0))
    assert api.fertility(survey).empty and statement(survey, "women") == "mothers"
    assert (
        set(api.coverage(survey).population) == {"in_union"}
        and api.coverage(survey).flag.str.contains("mothers_only").all()
    )


def test_an_ever_married_sample_and_its_factors(folder):
    women = WOMEN.query("v502 > 0").assign(v020=0, zone=WOMEN.v025, more=130)
    survey = load(folder, women)
    assert api.fertility(survey).empty
    (stated,) = advice(one(survey.left_out, analysis="rates of all women").reason)
    assert tfr(load(folder, women, stated)).estimate == by_hand(women)
    factors = {"all_women_factor": {"constant": 1.2}}
    survey = load(folder, women, {"women": factors}, ["zone"])
    assert tfr(survey).estimate == by_hand(women, 1.2)
    key = re.search(r"women\.(\w+)", one(survey.left_out, analysis="rates of all women by zone").reason)[1]
    assert advice(refusal(folder, women, {"women": factors | {key: "more"}}))[0] == {"divide_by": 100}
    survey = load(folder, women, {"women": factors | {key: {"variable": "more", "divide_by": 100}}}, ["zone"])
    assert tfr(survey, by="zone", group="1").estimate == by_hand(women.query("zone == 1"), 1.3)
    assert "Remove `ever_married_sample`" in refusal(folder, women, {"women": factors | {"ever_married_sample": False}})


@pytest.mark.parametrize("changes", [{}, {"women": {"children": None}}, {"universe": {"history_months": 60}}])
def test_a_truncated_history_gives_only_the_periods_that_it_holds(folder, changes):
    survey = load(folder, keeping_births(WOMEN, lambda dates: dates >= INTERVIEW - 60), changes)
    table = api.fertility(survey, periods=["1-36", "1-60", "1-61", "2004"], recent_years=0)
    assert set(table.period) == {"1-36", "1-60"} and tfr(survey).estimate == by_hand(WOMEN)
    assert one(survey.left_out, analysis="rates for 1-61").flag == "notable"


def test_a_truncated_history_gives_no_measure_of_whole_lives(folder):
    folder.write("women.csv", keeping_births(WOMEN, lambda dates: dates >= INTERVIEW - 70))
    folder.configure(surveys={"a": {"preset": "dhs", "files": {"women": "women.csv"}}}).run_steps()
    tables = {path.stem for path in (folder.path / "results/tables").iterdir()}
    assert "fertility" in tables and not tables & {"parity_progression", "birth_intervals", "interval_life_tables"}


@pytest.mark.parametrize(
    ("ages", "said", "partial"),
    [
        ("v012 >= 20", "20-49", ["15-19", "all"]),
        ("v012 < 45 or caseid == 2", "15-44", ["40-44", "45-49", "all"]),
        ("v012 < 30 or v012 > 32", "15-29, 33-49", ["25-29", "30-34", "all"]),
    ],
)
def test_ages_that_were_not_sampled(folder, ages, said, partial):
    women = WOMEN.assign(
        v011=WOMEN.v011.mask(WOMEN.caseid == 2, INTERVIEW - 560), v012=WOMEN.v012.mask(WOMEN.caseid == 2, 46)
    )
    survey = load(folder, women.query(ages))
    rates = pick(api.fertility(survey, recent_years=0), indicator=["asfr", "tfr", "gfr"])
    assert statement(survey, "ages") == said
    assert list(rates.age[rates.flag.str.contains("partial_ages", na=False)]) == [*partial, "all"]


def test_where_and_weights_of_zero_put_women_out_of_scope(folder):
    women = WOMEN.assign(v005=WOMEN.v005.mask(WOMEN.v023 == 3, 0), v011=WOMEN.v011.mask(WOMEN.v023 == 3))
    women.loc[2999, "v011"] = INTERVIEW + 5
    survey = load(folder, stata(folder, women, **LABELS), {"where": {"v023": "2..10"}}, where={"v025": ["rural", 1]})
    assert tfr(survey).estimate == by_hand(WOMEN[:-1].query("v023 != 1 and v023 != 3"))
    counts = pick(survey.data_quality, table="women").set_index(["indicator", "reason"]).estimate
    assert (counts["read", "any"], counts["excluded", "outside_where"], counts["excluded", "weight_zero"]) == (
        3000,
        300,
        300,
    )
    assert list(pick(survey.quarantine, table="women").row) == [3000]
    assert "Did you mean 'v023'" in refusal(folder, where={"v0233": [1]})
    assert "its codes: 1, 2" in refusal(folder, where={"v025": [7]})


def long_births(women):
    return women.melt(["caseid", "v000"], births(women), value_name="b3").dropna().drop(columns="variable")


@pytest.mark.parametrize(("phase", "long"), [("ZZ7", False), ("ZZ6", False), ("ZZ7", True)])
def test_appended_rounds_are_refused_and_can_be_taken_apart(folder, phase, long):
    later = invented(2000, 2, 0.6, INTERVIEW + 60).assign(v000=phase)
    both = pd.concat([WOMEN, later])
    files = {"women": folder.write("both.csv", both.drop(columns=births(both)) if long else both)}
    files |= {"pregnancies": folder.write("births.csv", long_births(both))} if long else {}
    first, second, accepted = advice(refusal(folder, files=files))
    assert [tfr(load(folder, files=files, **it)).estimate for it in (first, second)] == [by_hand(WOMEN), by_hand(later)]
    both = both.assign(caseid=np.arange(len(both)))
    assert tfr(load(folder, both, **accepted)).estimate == by_hand(both)


def test_several_files_of_the_same_women(folder):
    parts = [["v000", "v005", "v008", "v011", "v021", "v502"], ["v021", "v312"], ["v201", *births(WOMEN)]]
    frames = [WOMEN[["caseid", *part]].sample(frac=1, random_state=at) for at, part in enumerate(parts)]
    frames[1] = frames[1].query("caseid <= 2000").assign(caseid=lambda part: part.caseid.map("{:05}".format))
    paths = [folder.write(f"part{at}.csv", frame) for at, frame in enumerate(frames)]
    for order in (paths, paths[::-1], paths[1:] + paths[:1]):
        survey = load(folder, changes={"women": {"method": {"blank": "none"}}}, files={"women": order})
        use = one(api.coverage(survey), indicator="current_use", **ALL)
        assert (use.estimate, use.flag) == (share(WOMEN[:2000], WOMEN.v312[:2000] > 0), "not_all_asked")
        assert tfr(survey).estimate == by_hand(WOMEN)
    for frame, message in [
        (frames[1].assign(v021=0), "v021 is not what an earlier file"),
        (long_births(WOMEN), "goes under `pregnancies`"),
        (frames[1].drop(columns="caseid"), "joined by `women.id`"),
    ]:
        assert message in refusal(folder, files={"women": [paths[0], folder.write("other.csv", frame)]})


def test_labels_that_contradict_the_codes(folder):
    swapped = {
        "v025": {1: "Rural", 2: "Urban"},
        "v312": {1: "Not using", 2: "Pill", 3: "IUD", 6: "Condom", 10: "Withdrawal"},
    }
    path = stata(folder, WOMEN.assign(v312=WOMEN.v312 + 1, v025=3 - WOMEN.v025), **swapped)
    message = refusal(folder, path)
    assert "1 is labelled 'Not using', and the rule makes it pill" in message
    by_labels, by_codes = (load(folder, path, {"women": {"method": fix}}, ["residence"]) for fix in advice(message))
    urban = WOMEN.query("v025 == 1")
    keys = ALL | {"indicator": "current_use", "by": "residence", "group": "urban"}
    assert one(api.coverage(by_labels), **keys).estimate == share(urban, urban.v312 > 0)
    assert one(by_labels.data_quality, reason="residence_read_by_its_labels").estimate == 3000
    assert one(api.coverage(by_codes), **keys).estimate == 1
    path = stata(folder, WOMEN.assign(v312=WOMEN.v312 + 1), v312=swapped["v312"] | {6: "Kondom"})
    assert "6 'Kondom'" in refusal(folder, path, {"women": {"method": {"trust": "labels"}}})


def test_a_number_that_was_saved_as_a_factor(folder):
    path = stata(folder, WOMEN.assign(v201=WOMEN.v201 + 1), v201={n + 1: str(n) for n in range(20)})
    assert "is labelled '0'" in refusal(folder, path)
    assert tfr(load(folder, path, {"women": {"children": {"trust": "labels"}}})).estimate == by_hand(WOMEN)


def test_labels_in_place_of_codes_and_no_dates(folder):
    women = WOMEN.drop(columns=["v008", "v011", *births(WOMEN)]).replace(LABELS)
    survey = load(folder, women, by=["residence"])
    assert one(api.coverage(survey), indicator="current_use", **ALL).estimate == share(WOMEN, WOMEN.v312 > 0)
    assert "the date of interview" in refusal(folder, WOMEN.drop(columns="v008"))


def test_strata_that_are_only_regions_are_crossed_with_residence(folder):
    regions = WOMEN.assign(v023=(WOMEN.v023 + 1) // 2)
    coarse = load(folder, regions)
    assert tfr(coarse).se == approx(tfr(load(folder)).se) and statement(coarse, "stratum") == "v023, v025"
    assert statement(load(folder, regions, {"women": {"stratum": "v023"}}), "stratum") == "v023"
    assert statement(load(folder, regions.assign(v025=regions.caseid // 1500 % 2 + 1)), "stratum") == "v023"


def later(months):
    return WOMEN.assign(v008=WOMEN.v008 + months, v012=(WOMEN.v008 + months - WOMEN.v011) // 12).query("v012 < 50")


@pytest.mark.parametrize(
    ("women", "check"),
    [
        (later(4), "months_without_births"),
        (keeping_births(WOMEN, lambda dates: abs(dates - 1300) > 6).drop(columns="v201"), "months_without_births"),
        (WOMEN.assign(v012=WOMEN.v012 + 1), "ages_against_dates"),
        (WOMEN.drop(columns=["v201", *births(WOMEN)[2:]]), "incomplete_histories"),
        (keeping_births(WOMEN, lambda _: WOMEN[["v023"]] > 2).drop(columns="v201"), "incomplete_histories"),
        (invented(level=2.5), "implausible_fertility"),
        (WOMEN.assign(v312=1), "implausible_coverage"),
        (WOMEN.assign(v005=WOMEN.v005.mask(WOMEN.v023 == 1, WOMEN.v005 // 100_000)), "uneven_weights"),
        (WOMEN.assign(v023=WOMEN.v023.mask(WOMEN.caseid == 57, 1)), "psu_in_two_strata"),
        (WOMEN.assign(v023=WOMEN.caseid // 100 % 5), "psu_in_two_strata"),
        (WOMEN.assign(v502=WOMEN.v502.replace(1, 2)), "unusual_unions"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_doubtful_is_flagged_until_it_is_accepted(folder, women, check):
    survey = load(folder, women)
    assert check in tfr(survey).flag and one(survey.universe, subject=check).basis == "check"
    survey = load(folder, women, accept=[check])
    assert check not in str(tfr(survey).flag) and len(pick(survey.data_quality, reason=f"accepted_{check}"))


def test_psus_that_are_numbered_afresh_in_each_stratum_are_no_doubt(folder):
    survey = load(folder, WOMEN.assign(v021=(WOMEN.v021 - 1) // 10 + 1))
    assert pd.isna(tfr(survey).flag) and tfr(survey).se == approx(tfr(load(folder)).se)


def test_weights_in_the_wrong_unit_flag_only_the_counts(folder):
    table = api.fertility(load(folder, WOMEN.assign(v005=WOMEN.v005 / 1e6)))
    assert set(table.indicator[table.flag.str.contains("weight_unit", na=False)]) == {"births", "woman_years"}


@pytest.mark.parametrize(
    ("women", "seen"), [(later(40), "3 years before the interview"), (invented(level=4.5), "no population has had")]
)
def test_what_is_impossible_stops_the_run_until_it_is_accepted(folder, women, seen):
    message = refusal(folder, women)
    assert seen in message
    assert tfr(load(folder, women, **advice(message)[0]), "1-120").estimate > 0


def test_a_misspelt_check_is_refused(folder):
    assert "Did you mean 'several_rounds'" in refusal(folder, accept=["several_round"])


def test_the_interview_s_month_is_half_lived(folder):
    """Of the births of a year in whose February the interview falls, January holds two thirds."""
    women = pd.DataFrame({"id": range(6000), "doi": 1322, "dob": 1000, "year": 2010})
    mapping = {"women": BARE | {"id": "id"}, "pregnancies": {"columns": {"end": {"year": "year"}}}}
    assert (tables(folder, mapping, women=women).frames["pregnancies"].end == 1321).mean() == approx(2 / 3, abs=0.02)


def test_rates_from_births_with_no_month_are_flagged(folder):
    years = WOMEN.assign(**{name: 1900 + (WOMEN[name] - 1) // 12 for name in births(WOMEN)})
    vague = tfr(load(folder, years, {"pregnancies": {"columns": {"end": {"year": "b3_##"}}}}))
    assert vague.flag == "imputed_dates" and vague.estimate == approx(by_hand(WOMEN).expected, abs=vague.se)


def test_a_calendar_that_cannot_be_read_costs_only_its_tables_and_the_run_says_so(folder):
    women = dhs_survey()
    folder.write("women.csv", women.assign(vcal_1=women.vcal_1.str.replace("1", "H")))
    survey = {"mapping": "m.yaml", "files": {"women": "women.csv"}, "by": ["region"]}
    folder.write("m.yaml", {"extends": "dhs", "women": {"region": "v02"}})
    folder.configure(surveys={"a": survey}).run_steps(publish=True)
    assert (folder.path / "results/tables/fertility.csv").exists()
    assert not (folder.path / "results/tables/continuation.csv").exists()
    for text in (folder.path / "work/publish_release/all/summary.txt", folder.path / "results/report.html"):
        findings = " ".join(text.read_text("utf-8").partition("</section>")[0].split())
        assert "Left out: all that rests on a monthly calendar" in findings and "H: 480 cases" in findings
        assert "Left out: breakdown by region" in findings and "Did you mean" in findings
    folder.configure(surveys={"a": survey}, language="es").run_steps(publish=True)
    findings, _, rest = (folder.path / "results/report.html").read_text("utf-8").partition("</section>")
    assert "El anexo cita el error" in findings and "480 cases" not in findings and "H: 480 cases" in rest
    mended = load(folder, folder.path / "women.csv", {"calendar": {"columns": {"method": {"codes": {"H": "ring"}}}}})
    assert one(api.continuation(mended), method="ring", month=6, indicator="continuation").estimate == 0


def with_code(name, code, every=4):
    return WOMEN.assign(**{name: WOMEN[name].mask(WOMEN.caseid % every == 0, code)})


def moved(months):
    return WOMEN.assign(**{name: WOMEN[name] + months for name in ("v008", "v011", *births(WOMEN))})


def rule(column, **keys):
    return {"women": {column: keys}}


NO_EVENT = WOMEN.assign(**{name: WOMEN[name].fillna(8888) for name in births(WOMEN)})
ABSENT = {"pregnancies": {"columns": {"end": {"absent": 8888}}}}


@pytest.mark.parametrize(
    ("women", "changes", "says", "fix"),
    [
        (with_code("v312", 44), {}, "under `codes`", rule("method", codes={44: "ring"})),
        (with_code("v312", 44), {}, "under `missing`", rule("method", missing=44)),
        (with_code("v012", "NS"), {}, "under the rule's `missing`", rule("age", missing="NS")),
        (NO_EVENT, {}, "list it under `absent`", ABSENT),
        (NO_EVENT, {"pregnancies": {"columns": {"end": {"missing": 8888}}}}, "the rule's `absent`", ABSENT),
        (WOMEN.assign(caseid=(WOMEN.caseid - 1) // 100), {}, "list its parts", {"women": {"id": ["v021", "caseid"]}}),
        (moved(681), {}, "`date_offset`", {"date_offset": -681}),
        (
            WOMEN.assign(v008=201006),
            {},
            "its `format`",
            {"women": {"interview": {"variable": "v008", "format": "yyyymm"}}},
        ),
        (
            WOMEN.assign(y=2010),
            rule("interview", year="y"),
            "`interview: 1979-10`",
            {"women": {"interview": "2010-06"}},
        ),
        (WOMEN.assign(v008=None), {}, "`interview: 1979-10`", {"women": {"interview": "2010-06"}}),
        (with_code("v502", None), rule("union", blank=None), "`blank: unknown`", rule("union", blank="unknown")),
        (
            WOMEN,
            rule("all_women_factor", by_age={"15-19": 1}),
            "factor of 1",
            rule("all_women_factor", by_age={"15-49": 1}),
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_fix_that_a_message_names_gives_the_right_number(folder, women, changes, says, fix):
    assert says in refusal(folder, women, changes)
    assert tfr(load(folder, women, fix)).estimate == by_hand(WOMEN)


def test_bad_records_are_left_out_once_the_limit_is_raised(folder):
    women = with_code("v005", -1, 10)
    assert "max_bad_share" in refusal(folder, women)
    assert tfr(load(folder, women, max_bad_share=0.2)).estimate == by_hand(women.query("v005 > 0"))
