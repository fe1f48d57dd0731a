"""The population's true values, counted from its lives. No estimator or model of Fecunda's is used."""

from functools import cache, cached_property

import numpy as np
import pandas as pd
from scipy import optimize, stats

from fecunda.examples.population import Sample
from fecunda.examples.questionnaire import CALENDAR_MONTHS

WINDOW = (3, 62)
"""The months before the interview in which use is observed."""
_GROUPS = range(3, 10)
"""Ages 15-19 to 45-49, as age // 5."""
_LONG_AGO = -1000


class Truth:
    def __init__(self, population: Sample) -> None:
        women = population.women
        self.women = women.assign(age=(women["interview"] - women["birth"]) // 12)
        self.episodes, self.pregnancies = (
            records.join(self.women[["interview", "birth", "in_union", "infecund"]], on="woman")
            for records in (population.episodes, population.pregnancies)
        )
        self.episodes["method"] = self.episodes["method"].cat.set_categories(["pill", "iud", "other"]).fillna("other")
        self.births = self.pregnancies.query("live and end <= interview").eval("ago = interview - end")
        self.women["children"] = np.bincount(self.births["woman"], minlength=len(women))
        self.women["method"] = self.episodes.query("reason.isna()").set_index("woman")["method"]
        self.wives = self.women.query("in_union")
        self.calendar_start = women["interview"].max() - CALENDAR_MONTHS + 1
        self.rates, self.life_table = cache(self.rates), cache(self.life_table)

    def coverage(self, under_age: int = 50) -> float:
        return self.wives.loc[self.wives["age"] < under_age, "method"].notna().mean()

    def unmet_need(self) -> float:
        return self.wives.eval("children >= desired_children and method.isna() and not infecund").mean()

    def demand_satisfied(self) -> float:
        return self.coverage() / (self.coverage() + self.unmet_need())

    def completed_family(self) -> float:
        return self.women.query("age >= 40")["children"].mean()

    def median_age_at_first_birth(self) -> float:
        """Of women of 25-49, with each year's births spread evenly over it."""
        first = self.births.eval("(end - birth) // 12").groupby(self.births["woman"]).min()
        ages = first.reindex(self.women.query("age >= 25").index)
        return np.interp(0.5, [(ages < exact).mean() for exact in range(50)], range(50))

    def rates(self, marital: bool = False) -> np.ndarray:
        """By age group, in months 1 to 36. Marital rates are of the women now in union, since their first union."""
        women, live = self.women, self.births
        births, months = np.zeros((2, _GROUPS.stop))
        for ago in range(1, 37):
            month = (women["interview"] - ago).to_numpy()
            group = (month - women["birth"].to_numpy()) // 60
            counted = ((women["first_union"] <= month) & women["in_union"]).to_numpy() | (not marital)
            mothers = live.loc[live["ago"] == ago, "woman"].to_numpy()
            months += np.bincount(group, counted, _GROUPS.stop)
            births += np.bincount(group[mothers], counted[mothers], _GROUPS.stop)
        return 12 * births[_GROUPS] / months[_GROUPS]

    def life_table(self, method: str) -> pd.DataFrame:
        """By month of use: continuation, and failure with the other reasons competing and in both net forms.

        It is of the episodes whose start a calendar shows.
        """
        episodes, found = self._episodes(method).query("start > @self.calendar_start"), []
        continuing, failed, soto, kaplan_meier = 1.0, 0.0, 1.0, 1.0
        for month in range(1, 61):
            date = episodes["start"] + month - 1
            at_risk = (date <= episodes["end"]) & (episodes["interview"] - date).between(*WINDOW)
            reasons = episodes.loc[at_risk & (date == episodes["end"]), "reason"]
            users, exits, failures = at_risk.sum(), reasons.notna().sum(), (reasons == "failure").sum()
            failed += continuing * failures / users
            continuing *= 1 - exits / users
            soto *= 1 - failures / (users - exits + failures)
            kaplan_meier *= 1 - failures / users
            found.append((month, continuing, failed, 1 - soto, 1 - kaplan_meier))
        return pd.DataFrame(found, columns=["month", "continuation", "failure", "soto", "kaplan_meier"])

    def median_duration(self, method: str) -> float:
        table = self.life_table(method)[::-1]
        return np.interp(0.5, table["continuation"], table["month"])

    def failure_rate(self, method: str, exposed_only: bool = False) -> float:
        """Per month of use in the window; for Tietze's e, of women who are now in union and not sterile."""
        episodes = self._episodes(method)
        episodes = episodes.query("in_union and not infecund") if exposed_only else episodes
        dates = (episodes["interview"] - ago for ago in range(WINDOW[0], WINDOW[1] + 1))
        months = sum(date.between(episodes["start"], episodes["end"]).sum() for date in dates)
        failed = (episodes["reason"] == "failure") & (episodes["interview"] - episodes["end"]).between(*WINDOW)
        return failed.sum() / months

    @cached_property
    def natural_fecundability(self) -> float:
        """In the first year of non-use after a first union, a loss or a method; not in the year after a birth."""
        women, episodes, pregnancies = self.women, self.episodes, self.pregnancies
        eligible, first_union = (women["in_union"] & ~women["infecund"]).to_numpy(), women["first_union"].to_numpy()
        onset, last_birth = np.full((2, len(women)), _LONG_AGO)
        episodes, pregnancies = (it[it["end"] >= self.calendar_start - 12] for it in (episodes, pregnancies))
        months = conceptions = 0

        def those(records: pd.DataFrame, chosen: pd.Series) -> np.ndarray:
            return np.bincount(records["woman"], chosen, len(women)) > 0

        for month in range(self.calendar_start - 12, women["interview"].max()):
            ends, stops = pregnancies["end"] == month, episodes["end"] == month
            last_birth[those(pregnancies, ends & pregnancies["live"])] = month
            if month < self.calendar_start:
                continue
            busy = those(episodes, (episodes["start"] <= month) & (month <= episodes["end"]))
            busy |= those(pregnancies, (pregnancies["conception"] < month) & (month <= pregnancies["end"]))
            onset[first_union == month] = month
            onset[busy] = _LONG_AGO
            exposed = eligible & (month - onset < 12) & (month - last_birth > 12)
            exposed &= (women["interview"] - month).between(*WINDOW).to_numpy()
            months += exposed.sum()
            conceptions += (exposed & those(pregnancies, pregnancies["conception"] == month)).sum()
            onset[those(pregnancies, ends & ~pregnancies["live"])] = month + 1
            onset[those(episodes, stops & (episodes["reason"] != "union_ended"))] = month + 1
        return conceptions / months

    def effectiveness(self, method: str) -> float:
        return 1 - self.failure_rate(method, exposed_only=True) / self.natural_fecundability

    @cached_property
    def mix_effectiveness(self) -> float:
        shares = self.wives["method"].value_counts(normalize=True)
        return sum(share * self.effectiveness(method) for method, share in shares.items())

    def success(self, method: str) -> float:
        """The ever users whose last reason for stopping, if any, was neither pregnancy nor side effects."""
        last_reason = self._episodes(method).groupby("woman")["reason"].last()
        return 1 - last_reason.isin(["failure", "side_effects"]).mean()

    def acceptor_ages(self, method: str) -> np.ndarray:
        """The shares by age group of the episodes begun in the window."""
        episodes = self._episodes(method)
        begun = episodes[(episodes["interview"] - episodes["start"]).between(*WINDOW)]
        return np.bincount((begun["start"] - begun["birth"]) // 60, minlength=_GROUPS.stop)[_GROUPS] / len(begun)

    def amenorrhoea(self) -> float:
        """The mean of the durations themselves, which no survey sees. They begin after the month of birth."""
        return self.births["amenorrhoea"].mean() + 0.5

    def parity_gap(self) -> tuple[float, float]:
        """Rural less urban parity: the parts due to age and schooling, and to the cells' own parities (Kitagawa)."""
        rural, urban = (
            part.groupby([part["age"] // 5, part["schooling"] > 2])["children"].agg(["mean", "size"])
            for _, part in self.women.groupby("urban")
        )
        before, after = (cells["size"] / cells["size"].sum() for cells in (rural, urban))
        return (
            ((before - after) * (rural["mean"] + urban["mean"]) / 2).sum(),
            ((rural["mean"] - urban["mean"]) * (before + after) / 2).sum(),
        )

    def fecundability(self) -> float:
        """The mean of the Beta distribution that best fits the waits from the first union to the first birth."""
        wives = self.wives
        wait = self.births.groupby("woman")["end"].min().reindex(wives.index) - wives["first_union"] - 8
        seen = (wives["interview"] - wives["first_union"] - 9).clip(0, 120)
        ended, waiting = (
            np.bincount(it.astype(int), minlength=121) for it in (wait[wait <= seen], seen[~(wait <= seen)])
        )

        def cost(logs: np.ndarray) -> float:
            chance = stats.betanbinom.pmf(np.arange(120), 1, *np.exp(logs))
            return -(ended[1:] @ np.log(chance) + waiting[1:] @ np.log1p(-chance.cumsum())) / len(wives)

        options = {"xatol": 1e-9, "fatol": 1e-14}
        a, b = np.exp(optimize.minimize(cost, [0, 2], method="Nelder-Mead", options=options).x)
        return a / (a + b)

    def loss_rate(self) -> float:
        return 1 - self.pregnancies.query("end <= interview")["live"].mean()

    def closed_interval(self) -> float:
        return self.births.groupby("woman")["end"].diff()[self.births["ago"] < 60].mean()

    def progression(self, parity: int) -> float:
        children = self.women.query("age >= 40")["children"]
        return (children > parity).sum() / (children >= parity).sum()

    def primary_sterility(self) -> float:
        return (self.wives.query("interview - first_union >= 84")["children"] == 0).mean()

    def _episodes(self, method: str) -> pd.DataFrame:
        return self.episodes if method == "any" else self.episodes[self.episodes["method"] == method]
