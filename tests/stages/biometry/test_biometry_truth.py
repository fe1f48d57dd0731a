"""The measures of biometry on synthetic surveys whose truth is known, and on thin or odd ones."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda.design.condensed import LinearisedTotals
from fecunda.design.sample import Design
from fecunda.design.totals import Tally, Totals
from fecunda.design.variance import estimate, estimate_groups
from fecunda.publish.tables import assemble
from fecunda.stages.biometry.from_survey import biometry
from fecunda.stages.biometry.postpartum_status import postpartum_tallies
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.survey.sampled import universe_of
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables
from support import AGES, one, pick

NOW = 1400


def survey_of(age_months, pregnancies, by=(), **women):
    """Straight from canonical columns. `pregnancies` needs `woman` and `end`."""
    women = pd.DataFrame({"birth": NOW - age_months, "age": age_months // 12, "interview": NOW, "weight": 1.0} | women)
    pregnancies = pd.DataFrame({"outcome": "live_birth"} | pregnancies)
    pregnancies["births"] = (pregnancies["outcome"] == "live_birth").astype(int)
    tables = Tables({"women": women, "pregnancies": pregnancies})
    tables.stated.women = None if "ever_married_sample" in women else "all"
    tables.universe = replace(universe_of(tables), history_months=None, history_from=None)
    return Survey("test", "synthetic", tables, by)


def measured(survey, **settings):
    tables = biometry(survey, BiometrySettings(**settings))
    return {name: assemble(name, [rows]) for name, rows in tables.items()}


def assert_near(table, truth, slack=0.0, /, **keys):
    """Within four standard errors, which must be small enough for that to mean something."""
    row = one(table, **keys)
    assert row.estimate == approx(truth, abs=4 * row.se + slack)
    assert row.se < 0.15 * abs(truth)


def births_from(starts, gaps, until=NOW):
    dates = starts[:, None] + np.cumsum(gaps, axis=1)
    woman, slot = np.nonzero(dates <= np.reshape(until, (-1, 1)))
    return {"woman": woman, "end": dates[woman, slot]}, (woman, slot)


def newly_weds(random, size, a, b, sterile):
    """A tenth conceive before the union, and a twentieth give birth before it."""
    union = NOW - random.integers(0, 200, size)
    wait = np.where(random.random(size) < sterile, 9999, 8 + random.geometric(random.beta(a, b, size)))
    wait = np.select([(draw := random.random(size)) < 0.05, draw < 0.15], [-7, random.integers(0, 9, size)], wait)
    return survey_of(NOW - union + 260, births_from(union, wait[:, None])[0], first_union=union)


def test_maximum_likelihood_recovers_fecundability_despite_censoring_and_premarital_births():
    table = measured(newly_weds(np.random.default_rng(1), 40_000, 3, 9, 0.06))["fecundability"]
    truth = {"beta_a": 3, "beta_b": 9, "mean_fecundability": 0.25, "mean_wait": 5.5, "sterile": 0.06}
    for indicator, value in truth.items():
        assert_near(table, value, union_age="20-24", model="beta_geometric_sterile", indicator=indicator)
    assert_near(table, 0.05, union_age="all", indicator="premarital_births")
    assert_near(table, 0.1 / 0.95, union_age="all", indicator="premarital_conceptions")


def test_moments_recover_a_distribution_whose_waits_all_end():
    table = measured(newly_weds(np.random.default_rng(2), 40_000, 8, 24, 0))["fecundability"]
    assert_near(table, 0.25, union_age="all", model="beta_geometric_moments", indicator="mean_fecundability")
    assert_near(table, 8, union_age="all", model="beta_geometric_moments", indicator="beta_a")
    assert_near(table, 31 / 7, union_age="all", model="geometric_moments", indicator="mean_wait")


@pytest.mark.parametrize(("imputed", "flagged"), [(10, False), (200, True)])
def test_fecundability_is_flagged_when_many_dates_of_union_were_imputed(imputed, flagged):
    survey = newly_weds(np.random.default_rng(2), 300, 3, 9, 0)
    survey.tables.ledger.count("women", "imputed", "first_union", imputed, 300)
    tables = measured(survey)
    assert set(tables["fecundability"].flag.str.contains("imputed_dates")) == {flagged}
    assert not tables["birth_intervals"].flag.str.contains("imputed_dates").any()


def test_late_entry_and_induced_abortion_do_not_bias_the_table_of_pregnancies():
    random, size = np.random.default_rng(3), 60_000
    loss, induced, entry = (4 + random.exponential(mean, size) for mean in (36 / -np.log(0.8), 150, 8))
    weeks = np.minimum(np.minimum(loss, induced), 40)
    outcome = np.select([weeks == loss, weeks == induced], ["miscarriage", "induced"], "live_birth")
    seen = np.flatnonzero(entry < weeks)
    records = {"woman": seen, "end": NOW - 5, "outcome": outcome[seen], "weeks": weeks[seen], "entry_week": entry[seen]}
    table = measured(survey_of(np.full(size, 300), records), week_width=1)["intrauterine_mortality"]
    assert_near(table, 0.2, indicator="life_table_loss")
    crude = one(table, indicator="loss_rate", age="all", pregnancy_order="all", previous_outcome="all")
    assert crude.ci_high < one(table, indicator="life_table_loss").ci_low


def test_losses_by_order_and_previous_outcome_count_twins_once():
    outcomes = ["live_birth", "live_birth", "stillbirth", "miscarriage", "induced", "miscarriage", "live_birth"]
    records = {"woman": [0, 0, 0, 0, 0, 1, 1], "end": NOW - np.array([60, 60, 60, 40, 20, 30, 10]), "outcome": outcomes}
    table = measured(survey_of(np.array([350, 350]), records))["intrauterine_mortality"]
    rates = pick(table, indicator="loss_rate", age="all").set_index(["pregnancy_order", "previous_outcome"]).estimate
    assert rates.to_dict() == {
        ("all", "all"): 0.5,
        ("1", "all"): 0.5,
        ("2", "all"): 0.5,
        ("all", "live_birth"): 1,
        ("all", "loss"): 0,
        ("all", "none"): 0.5,
        ("all", "losses_0"): 1,
        ("all", "losses_1"): 0,
        ("all", "losses_1+"): 0,
    }
    assert (
        one(table, indicator="induced_share", age="all", pregnancy_order="all", previous_outcome="all").estimate == 0.2
    )


def test_current_status_recovers_the_mean_and_median():
    random, size = np.random.default_rng(4), 60_000
    born, asked = NOW - random.uniform(-1, 40, size), NOW + random.random(size)
    mother = np.flatnonzero(born < asked)
    still = random.gamma(4, 2.5, size) > asked - born
    survey = survey_of(np.full(size, 300), {"woman": mother, "end": born[mother].astype(int)}, amenorrhoeic=still)
    table = measured(survey)["postpartum"]
    assert_near(table, 10, indicator="amenorrhoea_mean")
    # Smoothing over six months moves the median of this skewed curve by about a tenth of a month.
    assert_near(table, 9.18, 0.15, indicator="amenorrhoea_median")


def test_intervals_reveal_amenorrhoea():
    """A birth is followed by 10 months of it, or by 2 if the child dies, as a fifth do."""
    random, shape = np.random.default_rng(5), (8000, 4)
    dies, union = random.random(shape) < 0.2, np.full(shape[0], NOW - 240)
    gaps = 8 + random.geometric(0.25, shape)
    gaps[:, 1:] += np.where(dies[:, :-1], 2, 10)
    records, at = births_from(union, gaps)
    records |= {"child_alive": ~dies[at], "age_at_death": np.where(dies[at], 0, np.nan)}
    table = measured(survey_of(np.full(shape[0], 500), records, first_union=union))["postpartum"]
    assert_near(table, 8.4, indicator="amenorrhoea_from_first_intervals")
    assert_near(table, 8, indicator="amenorrhoea_from_child_survival")


def test_a_stationary_process_shows_the_length_bias():
    """Intervals are equally likely to be 12 to 48 months long."""
    random, size = np.random.default_rng(6), 6000
    records, _ = births_from(NOW - 400 - random.integers(0, 30, size), random.integers(12, 49, (size, 30)))
    tables = measured(survey_of(np.full(size, 590), records))
    lengths = np.arange(12, 49)
    straddling = 30 + lengths.var() / 30
    open_sd = np.sqrt(np.mean(lengths**3) / 90 - (straddling / 2) ** 2)
    table = pick(tables["birth_intervals"], birth_order="all")
    assert_near(table, 30, interval_kind="closed", indicator="mean")
    for prefix in ("", "expected_"):
        assert_near(table, straddling, interval_kind="straddling", indicator=f"{prefix}mean")
        # These births and interviews fall on the first of the month, so an open interval is half a month short.
        assert_near(table, straddling / 2 - 0.5 * (not prefix), interval_kind="open", indicator=f"{prefix}mean")
        assert_near(table, open_sd, interval_kind="open", indicator=f"{prefix}sd")
    assert_near(table, straddling / 2, indicator="mean_elapsed")
    life_table = pick(tables["interval_life_tables"], birth_order="all")
    assert_near(life_table, 24 / 37, months="0-35")
    assert_near(life_table, 30.5, indicator="median")
    assert_near(life_table, 30.5, indicator="trimean")


def test_parities_and_intervals_by_family_size():
    ago = {0: [], 1: [200], 2: [200, 170], 3: [200, 180, 130], 4: [200, 190, 160], 5: [20, 5]}
    records = {"woman": [w for w, dates in ago.items() for _ in dates], "end": NOW - np.concatenate([*ago.values()])}
    survey = survey_of(
        np.array([500] * 5 + [300]),
        records,
        first_union=NOW - 220,
        ever_married_sample=False,
        weight=[1.0, 1, 1, 3, 1, 1],
    )
    tables = measured(survey)
    assert pick(tables["parity_progression"], union_age="all").estimate.tolist() == approx([6 / 7, 5 / 6, 4 / 5, 0])
    assert one(tables["sterility"], indicator="primary_sterility", union_age="20-24").estimate == approx(1 / 7)
    means = tables["intervals_by_family_size"].set_index(["family_size", "birth_order"]).estimate
    assert means[[("2", "2"), ("3", "2"), ("3", "3"), ("all", "2")]].tolist() == approx([30, 17.5, 45, 20])


def test_an_ever_married_sample_is_inflated_for_the_first_birth_only():
    records = {"woman": [0, 1, 1], "end": NOW - np.array([100, 100, 60])}
    survey = survey_of(np.full(2, 500), records, ever_married_sample=True, all_women_factor=1.25)
    assert measured(survey)["parity_progression"].estimate.tolist() == approx([0.8, 0.5, 0])


def monthly_births(random, age, chance):
    """Married at 15, with a chance of a birth that depends on the woman (rows) and her age in months."""
    months = np.arange(180, 600)
    woman, month = np.nonzero((random.random((len(age), len(months))) < chance(months)) & (months <= age[:, None]))
    return survey_of(age, {"woman": woman, "end": NOW - age[woman] + months[month]}, first_union=NOW - age + 180)


def test_henry_s_ratio_gives_the_share_sterile_at_the_middle_of_each_age_group():
    random, size = np.random.default_rng(7), 10_000
    onset = random.uniform(120, 900, (size, 1))
    table = measured(monthly_births(random, np.full(size, 599), lambda months: 0.035 * (months < onset)))["sterility"]
    for age, middle in zip(AGES[:5], range(210, 500, 60), strict=True):
        assert_near(table, (middle - 120) / 780, indicator="sterile", age=age)


def test_marital_rates_give_back_coale_and_trussell_s_parameters():
    random = np.random.default_rng(8)
    natural = np.array([0.411, 0.460, 0.431, 0.395, 0.322, 0.167, 0.024])
    rates = 0.8 * natural * np.exp(0.6 * np.array([0, 0, -0.279, -0.667, -1.042, -1.414, -1.671]))
    survey = monthly_births(random, random.integers(190, 600, 15_000), lambda months: rates[months // 60 - 3] / 12)
    table = measured(survey)["marital_fertility"]
    assert_near(table, 0.8, indicator="coale_trussell_level")
    assert_near(table, 0.6, indicator="coale_trussell_control")
    assert_near(table, rates[2], union_duration="10-14", age="all", indicator="rate")
    assert pick(table, union_duration="10-14").age.tolist() == ["25-29", "all"]


@pytest.mark.parametrize("clustered", [True, False])
def test_linearised_totals_agree_with_the_jackknife(clustered):
    """With lonely strata, and PSUs that hold none of the subpopulation."""
    random, size = np.random.default_rng(9), 6000
    psu = random.integers(0, 2500, size)
    design = Design.build(random.uniform(1, 3, size), *((psu, psu // 2) if clustered else ()))
    records = np.flatnonzero(random.random(size) < 0.6)
    tally = Tally(records, random.integers(0, 3, len(records)), (4,), random.random(len(records)))
    assert bool(design.lonely_strata) == clustered

    def statistic(totals):
        return {"linear": totals["x"].cumsum(axis=-1), "ratio": totals["x"][..., 0] / totals["x"][..., 1]}

    linearised = LinearisedTotals(design, None, 1, {"x": tally})
    exact, quick = estimate(statistic, Totals(design, x=tally)), estimate_groups(statistic, linearised)
    assert quick["linear"].se[0] == approx(exact["linear"].se, rel=1e-6)
    assert quick["ratio"].se[0] == approx(exact["ratio"].se, rel=0.002)
    assert sum(len(factors) for _, factors, _ in linearised.owned_replicates()) == 3


@pytest.mark.parametrize("seed", range(12))
def test_a_thin_or_odd_survey_gives_valid_rows_and_lists_the_rest(seed):
    random = np.random.default_rng(seed)
    size = int(random.choice([1, 2, 5, 40]))
    count = int(random.choice([0, 1, size, 6 * size]))
    age, woman = random.integers(150, 660, size), random.integers(0, size, count)

    def flags(length):
        return pd.array(random.choice([True, False, None], length, p=random.dirichlet([0.3] * 3)), "boolean")

    union = np.where(random.random(size) < random.choice([0, 0.8, 1]), NOW - random.integers(-3, age - 140), np.nan)
    records = {
        "woman": woman,
        "end": NOW - random.integers(0, random.choice([1, 40, 140]), count),
        "outcome": random.choice(
            ["live_birth", "miscarriage", "induced", "current"], count, p=random.dirichlet([2, 1, 1, 1])
        ),
        "weeks": random.choice([np.nan, 0, 9, 39, 99], count),
        "entry_week": random.choice([np.nan, 2, 9, 30], count),
        "age_at_death": random.choice([np.nan, 0, 30], count),
        "child_alive": flags(count),
        "breastfeeding": flags(count),
    }
    women = {
        "first_union": pd.array(union, "Int32"),
        "amenorrhoeic": flags(size),
        "psu": random.integers(0, random.choice([1, 3, 99]), size),
        "weight": random.choice([0.2, 1, 50], size),
        "by_region": pd.Categorical(random.choice(["a", "b"], size)),
    }
    survey = survey_of(age, records, ["region"], **women)
    tables = measured(survey, completed_age=30)
    assert all(table.estimate.notna().all() for table in tables.values())
    assert not any((table.ci_low == table.ci_high).any() for table in tables.values())
    left_out = " ".join(survey.ledger.left_out)
    for table, words in {"parity_progression": "progression", "fecundability": "fecundability"}.items():
        assert table in tables or words in left_out
    assert postpartum_tallies(survey) is None or "postpartum_index" in set(tables["postpartum"].indicator)
