"""Fields of fixed width, as arrays of bytes with a row for each record, and their values."""

from collections.abc import Callable, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from fecunda.read import columns
from fecunda.read.columns import Column
from fecunda.read.source import BLOCK, Stream, damaged

Bytes = NDArray[np.uint8]
Decoder = Callable[[list[bytes]], list[str]]

BLANK = ord(" ")
_DIGITS_IN_SINGLE, _DIGITS_IN_DOUBLE = 7, 15


def from_records(stream: Stream, count: int, size: int, spans: Sequence[tuple[int, int]], where: object) -> list[Bytes]:
    """The fields at `spans` of `count` records of `size` bytes. Memory is taken only as the records arrive."""
    wanted = np.concatenate([np.arange(*span) for span in spans])
    parts, step = [np.empty((0, len(wanted)), np.uint8)], max(BLOCK // size, 1)
    for done in range(0, count, step):
        rows = min(step, count - done)
        block = stream.read(rows * size)
        if len(block) < rows * size:
            raise damaged(where, f"{done + len(block) // size:,} of its {count:,} records are there")
        parts.append(np.frombuffer(block, np.uint8).reshape(rows, size).take(wanted, axis=1))
    return split(parts, [end - start for start, end in spans])


def split(parts: list[Bytes], widths: Sequence[int]) -> list[Bytes]:
    """Blocks of records to one array a field, stored by column. `parts` is emptied on the way."""
    count, ends = sum(map(len, parts)), np.cumsum(widths).tolist()
    found = [np.empty((count, width), np.uint8, order="F") for width in widths]
    while parts:
        # Joining small blocks first saves a call for each field of each.
        batch = [parts.pop()]
        while parts and len(batch) < 64:
            batch.append(parts.pop())
        block = np.concatenate([np.asfortranarray(part) for part in batch[::-1]])
        for field, end, width in zip(found, ends, widths, strict=True):
            field[count - len(block) : count] = block[:, end - width : end]
        count -= len(block)
    return found


def text(field: Bytes, decode: Decoder) -> pa.Array:
    content = pa.py_buffer(np.ascontiguousarray(field))
    cells = pa.FixedSizeBinaryArray.from_buffers(pa.binary(field.shape[1]), len(field), [None, content])
    return columns.text(columns.decoded(cells, decode))


def numbers(field: Bytes, decode: Decoder, decimals: int = 0) -> Column:
    """Numbers, with implied `decimals`; or text, if a cell is not a number, for the mapping to report."""
    width = field.shape[1]
    places = np.ascontiguousarray(field.T)
    digits = places - np.uint8(ord("0"))
    is_digit = digits < 10
    if width <= _DIGITS_IN_DOUBLE and (is_digit | (places == BLANK)).all() and (is_digit[1:] >= is_digit[:-1]).all():
        is_small = width <= _DIGITS_IN_SINGLE and not decimals
        values: NDArray[np.floating] = np.zeros(len(field), np.float32 if is_small else np.float64)
        for place in digits * is_digit:
            values *= 10
            values += place
        values[~is_digit[-1]] = np.nan
        return values if is_small else columns.numbers(values / 10**decimals)
    written = text(field, decode)
    cells = pc.utf8_ltrim(written, " ")
    cells = pc.if_else(pc.equal(cells, "."), None, cells)
    # Where every comma has three digits after it, they may separate thousands, and the cells stay text.
    if (field == ord(",")).any() and pc.match_substring_regex(cells, r"^[-+]?0?,|,(\d\d?|\d{4,})$").true_count:
        cells = pc.replace_substring_regex(cells, r"^([-+]?\d*),(\d+)$", r"\1.\2")
    if decimals:
        cells = pc.replace_substring_regex(cells, r"^([-+]?\d+)$", rf"\1e-{decimals}")
    floats = columns.as_floats(cells)
    if floats is not None:
        return floats
    return pc.if_else(pc.equal(cells, pc.utf8_ltrim(written, " ")), written, cells)
