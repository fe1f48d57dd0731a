"""A probabilistic model of the level of use, from a country's surveys. docs/methods/forecast.md has its equations.

The logit of the level climbs at a country's pace towards its ceiling, as in Alkema et al. (2013), and is disturbed
in its level and its rate. For each pace and ceiling of a grid, an extended Kalman filter follows both.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fecunda.arrays import Floats, Ints

KINDS = ("dhs", "mics", "national", "other")
LOG_PACES, CEILINGS = (axis.ravel() for axis in np.meshgrid(np.linspace(-4.2, -1.2, 7), np.linspace(-1, 3, 9)))
"""The grid: the log of the pace in logits a year, and the logit of the ceiling."""

EDGE = 0.001
"""A level nearer than this to 0 or 1 is read as this near."""

_LONGEST_STEP = 2.0
_SHORTEST_STEP = 1e-3
_PERIOD_START, _PACE_YEAR = 1970, 2000
_FARTHEST_LOGIT = 12


@dataclass(frozen=True)
class Surveys:
    """One country's, in order of date."""

    date: Floats
    level: Floats
    se: Floats
    """NaN where it is not known."""
    kind: Ints
    """Positions in `KINDS`."""


@dataclass(frozen=True)
class Prior:
    """The mean and standard deviation, among some countries, of the two axes of the grid."""

    log_pace: float
    log_pace_sd: float
    ceiling: float
    ceiling_sd: float

    def log_weights(self) -> Floats:
        distance = ((LOG_PACES - self.log_pace) / self.log_pace_sd) ** 2
        return special.log_softmax(-(distance + ((CEILINGS - self.ceiling) / self.ceiling_sd) ** 2) / 2, axis=-1)


@dataclass(frozen=True)
class Dynamics:
    """How the logit of the level moves in any country."""

    brake: float
    """Far above its ceiling, the level falls at the pace divided by this."""
    sharpness: float
    """How suddenly growth ends near the ceiling. The logistic curve has 1."""
    take_off: float
    """The pace is multiplied by twice the level, to this power."""
    period: float
    """The change in the log of the pace in a year of the calendar, from 1970 to `period_end`."""
    period_end: float
    rate_sd: float
    rate_years: float
    """The spread of the disturbance of the rate, and the time in which it fades by a factor of e."""
    level_sd: float
    """Of the level's own random walk, in a year."""
    tilt: float
    """Both disturbances shrink by this share as the logit gains 1."""
    damping: float = 1.0
    widening: float = 1.0
    """Beyond the surveys, the drift and the disturbances are multiplied by these."""

    def drift(self, x: Floats, date: ArrayLike, node: Ints | slice = slice(None)) -> tuple[Floats, Floats]:
        """The expected change in a year, and its derivative in x."""
        z = np.exp(np.minimum(self.sharpness * (x - CEILINGS[node]), 30))
        years = np.clip(date, _PERIOD_START, self.period_end) - _PACE_YEAR
        pace = np.exp(LOG_PACES[node]) * np.exp(self.period * years)
        level, held = special.expit(x), 1 / (1 + self.brake * z)
        pace = pace * (2 * level) ** self.take_off * held
        drift = pace * (1 - z)
        return drift, drift * self.take_off * (1 - level) - pace * held * z * (self.sharpness * (1 + self.brake))

    def disturbance(self, years: Floats) -> tuple[Floats, ...]:
        """Over some years: the rate's part that is kept, its effect on x, and the new variances xx, xr and rr."""
        tau, variance = self.rate_years, self.rate_sd**2
        lost = -np.expm1(-years / tau)
        xx = variance * tau**2 * (2 * years / tau - 2 * lost - lost**2) + self.level_sd**2 * years
        return 1 - lost, tau * lost, xx, variance * tau * lost**2, variance * lost * (2 - lost)


@dataclass(frozen=True)
class SurveyErrors:
    """How far the logit of a survey's figure lies from the truth."""

    usual_se: float
    """The sampling error over sqrt(p (1 - p)), for a survey that gives none."""
    kind_sd: Sequence[float]
    kind_share: Sequence[float]
    """For each of `KINDS`: the error beyond sampling, and its share of recent surveys."""
    outlier_share: float
    outlier_sd: float
    """Some surveys have this further error, and a tenth as many have four times as much."""
    tilt: float
    """The error of a kind shrinks by this share as the logit gains 1."""

    def variance(self, level: Floats, se: ArrayLike, kind: Ints) -> Floats:
        level = np.clip(level, EDGE, 1 - EDGE)
        se = np.where(np.isnan(se), self.usual_se * np.sqrt(level * (1 - level)), se)
        # Within a standard error of 0 or 1, the delta method would leave the survey no weight.
        inner = np.clip(level, se, 1 - se)
        beyond = np.asarray(self.kind_sd)[kind] * _tilted(special.logit(level), self.tilt)
        return (se / (inner * (1 - inner))) ** 2 + beyond**2

    def outliers(self) -> tuple[Floats, Floats]:
        """The shares of sound, outlying and far outlying surveys, and the variance that each adds."""
        share = self.outlier_share
        return np.array([1 - 1.1 * share, share, share / 10]), (self.outlier_sd * np.array([0, 1, 4])) ** 2

    def found(self, levels: Floats, seed: int = 0) -> Floats:
        """What a new survey of any kind and the usual size would find, for draws x dates of the level."""
        random, shape = np.random.default_rng([seed, 1]), (len(levels), 1)
        shares, added = self.outliers()
        kind = random.choice(len(KINDS), shape, p=np.divide(self.kind_share, sum(self.kind_share)))
        variance = self.variance(levels, np.nan, kind) + random.choice(added, shape, p=shares)
        return special.expit(special.logit(levels) + np.sqrt(variance) * random.standard_normal(shape))


