"""A dictionary or a file of labels, of whichever kind its content shows it to be."""

import re
from dataclasses import replace

from fecunda.errors import FecundaError
from fecunda.read.codebook import Codebook, Variable
from fecunda.read.dictionaries import dhs_map, label_table, spss_syntax, stata_dictionary, stata_do, wfs_dictionary
from fecunda.read.layout import Layout
from fecunda.read.source import Source
from fecunda.read.text import read_text


def layout_if_any(source: Source, encoding: str | None = None) -> Layout | None:
    return _layout(_text(source, encoding), source)


def read_layout(source: Source, encoding: str | None = None) -> Layout:
    layout = layout_if_any(source, encoding)
    if layout is None:
        raise FecundaError(
            f"{source}: this is not a Stata dictionary ('infix dictionary {{' or 'infile dictionary {{'), SPSS "
            "syntax with a DATA LIST, or a WFS dictionary. Name the dictionary that came with the data file."
        )
    return layout


def codebook_of(layout: Layout) -> Codebook:
    return {name: layout.codebook.get(name) or Variable(at.label) for name, at in layout.positions.items()}


def with_labels(codebook: Codebook, source: Source, encoding: str | None = None) -> Codebook:
    """Add the labels that a file holds. In a .MAP, SPSS syntax or a dictionary, those of `b4` serve for `b4_01`."""
    text = _text(source, encoding)
    if exact := label_table.parse(text, source) or stata_do.parse(text, list(codebook), source):
        return {name: _merged(own, exact.get(name, own)) for name, own in codebook.items()}
    labels = dhs_map.parse(text) or spss_syntax.parse_labels(text, list(codebook), source)
    if not labels and (layout := _layout(text, source)):
        labels = codebook_of(layout)
    if not labels:
        raise FecundaError(
            f"{source}: no labels were found here. `labels` takes a DHS .MAP, SPSS syntax, a Stata .do file, "
            "or a CSV file with the columns variable, code and label."
        )
    found = {name: labels.get(name) or labels.get(re.sub(r"_\d+$", "", name)) for name in codebook}
    return {name: _merged(own, found[name] or own) for name, own in codebook.items()}


def _merged(own: Variable, added: Variable) -> Variable:
    labelled = replace(own, label=added.label or own.label, value_labels=own.value_labels | added.value_labels)
    return replace(labelled, missing=own.missing or added.missing)


def _layout(text: str, source: Source) -> Layout | None:
    parsers = (stata_dictionary.parse, spss_syntax.parse, wfs_dictionary.parse)
    return next((layout for parse in parsers if (layout := parse(text, source))), None)


def _text(source: Source, encoding: str | None) -> str:
    """The data's stated encoding serves for its dictionary too, unless that is in UTF-8."""
    if encoding and not encoding.lower().startswith("utf"):
        try:
            return read_text(source, "utf-8").replace("\xa0", " ")
        except FecundaError:
            return read_text(source, encoding).replace("\xa0", " ")
    return read_text(source).replace("\xa0", " ")
