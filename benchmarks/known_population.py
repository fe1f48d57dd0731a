"""A large synthetic population, and stratified, clustered, weighted samples of it as canonical tables."""

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints
from fecunda.examples.population import Sample
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables

_RURAL_OVERSAMPLING = 2


class Frame:
    """Every woman of `population` counts once. A sample takes whole PSUs, each with its own probability.

    Rural PSUs, where use is lower, are taken twice as often as their number warrants. So weights matter.
    """

    def __init__(self, population: Sample) -> None:
        women = population.women
        self._tables = _canonical(population)
        self._psus = women.groupby("psu")[["stratum", "urban", "weight"]].first().reset_index(drop=True)
        self._psu = pd.factorize(women["psu"])[0]
        self._psus["size"] = np.where(self._psus["urban"], 1, _RURAL_OVERSAMPLING) / self._psus["weight"]

    def sample(self, psus: int, random: np.random.Generator) -> Survey:
        return self._survey(*self._chosen(psus, random))

    def census(self) -> Survey:
        return self._survey(np.arange(len(self._psus)), np.ones(len(self._psus)))

    def _survey(self, chosen: Ints, probability: Floats) -> Survey:
        rows, at = _rows_of(chosen, self._psu)
        frames = {"women": self._tables["women"].iloc[rows].reset_index(drop=True).assign(weight=1 / probability[at])}
        for name in ("pregnancies", "episodes"):
            records, woman = _rows_of(rows, self._tables[name]["woman"].to_numpy())
            frames[name] = self._tables[name].iloc[records].reset_index(drop=True).assign(woman=woman)
        return Survey("sample", "synthetic", Tables(frames))

    def _chosen(self, psus: int, random: np.random.Generator) -> tuple[Ints, Floats]:
        """Systematic sampling with unequal probabilities, from each stratum's PSUs in random order."""
        chosen, probabilities = [], []
        for _, stratum in self._psus.groupby("stratum")["size"]:
            taken = max(round(psus * stratum.sum() / self._psus["size"].sum()), 2)
            order = random.permutation(len(stratum))
            probability = taken * stratum.to_numpy()[order] / stratum.sum()
            if probability.max() > 1:
                raise SystemExit("The population is too small for so many PSUs. Raise --women or lower --psus.")
            hits = np.searchsorted(np.cumsum(probability), random.random() + np.arange(taken))
            chosen.append(stratum.index[order[hits]])
            probabilities.append(probability[hits])
        return np.concatenate(chosen), np.concatenate(probabilities)


def _rows_of(owners: Ints, sorted_owner: Ints) -> tuple[Ints, Ints]:
    """The rows that belong to these owners, and each row's position among the owners."""
    first, after = (np.searchsorted(sorted_owner, owners, side) for side in ("left", "right"))
    position = np.repeat(np.arange(len(owners)), after - first)
    return np.arange(len(position)) + (after - np.cumsum(after - first))[position], position


def _canonical(population: Sample) -> dict[str, pd.DataFrame]:
    women, pregnancies, episodes = population.women, population.pregnancies, population.episodes
    # Each further method would cost a life table in every sample.
    methods = episodes["method"].cat.set_categories(["pill", "iud", "other"]).fillna("other")
    episodes = episodes.assign(method=methods)
    current = episodes[episodes["reason"].isna()].set_index("woman")["method"].cat.add_categories("none")
    union = np.where(women["in_union"], "current", np.where(women["first_union"].isna(), "never", "former"))
    born = pregnancies["live"] & (pregnancies["end"] <= women["interview"].to_numpy()[pregnancies["woman"]])
    return {
        "women": women[["psu", "stratum", "interview", "birth"]].assign(
            age=(women["interview"] - women["birth"]) // 12,
            union=pd.Categorical(union),
            first_union=women["first_union"].astype("Int64"),
            method=current.reindex(women.index, fill_value="none"),
        ),
        "pregnancies": pregnancies.loc[born, ["woman", "end"]].assign(
            births=1, outcome=pd.Categorical(["live_birth"]).repeat(born.sum())
        ),
        "episodes": episodes.assign(
            stopped=episodes["reason"].notna(), start_known=True, observed_from=episodes["start"]
        ),
    }