class _Belief(NamedTuple):
    """The means and covariances of the logit x and the rate's disturbance r. The last axis is the grid's."""

    x: Floats
    r: Floats
    xx: Floats
    xr: Floats
    rr: Floats


class Timetable:
    """The filter's steps (rows) for many countries (columns): every survey, and stops within long gaps."""

    def __init__(self, countries: Sequence[Surveys]) -> None:
        steps = [_steps(surveys) for surveys in countries]
        self.lengths = np.array([len(own) for own in steps])
        table = np.full((self.lengths.max(), len(steps), 4), np.nan)
        for column, own in enumerate(steps):
            table[: len(own), column] = own
        self.date, self.level, self.se, kind = np.moveaxis(table, -1, 0)
        self.kind = np.nan_to_num(kind).astype(int)

    def filter(self, dynamics: Dynamics, errors: SurveyErrors, first: Floats) -> Iterator[tuple[Floats, Floats]]:
        """After each step, the beliefs and the log likelihood of each country and node. Both are then overwritten.

        The likelihood is of the later surveys given the first, before which nothing is assumed of the level.
        `first` is the variance that being an outlier adds to each country's first survey.
        """
        seen = special.logit(np.clip(self.level, EDGE, 1 - EDGE))[..., None]
        variance = errors.variance(self.level, self.se, self.kind)[..., None]
        shares, added = errors.outliers()
        beliefs = np.zeros((5, len(self.lengths), len(CEILINGS)))
        beliefs[0], beliefs[2], beliefs[4] = seen[0], variance[0] + first[:, None], dynamics.rate_sd**2
        likelihood = np.zeros(beliefs.shape[1:])
        yield beliefs, likelihood
        for step in range(1, len(self.date)):
            on = np.flatnonzero(self.lengths > step)
            start, end = self.date[step - 1 : step + 1, on, None]
            beliefs[:, on] = _predict(dynamics, _Belief(*beliefs[:, on]), start, end)[0]
            on = np.flatnonzero(~np.isnan(self.level[step]))
            beliefs[:, on], fit = _update(_Belief(*beliefs[:, on]), seen[step, on], variance[step, on], shares, added)
            likelihood[on] += fit
            yield beliefs, likelihood


@dataclass(frozen=True)
class Trend:
    dynamics: Dynamics
    errors: SurveyErrors
    prior: Prior

    def paths(self, surveys: Surveys, dates: ArrayLike, draws: int = 4000, seed: int = 0) -> Floats:
        """Draws x dates of the true level, at decimal dates before, among or after the surveys.

        With the same seed and draws, a row is the same path whatever the dates. The rows are not in random order, so
        ask for fewer draws rather than take some.
        """
        # Nothing yet tells whether the first survey is an outlier, so each case is followed as a country of its own.
        shares, added = self.errors.outliers()
        dates, table = np.asarray(dates, float), Timetable([surveys] * len(shares))
        steps = [(beliefs.copy(), fit) for beliefs, fit in table.filter(self.dynamics, self.errors, added)]
        weights = np.cumsum(shares[:, None] * special.softmax(self.prior.log_weights() + steps[-1][1]))
        case, node = np.divmod(np.searchsorted(weights / weights[-1], (np.arange(draws) + 0.5) / draws), len(CEILINGS))
        later, earlier = (_Noise(draws, [seed, 0, way]) for way in (0, 1))
        knots = list(table.date[:, 0])
        states = [later.around(_Belief(*steps[-1][0][:, case, node]))]
        after = list(self._walk(states[0], node, knots[-1], max(dates.max(), knots[-1]), later))
        if dates.min() < knots[-1]:
            for step in reversed(range(len(knots) - 1)):
                belief = _Belief(*steps[step][0][:, case, node])
                states.append(
                    earlier.around(_given_next(self.dynamics, belief, knots[step], knots[step + 1], node, states[-1]))
                )
        known = [(date, state[0]) for date, state in zip(knots[::-1], states, strict=False)]
        before = list(self._walk(states[-1], node, knots[0], min(dates.min(), knots[0]), earlier))
        at, logits = zip(*before[::-1], *known[::-1], *after, strict=True)
        between = np.array([np.interp(dates, at, unit) for unit in np.eye(len(at))])
        return special.expit(np.stack(logits, axis=-1) @ between)

    def _walk(
        self, state: tuple[Floats, Floats], node: Ints, start: float, end: float, noise: "_Noise"
    ) -> Iterator[tuple[float, Floats]]:
        """A year at a time, forwards or backwards, until the end is passed."""
        (x, r), way, dynamics = state, 1 if end > start else -1, self.dynamics
        kept, carried, *variances = dynamics.disturbance(np.ones(1))
        xx, xr, rr = (variance * dynamics.widening**2 for variance in variances)
        r = way * r
        for year in range(int(np.ceil(abs(end - start)))):
            pushed, r = noise.around(_Belief(carried * r, kept * r, xx, xr, rr))
            drift = way * dynamics.damping * dynamics.drift(x, start + way * year, node)[0]
            x = np.clip(x + drift + _tilted(x, dynamics.tilt) * pushed, -_FARTHEST_LOGIT, _FARTHEST_LOGIT)
            yield start + way * (year + 1), x


