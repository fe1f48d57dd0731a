"""Bad records are set aside and counted; bad files and mappings stop the run, with every problem at once."""

import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from fecunda.errors import FecundaError
from support import SMALL_MAPPING, load, one, pick, small_survey


def spoil(women, **changes):
    women = women.astype(object)
    for column, cells in changes.items():
        for row, value in cells.items():
            women.loc[row, column] = value
    return women


def reasons(survey, table):
    rows = survey.quarantine[survey.quarantine.table == table]
    return dict(zip(rows.row - 1, rows.reason, strict=True))


def test_each_bad_woman_is_quarantined_with_all_her_reasons(folder):
    women = spoil(
        small_survey(),
        w={0: -2, 1: -1, 2: None, 3: "heavy"},
        id={5: 5},
        dob={1: 1400, 6: 1000.5},
        psu={7: None},
        born_1={0: 1320},
    )
    survey = load(folder, SMALL_MAPPING, women=women)
    assert reasons(survey, "women") == {
        0: "weight_not_positive",
        1: "weight_not_positive;age_impossible",
        2: "missing_weight",
        3: "unreadable_weight",
        4: "duplicate_id",
        5: "duplicate_id",
        6: "unreadable_birth",
        7: "missing_psu",
    }
    assert reasons(survey, "pregnancies")[0] == "woman_quarantined"
    counts = pick(survey.data_quality, table="women", reason="any")
    assert dict(zip(counts.indicator, counts.estimate, strict=True)) == {"read": 400, "kept": 392, "quarantined": 8}
    clean = load(folder, SMALL_MAPPING, women=small_survey()[8:])
    pd.testing.assert_frame_equal(api.fertility(survey), api.fertility(clean))


def test_checks_across_tables(folder):
    women = small_survey(100).assign(dob=1000)
    births = pd.DataFrame({"id": [1, 999, 2, 3, 4], "born": [1300, 1300, 1327, 1100, None]})
    spells = pd.DataFrame(
        [(1, 1300, 1310), (1, 1311, None), (2, 1300, 1320), (2, 1305, 1306), (2, 1310, 1312), (3, 1310, 1300)],
        columns=["id", "from", "to"],
    )
    mapping = SMALL_MAPPING | {
        "pregnancies": {"file": "births", "columns": {"woman_id": "id", "end": "born"}},
        "episodes": {
            "file": "spells",
            "columns": {"woman_id": "id", "method": {"constant": "pill"}, "start": "from", "end": "to"},
        },
    }
    survey = load(folder, mapping, max_bad_share=1, women=women, births=births, spells=spells)
    assert reasons(survey, "pregnancies") == {1: "orphan", 2: "after_interview", 3: "mother_under_10", 4: "missing_end"}
    assert reasons(survey, "episodes") == dict.fromkeys([2, 3, 4], "overlapping_episodes") | {5: "ends_before_start"}


def test_too_many_bad_records_stop_the_run_and_all_are_reported(folder):
    women = spoil(small_survey(), w=dict.fromkeys(range(30), -1), born_1={100: 1400})
    with pytest.raises(FecundaError) as error:
        load(folder, SMALL_MAPPING, women=women)
    for part in ("women.csv", "30 weight not positive", "1 after interview", "max_bad_share"):
        assert part in str(error.value)
    assert len(load(folder, SMALL_MAPPING, max_bad_share=0.1, women=women).quarantine) >= 31


def test_unmapped_codes_are_an_error_that_lists_them_all(folder):
    with pytest.raises(FecundaError, match=r"(?s)status.*3: 1 case.*using.*7: 2 cases"):
        load(folder, SMALL_MAPPING, women=spoil(small_survey(), using={0: 7, 1: 7}, status={2: 3}))


def test_an_unknown_method_is_counted_and_is_not_a_non_user(folder):
    women = spoil(small_survey(4).assign(w=1, status=[0, 1, 1, 1]), using={0: 1, 1: 0, 2: 9, 3: None})
    survey = load(folder, SMALL_MAPPING, women=women)
    use = one(api.coverage(survey), population="all", age="all", method="any", indicator="current_use")
    assert (use.estimate, use.n) == approx((0.5, 2))
    assert one(survey.data_quality, indicator="unknown", reason="method").estimate == 2


def test_missing_variables_are_all_named(folder):
    with pytest.raises(FecundaError, match=r"(?s)women.csv has no variable w\b.*no variable doi.*Did you mean 'doi2'"):
        load(folder, SMALL_MAPPING, women=small_survey().drop(columns="w").rename(columns={"doi": "doi2"}))


def test_a_gap_in_a_wide_history_is_refused(folder):
    with pytest.raises(FecundaError, match="born_2"):
        load(folder, SMALL_MAPPING, women=small_survey().assign(born_3=1300))


def test_a_birth_history_that_falls_short_of_the_stated_children_is_refused(folder):
    mapping = SMALL_MAPPING | {"women": SMALL_MAPPING["women"] | {"children": "ceb"}}
    women = small_survey()
    with pytest.raises(FecundaError, match="children ever born"):
        load(folder, mapping, women=women.assign(ceb=3, born_1=women.born_1 - (women.doi - women.dob) // 2 + 90))


def test_a_mapping_is_checked_before_any_file_is_read(folder):
    women = SMALL_MAPPING["women"] | {"wieght": "w", "method": {"variable": "using", "codes": {1: "pil"}}}
    with pytest.raises(FecundaError, match=r"(?s)mapping.yaml.*Did you mean 'pill'.*Did you mean 'weight'"):
        load(folder, {"women": women}, women=small_survey())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("age,coverage\n15-19,0.2\n15-19,0.3\n", "line 3: another row has the same age"),
        ("age,coverage\n15-19,0.2\n20-25,0.3\n", "line 3: age is '20-25'"),
        ("age,coverage\n15-19,-0.2\n", "line 2: coverage is '-0.2'"),
        ("age,coverge\n15-19,0.2\n", "Did you mean 'coverage'"),
    ],
)
def test_a_bad_published_table_is_named_with_its_line(folder, content, message):
    folder.write("raw/table.csv", content)
    folder.configure(surveys={}, published={"printed": {"date": "1979-10", "coverage": "raw/table.csv"}})
    with pytest.raises(FecundaError, match=f"(?s)raw/table.csv.*{message}"):
        folder.run_steps()
