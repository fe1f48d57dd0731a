"""Léridon's (1977) tables 22 to 25 and Jacquard's cases, as scenarios with the printed results."""

from fecunda.publish.tables import assemble
from fecunda.settings import parse
from fecunda.stages.simulation.settings import SimulationSettings
from fecunda.stages.simulation.simulation_tables import simulation

CONSTANT = {"fecundability_cv": 0, "fecundability_at_15": 1, "sterility": "none", "amenorrhoea_cv": 0}
"""Women who are all alike, and do not change with age."""

UNIONS = {
    "at_15": {"union_age": 15},
    "early": {"union_age": 19.5},
    "late": {"union_age": 25, "celibacy": 0.08},
}
# By sterility and months of amenorrhoea. The source prints 6.4 for 8.4.
TABLE_23 = {
    ("low", 2): (15.2, 12.8, 8.1),
    ("low", 7): (12.3, 10.3, 6.5),
    ("low", 13): (10.0, 8.4, 5.3),
    ("medium", 2): (13.5, 11.4, 7.2),
    ("medium", 7): (10.8, 9.1, 5.8),
    ("medium", 13): (8.7, 7.4, 4.7),
    ("high", 2): (12.1, 10.2, 6.5),
    ("high", 7): (9.6, 8.1, 5.1),
    ("high", 13): (7.9, 6.7, 4.2),
}
NATURAL = {
    f"{sterility}_{amenorrhoea}_{name}": ({"sterility": sterility, "amenorrhoea": amenorrhoea, **union}, children)
    for (sterility, amenorrhoea), row in TABLE_23.items()
    for (name, union), children in zip(UNIONS.items(), row, strict=True)
}
MAXIMUM = {"union_age": 15, "amenorrhoea": 2, "sterility": {44.99: 0, 45: 1}}, 17.5
"""Nobody is sterile before 45, though fecundability still declines. Table 24 is table 23 over this."""

# By fecundability: stopping at 0.95 with short and long intervals, then at 0.99.
TABLE_22 = {
    0.50: (0.975, 0.958, 0.527, 0.479),
    0.28: (0.869, 0.815, 0.336, 0.289),
    0.14: (0.620, 0.546, 0.177, 0.147),
    0.07: (0.343, 0.292, 0.081, 0.067),
}
FERMOD = CONSTANT | {
    "union_age": 20,
    "union_age_sd": 0,
    "until_age": 45,
    "losses": 0.24,
    "amenorrhoea": 2,
    "desired_children": 3,
    "spacing_effectiveness": 0.9,
}
EXCESS = {
    f"{p}_{stopping}_{delay}": (
        {"fecundability": p, "stopping_effectiveness": stopping, "delay": delay, "spacing": delay + 12},
        share,
    )
    for p, row in TABLE_22.items()
    for (stopping, delay), share in zip([(0.95, 12), (0.95, 24), (0.99, 12), (0.99, 24)], row, strict=True)
}

MODERN = {
    "union_age": 21.5,
    "celibacy": 0.06,
    "separation": 0.005,
    "remarriage": 0.1,
    "sterility": "low",
    "amenorrhoea": 10,
    "desired_children": 3,
    "delay": 27,
    "spacing": 36,
}
JACQUARD = {"0": {}} | {
    case: {"spacing_effectiveness": spacing, "stopping_effectiveness": stopping}
    for case, spacing, stopping in [("I", 0.5, 0.7), ("II", 0.7, 0.9), ("III", 0.9, 0.95), ("IV", 0.9, 0.99)]
}
"""Table 25 sets case II against case 0."""
NRR_PER_BIRTH = 1.8 / 3.84
"""Table 25's net reproduction rate over its children per woman."""


def run(estimates=None, **settings):
    """A simulation's tables, checked as they are before they are published."""
    tables = simulation("test", parse(SimulationSettings, settings, "The test"), estimates)
    return {name: assemble(name, [rows]) for name, rows in tables.items()}
