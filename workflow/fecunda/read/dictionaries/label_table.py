"""Labels in a CSV file with a row for each code: variable, code, label and, if wanted, variable_label."""

import csv
import re

from fecunda.errors import FecundaError
from fecunda.read.codebook import Codebook, Variable, code_text, fold_name
from fecunda.read.header import SEPARATORS, split_rows
from fecunda.read.source import damaged
from fecunda.spelling import key

_COLUMNS = {"variable", "code", "label"}


def parse(text: str, path: object) -> Codebook:
    """Empty if the first line does not name those columns."""
    first = text.lstrip()[:1000].partition("\n")[0]
    separator = max(SEPARATORS, key=first.count)
    names = [key(re.sub('"', "", name)) for name in first.split(separator)]
    if not set(names) >= _COLUMNS:
        return {}
    try:
        rows = split_rows(text, separator)[1:]
    except csv.Error as error:
        raise damaged(path, error) from None
    codebook: Codebook = {}
    for line, cells in rows:
        if any(cells[len(names) :]):
            raise FecundaError(f"{path}, line {line}: the row has more cells than the header. Put its label in quotes.")
        row = dict.fromkeys(names, "") | dict(zip(names, map(str.strip, cells), strict=False))
        name, code, label = fold_name(row["variable"]), code_text(row["code"]), row["label"]
        known = codebook.get(name, Variable())
        codebook[name] = Variable(known.label or row.get("variable_label", "" if code else label), known.value_labels)
        if code and label and known.value_labels.setdefault(code, label) != label:
            raise FecundaError(f"{path}, line {line}: the code {code} of {name} has a second label. Keep one.")
    return codebook
