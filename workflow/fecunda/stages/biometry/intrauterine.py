"""Intrauterine mortality (Léridon 1977, session III): crude rates, and French and Bierman's table.

Induced abortions are neither losses nor births. The crude rate leaves them out, and in the table they
leave observation, as pregnancies in progress at the interview do.
"""

from collections.abc import Sequence

import numpy as np

from fecunda.arrays import Ints, ratio
from fecunda.design import intervals
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Axes, Counts, Sheet, estimate, tallied
from fecunda.stages.biometry.gestations import BIRTH, INDUCED, LOSS, ONGOING, Gestations
from fecunda.stages.biometry.models.pregnancy_table import pregnancy_table
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

WHOLE = {"age": ALL, "pregnancy_order": ALL, "previous_outcome": ALL}
PREVIOUS = ("live_birth", "loss", "induced", "none")
_EARLIER_LOSSES = ("losses_0", "losses_1", "losses_2", "losses_3+")
"""Among all of a woman's earlier pregnancies, if she had any (table 16)."""
_LEVEL = 0.15
_AGES = ("0-14", *AGES, "50+")
_ORDERS = (*"123456", "7+")
_TERM = 40
_LONGEST = 52


def intrauterine_mortality(survey: Survey, settings: BiometrySettings, sheet: Sheet) -> None:
    if (records := Gestations.of(survey)) is None:
        sheet.leave_out("intrauterine mortality", "the survey records no pregnancy that ended without a live birth")
        return
    sheet = sheet.flagged("includes_induced", not records.induced_apart)
    doubted = sheet.doubted(survey.universe.cautions("abortions"))
    _crude_rates(survey, records, sheet if records.induced_apart else doubted)
    weeks = range(settings.first_week, _TERM + 1, settings.week_width)
    if np.isnan(records.weeks[records.outcome == LOSS]).all():
        sheet.leave_out("the table of pregnancies", "needs pregnancies.weeks or pregnancies.conception for the losses")
        return
    tallies, untimed = _table_tallies(survey, records, weeks)
    for totals, here in tallied(survey, doubted.flagged("untimed_outcomes", untimed), tallies):
        table_rows(totals, weeks, here, in_full=here.is_whole)


def rate_rows(counts: Counts, sheet: Sheet, axes: Axes, with_induced: bool, unreported: Sequence[str] = ()) -> None:
    """From `outcomes`, whose last axis has births, losses and induced abortions.

    With the same of all pregnancies (`overall`), the rates are also scaled to one level, as in tables 12 and 14.
    """

    def statistic(totals: Named) -> Named:
        births, losses, induced = np.moveaxis(totals["outcomes"], -1, 0)
        found = {"loss": ratio(losses, births + losses), "induced": ratio(induced, births + losses + induced)}
        if "overall" in totals:
            overall = ratio(totals["overall"][..., LOSS], totals["overall"][..., :INDUCED].sum(axis=-1))
            found["scaled"] = _LEVEL * ratio(found["loss"], overall[..., None] if axes else overall)
        return found

    found, cases = estimate(statistic, counts), counts.unweighted["outcomes"]
    sheet = sheet.into("intrauterine_mortality", **{k: ALL for k in WHOLE if k not in axes and k not in sheet.keys})
    n = cases[..., :INDUCED].sum(axis=-1)
    sheet.share("loss_rate", found["loss"], n, axes)
    if "scaled" in found:
        sheet.quantity("loss_rate_scaled", found["scaled"], n, axes, within=(0, 1))
    if with_induced:
        sheet.doubted(unreported).share("induced_share", found["induced"], cases.sum(axis=-1), axes)


def table_rows(counts: Counts, weeks: Sequence[int], sheet: Sheet, in_full: bool = True) -> None:
    """From the arguments of `pregnancy_table`. `weeks` are the intervals' first ones."""
    found = estimate(lambda totals: pregnancy_table(**totals), counts)
    n, axes = pregnancy_table(**counts.unweighted)["at_risk"], {"week": weeks}
    leaving = found["loss_quotient"].value + found["birth_quotient"].value
    beyond = leaving > 1 + 1e-9
    for at in np.flatnonzero(beyond.any(axis=0)).tolist():
        text = (
            "the quotients of the interval from week {} add up to {:.2f}, which is above 1. "
            "Its events are not evenly spread: use narrower intervals."
        )
        sheet.where(beyond[:, at]).warn([text.format(weeks[at], total) for total in leaving[:, at]])
    whole = sheet.into("intrauterine_mortality", **WHOLE).flagged("quotient_above_one", beyond.any(axis=1))
    gap = (n[:, 0] == 0) | ((n[:, :-1] == 0) & (n[:, 1:] != 0)).any(axis=1)
    partial, cases = (found["unfinished"].value > 0.05) | gap, counts.unweighted["entries"].sum(axis=1)
    whole.flagged("partial_weeks", partial).share("life_table_loss", found["life_table_loss"], cases)
    if in_full:
        sheet = sheet.into("intrauterine_table").flagged("quotient_above_one", beyond)
        for name in ("loss_quotient", "birth_quotient"):
            share, plain = intervals.proportion(found[name], n), intervals.symmetric(found[name], 0)
            limits = (np.where(beyond, *pair) for pair in ((plain.low, share.low), (plain.high, share.high)))
            sheet.add(name, intervals.Interval(np.where(beyond, plain.value, share.value), plain.se, *limits), n, axes)
        for name in ("losses", "births"):
            sheet.share(name, found[name], n, axes)
        # The table starts from 1 by definition, not by estimate.
        sheet.add("in_progress", intervals.proportion(found["in_progress"]), n, axes)


