"""Any data file, through the module for its format.

A format's module has `describe(file)` and `read(file, names)`. Columns come back as floats or as text, under
lower-case names, with no recoding; `columns` gives the form. Each module is imported only when it is needed.
"""

from collections.abc import Sequence
from dataclasses import replace
from types import ModuleType

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.read.codebook import Codebook, Variable
from fecunda.read.dictionaries import with_labels
from fecunda.read.files import DataFile
from fecunda.spelling import tidy


def describe(file: DataFile) -> Codebook:
    codebook = _reader(file).describe(file)
    if file.labels:
        codebook = with_labels(codebook, file.labels, file.encoding)
    return {name: _tidied(variable) for name, variable in codebook.items()}


def _tidied(variable: Variable) -> Variable:
    labels = {code: tidy(label) for code, label in variable.value_labels.items()}
    return replace(variable, label=tidy(variable.label), value_labels=labels)


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    """Only the named columns, all of which `describe` must list.

    `attrs["skipped"]` counts the rows that were passed over, and `attrs["warnings"]` those in doubt, by reason.
    """
    data = _reader(file).read(file, list(dict.fromkeys(names))) if names else pd.DataFrame()
    if data.empty:
        raise FecundaError(f"{file.source}: the file holds no records. Check that it is the right file, and whole.")
    return data


def _reader(file: DataFile) -> ModuleType:
    match file.format:
        case "delimited":
            from fecunda.read.formats import delimited

            return delimited
        case "fixed_width":
            from fecunda.read.formats import fixed_width

            return fixed_width
        case "dbase":
            from fecunda.read.formats import dbase

            return dbase
        case "excel":
            from fecunda.read.formats import excel

            return excel
        case "parquet":
            from fecunda.read.formats import parquet

            return parquet
        case _:
            from fecunda.read.formats import statistical

            return statistical
