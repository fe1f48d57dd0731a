"""Léridon's (1977) printed figures, from the tables in raw/published/."""

import logging
import shutil

import pytest
import yaml
from pytest import approx

from support import ROOT, Folder, one, pick

EXAMPLE = yaml.safe_load((ROOT / "config/config.yaml").read_text("utf-8"))


@pytest.fixture(scope="module")
def leridon(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("leridon"))
    shutil.copytree(ROOT / "raw/published", folder.path / "raw/published")
    return folder.configure(surveys={}, biometry=EXAMPLE["biometry"]).run_steps()


def values(folder, table, **keys):
    by = {"by": "population"} if "group" in keys else {}
    return pick(folder.table(table), **({"survey": "leridon"} | by | keys)).estimate.tolist()


def test_table_5_quotients(leridon):
    printed = [15, 25, 35, 37, 46, 53, 57, 42, 93, 220, 217, 192, 181, 166, 153, 136]
    quotients = values(leridon, "first_births", indicator="quotient")
    # The printed births are rounded to one in 1,000, which is 2.7 in 1,000 of the 188 women of the last month.
    assert [1000 * q for q in quotients] == approx(printed, abs=2.7)
    assert quotients[9] == approx(146 / 660)
    assert values(leridon, "fecundability", indicator="premarital_conceptions") == approx([0.340])


def test_table_5_fits(leridon):
    """The Beta-geometric figures are those of R's optim on the likelihood written with beta functions."""
    assert values(leridon, "fecundability", model="geometric", indicator="mean_fecundability") == approx([498 / 2577])
    beta = values(leridon, "fecundability", model="beta_geometric", indicator=["beta_a", "beta_b"])
    assert beta == approx([2.45241, 8.33386], rel=1e-4)
    assert "25% are still waiting" in one(leridon.table("left_out"), survey="leridon").reason


@pytest.mark.parametrize(
    ("study", "mean", "wait", "variance", "homogeneous"),
    [
        ("Jain", 0.163, 8.21, [139], [6.14, 31.57]),
        ("Potter and Parker", 0.144, 10.03, [288], [6.94, 41.23]),
        ("Vincent", 0.234, 5.54, [56.6], [4.28, 14.02]),
        ("Henry", 0.318, 6.00, [], [3.14, 6.74]),
    ],
)
def test_table_7(leridon, study, mean, wait, variance, homogeneous):
    def figure(indicator, model="beta"):
        return values(leridon, "fecundability", group=study, model=model, indicator=indicator)

    assert figure("mean_fecundability") == approx([mean], abs=0.0005)
    assert figure("mean_wait") == approx([wait], abs=0.005)
    assert figure("wait_variance") == approx(variance, rel=0.003)
    assert figure(["mean_wait", "wait_variance"], "homogeneous") == approx(homogeneous, rel=0.001)


def test_table_9(leridon):
    assert values(leridon, "intrauterine_mortality", indicator="life_table_loss") == approx([0.2373], abs=5e-5)
    assert values(leridon, "intrauterine_mortality", indicator="loss_rate") == approx([0.090], abs=5e-4)
    printed = {
        "loss_quotient": [108.1, 69.9, 44.8, 13.3, 8.5, 3.1, 3.0, 2.9, 3.4, 6.8],
        "birth_quotient": [0, 0, 0, 0, 0.4, 1.6, 9.4, 26.6, 401.3, 993.2],
        "in_progress": [1000, 891.9, 829.6, 792.4, 781.8, 774.9, 771.2, 761.7, 739.2, 440.1],
    }
    for indicator, column in printed.items():
        assert [1000 * x for x in values(leridon, "intrauterine_table", indicator=indicator)] == approx(column, abs=0.1)


def test_the_weekly_exercise(leridon):
    keys = {"survey": "leridon_exercises", "by": "population", "group": "weekly"}
    total = one(leridon.table("intrauterine_mortality"), **keys)
    # The printed 149 is the sum of four rounded figures.
    assert (total.estimate, total.flag) == (approx(0.149, abs=0.001), "partial_weeks")
    losses = values(leridon, "intrauterine_table", indicator="losses", **keys)
    assert losses == approx([0.050, 0.041, 0.032, 0.026], abs=5e-4)


def test_the_trimester_exercise_warns_of_a_quotient_above_one(leridon, caplog):
    with caplog.at_level(logging.WARNING, "fecunda"):
        leridon.run_steps()
    assert [message for message in caplog.messages if "trimesters" in message and "above 1" in message]
    keys = {"survey": "leridon_exercises", "by": "population", "group": "trimesters"}
    quotient = one(leridon.table("intrauterine_table"), indicator="birth_quotient", week=26, **keys)
    assert (quotient.estimate, quotient.flag) == (approx(1.05, abs=0.005), "quotient_above_one")
    total = one(leridon.table("intrauterine_mortality"), indicator="life_table_loss", **keys)
    assert (total.estimate, total.flag) == (approx(0.233, abs=5e-4), "quotient_above_one")
    assert sum(values(leridon, "intrauterine_table", indicator="births", **keys)) == approx(0.767, abs=5e-4)


def test_the_applications_of_13_may(leridon):
    mixed = values(leridon, "fecundability", survey="leridon_exercises", model="mixture")
    assert mixed == approx([0.1956, 70.3, 0.757, 2.95], rel=0.002)
    quotients = values(leridon, "first_births", survey="leridon_exercises", indicator="quotient")
    assert quotients == approx([0.0250, 0.0258, 0.0215, 0.0225, 0.0178, 0.0189], abs=5e-5)


def test_tables_6_18_and_21(leridon):
    assert values(leridon, "sterility") == approx([0.035, 0.058, 0.099, 0.157])
    places = ["Québec", "Crulai", "Ile-de-France", "Tourouvre"]
    dead_time = values(leridon, "postpartum", group=places, indicator="amenorrhoea_from_first_intervals")
    assert dead_time == approx([5.2, 10.2, 8.6, 7.2])
    populations = ["Henry's 13 series", "Hutterites 1921-30", "Canada 1700-30", "Crulai 1674-1742"]
    children = values(leridon, "marital_fertility", group=populations, indicator="children_from_20")
    assert children == approx([8.4, 10.9, 10.8, 8.3], abs=0.05)


def test_coale_and_trussell_agree_with_r_s_poisson_regression(leridon):
    indicators = ["coale_trussell_level", "coale_trussell_control"]
    fitted = values(leridon, "marital_fertility", group="Crulai 1674-1742", indicator=indicators)
    assert fitted == approx([0.9880357, 0.1199781], abs=1e-6)
