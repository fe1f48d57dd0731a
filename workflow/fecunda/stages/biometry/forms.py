"""The forms of the tables under `biometry.tables`. Each may hold several populations."""

from collections.abc import Callable

import pandas as pd

from fecunda.read.typed.table_forms import Field, TableForm
from fecunda.vocabulary import AGES

Rule = Callable[[pd.DataFrame], pd.Series]

STATES = ("insusceptible", "amenorrhoeic", "abstaining", "breastfeeding")
_LABEL = Field("text", optional=True)
_WHOLE, _COUNT, _ANY_COUNT = Field("whole"), Field("amount"), Field("amount", optional=True)
_MONTHS = {"first_month": _WHOLE, "last_month": _WHOLE}
_LONGEST = 600
_ROUNDING = 1e-9


def _form(fields: dict[str, Field], keys: tuple[str, ...], rules: dict[str, Rule]) -> TableForm:
    labels = [key for key in keys if fields[key] is _LABEL]

    def no_label_is_all(table: pd.DataFrame) -> pd.Series:
        return ~table[labels].isin(["all"]).any(axis=1)

    totals = {"`all` is not a label. Leave the cell blank": no_label_is_all} if labels else {}
    return TableForm({"population": _LABEL, **fields}, ("population", *keys), totals | rules)


def _blocks(table: pd.DataFrame) -> list[pd.Series]:
    """What tells one series of rows from another."""
    return [table[key] for key in ("population", "union_age", "birth_order") if key in table]


def _running(table: pd.DataFrame, values: pd.Series, by: str, ascending: bool = True) -> pd.Series:
    ordered = table.sort_values(by, ascending=ascending)
    return values[ordered.index].groupby(_blocks(ordered)).cumsum().reindex(table.index)


def _throughout(table: pd.DataFrame, given: pd.Series) -> pd.Series:
    return given.groupby(_blocks(table)).transform("all")


def _after_previous(table: pd.DataFrame) -> pd.Series:
    """The month that follows the series' row before; NaN for its first row."""
    ordered = table.sort_values("first_month")
    return ordered["last_month"].groupby(_blocks(ordered)).shift().reindex(table.index) + 1


def _waiting(events: str, first: int) -> TableForm:
    def possible(table: pd.DataFrame) -> pd.Series:
        counts = table[[events, "censored", "exits", "entries"]].fillna(0)
        net = counts[events] + counts["censored"] + counts["exits"] - counts["entries"]
        exposed = _running(table, net, "month", ascending=False) - counts["censored"]
        return (exposed >= -_ROUNDING) & (exposed - (counts["exits"] - counts["entries"]) / 2 >= counts[events])

    def month_by_month(table: pd.DataFrame) -> pd.Series:
        ordered = table.sort_values("month")
        return ~(ordered["month"].groupby(_blocks(ordered)).diff() > 1).reindex(table.index) | (table[events] == 0)

    return _form(
        {"union_age": _LABEL, "month": _WHOLE, events: _COUNT}
        | dict.fromkeys(("censored", "exits", "entries"), _ANY_COUNT),
        ("union_age", "month"),
        {
            f"the month must be from {first} to {_LONGEST}": lambda d: d["month"].between(first, _LONGEST),
            "the month before is missing. Give a row to each single month, even an empty one": month_by_month,
            "more women enter than later rows account for. Give those still waiting at the end as `censored`": possible,
        },
    )


def _entered_first(table: pd.DataFrame) -> pd.Series:
    entries, leaving = table["entries"].fillna(0), table[["losses", "births", "induced", "exits"]].sum(axis=1)
    return (_running(table, entries - leaving, "week") >= -_ROUNDING) | _throughout(table, entries == 0)


def _one_pair(table: pd.DataFrame) -> pd.Series:
    given = table[["a", "b", "mean_wait", "wait_variance"]].notna().sum(axis=1)
    return (given == 2) & ((table["a"] * table["b"] > 0) | (table["mean_wait"] * table["wait_variance"] > 0))


def _states_given(table: pd.DataFrame) -> pd.Series:
    whole = pd.DataFrame({state: _throughout(table, table[state].notna()) for state in STATES})
    return whole.any(axis=1) & (whole | table[list(STATES)].isna()).all(axis=1)


def _either_state(table: pd.DataFrame) -> pd.Series:
    parts, either = table[["amenorrhoeic", "abstaining"]], table["insusceptible"]
    return ~(either < parts.max(axis=1)) & ~(either > parts.sum(axis=1, skipna=False) + _ROUNDING)


def _in_pairs(table: pd.DataFrame, *pairs: tuple[str, str]) -> pd.Series:
    return pd.concat([table[one].isna() == table[other].isna() for one, other in pairs], axis=1).all(axis=1)


def _counts_or_rates(table: pd.DataFrame) -> pd.Series:
    counts = table["births"].notna() & (table["years"] > 0) & table["rate"].isna()
    others = table[["births", "years", "fertile_births", "fertile_years"]].isna().all(axis=1)
    return _throughout(table, counts) | _throughout(
        table, table["rate"].notna() & others & (table["union_duration"] == "")
    )


