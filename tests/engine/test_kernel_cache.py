"""Compiled code never outlives the engine that it was compiled from."""

import os
import shutil
import subprocess
import sys

import pytest

from seatgauge.resources import PACKAGE
from tests.helpers import ENVIRONMENT

# Oak's 35 voters of 100 are owed a seat of the two at α = 0.7.
SCORE = """
import seatgauge
from seatgauge.engine.measures import base, psc
case = seatgauge.from_rankings([["Ash", "Elm"], ["Elm", "Ash"], ["Oak"]], 2, weights=[40, 25, 35])
print(psc.MEASURE.score(base.Batch(base.Profile(case), [(1, 2)])).values[0])
"""
# A kernel that calls one in another file, which reads a constant in a third.
FILES = {
    "constant.py": "STEP = 1\n",
    "callee.py": "from seatgauge.engine.constant import STEP\n{}def step(): return STEP\n",
    "caller.py": "from seatgauge.engine.callee import step\n{}def twice(): return 2 * step()\n",
}
KERNEL = "from seatgauge.engine.compiled import kernel\n@kernel\n"
CALL = "from seatgauge.engine.caller import twice; {}; print(twice())"


@pytest.fixture
def engine(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "seatgauge", ignore=shutil.ignore_patterns("__pycache__"))
    for name, text in FILES.items():
        (tmp_path / "seatgauge/engine" / name).write_text(text.format(KERNEL))
    return tmp_path / "seatgauge/engine"


def printed(engine, code, kernels=""):
    """By the copy of the package. With no bytecode, which misses two edits within a second."""
    settings = {"PYTHONPATH": str(engine.parents[1]), "NUMBA_CACHE_DIR": str(kernels)}
    command = [sys.executable, "-B", "-c", code]
    return float(subprocess.check_output(command, env=os.environ | ENVIRONMENT | settings))


def machine_code(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*.nb[ci]")}


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def test_a_harmless_edit_to_an_imported_constant_changes_no_value(engine):
    assert printed(engine, SCORE) == 0.7
    edit(engine / "measures/base.py", "VOTERS, DUE, CANDIDATE,", "DUE, VOTERS, CANDIDATE,")
    assert printed(engine, SCORE) == 0.7


@pytest.mark.parametrize("elsewhere", [False, True])
def test_code_is_kept_until_the_engine_changes_and_then_removed(engine, tmp_path, elsewhere):
    folder = tmp_path / "kernels" if elsewhere else ""
    assert printed(engine, CALL.format("pass"), folder) == 2
    first = machine_code(tmp_path)
    assert printed(engine, CALL.format("pass"), folder) == 2
    assert machine_code(tmp_path) == first != {}
    next(iter(first)).with_name("caller.twice-3.py311.nbi").touch()  # as release 1.1 names it
    edit(engine / "constant.py", "1", "5")
    assert printed(engine, CALL.format("pass"), folder) == 10
    assert len(machine_code(tmp_path)) == len(first)
    assert machine_code(tmp_path).keys().isdisjoint(first)


def test_a_process_that_outlives_an_edit_keeps_nothing(engine):
    pull = f"open({str(engine / 'constant.py')!r}, 'w').write('STEP = 5')"
    assert printed(engine, CALL.format(pull)) == 2
    assert not machine_code(engine)
    assert printed(engine, CALL.format("pass")) == 10
