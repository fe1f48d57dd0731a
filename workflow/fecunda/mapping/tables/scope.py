"""Which of a file's women are the survey's, and which of them were asked for each part."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from fecunda.arrays import Mask
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Mapping
from fecunda.mapping.language.resolve import Resolved
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.ids_and_groups import identifiers, unpadded
from fecunda.read.codebook import code_text, fold_name
from fecunda.spelling import printable
from fecunda.survey.canonical import COLUMNS
from fecunda.survey.ledger import Ledger
from fecunda.survey.settings import Where

_MONTHS_BETWEEN_ROUNDS = 12
_FEWEST_IN_A_ROUND = 30


def matching(records: Records, where: Where) -> Mask:
    """The rows with one of the codes, or of their labels, in every variable."""
    kept = np.ones(len(records), bool)
    for name, codes in where.items():
        if not (found := records.has_code(name, codes)).any():
            distinct, _ = Distinct.of(records.raw(name))
            held = ", ".join(printable(distinct.code(at), 30) for at in np.flatnonzero(~distinct.blank)[:12].tolist())
            raise FecundaError(
                f"{records.path}: no woman has {name} {' or '.join(codes)}. Choose among its codes: {held}."
            )
        kept &= found
    return kept


def in_scope(records: dict[str, Records], mapping: Mapping, resolved: Resolved, ledger: Ledger) -> dict[str, Records]:
    """Without the women whom `where` leaves out or whose weight is 0, and without their records in other files."""
    women = records["women"]
    kept = chosen = matching(women, mapping.where)
    if rule := resolved.women.get("weight"):
        kept = chosen & (women.unwatched().values(rule, COLUMNS["women"]["weight"], "women.weight").data != 0)
    if not kept.any():
        cause, fix = ("has a weight of 0", "the weight") if chosen.any() else ("fails some part of `where`", "`where`")
        raise FecundaError(f"{women.path}: every woman {cause}, so none is left. Correct {fix}.")
    ledger.count("women", "excluded", "outside_where", (~chosen).sum(), len(women))
    ledger.count("women", "excluded", "weight_zero", (chosen & ~kept).sum(), len(women))
    found = {"women": women.keeping(kept)}
    for table, (role, slots) in resolved.histories.items():
        if role not in found:
            own, theirs = records[role], np.ones(len(records[role]), bool)
            if not kept.all():
                ids = identifiers(women, resolved.women["id"])
                theirs = _of_those_kept(own, identifiers(own, slots[0]["woman_id"]), ids, kept, mapping.where)
            ledger.count(table, "excluded", "woman_out_of_scope", (~theirs).sum(), len(own))
            found[role] = own.keeping(theirs)
    return found


def _of_those_kept(history: Records, owners: pd.Series, ids: pd.Series, kept: Mask, where: Where) -> Mask:
    """Rounds of a survey may use the same ids. Only `where` can then tell their records apart."""
    owners, ids = unpadded(owners), unpadded(ids)
    inside, outside = (owners.isin(ids[women]).to_numpy() for women in (kept, ~kept))
    if not (inside & outside).any():
        return ~outside
    if not (shared := {name: codes for name, codes in where.items() if fold_name(name) in history.data}):
        raise FecundaError(
            f"{history.path}: the id {owners[inside & outside].iloc[0]} is that of a woman who is left out and of one "
            "who is kept. Add to `women.id` and `woman_id` a variable that tells them apart."
        )
    return ~outside | (inside & matching(history, shared))


def not_asked(women: Records, part: str, rules: Iterable[Rule], mapping: Mapping) -> Mask:
    """Those whom the mapping says a part was not put to, and those who are missing from the file that holds it."""
    names = [name for rule in rules for name in rule.variables()]
    where = next((it for key, it in mapping.universe.asked.items() if key == part), {})
    return np.any([~matching(women, where), *(women.unasked[name] for name in names if name in women.unasked)], axis=0)


def refuse_rounds(women: pd.DataFrame, records: Records, rules: dict[str, Rule]) -> None:
    """Surveys that were appended would be estimated as one, of no date, with their clusters confused."""
    months = women["interview"].to_numpy(float, na_value=np.nan)
    distinct = np.unique(months[~np.isnan(months)])
    starts = distinct[1:][np.diff(distinct) > _MONTHS_BETWEEN_ROUNDS]
    by_date = np.where(np.isnan(months), np.nan, np.searchsorted(starts, months, "right"))
    interview = records.choose(rules["interview"])
    for rounds, rule in ((women.get("round"), rules.get("round")), (pd.Series(by_date), interview.year or interview)):
        if rounds is None or rule is None:
            continue
        sizes = rounds.value_counts().sort_index()
        if len(large := sizes[sizes >= max(_FEWEST_IN_A_ROUND, 0.02 * len(women))]) > 1:
            name = next(records.choose(rule).variables())
            ways = [
                f"`where: {{{name}: [{_codes_of(records.raw(name)[rounds == it])}]}}` ({size:,} women)"
                for it, size in large.head(10).items()
            ]
            raise FecundaError(
                f"{records.path} holds {len(large)} surveys, as {name} shows. Give each an entry of its own under "
                f"`surveys`, with {' and '.join(ways)}. If it is one survey, add `accept: [several_rounds]` to it."
            )


def _codes_of(raw: pd.Series) -> str:
    if pd.api.types.is_numeric_dtype(raw):
        return "..".join(dict.fromkeys(map(code_text, (raw.min(), raw.max()))))
    return ", ".join(f'"{printable(code)}"' for code in raw.drop_duplicates().sort_values())
