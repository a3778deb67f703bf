# Every target sets up what it needs in .venv. SHARED is the folder of reference data.
PYTHON ?= python3
SHARED ?= ../shared
BIN := .venv/bin

.PHONY: build test lint verify spread bench setup

build:
	$(PYTHON) build.py

setup:
	@$(PYTHON) generator/bootstrap.py requirements-dev.txt

test: setup
	SEATGAUGE_SHARED="$(SHARED)" $(BIN)/python -m pytest $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

verify spread: setup
	$(BIN)/python -m benchmarks.$@ $(ARGS)

# The peers pin an older numba, so they get an environment of their own.
bench: .venv-bench/ready
	NUMBA_CACHE_DIR=.venv-bench/kernels .venv-bench/bin/python -m benchmarks.speed $(ARGS)

.venv-bench/ready: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python -m pip install --quiet --editable '.[bench]'
	touch $@