class _Noise:
    """Normal draws in opposite pairs, which steadies the median."""

    def __init__(self, draws: int, seed: list[int]) -> None:
        self.draws, self.random = draws, np.random.default_rng(seed)

    def around(self, belief: _Belief) -> tuple[Floats, Floats]:
        half = self.random.standard_normal((2, (self.draws + 1) // 2))
        first, second = np.stack([half, -half], axis=-1).reshape(2, -1)[:, : self.draws]
        spread = np.sqrt(np.maximum(belief.xx, 1e-12))
        shared = belief.xr / spread
        own = np.sqrt(np.maximum(belief.rr - shared**2, 0))
        return belief.x + spread * first, belief.r + shared * first + own * second


def _tilted(x: Floats, tilt: float) -> Floats:
    return np.exp(-tilt * np.clip(x, -3, 2))


def _steps(surveys: Surveys) -> Floats:
    """Rows of date, level, standard error and kind. A stop has only a date."""
    rows: list[Sequence[float]] = []
    for date, *rest in zip(surveys.date, surveys.level, surveys.se, surveys.kind, strict=True):
        if rows:
            date = max(date, rows[-1][0] + _SHORTEST_STEP)
            stops = np.linspace(rows[-1][0], date, int(np.ceil((date - rows[-1][0]) / _LONGEST_STEP)) + 1)[1:-1]
            rows += [(stop, np.nan, np.nan, np.nan) for stop in stops]
        rows.append((date, *rest))
    return np.array(rows)


def _predict(
    dynamics: Dynamics, now: _Belief, start: Floats, end: Floats, node: Ints | slice = slice(None)
) -> tuple[_Belief, tuple[Floats, ...]]:
    """The belief at the end, and the covariances of x and r now with x and r then: xx, xr, rx and rr."""
    years, scale = end - start, _tilted(now.x, dynamics.tilt)
    kept, carried, xx, xr, rr = dynamics.disturbance(years)
    drift, slope = dynamics.drift(now.x, start, node)
    gain, carried = np.exp(slope * years), carried * scale
    with_x, with_r = gain * now.xx + carried * now.xr, gain * now.xr + carried * now.rr
    then = _Belief(
        now.x + drift * years + carried * now.r,
        kept * now.r,
        gain * with_x + carried * with_r + xx * scale**2,
        kept * with_r + xr * scale,
        kept**2 * now.rr + rr,
    )
    return then, (with_x, kept * now.xr, with_r, kept * now.rr)


def _update(now: _Belief, seen: Floats, variance: Floats, shares: Floats, added: Floats) -> tuple[_Belief, Floats]:
    """The belief after a survey, with the moments of its mixture over sound and outlying; and the log likelihood."""
    miss, precision = seen - now.x, 1 / (now.xx + variance + added[:, None, None])
    distance = miss**2 * precision / 2
    weights = shares[:, None, None] * np.sqrt(precision / (2 * np.pi)) * np.exp(distance[-1] - distance)
    total = weights.sum(axis=0)
    mean, square = ((weights * power).sum(axis=0) / total for power in (precision, precision**2))
    pull, shrink = miss * mean, mean - miss**2 * (square - mean**2)
    then = _Belief(
        now.x + now.xx * pull,
        now.r + now.xr * pull,
        now.xx - shrink * now.xx**2,
        now.xr - shrink * now.xx * now.xr,
        now.rr - shrink * now.xr**2,
    )
    return then, np.log(total) - distance[-1]


def _given_next(
    dynamics: Dynamics, now: _Belief, start: Floats, end: Floats, node: Ints, state: tuple[Floats, Floats]
) -> _Belief:
    """The belief at one step, given the state that was drawn for the next."""
    then, (xx, xr, rx, rr) = _predict(dynamics, now, start, end, node)
    determinant = then.xx * then.rr - then.xr**2
    a, b = (xx * then.rr - xr * then.xr) / determinant, (xr * then.xx - xx * then.xr) / determinant
    c, d = (rx * then.rr - rr * then.xr) / determinant, (rr * then.xx - rx * then.xr) / determinant
    dx, dr = state[0] - then.x, state[1] - then.r
    return _Belief(
        now.x + a * dx + b * dr,
        now.r + c * dx + d * dr,
        now.xx - a * xx - b * xr,
        now.xr - a * rx - b * rr,
        now.rr - c * rx - d * rr,
    )
