"""One table written in every format, by a library where there is one, and else from the format's layout."""

import gzip
import struct
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat

from support import SMALL_MAPPING, small_survey

# `using` is a reserved word in Stata, and a WFS name has six letters at most.
MAPPING = SMALL_MAPPING | {
    "women": SMALL_MAPPING["women"]
    | {"stratum": "strat", "method": SMALL_MAPPING["women"]["method"] | {"variable": "uses"}}
}


def synthetic_survey(size=60):
    """Ids with leading zeros, decimal weights, blanks, and text that starts with blanks."""
    frame = small_survey(size).astype({"born_1": float}).rename(columns={"using": "uses", "stratum": "strat"})
    frame["id"] = [f"{n:05}" for n in frame["id"]]
    frame["vcal_1"] = [" " * (n % 4) + "1100BPP"[: 2 + n % 6] for n in range(size)]
    return frame


def is_text(column):
    return not pd.api.types.is_numeric_dtype(column)


def cells(column):
    return [cell if isinstance(cell, str) else "" if np.isnan(cell) else f"{cell:.10g}" for cell in column]


def padded(frame):
    """Each variable's width, and the records with numbers to the right and text to the left."""
    written = {name: cells(frame[name]) for name in frame}
    widths = {name: max(1, *map(len, column)) for name, column in written.items()}
    aligned = [[(str.ljust if is_text(frame[n]) else str.rjust)(cell, widths[n]) for cell in written[n]] for n in frame]
    return widths, ["".join(row) for row in zip(*aligned, strict=True)]


def dbase(frame, path, encoding="cp850", driver=2, deleted=()):
    widths, records = padded(frame)
    header = struct.pack(
        "<4BIHH17xB2x", 3, 82, 1, 1, len(frame), 33 + 32 * len(widths), 1 + sum(widths.values()), driver
    )
    for name, width in widths.items():
        header += struct.pack("<11sc4xB15x", name.upper().encode(), b"C" if is_text(frame[name]) else b"N", width)
    body = "".join(("*" if n in deleted else " ") + record for n, record in enumerate(records))
    path.write_bytes(header + b"\r" + body.encode(encoding) + b"\x1a")


def rows_of(frame):
    return [list(frame), *([None if pd.isna(cell) else cell for cell in row] for row in frame.to_numpy(object))]


