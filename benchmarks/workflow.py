"""The default workflow's time against Snakemake's own floor: python benchmarks/workflow.py"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

EMPTY = """
rule all:
    input: expand("out/{{n}}", n=range({jobs}))

rule job:
    output: "out/{{n}}"
    shell: "{python} -c 'import pandas' && touch {{output}}"
"""


def timed(*command: object, folder: Path) -> tuple[float, str]:
    started = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", *map(str, command)], cwd=folder, check=True, capture_output=True, text=True
    )
    return time.perf_counter() - started, done.stdout + done.stderr


def report(what: str, ours: float, floor: float, limit: float) -> bool:
    print(f"{what}: {ours:.2f} s against {floor:.2f} s, ratio {ours / floor:.2f} (at most {limit})")
    return ours / floor <= limit


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        example, empty = Path(scratch, "example"), Path(scratch, "empty")
        empty.mkdir()
        timed("fecunda", "init", example, folder=empty)
        whole, _ = timed("fecunda", "run", folder=example)
        jobs = len(list(example.glob("logs/*/*.log")))
        (empty / "Snakefile").write_text(EMPTY.format(jobs=jobs, python=sys.executable))
        floor, _ = timed("snakemake", "--cores", "all", folder=empty)
        idle, dry = [], []
        for _ in range(7):
            seconds, printed = timed("fecunda", "run", folder=example)
            assert "Nothing to be done" in printed
            idle.append(seconds)
            dry.append(timed("snakemake", "--dry-run", folder=empty)[0])
    met = [
        report(f"The default workflow, {jobs} jobs", whole, floor, 3),
        report("A run with nothing to do, best of 7", min(idle), min(dry), 1.5),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