def _crude_rates(survey: Survey, records: Gestations, sheet: Sheet) -> None:
    woman, ended = records.woman, records.outcome != ONGOING
    age = np.clip((records.end - survey.birth[woman]) // 60 - 2, 0, len(_AGES) - 1)
    first = np.diff(woman, prepend=-1) > 0
    order = np.arange(len(woman)) - np.maximum.accumulate(np.arange(len(woman)) * first)
    previous = np.where(first, PREVIOUS.index("none"), np.roll(records.outcome, 1))
    lost = np.cumsum(records.outcome == LOSS) - (records.outcome == LOSS)
    lost = np.where(first, -1, np.minimum(lost - np.maximum.accumulate(lost * first), len(_EARLIER_LOSSES) - 1))
    unreported, with_induced = survey.universe.cautions("abortions"), bool((records.outcome == INDUCED).any())

    def tabulate(axes: Axes, classes: Ints, here: Sheet, scaled: bool = False) -> None:
        used = ended & (classes >= 0)
        tallies = {"outcomes": Tally(woman[used], (3 * classes + records.outcome)[used], (*map(len, axes.values()), 3))}
        if scaled:
            tallies["overall"] = Tally(woman[ended], records.outcome[ended], (3,))
        for totals, view in tallied(survey, here, tallies, only=survey.breakdowns[0] if axes else None):
            rate_rows(totals, view, axes, with_induced, unreported)

    tabulate({}, np.zeros_like(woman), sheet)
    tabulate({"age": _AGES}, age, sheet, scaled=True)
    if not records.whole_history:
        sheet.leave_out("loss rates by order and previous outcome", "only recent pregnancies are known")
        return
    # An abortion that is not reported puts the later pregnancies in the wrong class.
    sheet = sheet.doubted(unreported)
    tabulate({"pregnancy_order": _ORDERS}, np.minimum(order, len(_ORDERS) - 1), sheet, scaled=True)
    tabulate({"previous_outcome": PREVIOUS}, previous, sheet)
    tabulate({"previous_outcome": _EARLIER_LOSSES}, lost, sheet)
    tabulate({"previous_outcome": ["losses_1+"]}, np.where(lost > 0, 0, -1), sheet)
    tabulate({"age": _AGES}, np.where(first, age, -1), sheet.at(pregnancy_order="1"))


def _table_tallies(survey: Survey, records: Gestations, weeks: range) -> tuple[dict[str, Tally], bool]:
    """And whether births and losses lack their lengths so unevenly that the table is biased."""
    timed = (records.weeks >= 0) & (records.weeks <= _LONGEST) & (records.entry_week <= records.weeks)
    used = timed & (records.weeks >= weeks.start)
    for reason, dropped in (("no_usable_weeks", ~timed), ("shorter_than_first_week", timed & ~used)):
        survey.ledger.count("pregnancies", "excluded", f"biometry_{reason}", dropped.sum(), len(used))
    lacking = ratio(np.bincount(records.outcome, ~timed, 2), np.bincount(records.outcome, minlength=2), 0)
    woman, outcome, size = records.woman[used], records.outcome[used], len(weeks)
    entry, end = (np.searchsorted(weeks, at[used], "right") for at in (records.entry_week, records.weeks))
    exits = {"losses": outcome == LOSS, "births": outcome == BIRTH, "exits": outcome >= INDUCED}
    tallies = {name: Tally(woman[these], end[these] - 1, (size,)) for name, these in exits.items()}
    uneven = records.whole_history and abs(lacking[BIRTH] - lacking[LOSS]) > 0.05
    return tallies | {"entries": Tally(woman, entry, (size + 1,))}, bool(uneven)