def xlsx(sheets, path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def xls(rows, path, settings=()):
    """Excel 97: BIFF8 records in a compound file that has one sector of allocations and one of directory.

    `settings` are further records for the whole book, as (kind, body).
    """

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def opening(kind):
        return record(0x809, struct.pack("<4H8x", 0x600, kind, 0, 0))

    def book(offset):
        start = opening(5) + b"".join(record(*setting) for setting in settings)
        return start + record(0x85, struct.pack("<IHBB", offset, 0, 4, 0) + b"data") + record(0xA)

    def cell(row, column, value):
        if isinstance(value, str):
            return record(0x204, struct.pack("<4HB", row, column, 0, len(value), 1) + value.encode("utf-16-le"))
        return record(0x203, struct.pack("<3Hd", row, column, 0, value))

    def entry(name, kind, child, start, size):
        spelt = name.encode("utf-16-le")
        return struct.pack("<64sHBB3i36xiI4x", spelt, len(spelt) + 2, kind, 1, -1, -1, child, start, size)

    body = b"".join(cell(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None)
    stream = book(len(book(0))) + opening(0x10) + body + record(0xA)
    sectors = max(-(-len(stream) // 512), 8)
    header = struct.pack(
        "<8s16x5H10xIi4xIiIiIi", bytes.fromhex("d0cf11e0a1b11ae1"), 62, 3, 0xFFFE, 9, 6, 1, 1, 4096, -2, 0, -2, 0, 0
    )
    chain = struct.pack(f"<{sectors + 2}i", -3, -2, *range(3, sectors + 2), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 512 * sectors)
    parts = (header.ljust(512, b"\xff"), chain.ljust(512, b"\xff"), directory.ljust(512, b"\0"))
    path.write_bytes(b"".join(parts) + stream.ljust(512 * sectors, b"\0"))
    return path


def spans(widths):
    ends = np.cumsum(list(widths.values()))
    return [(name, end - width + 1, end) for (name, width), end in zip(widths.items(), ends, strict=True)]


def wfs_card(name="", start="", width="", not_applicable="", special="", label="", same_as=""):
    return f"{name:6}   {start:>4} {width:>2}{'':9}{not_applicable:>4} {special:>4} {label:30} {same_as:6}"


def wfs_value(code, label):
    return f"{'':35}{code:>4}    {label:20}"


def fixed_width(frame, path, kind):
    widths, records = padded(frame)
    path.write_text("".join(f"{record}\n" for record in records), "utf-8")
    text = {name: is_text(frame[name]) for name in frame}
    if kind == "infix":
        lines = (f"{'str' * text[name]} {name} {first}-{last}" for name, first, last in spans(widths))
        ending, lines = ".dct", ["infix dictionary {", *lines, "}"]
    elif kind == "infile":
        lines = (f"{name} %{width}{'s' if text[name] else 'f'}" for name, width in widths.items())
        ending, lines = ".dct", ["infile dictionary {", *lines, "}"]
    elif kind == "spss":
        lines = (f" {dollar(name)} {first}-{last} {'(A)' * text[name]}" for name, first, last in spans(widths))
        ending, lines = ".sps", ["DATA LIST FILE='x.dat' /", *lines, "."]
    else:
        ending, lines = ".dct", [wfs_card(name.upper(), first, widths[name]) for name, first, _ in spans(widths)]
    path.with_suffix(ending).write_text("\n".join(lines) + "\n", "utf-8")


def dollar(name):
    return name.upper().replace("_", "$")


def by_pandas(version, **options):
    def write(frame, path):
        frame.astype({"w": "float32", "uses": "int8"}).to_stata(path, write_index=False, version=version, **options)

    return write


WRITERS = {
    **{f"v{v}.dta": lambda f, p, v=v: pyreadstat.write_dta(f, p, version=v) for v in (8, 10, 12, 13, 14, 15)},
    "single.dta": by_pandas(114),
    "big_endian.dta": by_pandas(117, byteorder="big"),
    "long_strings.dta": by_pandas(118, convert_strl=["vcal_1"]),
    "x.sav": lambda f, p: pyreadstat.write_sav(f.rename(columns=dollar), p),
    "packed.sav": lambda f, p: pyreadstat.write_sav(f, p, row_compress=True),
    "x.zsav": lambda f, p: pyreadstat.write_sav(f, p, compress=True),
    "x.por": lambda f, p: pyreadstat.write_por(f.rename(columns=dollar), p),
    "x.sas7bdat": pyreadstat.write_sas7bdat,
    "v5.xpt": lambda f, p: pyreadstat.write_xport(f, p, file_format_version=5),
    "v8.xpt": lambda f, p: pyreadstat.write_xport(f, p, file_format_version=8),
    "x.dbf": dbase,
    "x.csv": lambda f, p: f.to_csv(p, index=False),
    "spanish.csv": lambda f, p: f.rename(columns=dollar).to_csv(p, index=False, sep=";", decimal=","),
    "x.tsv": lambda f, p: f.to_csv(p, index=False, sep="\t", encoding="utf-16", lineterminator="\r\n"),
    "x.xlsx": lambda f, p: xlsx({"data": rows_of(f)}, p),
    "x.xls": lambda f, p: xls(rows_of(f), p),
    "x.parquet": lambda f, p: f.astype({"w": "float32", "born_1": "Int16", "vcal_1": "category"}).to_parquet(p),
    **{f"{kind}.dat": lambda f, p, k=kind: fixed_width(f, p, k) for kind in ("infix", "infile", "spss", "wfs")},
}


def write(frame, folder, name, packing=""):
    """With `.zip`, the archive also holds any dictionary."""
    home = folder / (name + packing).replace(".", "_")
    home.mkdir(exist_ok=True)
    path = home / name
    WRITERS[name](frame, path)
    packed = path.with_name(name + packing)
    if packing == ".gz":
        packed.write_bytes(gzip.compress(path.read_bytes(), mtime=0))
        path.unlink()
    if packing == ".zip":
        files = sorted(home.iterdir())
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in files:
                archive.writestr(zipfile.ZipInfo(f"survey/{file.name}"), file.read_bytes(), zipfile.ZIP_DEFLATED)
                file.unlink()
    return packed
