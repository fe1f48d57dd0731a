"""Standardisation: its identities, Das Gupta's formulas, empty cells, and intervals from surveys."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fecunda.errors import FecundaError
from fecunda.stages.standardisation import cross_tables
from fecunda.stages.standardisation.cross_tables import PrintedDate, SurveyDate
from fecunda.stages.standardisation.decomposition import standardise
from fecunda.stages.standardisation.settings import StandardisationSettings
from fecunda.survey.ledger import Ledger
from support import SMALL_MAPPING, load, one, pick, small_survey


def cross(rates, women, factors="abcd"):
    rates, women = np.asarray(rates, float), np.asarray(women, float)
    cells = pd.DataFrame(product(*(map(str, range(size)) for size in rates.shape)), columns=list(factors[: rates.ndim]))
    return cells.assign(age="all", rate=np.where(women > 0, rates, np.nan).ravel(), women=women.ravel())


def decompose(before, after, factors, **keys):
    chosen = StandardisationSettings(before="x", after="y", factors=list(factors), **keys)
    dates = (PrintedDate(name, table, chosen.factors) for name, table in (("x", before), ("y", after)))
    return standardise(chosen, *dates, Ledger())


def values(tables):
    return tables["standardisation"].set_index(["indicator", "factor"]).estimate.sort_index()


@settings(max_examples=25)
@given(st.lists(st.integers(1, 3), min_size=1, max_size=4), st.integers(0, 999), st.sampled_from(["zero", "additive"]))
def test_the_parts_add_up_to_the_total(shape, seed, policy):
    random, factors = np.random.default_rng(seed), "abcd"[: len(shape)]
    rates, women = random.uniform(1, 6, (2, *shape)), random.integers(0, 4, (2, *shape))
    women.reshape(2, -1)[:, 0] += 1
    tables = [cross(*date) for date in zip(rates, women, strict=True)]
    found = values(decompose(*tables, factors, empty_cells=policy))
    before, after = (np.average(rate, weights=weight) for rate, weight in zip(rates, women, strict=True))
    terms = found[found.index.isin(["main_effect", "interaction"], level=0)]
    composition = sum(value * (-1) ** label.count(" x ") for (_, label), value in terms.items())
    assert len(terms) == 2 ** len(shape) - 1
    assert composition + found["rate_effect", "all"] == approx(before - after)
    effects = found["das_gupta_effect"].drop("all")
    assert effects.sum() + found["das_gupta_rate_effect", "all"] == approx(before - after)
    assert before * (1 - found["c_sequential"]).prod() * (1 - found["c_o", "all"]) == approx(after)
    backwards = values(decompose(*tables, factors[::-1], empty_cells=policy))
    assert dict(backwards["das_gupta_effect"].drop("all")) == approx(dict(effects))


def test_bocazs_terms_are_weighted_means_of_his_deviations():
    """Equations 19-24 and 31-34, which reach the terms by another road."""
    random = np.random.default_rng(2)
    rates, women = random.uniform(1, 6, (2, 2, 3, 2)), random.uniform(1, 9, (2, 2, 3, 2))

    def mean(*over):
        return np.average(rates[0], over, women[0], keepdims=True)

    f, m = mean(0, 1, 2), women[1] / women[1].sum()
    vi, vj, vk = mean(1, 2) - f, mean(0, 2) - f, mean(0, 1) - f
    vij, vjk, vki = mean(2) - f - vi - vj, mean(0) - f - vj - vk, mean(1) - f - vk - vi
    vijk = rates[0] - f - vi - vj - vk - vij - vjk - vki
    found = values(decompose(cross(rates[0], women[0]), cross(rates[1], women[1]), "abc"))
    ours = [found["main_effect", "b"], found["interaction", "a x c"], found["interaction", "a x b x c"]]
    assert ours == approx([-(vj * m).sum(), (vki * m).sum(), -(vijk * m).sum()])


def test_das_guptas_formulas_for_three_factors():
    random = np.random.default_rng(1)
    rates, women = random.uniform(1, 6, (2, 2, 3, 2)), random.uniform(1, 9, (2, 2, 3, 2))

    def coefficient(n, own, j, k):
        def over(*axes):
            return n.sum(axes, keepdims=True)

        outer = n / over(own) * over(j, k) / n.sum()
        return outer ** (1 / 3) * (over(k) / over(own, k) * over(j) / over(own, j)) ** (1 / 6)

    (a, b, c), (A, B, C) = ([coefficient(n, *axes) for axes in ((0, 1, 2), (1, 0, 2), (2, 0, 1))] for n in women)
    effect = (rates.mean(axis=0) * ((b * c + B * C) / 3 + (b * C + B * c) / 6) * (a - A)).sum()
    found = values(decompose(cross(rates[0], women[0]), cross(rates[1], women[1]), "abc"))
    assert found["das_gupta_effect", "a"] == approx(effect)


@pytest.mark.parametrize(("policy", "assumed"), [("zero", 0), ("additive", 4 + 3 - 3)])
def test_an_empty_cell_follows_the_policy_and_is_reported(policy, assumed):
    before, after = cross([[2, 3], [4, 0]], [[1, 1], [1, 0]]), cross([[1, 1], [1, 1]], [[1, 1], [1, 1]])
    tables = decompose(before, after, "ab", empty_cells=policy)
    assert values(tables)["adjusted", "all"] == approx((2 + 3 + 4 + assumed) / 4)
    assert set(tables["standardisation"].flag) == {"empty_cells"}
    reported = tables["empty_cells"][["date", "cell", "indicator", "estimate"]].to_numpy().tolist()
    assert reported == [["before", "a=1, b=1", "assumed_rate", assumed], ["before", "a=1, b=1", "share", 0.25]]
    with pytest.raises(FecundaError, match=r"x has no rate for 1 cell.*a=1, b=1"):
        decompose(before, after, "ab", empty_cells="refuse")


WHOLE = "area,rate,women\nUrban,2,50\nrural,4,50\n"


@pytest.mark.parametrize(
    ("before", "after", "message"),
    [
        (WHOLE + "Total,3.5,100\n", WHOLE, "a total of `rate` is 3.5, but its cells give 3"),
        (WHOLE + "Total,3,150\n", WHOLE, "a total of `women` is 150"),
        (WHOLE + "URBAN,2,50\n", WHOLE, "line 4: another row is for the same cell"),
        (WHOLE.replace("rural", "rurale"), WHOLE, "The groups of 'area' differ"),
        (WHOLE.replace("4,50", ",50"), WHOLE, "women but no rate"),
        (WHOLE.replace("4,50", "4,-50"), WHOLE, "women is '-50'"),
        ("area,rate\nurban,2\nrural,4\n", WHOLE, "no overall rate"),
        (WHOLE, "area,rate\nurban,2\nrural,4\nall,3\n", "needs the `women` in each cell"),
        ("age,area,rate,women\n20-24,urban,2,5\n20-24,rural,2,5\n", WHOLE, "has the age '20-24'"),
    ],
)
def test_a_faulty_cross_table_is_refused(folder, before, after, message):
    folder.write("a.csv", before)
    folder.write("b.csv", after)
    folder.configure(surveys={}, standardisations={"s": {"before": "a.csv", "after": "b.csv", "factors": ["area"]}})
    with pytest.raises(FecundaError, match=message):
        folder.run_steps()


def two_samples():
    return [small_survey(seed=seed).assign(area=np.arange(400) % modulus > 0) for seed, modulus in ((1, 3), (2, 7))]


def from_surveys(folder, samples, mapping=SMALL_MAPPING, **keys):
    chosen = StandardisationSettings(before="x", after="y", **{"factors": ["area"]} | keys)
    surveys = [load(folder, mapping, ["area"], women=women.astype({"area": int}))._survey for women in samples]
    return standardise(chosen, *(SurveyDate(survey, chosen) for survey in surveys), Ledger())["standardisation"]


def test_two_surveys_give_the_jackknifes_error(folder, monkeypatch):
    samples = two_samples()

    def composition(w0, w1):
        first, second = samples
        uses = (first.using > 0) * w0
        rates = uses.groupby(first.area).sum() / w0.groupby(first.area).sum()
        return uses.sum() / w0.sum() - rates @ w1.groupby(second.area).sum() / w1.sum()

    weights, variance = [women.w for women in samples], 0
    for date, psu in product(range(2), range(20)):
        women, moved = samples[date], list(weights)
        moved[date] = women.w * np.where(women.psu == psu, 0, np.where(women.stratum == psu % 4, 5 / 4, 1))
        variance += 4 / 5 * (composition(*moved) - composition(*weights)) ** 2
    keys = {"age": "all", "indicator": "composition_effect"}
    row = one(from_surveys(folder, samples, measure="current_use"), **keys)
    assert (row.estimate, row.se, row.n) == approx((composition(*weights), variance**0.5, 800))
    assert row.ci_low < row.estimate < row.ci_high
    monkeypatch.setattr(cross_tables, "_MANY_PSUS", 0)
    assert one(from_surveys(folder, samples, measure="current_use"), **keys).se == approx(variance**0.5, rel=0.02)


def test_parity_and_fertility_from_surveys(folder):
    samples = two_samples()
    women = samples[0]
    age = (women.doi - women.dob) // 12
    married = women[(women.status == 1) & age.between(25, 29)]
    counted = [sample.assign(ceb=sample.born_1.notna().astype(int)) for sample in samples]
    mapping = {"women": SMALL_MAPPING["women"] | {"children": "ceb"}}
    parity = one(from_surveys(folder, counted, mapping, population="in_union"), age="25-29", indicator="before")
    assert parity.estimate == approx(np.average(married.born_1.notna(), weights=married.w))
    months = sum((women.doi - ago - women.dob >= 180) * women.w for ago in range(1, 37)).sum()
    born = women.born_1.astype(float)
    births = women.w[(women.doi - born).between(1, 36) & (born - women.dob >= 180)].sum()
    table = from_surveys(folder, samples, measure="fertility", factors=["age", "area"])
    assert one(table, indicator="before").estimate == approx(12 * births / months)
    assert set(pick(table, indicator="das_gupta_effect").factor) == {"age", "area", "all"}


def test_a_factor_must_be_one_of_the_surveys_breakdowns(folder, capsys):
    surveys = {name: {"example": name, "by": ["residence"]} for name in ("emf1976", "end1982")}
    wanted = {"before": "emf1976", "after": "end1982", "factors": ["schooling"]}
    with pytest.raises(SystemExit):
        folder.configure(surveys=surveys, standardisations={"s": wanted}).run_steps()
    assert "'emf1976' is not broken down by 'schooling'" in capsys.readouterr().err
