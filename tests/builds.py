"""Builds that many tests read. Each is made once in a run, however many workers share the run."""

import os

import pytest
from filelock import FileLock

from tests.helpers import run


def run_folder(tmp_path_factory):
    """The one that all the workers of a run share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


def built_once(tmp_path_factory, name, *arguments, launcher=False):
    """The output of a build with these arguments. No test may change it."""
    folder = run_folder(tmp_path_factory) / "builds" / name
    folder.mkdir(parents=True, exist_ok=True)
    begun, done = folder / "begun", folder / "done"
    with FileLock(folder / "lock"):
        if not begun.exists():
            begun.touch()
            run(*arguments, "--out", folder / "out", launcher=launcher)
            done.touch()
    if not done.exists():
        pytest.fail(f"the {name} build failed in an earlier test")
    return folder / "out"


def needs_real_build(item):
    """Whether a test names it as a fixture, or as a parameter to be looked up as one."""
    parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
    names = [*item.fixturenames, *(value for value in parameters if isinstance(value, str))]
    return not {"real_output", "public"}.isdisjoint(names)
