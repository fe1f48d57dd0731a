"""Reading NSFG 2002's mapped columns, against pandas.read_fwf and plain decompression.

python benchmarks/read_nsfg.py [FOLDER]     FOLDER holds 2002FemResp.dat.gz and its .dct
"""

import gzip
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

import numpy as np
import pandas as pd
from isal import igzip

from fecunda.mapping.language.mapping import load_mapping
from fecunda.mapping.language.resolve import resolve
from fecunda.read import formats
from fecunda.read.dictionaries import read_layout
from fecunda.read.files import locate

TIMES_READ_FWF, TIMES_DECOMPRESSION = 5, 3


def best_time(task: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        started = time.process_time()
        task()
        times.append(time.process_time() - started)
    return min(times)


def mapped_names(folder: Path) -> list[str]:
    paths = {"women": folder / "2002FemResp.dat.gz", "pregnancies": folder / "2002FemPreg.dat.gz"}
    files = {role: locate(str(path)) for role, path in paths.items()}
    codebooks = {role: formats.describe(file) for role, file in files.items()}
    return resolve(load_mapping("nsfg2002"), files, dict(codebooks), ()).variables()["women"]


def main(folder: Path) -> int:
    path, names = folder / "2002FemResp.dat.gz", mapped_names(folder)
    dictionary = locate(str(path)).dictionary
    assert dictionary is not None
    # read_fwf is handed the positions, while our time includes finding and parsing the dictionary.
    positions = read_layout(dictionary).positions
    spans = [(positions[name].start, positions[name].end) for name in names]

    def ours() -> pd.DataFrame:
        return formats.read(locate(str(path)), names)

    def theirs() -> pd.DataFrame:
        return pd.read_fwf(path, colspecs=spans, names=names, header=None, na_values=".", compression="gzip")

    def decompress(library: ModuleType = gzip) -> None:
        with library.open(path) as stream:
            while stream.read(1 << 20):
                pass

    data = ours()
    # pandas may round a long decimal to the next float.
    np.testing.assert_allclose(data.astype(float), theirs().astype(float), rtol=1e-15)
    print(f"{len(data):,} records and {len(names)} columns, with the same numbers from both")
    own, by_pandas, floor = best_time(ours, 9), best_time(theirs, 3), best_time(decompress, 9)
    print(f"Fecunda {own:.3f} s of CPU")
    print(f"read_fwf {by_pandas:.3f} s, {by_pandas / own:.1f} times as long (at least {TIMES_READ_FWF})")
    print(f"Python's gzip {floor:.3f} s, of which ours is {own / floor:.1f} times (at most {TIMES_DECOMPRESSION})")
    quickest = best_time(lambda: decompress(igzip), 9)
    print(
        f"decompression with ISA-L, as Fecunda does it, {quickest:.3f} s, of which ours is {own / quickest:.1f} times"
    )
    return int(by_pandas < TIMES_READ_FWF * own or own > TIMES_DECOMPRESSION * floor)


if __name__ == "__main__":
    shared = Path(os.environ.get("FECUNDA_TEST_DATA", "../shared/data"), "nsfg-2002")
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else shared))
