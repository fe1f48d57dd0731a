"""A table as the bytes of a CSV file: UTF-8, LF, and numbers that read back exactly."""

from io import BytesIO

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

# A spreadsheet runs a cell that starts like a formula. A leading apostrophe keeps it text.
_FORMULA = r"^(\s*[=@]|[\t\r]|\s*[+-].*[^0-9.])"


def csv_bytes(table: pd.DataFrame) -> bytes:
    arrow = pa.Table.from_pandas(table, preserve_index=False)
    quotes = False
    for position, column in enumerate(arrow.columns):
        if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
            distinct = pc.unique(column)
            quotes |= bool(pc.any(pc.match_substring_regex(distinct, '[",\r\n]')).as_py())
            if pc.any(pc.match_substring_regex(distinct, _FORMULA)).as_py():
                arrow = arrow.set_column(
                    position, arrow.field(position), pc.replace_substring_regex(column, _FORMULA, r"'\1")
                )
    buffer = BytesIO()
    csv.write_csv(arrow, buffer, csv.WriteOptions(quoting_style="needed" if quotes else "none", quoting_header="none"))
    return buffer.getvalue()
