"""Named schedules of sterility, for the config and for the models of reproduction."""

_HENRY = {15: 0.0, 20: 0.03, 25: 0.06, 30: 0.10, 35: 0.16, 40: 0.31, 45: 0.69, 50: 1.0}
STERILITY: dict[str, dict[float, float]] = {
    "none": {},
    **{
        level: {age - earlier: share for age, share in _HENRY.items()}
        for level, earlier in (("low", 0.0), ("medium", 2.5), ("high", 5.0))
    },
}
"""Henry's shares of sterile couples by age, and the same reached 2.5 and 5 years earlier (Léridon 1977, table 23)."""
