"""Calendars as real surveys have them: letters of their own, other lengths, lost blanks, several variables a month."""

import numpy as np
import pandas as pd
import pytest

from fecunda import api
from fecunda.errors import FecundaError
from mapped import BARE, cmc, dhs_survey, listed, stata, tables, women
from support import one


def read(folder, data, **calendar):
    return tables(folder, {"extends": "dhs"} | ({"calendar": calendar} if calendar else {}), women=stata(folder, data))


def spells(found):
    episodes = found.frames["episodes"]
    return {tuple(listed(row)) for row in episodes[["method", "start", "end", "reason"]].to_numpy(object)}


def warned(found, table, reason):
    return found.ledger.counts.get((table, "warning", reason), (0, 0))[0]


def refusal(found):
    assert "episodes" not in found.frames
    return " ".join(found.ledger.left_out.values())


def stopped(method="pill", reason="side_effects"):
    return method, cmc(2008, 1), cmc(2008, 6), reason


@pytest.mark.parametrize(
    ("survey", "letter", "reason", "unlisted"),
    [("KE8", "M", "side_effects", 0), ("ET4", "M", "access", 0), ("EG2", "M", "other", 80), ("KE8", "ß", "other", 80)],
)
def test_a_reason_s_letter_is_read_by_the_survey(folder, survey, letter, reason, unlisted):
    data = dhs_survey().assign(v000=survey, vcal_2=lambda d: d.vcal_2.str.replace("4", letter))
    found = tables(folder, {"extends": "dhs", "date_offset": 0}, women=stata(folder, data))
    assert spells(found) == {stopped(reason=reason)}
    assert warned(found, "episodes", "unlisted_reason_letter") == unlisted


def test_a_mapping_s_own_code_outranks_the_survey_s(folder):
    data = dhs_survey().assign(v000="KE8", vcal_2=lambda d: d.vcal_2.str.replace("4", "M"))
    assert spells(read(folder, data, columns={"reason": {"codes": {"M": "cost"}}})) == {stopped(reason="cost")}


def with_users(letter, current, users=10):
    """The past spells have this letter too, as have the last two months of some women with no other use."""
    data = dhs_survey().assign(vcal_1=lambda d: d.vcal_1.str.replace("1", letter))
    data.loc[1 : 3 * users : 3, ["vcal_1", "v312"]] = [" " * 14 + letter * 2 + "0" * 64, current]
    return data


@pytest.mark.parametrize(
    ("letter", "current", "method"), [("M", 13, "lam"), ("S", 15, "spermicide"), ("G", 3, "injectable")]
)
def test_the_current_method_tells_what_a_letter_means(folder, letter, current, method):
    found = read(folder, with_users(letter, current))
    assert stopped(method) in spells(found)
    assert warned(found, "women", "calendar_letter_read_by_current_method") == 10


@pytest.mark.parametrize(("survey", "method"), [("DR3", "lam"), ("CO7", "patch"), ("ZZ6", "other_modern")])
def test_a_letter_with_no_current_user_is_read_by_the_survey(folder, survey, method):
    assert spells(read(folder, with_users("M", 0, users=0).assign(v000=survey))) == {stopped(method)}


def test_one_woman_does_not_give_a_letter_its_meaning(folder):
    assert "G: 482 cases" in refusal(read(folder, with_users("G", 3, users=1)))


def test_a_standard_letter_that_the_current_method_contradicts(folder):
    data = with_users("8", 9)
    said = refusal(read(folder, data))
    assert "8 is read as rhythm, but is withdrawal for 10 of 10 women" in said
    assert '{codes: {"8": withdrawal}}' in said
    assert stopped("withdrawal") in spells(read(folder, data, columns={"method": {"codes": {"8": "withdrawal"}}}))
    assert stopped("rhythm") in spells(read(folder, data, columns={"method": {"trust": "codes"}}))


def over_two_months():
    """Half are interviewed a month later, so that the leading blanks differ."""
    data = dhs_survey()
    later = data.index % 2 == 1
    data.loc[later, "v008"] += 1
    data.loc[later, "vcal_1"] = data.vcal_1.str.replace(" 0", "00")
    return data


@pytest.mark.parametrize("length", [67, 72, 80, 96])
def test_a_calendar_of_any_length(folder, length):
    data = over_two_months()
    for name in ("vcal_1", "vcal_2"):
        data[name] = data[name].str.rjust(length).str[-length:]
    found = read(folder, data)
    assert spells(found) == {stopped()}
    assert warned(found, "women", "calendar_realigned") == 0


