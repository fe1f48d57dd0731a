"""The `women` table."""

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Rules
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.recoding.values import Values
from fecunda.mapping.tables.frames import frame
from fecunda.mapping.tables.ids_and_groups import groups, identifiers
from fecunda.mapping.tables.unknown_months import Draws
from fecunda.survey.canonical import COLUMNS, UNKNOWN_GROUP, womens_column
from fecunda.survey.ledger import Ledger

_KNOWN = COLUMNS["women"]
_MOST_UNASKED = 0.1
_FEW_WOMEN = 20


def build_women(
    records: Records, rules: Rules, unasked: dict[str, Mask], born_by: Floats | None, draws: Draws, ledger: Ledger
) -> pd.DataFrame:
    """`born_by` is the latest month in which each woman can have been born, given her pregnancies."""
    size = len(records)
    values = _life_dates(records, rules, born_by, draws)
    texts, grouped = {}, {}
    for name, rule in rules.items():
        target = f"women.{name.removeprefix('by_')}"
        if (column := womens_column(name)).kind == "group":
            grouped[name] = _with_unknown(groups(records, rule, column, target), name, ledger)
        elif column.kind == "text":
            texts[name] = identifiers(records, rule)
        elif name not in values:
            values[name] = records.values(rule, column, target)
            values[name].fill(unasked[name], Values.plain(np.full(size, np.nan)))
            if column.universal:
                _account_for_blanks(records, values[name], name, ", ".join(rule.variables()))
    if "first_union" in values:
        values["first_union"].narrow(values["birth"].data, values["interview"].data)
        draws.settle(values["first_union"], "first_union", np.arange(size))
    if "weight" not in values:
        values["weight"] = Values.plain(np.ones(size))
        ledger.count("women", "warning", "no_weights", size, size)
    if "psu" not in texts:
        ledger.count("women", "warning", "no_clusters", size, size)
    elif "stratum" in texts and (finer := rules["stratum"].crossed_with):
        texts["stratum"] = _crossed(texts["stratum"], identifiers(records, finer), texts["psu"])
    texts.setdefault("id", pd.Series(records.in_file(np.arange(size))).astype("str"))
    return frame("women", values, {}, size, ledger).assign(**texts, **grouped)


def _crossed(stratum: pd.Series, finer: pd.Series, psu: pd.Series) -> pd.Series:
    """What differs within a PSU cannot have been a stratum."""
    cells = pd.DataFrame({"stratum": stratum, "psu": psu, "finer": finer}).drop_duplicates()
    divides_strata = cells.drop_duplicates(["stratum", "finer"]).duplicated("stratum").any()
    is_usable = finer.notna().all() and not cells.duplicated(["stratum", "psu"]).any()
    return stratum + "/" + finer if divides_strata and is_usable else stratum


def _life_dates(records: Records, rules: Rules, born_by: Floats | None, draws: Draws) -> dict[str, Values]:
    """Her interview, birth and age, which other rules may refer to."""
    interview = records.values(rules["interview"], _KNOWN["interview"], "women.interview")
    _settle_interview(records, interview)
    records.woman["interview"] = interview.data
    birth = records.values(rules["birth"], _KNOWN["birth"], "women.birth")
    age = records.values(rules["age"], _KNOWN["age"], "women.age") if "age" in rules else None
    if age:
        birth.narrow(interview.data - 12 * age.data - 11, interview.data - 12 * age.data)
    if born_by is not None:
        birth.narrow(latest=born_by)
    draws.settle(birth, "birth", np.arange(len(records)))
    from_dates = (interview.data - birth.data) // 12
    age = age or Values.plain(from_dates)
    unstated = ~age.known & ~np.isnan(from_dates) & ~age.unreadable
    age.data[unstated], age.imputed[unstated] = from_dates[unstated], True
    records.woman.update(birth=birth.data, age=age.data)
    return {"interview": interview, "birth": birth, "age": age}


def _settle_interview(records: Records, interview: Values) -> None:
    """Fieldwork is short, so an unknown month is the one nearest to the median interview."""
    vague = interview.slack > 0
    if vague.any():
        exact = interview.data[interview.known & ~vague]
        if not len(exact):
            raise FecundaError(
                f"{records.path}: no interview has a month. Add `month` to women.interview, or give the middle of "
                "the fieldwork for everyone, as in `interview: 1979-10`."
            )
        interview.data[vague] = np.minimum(np.maximum(interview.data, np.median(exact) // 1), interview.latest)[vague]
        interview.slack[:] = 0


def _account_for_blanks(records: Records, values: Values, name: str, variables: str) -> None:
    """A few blanks are answers that are not known. Many are a question that was skipped, and need a meaning."""
    blank = int(values.absent.sum())
    if blank > max(_FEW_WOMEN, _MOST_UNASKED * len(records)):
        meaning = {"ever_used": "false", "union": "never"}.get(name, "none")
        records.unmapped.other.append(
            f"{records.path}: {variables} (for women.{name}) is blank or not applicable for {blank:,} of "
            f"{len(records):,} women. Say what that means: `blank: {meaning}` (and `codes` for any such code) if they "
            "were not asked because the answer is plain, or `blank: unknown` (and `missing`) to leave them out."
        )
    values.absent[:] = False


def _with_unknown(named: pd.Categorical, name: str, ledger: Ledger) -> pd.Categorical:
    """Women whose group is not known form a group of their own."""
    unknown = named.isna().sum()
    ledger.count("women", "unknown", name.removeprefix("by_"), unknown, len(named))
    if unknown and UNKNOWN_GROUP not in named.categories:
        named = named.add_categories(UNKNOWN_GROUP)
    return named.fillna(UNKNOWN_GROUP) if unknown else named
