"""From raw file to release with 707 districts, against no breakdown: python benchmarks/districts.py"""

import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import yaml
from scale import EXAMPLE, run

from fecunda.examples.catalogue import EXAMPLES
from fecunda.examples.population import draw
from fecunda.examples.writers import write_example

WOMEN, DISTRICTS, MOST_TIMES, MOST_GB = 720_000, 707, 3, 4


def prepare(folder: Path) -> None:
    """Synthetic women with calendars. Each district is a stratum."""
    sample = draw(EXAMPLE, seed=1, women=WOMEN)
    women = sample.women.assign(stratum=sample.women["psu"] % DISTRICTS + 1)
    write_example(EXAMPLES[EXAMPLE], replace(sample, women=women), folder)
    (folder / "config").mkdir()


def measured(folder: Path, by: list[str]) -> tuple[float, float]:
    survey = {"mapping": str(EXAMPLES[EXAMPLE].mapping), "files": EXAMPLES[EXAMPLE].files, "by": by}
    (folder / "config/config.yaml").write_text(yaml.safe_dump({"surveys": {"large": survey}}))
    for name in ("work", "results", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    seconds, peaks = run(folder)
    largest = ", ".join(f"{step} {peaks[step]:.2f}" for step in sorted(peaks, key=peaks.get, reverse=True)[:3])
    sizes = ", ".join(
        f"{name} {(folder / 'results' / name).stat().st_size / 1e6:.1f}" for name in ("report.html", "tables.xlsx")
    )
    print(f"By {by or 'nothing'}: {seconds:.0f} s; peak GB {largest}; MB {sizes}", flush=True)
    return seconds, max(peaks.values())


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        prepare(folder := Path(scratch))
        (whole, _), (apart, peak) = (measured(folder, by) for by in ([], ["stratum"]))
    print(f"Time ratio {apart / whole:.1f} (at most {MOST_TIMES}); peak {peak:.2f} GB (under {MOST_GB})")
    return int(apart > MOST_TIMES * whole or peak >= MOST_GB)


if __name__ == "__main__":
    sys.exit(main())
