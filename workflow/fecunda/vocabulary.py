"""The words of the canonical and result tables: ages, methods, reasons and outcomes."""

FIRST_AGE = 15
AGE_WIDTH = 5
AGES: tuple[str, ...] = ("15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49")
AGES_AND_ALL = (*AGES, "all")

# Most effective first: of several methods used in one month, the first listed here counts.
MODERN = (
    "female_sterilisation",
    "male_sterilisation",
    "implant",
    "iud",
    "injectable",
    "pill",
    "patch",
    "ring",
    "lam",
    "condom",
    "diaphragm",
    "female_condom",
    "standard_days",
    "spermicide",
    "emergency",
    "other_modern",
)
TRADITIONAL = ("withdrawal", "rhythm", "abstinence", "other_traditional")
METHODS = (*MODERN, *TRADITIONAL, "other")
METHOD_GROUPS = {"any": METHODS, "modern": MODERN, "traditional": TRADITIONAL}

# The life tables' reasons, as the DHS tables group them, and the canonical reasons in each.
REASON_GROUPS = {
    "failure": ("failure",),
    "wants_pregnancy": ("wants_pregnancy",),
    "other_fertility": ("infrequent_sex", "subfecund", "union_ended"),
    "side_effects": ("side_effects", "health"),
    "more_effective": ("more_effective",),
    "other_method": ("access", "inconvenient", "cost", "expulsion"),
    "other": ("partner_opposed", "fatalistic", "other", "unknown"),
}
REASONS = tuple(reason for group in REASON_GROUPS.values() for reason in group)

OUTCOMES = ("live_birth", "stillbirth", "miscarriage", "ectopic", "induced", "loss", "current")
BREAKDOWNS = ("residence", "schooling", "region", "wealth")


TOTAL = "total"
"""The breakdown, and the group, of the whole sample."""

SOURCES = ("synthetic", "microdata", "published")


def joint_source(*kinds: str) -> str:
    """One synthetic input makes a result synthetic."""
    return next(kind for kind in SOURCES if kind in kinds)
