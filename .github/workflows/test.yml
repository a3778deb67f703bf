name: Test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          fetch-depth: 0 # pip cannot install from a shallow clone.
      - uses: actions/setup-python@v6 # .ci/run builds on each, and compares the bundles.
        with:
          python-version: |
            3.11
            3.12
            3.13
            3.14
      - uses: actions/cache@v5
        with:
          path: ~/.cache/pip
          key: pip-${{ hashFiles('requirements*.txt', 'pyproject.toml') }}
      - run: .ci/run
        env:
          SEATGAUGE_CHROMIUM: /usr/bin/google-chrome
          SEATGAUGE_REQUIRE: pythons

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, python: "3.14", venv: .venv\Scripts\python }
          - { os: macos-latest, python: "3.14", venv: .venv/bin/python }
          - { os: macos-15-intel, python: "3.13", venv: .venv/bin/python }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: requirements*.txt
      - name: Set up, and build enough real elections to need the compiler
        run: >-
          python build.py --strict
          --only="edinburgh_2022_*" --only="nsw_*_byron*" --only=portland_2024_district1
      - run: python generator/bootstrap.py requirements-dev.txt
      - run: ${{ matrix.venv }} -m pytest
        env:
          PYTHONUTF8: "1"
