"""Fixed-width files, read in blocks, of which only the wanted columns are kept."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from fecunda.arrays import Ints
from fecunda.errors import FecundaError
from fecunda.read import columns, limits
from fecunda.read.codebook import Codebook
from fecunda.read.dictionaries import codebook_of, layout_if_any, read_layout
from fecunda.read.files import DataFile
from fecunda.read.formats import fields
from fecunda.read.formats.fixed_fit import Fit
from fecunda.read.formats.fixed_lines import Block, Lines
from fecunda.read.layout import Layout, Position, checked_layout

_CELLS_AT_ONCE = 1 << 16


def describe(file: DataFile) -> Codebook:
    return codebook_of(_layout(file))


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    layout = _layout(file)
    cards: dict[int, dict[str, Position]] = {}
    for name in names:
        cards.setdefault(layout.positions[name].line, {})[name] = layout.positions[name]
    width = sum(layout.positions[name].width for name in names)
    limits.LINE.check(width, file.dictionary or file.source)
    wanted = {card: np.concatenate([np.arange(at.start, at.end) for at in on.values()]) for card, on in cards.items()}
    parts: dict[int, list[fields.Bytes]] = {card: [] for card in cards}
    lines, fit = Lines(file, layout), Fit(file, layout)
    for block in lines:
        limits.KEPT.check(width * (lines.count // layout.lines), file.source)
        fit.watch(block)
        for card in cards:
            parts[card].append(_characters(block, card, wanted[card]))
    data = {}
    for card, positions in cards.items():
        found = fields.split(parts[card], [at.width for at in positions.values()])
        for name, at in positions.items():
            field = found.pop(0)
            data[name] = (
                fields.text(field, lines.decode) if at.is_text else fields.numbers(field, lines.decode, at.decimals)
            )
    warnings = fit.judge(data, lines.is_finished)
    return columns.as_frame({name: data[name] for name in names}, lines.skipped, warnings)


def _layout(file: DataFile) -> Layout:
    if not (given := file.layout):
        assert file.dictionary is not None
        return read_layout(file.dictionary, file.encoding)
    checked = checked_layout(list(given.positions.items()), given.lines, given.skipped_lines, file.source)
    given = replace(checked, codebook=given.codebook)
    listed = layout_if_any(file.dictionary, file.encoding) if file.dictionary else None
    return _joined(given, listed, file) if listed else given


def _joined(given: Layout, listed: Layout, file: DataFile) -> Layout:
    """A mapping's layout adds to a dictionary, and may not contradict it."""
    shared = {name: at for name, at in given.positions.items() if name in listed.positions}
    places = [(name, _place(at), _place(listed.positions[name])) for name, at in shared.items()]
    for what, ours, theirs in [("a record", f"{given.lines} line(s)", f"{listed.lines} line(s)"), *places]:
        if ours != theirs:
            raise FecundaError(
                f"{file.source}: {what} has {ours} in the mapping's `layout`, but {theirs} in the dictionary "
                f"{file.dictionary}. Correct the one that is wrong, or remove the `layout`."
            )
    positions = copy(listed.positions)
    positions.update({name: at for name, at in given.positions.items() if name not in shared})
    positions.update({name: replace(positions[name], is_text=True) for name, at in shared.items() if at.is_text})
    return replace(listed, positions=positions)


def _place(at: Position) -> str:
    card, decimals = f" of card {at.line + 1}" * bool(at.line), f" with {at.decimals} decimals" * bool(at.decimals)
    return f"columns {at.start + 1}-{at.end}{card}{decimals}"


def _characters(block: Block, card: int, wanted: Ints) -> fields.Bytes:
    """The wanted columns of one card of every record. Trailing blanks are often trimmed, so short lines are padded."""
    starts, lengths = block.starts[block.cards == card], block.lengths[block.cards == card]
    reach = int(wanted.max()) + 1
    if len(starts) > 1 and lengths.min() >= reach and not np.ptp(steps := np.diff(starts)):
        return sliding_window_view(block.data, reach)[starts[0] :: steps[0]][: len(starts), wanted]
    part = np.empty((len(starts), len(wanted)), np.uint8)
    step = max(_CELLS_AT_ONCE // len(wanted), 1)
    for first in range(0, len(starts), step):
        rows = slice(first, first + step)
        block.data.take(starts[rows, None] + wanted, out=part[rows], mode="clip")
        if lengths[rows].min() < reach:
            part[rows][wanted >= lengths[rows, None]] = fields.BLANK
    return part
