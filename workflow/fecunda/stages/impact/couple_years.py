"""Couple-years of protection (CYP) from what a programme hands out: units times each commodity's factor."""

from pathlib import Path

import pandas as pd

from fecunda.errors import nearest, raise_all
from fecunda.read.typed.table_forms import Field, TableForm, TypedTable, read_typed
from fecunda.stages.impact.yearly_counts import folded, read_by_year

_SHIPPED = Path(__file__).with_suffix("") / "cyp_factors.csv"
_FACTORS = TableForm(
    {
        "commodity": Field("text"),
        "cyp_per_unit": Field("amount", optional=True),
        "units_per_cyp": Field("amount", optional=True),
        "unit": Field("text", optional=True),
    },
    ("commodity",),
    {
        "give either `cyp_per_unit` or `units_per_cyp`, the latter above 0": lambda d: (
            (d["cyp_per_unit"].notna() != d["units_per_cyp"].notna()) & (d["units_per_cyp"] != 0)
        ),
        "another row has the same commodity, spelt otherwise": lambda d: ~folded(d["commodity"]).duplicated(),
    },
)


def read_commodities(path: Path, own_factors: Path | None) -> tuple[TypedTable, pd.Series, list[str]]:
    """The units by year and commodity, each commodity's CYP per unit, and the factors' citations.

    A user's factors replace the shipped ones of the same name, and add to the rest.
    """
    tables = [read_typed(file, _FACTORS, "cyp_factors") for file in (own_factors, _SHIPPED) if file]
    listed = pd.concat([table.rows for table in tables], ignore_index=True)
    factors = listed["cyp_per_unit"].fillna(1 / listed["units_per_cyp"]).groupby(folded(listed["commodity"])).first()
    units = read_by_year(path, "commodities", "commodity", "units")
    raise_all(
        f"{path} needs correcting",
        (
            f"'{name}' has no CYP factor. Rename it, or add it to a table named by `cyp_factors`. "
            + nearest(name, factors.index)
            for name in units.rows["commodity"].unique()
            if name not in factors.index
        ),
    )
    return units, factors, [table.citation for table in tables]


def couple_years(commodities: pd.DataFrame, factors: pd.Series) -> pd.DataFrame:
    """The `couple_years` table. `factors` are CYP per unit, by commodity."""
    factor = commodities["commodity"].map(factors)
    each = commodities[["year", "commodity"]].assign(estimate=commodities["units"] * factor, cyp_per_unit=factor)
    totals = each.groupby("year", as_index=False)["estimate"].sum().assign(commodity="all")
    table = pd.concat([each, totals]).sort_values("year", kind="stable")
    return table.assign(period=table.pop("year").astype(int).astype(str), indicator="cyp")
