"""Builds that many tests read. Each is made once in a run, however many workers share the run."""

import os

import pytest
from filelock import FileLock

from seatgauge.engine.results import result_blocks
from tests.helpers import random_election, run


def run_folder(tmp_path_factory):
    """The one that all the workers of a run share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


def compile_once(tmp_path_factory):
    """One worker compiles the main kernels while the others wait, or else each would do it."""
    with FileLock(run_folder(tmp_path_factory) / "kernels.lock"):
        result_blocks("listed", random_election(1, 8, 3, types=25), 0, None)
        result_blocks("searched", random_election(2, 12, 7, types=30), 0, None, exhaustive=False)


def built_once(tmp_path_factory, name, *arguments, launcher=False):
    """The output of a build with these arguments. No test may change it.

    The other cores are at other tests, so it takes one.
    """
    folder = run_folder(tmp_path_factory) / "builds" / name
    folder.mkdir(parents=True, exist_ok=True)
    begun, done = folder / "begun", folder / "done"
    with FileLock(folder / "lock"):
        if not begun.exists():
            begun.touch()
            run(*arguments, "--jobs=1", "--out", folder / "out", launcher=launcher)
            done.touch()
    if not done.exists():
        pytest.fail(f"the {name} build failed in an earlier test")
    return folder / "out"


def needs_real_build(item):
    """Whether a test names it as a fixture, or as a parameter to be looked up as one."""
    parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
    names = [*item.fixturenames, *(value for value in parameters if isinstance(value, str))]
    return not {"real_output", "public"}.isdisjoint(names)
