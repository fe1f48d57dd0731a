"""A monthly microsimulation of reproduction, after Léridon's SIMULA (Léridon 1977, session VII, diagram 1).

Every woman starts at exact age 15. In each month, in this order, her union may begin or end, she
may give up a method or adopt one, and she may conceive. A conception ends in a loss, an induced
abortion or a live birth, and months without risk follow.

SIMULA draws a number for every trial. Here an event whose probability is constant is given its
date in advance. One whose probability p changes has a clock, which starts at 1 / U, is multiplied
by 1 - p each month, and strikes when it falls below 1. The law is the same, for one draw an event.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import special

from fecunda.arrays import Floats, Ints, ratio
from fecunda.stages.simulation.models.draws import Draws, Purpose, category, months_until
from fecunda.stages.simulation.models.lives import EPISODE_COLUMNS, NONE, PREGNANCY_COLUMNS, REASONS, Lives, Log, Women
from fecunda.stages.simulation.models.reproduction import GESTATION, NEVER, Parameters, shares_of, whole_months

CHUNK = 50_000

_FAILURE, _WANTS_PREGNANCY, _UNION_ENDED, _SIDE_EFFECTS, _INCONVENIENT = range(len(REASONS))
_LOSS_GESTATION = 3
_UNAWARE = 24
"""For so many months a sterile woman does not know it, and may still adopt a method."""
_QUANTILES = 4096


def simulate(parameters: Parameters, women: Women, seed: int, chunk: int = CHUNK) -> Lives:
    """Follow each woman through her last month. The result does not depend on `chunk`."""
    return Lives.joined(list(simulate_in_chunks(parameters, women, seed, chunk)))


def simulate_in_chunks(parameters: Parameters, women: Women, seed: int, chunk: int = CHUNK) -> Iterator[Lives]:
    laws = _Laws(parameters)
    for first in range(0, len(women), chunk):
        yield _Cohort(parameters, laws, women[first : first + chunk], seed).live()


class _Laws:
    """The parameters as tables to draw from. Those by method have a last entry for `NONE`."""

    def __init__(self, parameters: Parameters) -> None:
        def by_method(name: str) -> Floats:
            return np.array([*(getattr(method, name) for method in parameters.methods), 0], float)

        self.residual, self.permanent = 1 - by_method("effectiveness"), by_method("permanent") > 0
        self.abandonment = by_method("side_effects") + by_method("inconvenience")
        self.side_effects = ratio(by_method("side_effects"), self.abandonment, 0)
        shares = parameters.method_shares()
        self.methods = ratio(shares, shares.sum(axis=1, keepdims=True), 0)
        self.uptake = np.array([parameters.spacing_uptake, parameters.stopping_uptake]) * shares.any(axis=1)
        self.amenorrhoea = parameters.amenorrhoea_months()
        self.spacing = whole_months(parameters.spacing, parameters.spacing * parameters.spacing_cv)
        self.losses = parameters.loss_at(np.arange(parameters.months))
        self.union_changes = 1 - (1 - np.array([parameters.remarriage, parameters.separation])) ** (1 / 12)
        if parameters.beta:
            self.peaks = special.betaincinv(*parameters.beta, (np.arange(_QUANTILES) + 0.5) / _QUANTILES)
            self.peak_shares = np.full(_QUANTILES, 1 / _QUANTILES)
        else:
            self.peaks, self.peak_shares = parameters.fecundability_classes()


class _Cohort:
    """Some women, advancing together. What is read for all of them every month is kept in narrow types."""

    def __init__(self, parameters: Parameters, laws: _Laws, women: Women, seed: int) -> None:
        self.parameters, self.laws, self.women = parameters, laws, women
        self.draw = draw = Draws(seed, women.number).uniform
        self.last_month = women.last_month.astype(np.int16)
        self.pregnancies, self.episodes = Log(PREGNANCY_COLUMNS), Log(EPISODE_COLUMNS)

        self.peak = laws.peaks[category(laws.peak_shares, draw(Purpose.PEAK))].astype(np.float32)
        self.fecundability = self.peak.copy()
        self.sterile_from: NDArray = parameters.sterile_from(draw(Purpose.STERILITY)).astype(np.float32)
        sizes, shares = shares_of(parameters.desired_children)
        self.desired = sizes[category(shares, draw(Purpose.DESIRE))].astype(np.int64)
        self.first_union = category(parameters.first_unions(), draw(Purpose.UNION))
        self.union_changes = self.first_union.astype(np.int16)
        self.in_union = np.zeros(len(women), bool)
        self.children, self.at_risk_from, self.may_adopt_from, self.since = np.zeros((4, len(women)), np.int16)
        self.method, self.reason, self.stops, self.need_until = np.full((4, len(women)), NONE, np.int16)
        self.conception_clock = (1 / draw(Purpose.CONCEPTION)).astype(np.float32)
        self.adoption_clock = (1 / draw(Purpose.ADOPTION)).astype(np.float32)
        self.uptake = np.zeros(len(women), np.float32)
        self._plan(np.arange(len(women)), self.first_union + parameters.delay)

    def live(self) -> Lives:
        for month in range(int(self.last_month.max()) + 1):
            observed = month <= self.last_month
            self._change_union(month, np.flatnonzero(observed & (self.union_changes == month)))
            active = observed & self.in_union
            if self.parameters.methods:
                stopping = np.flatnonzero(observed & (self.stops == month))
                self._end_use(stopping, month - 1, self.reason[stopping])
                self._adopt(month, active)
            self._conceive(month, active)
        using = np.flatnonzero(self.method != NONE)
        self._end_use(using, self.last_month[using], NONE)
        return Lives(
            self.women.number,
            np.where(self.first_union <= self.last_month, self.first_union, NONE),
            self.in_union,
            self.sterile_from <= self.last_month,
            self.desired,
            self.pregnancies.by_woman(self.women.number),
            self.episodes.by_woman(self.women.number),
        )

    def _plan(self, rows: Ints, wait_until: Ints) -> None:
        """She needs a method until she next wants to conceive: for good, if she has enough children."""
        enough = self.children[rows] >= self.desired[rows]
        self.need_until[rows] = np.where(enough, NEVER, wait_until)
        keenness = self.women.access.keenness[rows] if self.women.access else 1
        self.uptake[rows] = self.laws.uptake[enough.astype(int)] * keenness

    def _change_union(self, month: int, rows: Ints) -> None:
        if not len(rows):
            return
        joined = self.in_union[rows] = ~self.in_union[rows]
        probability = self.laws.union_changes[joined.astype(int)]
        self.union_changes[rows] = month + months_until(probability, self.draw(Purpose.UNION, month, rows), NEVER)
        method = self.method[rows]
        leaving = rows[~joined & (method != NONE) & ~self.laws.permanent[method]]
        self.stops[leaving], self.reason[leaving] = month, _UNION_ENDED

    def _adopt(self, month: int, active: NDArray) -> None:
        free = active & (self.method == NONE) & (month >= self.may_adopt_from) & (month < self.need_until)
        chance = self.uptake * (free & (self.sterile_from > month - _UNAWARE))
        if access := self.women.access:
            chance *= access.trend[month:].astype(np.float32).take(access.place, mode="clip")
        rows = self._strike(self.adoption_clock, chance, Purpose.ADOPTION, month)
        laws, need, choice = self.laws, self.need_until[rows], self.draw(Purpose.METHOD, month, rows)
        method = np.where(need == NEVER, category(laws.methods[1], choice), category(laws.methods[0], choice))
        gives_up = month + months_until(laws.abandonment[method], self.draw(Purpose.ABANDONMENT, month, rows), NEVER)
        why = np.where(self.draw(Purpose.REASON, month, rows) < laws.side_effects[method], _SIDE_EFFECTS, _INCONVENIENT)
        self.method[rows], self.since[rows] = method, month
        self.stops[rows] = np.minimum(gives_up, need)
        self.reason[rows] = np.where(gives_up < need, why, _WANTS_PREGNANCY)
        self.fecundability[rows] *= laws.residual[method]

    def _end_use(self, rows: Ints, last: NDArray | int, reason: NDArray | int) -> None:
        self.episodes.add(rows, self.method[rows], self.since[rows], last, reason)
        self.method[rows] = self.stops[rows] = NONE
        self.fecundability[rows] = self.peak[rows]
        # A month without use follows, so that a calendar shows where one spell ends and the next begins.
        self.may_adopt_from[rows] = last + 2

    def _conceive(self, month: int, active: NDArray) -> None:
        parameters, laws = self.parameters, self.laws
        chance = parameters.share_of_peak(month, self.sterile_from)
        chance *= self.fecundability
        chance *= active & (month >= self.at_risk_from)
        rows = self._strike(self.conception_clock, chance, Purpose.CONCEPTION, month)
        # A failure in her last month is not yet known: she is still a user.
        self._end_use(rows[(self.method[rows] != NONE) & (month < self.last_month[rows])], month, _FAILURE)

        fate, loss = self.draw(Purpose.OUTCOME, month, rows), laws.losses[month]
        unwanted = self.need_until[rows] == NEVER
        live = fate >= loss + (1 - loss) * parameters.abortion * unwanted
        end = month + np.where(live, GESTATION, _LOSS_GESTATION)
        amenorrhoea = category(laws.amenorrhoea, self.draw(Purpose.AMENORRHOEA, month, rows))
        rest = np.where(live, amenorrhoea, parameters.loss_months - _LOSS_GESTATION)
        self.pregnancies.add(rows, month, end, live, ~live & (fate >= loss), rest)
        self.at_risk_from[rows], self.may_adopt_from[rows] = end + rest + 1, end + 1
        mothers = rows[live]
        self.children[mothers] += 1
        self._plan(mothers, month + category(laws.spacing, self.draw(Purpose.SPACING, month, mothers)))

    def _strike(self, clock: NDArray, chance: NDArray, purpose: Purpose, month: int) -> Ints:
        """The women to whom the event happens this month. Their clocks start again."""
        clock *= 1 - chance
        rows = np.flatnonzero(clock < 1)
        clock[rows] = 1 / self.draw(purpose, month, rows)
        return rows
