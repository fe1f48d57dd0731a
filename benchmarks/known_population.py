"""Stratified, clustered, weighted samples of a synthetic population, written as survey files and read back."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from fecunda import api
from fecunda.arrays import Floats, Ints
from fecunda.examples.population import Sample
from fecunda.examples.questionnaire import questionnaire
from fecunda.survey.survey import Survey

MAPPING = Path(__file__).with_name("known_mapping.yaml")
_RURAL_OVERSAMPLING = 2
_UNREAD = r"^(region|pregnant|ever_used|(used|why)_[2-7]|conceived|weeks|amenorrhoea)$"


@dataclass(frozen=True)
class Plan:
    psus: int
    """In a sample, of about 30 women each."""
    samples: int
    spread: float = 0.0
    """The SD of a further factor in the logarithms of the PSUs' probabilities."""
    alike: tuple[float, float] | None = None
    """How much women are sorted into PSUs by their recent births, and by their use, against chance's 1."""


DESIGNS = {"plain": Plan(200, 200), "clustered": Plan(200, 350, 0.4, (0.425, 0.18)), "few": Plan(30, 450)}
"""`clustered` is set to have about the weights and the design effects of the DHS model survey."""


def answers(population: Sample) -> dict[str, pd.DataFrame]:
    """The files that a census would give."""
    files = {name: sheet.frame() for name, sheet in questionnaire(population).items()}
    women = files["women"]
    wants_none = women["children"] >= population.women["desired_children"]
    women["need"] = (wants_none & (women["status"] == 1) & (women["method"] == 0) & (women["infecund"] == 0)) * 1
    return {name: file.drop(columns=file.filter(regex=_UNREAD).columns) for name, file in files.items()}


class Frame:
    """Every woman of `population` counts once. A sample takes whole PSUs, each with its own probability.

    Rural PSUs, where use is lower, are taken twice as often as their number warrants. So weights matter.
    """

    def __init__(self, population: Sample, files: dict[str, pd.DataFrame], plan: Plan, folder: Path) -> None:
        women, random = population.women, np.random.default_rng(0)
        self._files, self._plan, self._folder = files, plan, folder
        self._psus = women.groupby("psu")[["stratum", "urban", "weight"]].first().reset_index(drop=True)
        self._psus["size"] = np.where(self._psus["urban"], 1, _RURAL_OVERSAMPLING) / self._psus["weight"]
        self._psus["size"] *= random.lognormal(0, plan.spread, len(self._psus))
        self._psu = pd.factorize(women["psu"])[0]
        self._member = np.arange(len(women))
        if plan.alike:
            score = _traits(population) @ plan.alike + random.normal(size=len(women))
            self._member[np.argsort(women["stratum"], kind="stable")] = np.lexsort([score, women["stratum"]])

    def sample(self, random: np.random.Generator) -> Survey:
        return self._survey(*self._chosen(random), random)

    def census(self) -> Survey:
        return self._survey(np.arange(len(self._psus)), np.ones(len(self._psus)), np.random.default_rng(0))

    def _survey(self, chosen: Ints, probability: Floats, random: np.random.Generator) -> Survey:
        """`lot` puts the PSUs in three groups by chance, so that no true difference lies between them."""
        places, at = _rows_of(chosen, self._psu)
        rows, lot = self._member[places], random.permutation(len(chosen)) % 3
        women, pregnancies = self._files["women"], self._files["pregnancies"]
        files = {
            "women": women.iloc[rows].assign(psu=chosen[at], weight=1 / probability[at], lot=lot[at]),
            "pregnancies": pregnancies.iloc[_rows_of(rows + 1, pregnancies["id"].to_numpy())[0]],
        }
        paths = {name: str(self._folder / f"{name}.csv") for name in files}
        for name, file in files.items():
            csv.write_csv(pa.Table.from_pandas(file, preserve_index=False, nthreads=1), paths[name])
        loaded = api.load_survey(paths, mapping=MAPPING, by=["residence", "schooling", "region"])
        if len(loaded.quarantine):
            raise SystemExit(f"Sound records were set aside:\n{loaded.quarantine}")
        return replace(loaded._survey, by=())

    def _chosen(self, random: np.random.Generator) -> tuple[Ints, Floats]:
        """Systematic sampling with unequal probabilities, from each stratum's PSUs in random order."""
        chosen, probabilities = [], []
        for _, stratum in self._psus.groupby("stratum")["size"]:
            taken = max(round(self._plan.psus * stratum.sum() / self._psus["size"].sum()), 2)
            order = random.permutation(len(stratum))
            probability = taken * stratum.to_numpy()[order] / stratum.sum()
            if probability.max() > 1:
                raise SystemExit("The population is too small for so many PSUs. Raise --women.")
            hits = np.searchsorted(np.cumsum(probability), random.random() + np.arange(taken))
            chosen.append(stratum.index[order[hits]])
            probabilities.append(probability[hits])
        return np.concatenate(chosen), np.concatenate(probabilities)


def _traits(population: Sample) -> Floats:
    """Each woman's births of the last three years and her non-use, in SDs from the mean of her age and union."""
    women, live = population.women, population.pregnancies.query("live")
    recent = (women["interview"].to_numpy()[live["woman"]] - live["end"]).between(1, 36)
    using = women.index.isin(population.episodes.query("reason.isna()")["woman"])
    traits = pd.DataFrame({"births": np.bincount(live["woman"], recent, len(women)), "no_use": 1.0 - using})
    traits -= traits.groupby([(women["interview"] - women["birth"]) // 60, women["in_union"]]).transform("mean")
    return (traits / traits.std()).to_numpy()


def _rows_of(owners: Ints, sorted_owner: Ints) -> tuple[Ints, Ints]:
    """The rows that belong to these owners, and each row's position among the owners."""
    owners = owners.astype(sorted_owner.dtype)
    first, after = (np.searchsorted(sorted_owner, owners, side) for side in ("left", "right"))
    position = np.repeat(np.arange(len(owners)), after - first)
    return np.arange(len(position)) + (after - np.cumsum(after - first))[position], position
