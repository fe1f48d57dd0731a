"""Truncated, mutated and oversized files give a clear error, and never fewer records in silence."""

import contextlib
import gzip
import os
import random
import signal
import zipfile

import pandas as pd
import pytest
import survey_files
from survey_files import WRITERS, synthetic_survey

from fecunda.errors import FecundaError
from fecunda.read import formats, limits
from fecunda.read.files import locate
from fecunda.read.isolated import isolated
from fecunda.read.typed.table_forms import read_typed
from fecunda.read.yaml_file import read_yaml
from fecunda.stages.published.forms import PUBLISHED_FORMS
from support import ROOT

SURVEY = synthetic_survey(21)
# For a longer search: FECUNDA_MUTATIONS=2000 pytest tests/test_damaged_files.py
MUTATIONS = int(os.environ.get("FECUNDA_MUTATIONS", 6))
FILES = [*((name, "") for name in WRITERS), ("x.csv", ".gz"), ("infix.dat", ".zip"), ("x.sav", ".zip")]


def read(path, **options):
    file = locate(str(path), **options)
    return formats.read(file, list(formats.describe(file)))


def mutations(content, count):
    rng = random.Random(1)
    for _ in range(count):
        changed = bytearray(content)
        for _ in range(rng.choice([1, 1, 2, 8])):
            at = rng.randrange(min(len(changed), rng.choice([200, 2000, 10**6])) + 1)
            insert = rng.choice(
                [rng.randbytes(1), b"\xff" * 4, b"\0", b"99999999", bytes([rng.choice(b"\"',;\n(-/%")])]
            )
            changed[at : at + rng.choice([len(insert)] * 4 + [0, 20])] = insert
        yield bytes(changed)


def survive(path, reader, count):
    """Every mutation gives a result, or an error that names the file. Any other exception fails the test."""
    errors = []
    for content in mutations(path.read_bytes(), count):
        path.write_bytes(content)
        try:
            reader()
        except FecundaError as error:
            errors.append(str(error))
    assert [error for error in errors if str(path.parent) not in error] == []


@pytest.mark.parametrize(("name", "packing"), FILES)
def test_mutated_data(tmp_path, name, packing):
    path = survey_files.write(SURVEY, tmp_path, name, packing)
    survive(path, lambda: read(path), MUTATIONS)


@pytest.mark.parametrize("name", ["infix.dat", "infile.dat", "spss.dat", "wfs.dat"])
def test_mutated_dictionaries(tmp_path, name):
    path = survey_files.write(SURVEY, tmp_path, name)
    (dictionary,) = set(path.parent.iterdir()) - {path}
    survive(dictionary, lambda: read(path), 10 * MUTATIONS)


def test_mutated_tables_and_yaml(folder):
    table = folder.write("x.csv", "# Source\nage,coverage,se,n\n15-19,0.1,0.01,1200\n20-24,0.25,,\nall,0.3,0.02,900\n")
    survive(table, lambda: read_typed(table, PUBLISHED_FORMS["coverage"]), 10 * MUTATIONS)
    config = folder.write("x.yaml", (ROOT / "config/config.yaml").read_text("utf-8"))
    survive(config, lambda: read_yaml(config), 10 * MUTATIONS)


