"""Two hundred areas against the whole sample, through `fecunda.api`: python benchmarks/groups.py [DATA]

The survey is ten copies of the DHS model survey, and each area is made of whole strata, of which `v022` has 27 a copy.
"""

import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

from fecunda import api

COPIES, AREAS, MOST = 10, 200, 10
ESTIMATORS = (api.coverage, api.fertility, api.continuation, api.effectiveness)


def write(model: Path, folder: Path) -> None:
    women = (
        pd.read_stata(model, convert_categoricals=False).drop(columns=["caseid", "v001"]).astype({"v021": int}).copy()
    )
    stratum = pd.factorize(women["v022"])[0]
    copies = [
        women.assign(v021=women["v021"] + 1000 * at, v023=stratum + (stratum.max() + 1) * at) for at in range(COPIES)
    ]
    pd.concat(copies).assign(area=lambda d: d["v023"] % AREAS).to_parquet(folder / "women.parquet", index=False)
    (folder / "mapping.yaml").write_text("extends: dhs\nbreakdowns: {area: area}\n")


def seconds(survey: api.LoadedSurvey) -> dict[str, float]:
    """Of the processor, the best of three."""
    found = {}
    for estimator in (*ESTIMATORS, api.biometry) * 3:
        started = time.process_time()
        estimator(survey)
        found[estimator.__name__] = min(found.get(estimator.__name__, 1e9), time.process_time() - started)
    biometry = found.pop("biometry")
    return found | {"all four": sum(found.values()), "biometry": biometry}


def main() -> int:
    data = Path(sys.argv[1] if len(sys.argv) > 1 else "../shared/data")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write(data / "dhs-model/ZZIR62FL.DTA", folder)
        files, mapping = {"women": folder / "women.parquet"}, folder / "mapping.yaml"
        whole, areas = (seconds(api.load_survey(files, mapping=mapping, by=by)) for by in ([], ["area"]))
    for name in whole:
        print(
            f"{name}: {whole[name]:.2f} s; with {AREAS} areas {areas[name]:.2f} s, "
            f"{areas[name] / whole[name]:.1f} times"
        )
    return int(areas["all four"] > MOST * whole["all four"])


if __name__ == "__main__":
    sys.exit(main())
