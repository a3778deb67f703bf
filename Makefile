# Every target sets up what it needs in .venv. SHARED is the folder of reference data.
PYTHON ?= python3
SHARED ?= ../shared
WORKERS ?= 2
BIN := .venv/bin

.PHONY: build test test-public test-peers lint verify spread bench setup

build:
	$(PYTHON) build.py

setup:
	@$(PYTHON) generator/bootstrap.py requirements-dev.txt

test: setup
	SEATGAUGE_SHARED="$(SHARED)" $(BIN)/python -m pytest -n $(WORKERS) --dist worksteal $(ARGS)

# Needs only the pinned public sources. SEATGAUGE_REAL_OUTPUT=DIR checks a build that exists.
test-public: setup
	$(BIN)/python -m pytest tests/public --public $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

verify spread: setup
	$(BIN)/python -m benchmarks.$@ $(ARGS)

# The peers pin an older numba, so they get an environment of their own.
PEERS := NUMBA_CACHE_DIR="$(CURDIR)/.venv-bench/kernels" .venv-bench/bin/python

bench: .venv-bench/ready
	$(PEERS) -m benchmarks.speed $(ARGS)

test-peers: .venv-bench/ready
	SEATGAUGE_REQUIRE=peers SEATGAUGE_SHARED="$(SHARED)" $(PEERS) -m pytest tests/peers $(ARGS)

.venv-bench/ready: pyproject.toml
	$(PYTHON) -m venv --clear .venv-bench
	$(PEERS) -m pip install --quiet --no-compile --editable '.[bench]'
	touch $@