@pytest.mark.parametrize(("name", "packing"), FILES)
def test_a_truncated_file_never_reads_short_in_silence(tmp_path, name, packing):
    path = survey_files.write(SURVEY, tmp_path, name, packing)
    content, whole = path.read_bytes(), read(path)
    cuts = [1, 2, 80, *random.Random(2).choices(range(1, len(content)), k=MUTATIONS // 2)]
    for cut in cuts:
        kept = content[:-cut]
        # Plain text that stops at the end of a line is a sound, shorter file.
        if name.endswith((".csv", ".tsv", ".dat")) and not packing and kept.rstrip(b"\0").endswith((b"\n", b"\r")):
            continue
        path.write_bytes(kept)
        with contextlib.suppress(FecundaError):
            data = read(path)
            if "last_line_may_be_truncated" not in data.attrs["warnings"]:
                pd.testing.assert_frame_equal(data, whole, obj=f"less {cut} bytes")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("x.dat", b"007 15\n008 16\n009 4", "truncated"),
        ("x.dat", b"007 15\n008 16\n009 4\n", "truncated"),
        ("x.dat", b"007\n008 16\n009 4", "truncated"),
        ("x.dat.gz", gzip.compress(b"007 15\n", mtime=0)[:-6], "truncated"),
        ("y.dta", b"not Stata at all", "stands for Stata, but the content is not"),
        ("y.sav", b"<!DOCTYPE html><html>", "a web page"),
        ("y.doc", bytes(range(100)), "known format"),
        ("y.csv", b"", "empty"),
        ("y.csv", b"id,age\n", "no records"),
        ("y.csv", b"id,age\n1,2\n3\n", "line 3: the header has 2 cells, but this row has 1"),
        ("y.csv", b'id,age\n1,"2\n3,4\n', "never closed"),
        ("y.csv", b"id,ID\n1,2\n", "more than one variable is called id"),
        ("y.dat", b"1\n", "needs a dictionary"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(folder, name, content, cause):
    folder.write("x.dct", "infix dictionary {\nid 1-3 age 5-6\n}")
    (folder.path / name).write_bytes(content)
    with pytest.raises(FecundaError, match=f"{name}.*{cause}"):
        read(folder.path / name)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="parsers are isolated only where a process can fork")
def test_a_parser_that_crashes_gives_an_error():
    with pytest.raises(FecundaError, match="its reader stopped"):
        isolated(lambda: os.kill(os.getpid(), signal.SIGSEGV), 0, FecundaError)


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        (lambda: b"a,b\n1," + b"2" * 2_000_001 + b"\n3,4\n", "2,000,000 bytes in a line"),
        (lambda: b",".join(b"v%d" % n for n in range(40_001)) + b"\n", "40,000 columns"),
        (lambda: b"a,b\n" + b"1,2\n" * 1001, "1,000 rows"),
    ],
)
def test_limits_on_text(tmp_path, monkeypatch, content, limit):
    monkeypatch.setattr(limits, "ROWS", limits.Limit(1000, "rows"))
    (tmp_path / "x.csv").write_bytes(content())
    with pytest.raises(FecundaError, match=f"x.csv: this is past the limit of {limit}"):
        read(tmp_path / "x.csv")


@pytest.mark.parametrize("name", ["x.dbf", "v12.dta", "x.sav", "x.parquet", "infix.dat"])
def test_the_limit_on_rows_in_other_formats(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "ROWS", limits.Limit(20, "rows"))
    with pytest.raises(FecundaError, match="limit of 20 rows"):
        read(survey_files.write(SURVEY, tmp_path, name))


def test_a_decompression_bomb_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "_RATIO_FROM", 1_000_000)
    content = b"$FL2" + bytes(5_000_000)
    (tmp_path / "x.sav.gz").write_bytes(gzip.compress(content))
    with zipfile.ZipFile(tmp_path / "x.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("x.sav", content)
    for name in ("x.sav.gz", "x.zip"):
        with pytest.raises(FecundaError, match="400 times its size"):
            read(tmp_path / name)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a: " + "[" * 100_000, "nesting"),
        ("a: " + "[" * 50 + "]" * 50, "50 levels"),
        ("a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(60)), "50 levels"),
        ("a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)), "200,000 values"),
        ("a: &a [*a]", "inside itself"),
        ("a: !!python/object/apply:os.getcwd []", "not valid YAML"),
        ("a: !!float x", "cannot be read"),
    ],
    ids=["endless", "nesting", "nesting by alias", "expansion", "recursion", "code", "tag"],
)
def test_limits_on_yaml(folder, content, cause):
    with pytest.raises(FecundaError, match=cause):
        read_yaml(folder.write("x.yaml", content))
