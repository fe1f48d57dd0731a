PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
PYTEST := OMP_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadfile

.PHONY: run test test-quick lint test-cluster benchmarks known-truth forecast-choice forecast-fit forecast-scores clean

run: .venv/installed
	$(BIN)/fecunda run

test: lint
	$(PYTEST)

test-quick: .venv/installed
	$(PYTEST) -m "not slow"

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo --no-cache
	$(BIN)/snakemake --lint

# Needs root, and installs Debian's Slurm if there is none.
test-cluster: .venv-cluster/installed
	command -v slurmctld >/dev/null || \
		{ apt-get update && apt-get install --yes slurmctld slurmd slurm-client munge; }
	.venv-cluster/bin/pytest tests/cluster/*.py

# against_r.py needs Debian's r-cran-survey and r-cran-survival.
benchmarks: .venv/installed
	for name in against_r read_nsfg read_large simulation workflow groups scale districts; do $(BIN)/python benchmarks/$$name.py || exit; done

known-truth: .venv/installed
	$(BIN)/python benchmarks/known_truth.py

# These three read the UN's compilations of surveys: see docs/methods/forecast.md.
forecast-choice forecast-fit forecast-scores: forecast-%: .venv/installed
	OMP_NUM_THREADS=1 $(BIN)/python benchmarks/forecast_$*.py

# The Slurm plugin slows every start of Snakemake, so it gets an environment of its own.
.venv-cluster/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv-cluster
	.venv-cluster/bin/pip install --quiet --constraint constraints.txt --editable '.[dev,slurm]'
	touch $@

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# Intermediate files only: results/ and its releases stay.
clean:
	rm -rf work logs .snakemake