@pytest.mark.parametrize(("trimmed", "reasons_moved"), [(["vcal_1"], 0), (["vcal_1", "vcal_2"], 80)])
def test_lost_leading_blanks_are_put_back(folder, trimmed, reasons_moved):
    data = over_two_months()
    data[trimmed] = data[trimmed].apply(lambda text: text.str.strip())
    found = read(folder, data)
    assert spells(found) == {stopped()}
    assert warned(found, "women", "calendar_realigned") == 240
    assert warned(found, "women", "calendar_reasons_realigned") == reasons_moved


def test_a_trimmed_calendar_that_lacks_a_month_is_not_guessed_at(folder):
    data = over_two_months().assign(vcal_1=lambda d: d.vcal_1.str.strip())
    data.loc[3, "vcal_1"] = data.vcal_1[3][1:]
    survey = api.load_survey({"women": stata(folder, data)}, preset="dhs")
    assert set(survey.quarantine.row) == {4}
    assert one(api.continuation(survey), indicator="discontinuation", method="pill", month=12, reason="any").n == 79


def test_trimmed_reasons_that_could_be_of_either_spell_are_refused(folder):
    data = dhs_survey().assign(vcal_2=lambda d: d.vcal_2.str.strip())
    data["vcal_1"] = data.vcal_1.str.replace("1000", "1050")
    assert "{columns: {reason: null}}" in refusal(read(folder, data))
    assert len(read(folder, data, columns={"reason": None}).frames["episodes"]) == 160


def test_a_calendar_of_pregnancies_only_is_placed_by_the_births(folder):
    data = dhs_survey().assign(vcal_2="")
    data["vcal_1"] = np.where(data.b3_01.notna(), " " * 29 + "B" + "P" * 8, "")
    found = read(folder, data)
    assert "no month of use" in found.absent["episodes"]
    assert not found.ledger.left_out
    assert listed(found.frames["calendar"].query("state == 'birth'").end) == [cmc(2009, 3)] * 60
    assert "pregnancies only" in refusal(read(folder, data.assign(vcal_1=data.vcal_1.str.strip())))


METHOD = {"variable": "m#", "codes": {1: "none", 3: "pill", 4: "condom"}, "blank": "none"}


def monthly(*months, per_month=2):
    cells = [cell for month in months for cell in (*month, None, None)[:per_month]]
    return {f"m{number}": [cell] for number, cell in enumerate(cells, 1)}


def test_several_variables_a_month(folder):
    data = women(first=[cmc(1979, 6)], **monthly([1], [4, 3], [3], [4], [1]))
    calendar = {"per_month": 2, "columns": {"first_month": "first", "method": METHOD}}
    found = tables(folder, {"women": BARE, "calendar": calendar}, women=data).frames["episodes"]
    july = cmc(1979, 7)
    assert found[["method", "start", "end"]].to_numpy().tolist() == [
        ["pill", july, july + 1],
        ["condom", july + 2, july + 2],
    ]
    with pytest.raises(FecundaError, match="no variable m10"):
        tables(folder, {"women": BARE, "calendar": calendar}, women=data.drop(columns="m10"))


@pytest.mark.parametrize(
    ("conception", "had_stopped", "reason"),
    [("1979-03", None, "failure"), ("1979-04", 0, "failure"), ("1979-04", None, "other"), ("1979-05", 0, "other")],
)
def test_a_failure_is_a_conception_during_use_or_just_after_use_that_went_on(folder, conception, had_stopped, reason):
    found = conceived(folder, "began", began=conception, had_stopped=had_stopped)
    assert listed(found.frames["episodes"].reason) == [reason]


def test_a_drawn_month_of_conception_makes_no_failure(folder):
    found = conceived(folder, {"year": "began"}, began=1979, had_stopped=0)
    assert "reason" not in found.frames["episodes"]
    assert "months of conception" in found.absent["episodes.reason"]


def conceived(folder, conception, **answers):
    """She took the pill in February and March 1979, and miscarried in August."""
    columns = {"woman_id": "id", "end": "1979-08", "outcome": {"constant": "miscarriage"}, "stopped_use": "had_stopped"}
    mapping = {
        "women": BARE | {"id": "id"},
        "pregnancies": {"file": "pregnancies", "columns": columns | {"conception": conception}},
        "calendar": {"columns": {"first_month": "1979-01", "method": METHOD}},
    }
    data = women(**monthly([1], [3], [3], *[[1]] * 7, per_month=1))
    return tables(folder, mapping, women=data, pregnancies=pd.DataFrame([{"id": 1} | answers]))
