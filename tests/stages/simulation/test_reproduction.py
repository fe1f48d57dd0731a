"""The four models against closed forms, against each other, and against Léridon (1977).

His simulations leave assumptions open, so ours only resemble them. Each `GUARD_` was set just past the gap that we
observed. It guards against regression, and is no evidence of agreement.
"""

import leridon
import numpy as np
import pytest
from leridon import CONSTANT, run
from pytest import approx
from scipy import integrate, stats

from fecunda.stages.simulation.models.markov import steady_state
from fecunda.stages.simulation.models.reproduction import Parameters
from support import one, pick

GUARD_RELATIVE, GUARD_HALVING, GUARD_TABLE_22, GUARD_JACQUARD = 0.1, 0.02, 0.06, 0.22


def by_scenario(tables, indicator):
    return pick(tables["simulated_fertility"], indicator=indicator).set_index("scenario").estimate


def assert_agree(tables, model, other):
    """Exact models agree to rounding, and the microsimulation within four times its Monte Carlo error."""
    for name, key in (("simulated_fertility", "age"), ("simulated_parity", "parity")):
        first, second = (pick(tables[name], model=it) for it in (model, other))
        both = first.merge(second, on=["scenario", "indicator", key], suffixes=("", "_other"))
        if other == "simula":
            both = both[(both.se_other > 0) & (both.se_other < 0.15 * both.estimate_other) & (both.n_other > 100)]
        assert len(both) > 5
        assert (np.abs(both.estimate - both.estimate_other) <= 4 * both.se_other.fillna(1e-7)).all()


def test_dandekars_case():
    """The k-th birth falls in n months if k trials succeed in the months that the earlier pregnancies leave."""
    tables = run(**CONSTANT, union_age=30, union_age_sd=0, until_age=45, fecundability=0.1, losses=0, amenorrhoea=6)
    k = np.arange(1, 12)
    reaching = stats.binom.sf(k - 1, 180 - 9 - 15 * (k - 1), 0.1)
    final = pick(tables["simulated_parity"], model="renewal", indicator="final_parity").set_index("parity").estimate
    assert final[k[:-1]].to_numpy() == approx(-np.diff(reaching), abs=1e-10)
    assert one(tables["simulated_fertility"], model="renewal", indicator="tfr").estimate == approx(reaching.sum())
    assert_agree(tables, "renewal", "simula")


def test_the_interval_has_the_moments_of_the_markov_chain():
    """The chain written out month by month, with its first-passage moments from the fundamental matrix."""
    p, v, rest, lost = 0.2, 0.9, 18, 5
    # State 0 is susceptible, then come the months after a loss, then those after a birth's conception.
    moves = np.eye(1 + lost + rest, k=1)
    moves[0, :2] = 1 - p, p * (1 - v)
    moves[lost] = moves[-1] = np.eye(len(moves))[0]
    fundamental = np.linalg.inv(np.eye(len(moves)) - moves)
    mean = fundamental.sum(axis=1)
    variance = (2 * fundamental - np.eye(len(moves))) @ mean - mean**2
    given = {"fecundability": p, "fecundability_cv": 0, "amenorrhoea": rest - 9, "amenorrhoea_cv": 0}
    found = steady_state(Parameters(**given, losses={15: 1 - v}, loss_months=lost))
    assert (found["interval_mean"], found["interval_variance"]) == approx((mean[lost + 1], variance[lost + 1]))
    assert found["susceptible"] == approx(fundamental[lost + 1, 0] / mean[lost + 1])


def test_the_steady_state_of_women_who_differ():
    """Léridon's table 7: Beta(3.48, 17.89) has a mean wait of 8.21 months, and a variance of 139."""
    shape = stats.beta(3.48, 17.89)
    given = {"fecundability": shape.mean(), "fecundability_cv": shape.std() / shape.mean(), "amenorrhoea_cv": 0}
    found = steady_state(Parameters(**given, losses={15: 0}, amenorrhoea=3))
    assert found["mean_wait"] == approx(8.21, abs=0.005)
    assert found["interval_variance"] == approx(stats.betanbinom(1, 3.48, 17.89).var())
    assert found["birth_rate"] == approx(integrate.quad(lambda p: shape.pdf(p) * 12 / (1 / p + 12), 0, 1)[0])


def test_moments_that_do_not_exist_are_not_given():
    found = run(fecundability_cv=0.75, models=["markov"])["simulated_steady_state"]
    assert {"interval_mean", "interval_variance"} & set(found.indicator) == {"interval_mean"}


def test_the_mixed_population():
    """The first application of 13 May: effectiveness 0, 0.5 and 0.99 on a fecundability of 0.3."""
    groups = {0.3: 0.5, 0.15: 0.3, 0.003: 0.2}
    found = run(fecundability=groups, losses=0, amenorrhoea=3, models=["markov"])["simulated_steady_state"]
    found = found.set_index("indicator").estimate
    assert found.mean_fecundability == approx(0.1956)
    assert found.mean_wait == approx(70.3, abs=0.05)
    assert found.conceive_in_year == approx(0.757, abs=0.0006)
    assert 5 * found.conception_rate == approx(2.95, abs=0.006)


