"""Finding the separator and the row of names in the first lines of a table."""

import csv
import re
from collections.abc import Sequence
from io import StringIO

from fecunda.read import limits
from fecunda.read.numbers import is_number

SEPARATORS = ",;\t|"
HEAD_ROWS = 50

Row = tuple[int, list[str]]
"""The number of a row's last line, and its cells."""

_NAME = re.compile(r"[^\W\d][^,;\t|]*|(?:19|20)\d\d")
_YEAR = re.compile(r"(?:19|20)\d\d")


def split_rows(text: str, separator: str, most: int | None = None) -> list[Row]:
    """The first `most` rows that are not empty. Raises `csv.Error` for a cell that never ends."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.LINE.most))
    reader = csv.reader(StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    for cells in reader:
        if any(cell.strip() for cell in cells):
            rows.append((reader.line_num, cells))
        if len(rows) == most:
            break
    return rows


def find_separator(text: str) -> str:
    """The one that gives a header with the most names, and rows as long as it."""

    def merit(separator: str) -> tuple[int, int]:
        rows = [cells for _, cells in split_rows(text, separator, HEAD_ROWS)]
        if not rows:
            return 0, 0
        at = find_header(rows)
        names = sum(bool(_NAME.fullmatch(cell.strip())) for cell in rows[at])
        return names * sum(len(row) >= names > 1 for row in rows[at:]), sum(len(row) == len(rows[at]) for row in rows)

    return max(SEPARATORS, key=merit)


def find_header(rows: Sequence[Sequence[str]]) -> int:
    """The position of the row of names: the fullest of the well-filled rows that come before any figures."""
    filled = [[] if row[0].startswith("#") else [cell.strip() for cell in row if cell.strip()] for row in rows]
    fullest = max(map(len, filled))
    candidates = [at for at, cells in enumerate(filled) if 2 * len(cells) > fullest] or [0]
    wordy = [at for at in candidates if not any(map(is_number, filled[at]))]
    # A title may hold a year, but is not as full as the names under it.
    with_figures = [at for at in candidates if at not in wordy]
    wordy = [at for at in wordy if all(len(filled[above]) < len(filled[at]) for above in with_figures if above < at)]
    best = max(wordy, key=lambda at: len(filled[at]), default=candidates[0])
    # Years are names too, where they reach beyond the words above them.
    below = rows[best + 1] if best + 1 < len(rows) else []
    return best + 1 if _is_years(below) and _reach(below) > _reach(rows[best]) else best


def _is_years(row: Sequence[str]) -> bool:
    first, *years = [cell.strip() for cell in row[: _reach(row)]] or [""]
    return len(years) > 1 and all(map(_YEAR.fullmatch, years)) and years == sorted(set(years)) and not is_number(first)


def _reach(row: Sequence[str]) -> int:
    return max((at + 1 for at, cell in enumerate(row) if cell.strip()), default=0)


def with_corner(names: Sequence[str], body: Sequence[Sequence[str]]) -> list[str]:
    """A first column that is filled but has no name, as under a table's empty corner, is `column_1`."""
    is_bare = not names[0].strip() and any(row[0].strip() for row in body)
    return ["column_1" if is_bare else names[0], *names[1:]]
