"""The forms of a published source's tables."""

from fecunda.read.typed.table_forms import Field, TableForm, never_rises
from fecunda.vocabulary import AGES, METHOD_GROUPS, METHODS

_AGE = Field("age", (*AGES, "all"))
_ANY_AGES = Field("age", in_fives=True)
_METHOD = Field("text", (*METHOD_GROUPS, *METHODS))
_PRECISION = {"se": Field("amount", optional=True), "n": Field("whole", optional=True)}


PUBLISHED_FORMS = {
    "coverage": TableForm({"age": _ANY_AGES, "coverage": Field("proportion"), **_PRECISION}, ("age",)),
    "fertility": TableForm(
        {"period": Field("text"), "age": _ANY_AGES, "rate": Field("amount"), **_PRECISION},
        ("period", "age"),
        {
            "the rate must be per woman-year, below 1, or for age 'all' a TFR, below 15 "
            "(divide a rate per 1,000 by 1,000)": lambda d: d["rate"] < (d["age"] == "all") * 14 + 1
        },
    ),
    "continuation": TableForm(
        {"method": _METHOD, "month": Field("whole"), "continuation": Field("proportion"), **_PRECISION},
        ("method", "month"),
        {
            "continuation cannot rise from an earlier month to a later one": lambda d: never_rises(
                d, "continuation", "month", d["method"]
            )
        },
    ),
    "abandonment": TableForm(
        {
            "method": _METHOD,
            "by": Field("text"),
            "group": Field("text"),
            "age": _AGE,
            "users": Field("whole"),
            "abandoned": Field("whole"),
        },
        ("method", "by", "group", "age"),
        {"there must be some users, and no fewer than abandoned": lambda d: d["users"] >= d["abandoned"].clip(1)},
    ),
}