_ORDERED: dict[str, Rule] = {
    f"last_month must be from first_month to {_LONGEST}": lambda d: d["last_month"].between(d["first_month"], _LONGEST)
}
_INTERVAL_PAIRS = (("first_interval", "second_interval"), ("interval_after_death", "interval_after_survival"))

FORMS = {
    "first_births": _waiting("births", 0),
    "conceptions": _waiting("conceptions", 1),
    "waits": _form(
        dict.fromkeys(("a", "b", "mean_wait", "wait_variance"), _ANY_COUNT),
        (),
        {
            "give either a and b, or mean_wait and wait_variance, above 0": _one_pair,
            "a Beta distribution needs a mean wait m above 1 month, and a variance above m (m - 1)": lambda d: (
                d["mean_wait"].isna()
                | (d["mean_wait"] > 1) & (d["wait_variance"] > d["mean_wait"] * (d["mean_wait"] - 1))
            ),
        },
    ),
    "subgroups": _form(
        {
            "subgroup": Field("text"),
            "share": Field("proportion"),
            "fecundability": Field("proportion"),
            "effectiveness": Field("proportion", optional=True),
            "non_susceptible_months": _ANY_COUNT,
        },
        ("subgroup",),
        {"the shares must add up to 1": lambda d: (d["share"].groupby(_blocks(d)).transform("sum") - 1).abs() < 0.011},
    ),
    "daily_chances": _form(
        {"day": Field("text"), "chance": Field("proportion"), "intercourse": Field("proportion")}, ("day",), {}
    ),
    "pregnancies": _form(
        {"week": _WHOLE, "losses": _COUNT} | dict.fromkeys(("entries", "births", "induced", "exits"), _ANY_COUNT),
        ("week",),
        {
            "more pregnancies have ended by this week than have entered": _entered_first,
            "losses alone do not say how many were at risk. Give entries, births or exits too": lambda d: (
                ~_throughout(d, d[["entries", "births", "exits"]].sum(axis=1) == 0)
            ),
        },
    ),
    "outcomes": _form(
        dict.fromkeys(("age", "pregnancy_order", "previous_outcome"), _LABEL)
        | {"births": _COUNT, "losses": _COUNT, "induced": _ANY_COUNT},
        ("age", "pregnancy_order", "previous_outcome"),
        {},
    ),
    "current_status": _form(
        _MONTHS | {"births": _COUNT} | dict.fromkeys(STATES, _ANY_COUNT),
        ("first_month",),
        _ORDERED
        | {
            "the rows must run from month 0 with no gap or overlap": lambda d: (
                d["first_month"] == _after_previous(d).fillna(0)
            ),
            f"give one or more of {', '.join(STATES)}, each in every row": _states_given,
            "insusceptible must be from the larger of amenorrhoeic and abstaining to their sum": _either_state,
            "the states are counts, and cannot exceed births": lambda d: ~(d[list(STATES)].max(axis=1) > d["births"]),
        },
    ),
    "mean_intervals": _form(
        {column: _ANY_COUNT for pair in _INTERVAL_PAIRS for column in pair},
        (),
        {
            "give first_interval with second_interval, or interval_after_death with interval_after_survival": (
                lambda d: _in_pairs(d, *_INTERVAL_PAIRS) & (d.notna().sum(axis=1) > 1)
            )
        },
    ),
    "parities": _form(
        {"union_age": _LABEL, "children": _WHOLE, "women": _COUNT},
        ("union_age", "children"),
        {
            "list every number of children from 0, to at least 1, even one that no woman has": lambda d: (
                (_running(d, d["children"] * 0 + 1, "children") == d["children"] + 1)
                & ~_throughout(d, d["children"] == 0)
            )
        },
    ),
    "intervals": _form(
        {"birth_order": _LABEL, **_MONTHS, "closed": _COUNT, "open": _ANY_COUNT},
        ("birth_order", "first_month"),
        _ORDERED | {"the row's months overlap another's": lambda d: ~(d["first_month"] < _after_previous(d))},
    ),
    "marital": _form(
        {"age": Field("age", AGES), "union_duration": _LABEL, "rate": Field("rate", optional=True)}
        | dict.fromkeys(("births", "years", "fertile_births", "fertile_years"), _ANY_COUNT),
        ("age", "union_duration"),
        {
            "give births and years (above 0) in every row, or else only age and rate": _counts_or_rates,
            "give union_duration in every row or in none, and leave out totals": lambda d: (
                _throughout(d, d["union_duration"] == "") | _throughout(d, d["union_duration"] != "")
            ),
            "give fertile_births with fertile_years, and no more of them than births and years": lambda d: (
                _in_pairs(d, ("fertile_births", "fertile_years"))
                & ~(d["fertile_births"] > d["births"])
                & ~(d["fertile_years"] > d["years"])
            ),
        },
    ),
}