def test_all_four_models_agree_when_nothing_changes_with_age():
    tables = run(**CONSTANT | {"amenorrhoea_cv": 0.5}, union_age=15, fecundability=0.2, losses=0.1, loss_months=5)
    assert_agree(tables, "renewal", "fermod")
    assert_agree(tables, "renewal", "simula")
    steady = tables["simulated_steady_state"].set_index("indicator").estimate
    late = one(tables["simulated_fertility"], model="renewal", indicator="asfr", age="45-49")
    assert late.estimate == approx(steady.birth_rate, rel=1e-6)
    second = one(tables["simulated_parity"], indicator="next_interval", parity=1)
    assert second.estimate == approx(steady.interval_mean, abs=3 * second.se)
    assert second.se**2 * second.n == approx(steady.interval_variance, rel=0.35)


def test_the_cohort_models_agree_when_women_differ_and_age():
    tables = run(celibacy=0.1, desired_children=6, models=["renewal", "fermod", "simula"])
    assert_agree(tables, "renewal", "fermod")
    assert_agree(tables, "renewal", "simula")


def test_fermod_and_simula_agree_under_contraception():
    control = {"spacing_effectiveness": 0.7, "stopping_effectiveness": 0.9, "abortion": 0.3}
    tables = run(**control, desired_children={0: 0.2, 3: 0.8}, delay=12, spacing=36, until_age=40)
    assert set(tables["simulated_fertility"].model) == {"fermod", "simula"}
    assert_agree(tables, "fermod", "simula")


def test_perfect_contraception_gives_the_desired_family_at_the_desired_times():
    control = {"spacing_effectiveness": 1, "stopping_effectiveness": 1, "delay": 12, "spacing": 36}
    tables = run(**CONSTANT, **control, union_age=20, union_age_sd=0, fecundability=1, losses=0, desired_children=3)
    for model in ("fermod", "simula"):
        found = pick(tables["simulated_fertility"], model=model, age="all").set_index("indicator").estimate
        assert (found.tfr, found.at_desired, found.mean_age) == approx((3, 1, 20 + (21 + 36 + 0.5) / 12))
    assert list(pick(tables["simulated_parity"], indicator="next_interval").estimate) == [21, 36, 36]


@pytest.mark.slow
def test_table_23_within_a_tenth():
    """By the renewal equation, which gives the microsimulation's expected value with no Monte Carlo error."""
    scenarios = {name: given for name, (given, _) in (leridon.NATURAL | {"most": leridon.MAXIMUM}).items()}
    found = by_scenario(run(until_age=45, scenarios=scenarios, models=["renewal"]), "tfr")
    assert found.pop("most") == approx(leridon.MAXIMUM[1], rel=GUARD_RELATIVE)
    assert found.to_dict() == approx(
        {name: printed for name, (_, printed) in leridon.NATURAL.items()}, rel=GUARD_RELATIVE
    )


def test_halving_fecundability():
    """The note to table 23 gives the factors 0.75 and 0.83."""
    scenarios = {name: leridon.NATURAL[name][0] for name in ("low_2_late", "low_13_early")}
    half, whole = (run(until_age=45, fecundability=p, scenarios=scenarios, models=["renewal"]) for p in (0.125, 0.25))
    assert list(by_scenario(half, "tfr") / by_scenario(whole, "tfr")) == approx([0.75, 0.83], abs=GUARD_HALVING)


@pytest.mark.parametrize("name", ["low_2_at_15", "medium_7_early", "high_13_late"])
def test_table_23_by_microsimulation(name):
    given, printed = leridon.NATURAL[name]
    assert by_scenario(run(**given, until_age=45, models=["simula"]), "tfr").base == approx(printed, rel=GUARD_RELATIVE)


@pytest.mark.slow
def test_table_22():
    """The source gives neither the length of the union nor the losses, so only a likeness can be expected."""
    scenarios = {name: given for name, (given, _) in leridon.EXCESS.items()}
    found = by_scenario(run(**leridon.FERMOD, scenarios=scenarios, models=["fermod"]), "above_desired")
    assert found.to_dict() == approx(
        {name: printed for name, (_, printed) in leridon.EXCESS.items()}, abs=GUARD_TABLE_22
    )


@pytest.mark.slow
def test_table_25():
    tables = run(**leridon.MODERN, scenarios=leridon.JACQUARD, women=10_000)
    children = by_scenario(tables, "children_of_married")
    assert (children["0"], children["II"]) == approx((8.37, 4.04), rel=GUARD_RELATIVE)
    assert children.is_monotonic_decreasing
    first = pick(tables["simulated_parity"], indicator="next_interval", parity=[0, 1, 2], scenario=["0", "II"])
    assert list(first.estimate) == approx([14.7, 27.0, 25.3, 25.4, 32.6, 32.2], rel=GUARD_RELATIVE)


@pytest.mark.slow
def test_jacquards_cases_for_women_who_want_four_children():
    """Léridon reads two graphs whose parameters he does not give. The rates are alike, and the shares are not."""
    tables = run(**leridon.MODERN | {"desired_children": 4}, scenarios=leridon.JACQUARD, women=10_000)
    within, rate = 1 - by_scenario(tables, "above_desired"), leridon.NRR_PER_BIRTH * by_scenario(tables, "tfr")
    assert rate["I"] < 3
    assert rate["III"] < 2
    assert rate[["II", "IV"]].tolist() == approx([2, 1.56], rel=GUARD_RELATIVE)
    assert (within[["I", "III", "IV"]] - [0.2, 0.5, 0.7]).between(0.1, GUARD_JACQUARD).all()
    # Our own figures, as the validation page prints them.
    assert within.tolist() == approx([0.20, 0.31, 0.50, 0.70, 0.91], abs=0.015)
    assert rate.tolist() == approx([3.4, 2.6, 2.0, 1.7, 1.52], abs=0.07)
