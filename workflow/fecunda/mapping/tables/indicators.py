"""Each woman's value for each of the mapping's `indicators`."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.mapping.language.indicators import KINDS, OWN, OWN_NAMES, Indicator
from fecunda.mapping.language.mapping import Mapping
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.dispensable import attempt, readable, usable
from fecunda.mapping.tables.scope import matching, not_asked
from fecunda.read.codebook import Variable
from fecunda.survey.canonical import OLDEST_MOTHER, WOMAN, YOUNGEST_MOTHER, Column
from fecunda.survey.defined import NEVER, OUTSIDE, Defined, indicator_column
from fecunda.survey.tables import Tables

_NOT_KNOWN, _OLDEST = -1, 80
_PARTS = {"age_at_first_union": ["union"], "age_at_first_birth": ["pregnancies", "months_of_births"]}


def add_indicators(tables: Tables, mapping: Mapping, records: Records) -> None:
    if not mapping.indicators:
        return
    own, columns = _own_variables(tables), {}
    codebook = {**records.codebook, **dict.fromkeys(own, Variable(missing=(str(_NOT_KNOWN),)))}
    records = replace(records, data=pd.concat([records.data, pd.DataFrame(own)], axis=1), codebook=codebook)
    for name, indicator in mapping.indicators.items():
        what, lost, conditions = f"indicators.{name}", f"indicator {name}", indicator.conditions
        if not (rule := usable(tables, what, lost, records, indicator.rule, indicator.optional, conditions)):
            continue
        read = partial(_values, tables=tables, mapping=mapping, name=name, rule=rule)
        if (values := attempt(tables, what, lost, records, read)) is not None:
            columns[indicator_column(name)] = values
            tables.indicators[name] = _defined(indicator, rule)
    tables.frames["women"] = tables.frames["women"].assign(**columns)


def _values(records: Records, tables: Tables, mapping: Mapping, name: str, rule: Rule) -> Floats:
    indicator, target = mapping.indicators[name], f"indicators.{name}"
    values = readable(records, rule, KINDS[indicator.kind], target, _OLDEST if indicator.median_age else np.inf)
    inside = matching(records, indicator.among)
    for variable, months in indicator.recent.items():
        date = readable(records, Rule(variable=variable, missing=["9997..9999"]), Column("date"), target)
        inside &= records.woman["interview"] - date.data < months
    tables.ledger.count("women", "imputed", name, (values.imputed & inside).sum(), inside.sum())
    data = np.where(values.absent & bool(indicator.median_age), NEVER, values.data)
    return np.where(inside, np.where(not_asked(records, "", [rule], mapping), np.nan, data), OUTSIDE)


def _defined(indicator: Indicator, rule: Rule) -> Defined:
    own = [name.removeprefix(OWN) for name in (*rule.variables(), *indicator.conditions) if name.startswith(OWN)]
    return Defined(
        indicator.kind,
        {"share": "proportion", "median_age": "years"}.get(indicator.kind, indicator.unit),
        indicator.ages,
        indicator.zero_if_single,
        [part for name in dict.fromkeys(own) for part in _PARTS.get(name, [name])],
        "never" not in indicator.among.get(f"{OWN}union", ["never"]),
    )


def _own_variables(tables: Tables) -> dict[str, pd.Series]:
    """The canonical columns as a file would hold them. An age at an event that has not happened is blank."""
    women, found = tables.frames["women"], {}
    for name in women.columns.intersection(OWN_NAMES):
        is_text = isinstance(women[name].dtype, pd.CategoricalDtype)
        found[name] = women[name].astype("str") if is_text else women[name].astype(float).fillna(_NOT_KNOWN)
    birth = women["birth"].astype(float)
    if "first_union" in women:
        age = (women["first_union"].astype(float) - birth) // 12
        undated = age.isna() & (women["union"] != "never") if "union" in women else False
        found["age_at_first_union"] = age.mask(undated | (age < 0) | (age > _OLDEST), _NOT_KNOWN)
    if (history := tables.frames.get("pregnancies")) is not None:
        born = history[history["outcome"] == "live_birth"]
        first = born["end"].astype(float).fillna(0).groupby(born[WOMAN]).min().reindex(women.index)
        age = (first - birth) // 12
        unlisted = age.isna() & (found.get("children", 0) > 0)
        found["age_at_first_birth"] = age.mask(unlisted | (age < YOUNGEST_MOTHER) | (age > OLDEST_MOTHER), _NOT_KNOWN)
    return {OWN + name: column for name, column in found.items()}
