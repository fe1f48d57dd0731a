"""A result inherits the flags of the inputs that it moves with, and of no others."""

import numpy as np

from fecunda.design import intervals
from fecunda.design.cautions import join_flags, on
from fecunda.design.condensed import Condensed, keep
from fecunda.design.rows import rows
from fecunda.design.variance import Derived, Stated, estimate

RATES = Stated({"rate": np.array([0.2, 0.0, 0.1])}, cautions=on(["thin"], "rate", where=[False, True, False]))
LEVEL = Stated({"level": np.array(0.5)}, {"level": np.array(0.01)}, cautions=on(["doubtful"], "level"))


def test_a_flag_reaches_what_depends_on_its_cell_even_if_the_cell_is_zero():
    def model(rates, level):
        scaled = rates["rate"] * level["level"][:, None]
        return {"scaled": scaled, "total": rates["rate"].sum(axis=-1), "stated": level["level"] * 0 + 1}

    found = estimate(model, RATES, LEVEL)
    assert found["scaled"].flags.tolist() == ["doubtful", "thin", "doubtful"]
    assert (found["total"].flags, found["stated"].flags) == ("thin", "")
    table = rows("x", intervals.rate(found["scaled"][:2]), {"age": ["a", "b"]}, flag="caution")
    assert table.flag.tolist() == ["caution;doubtful", "caution;thin"]


def test_flags_pass_through_a_chain_of_models_and_a_ratio_does_not_hide_them():
    shares = Stated({"n": np.array([2.0, 6.0])}, cautions=on(["doubtful"], "n"))
    first = keep(shares, lambda it: {"share": it["n"][:, 0] / it["n"].sum(axis=-1) * it["level"]}, LEVEL)
    last = Condensed(Derived(first, lambda it: {"odds": it["share"] / (1 - it["share"])}, on(["assumed"], "odds")))
    assert estimate(lambda it: it, last)["odds"].flags == "doubtful;assumed"


def test_the_graver_flag_of_size_is_kept_and_comes_first():
    assert join_flags(["a;caution", "a"], ["suppress;a", ""]).tolist() == ["suppress;a", "a"]
