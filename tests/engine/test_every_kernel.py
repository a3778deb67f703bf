"""Every kernel compiles on this Python, runs, and gives what plain Python gives.

.ci/check_pythons.py runs this file on each supported Python.
"""

import importlib
import math
import pkgutil
import re
import sys

import pytest

import seatgauge
from seatgauge.engine import compiled
from seatgauge.engine.blocks import pack
from seatgauge.engine.counts import COUNTS
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimiser import Optimiser
from seatgauge.engine.results import result_blocks
from seatgauge.engine.rules import RULES
from seatgauge.resources import PACKAGE
from tests.engine.ties import tied_election
from tests.helpers import election, random_election


def work():
    """Between them, these reach every kernel. A new one may need a case of its own."""
    listed, searched = random_election(1, 8, 3, types=25), random_election(2, 12, 7, types=30)
    long_ballots = random_election(0, 20, 4, types=80)
    wider_than_a_byte = election(260, 1, (3, [260, 1, 2]), (2, [1, 260, 2]), (2, [2, 65]))
    tied = tied_election(1, 6, 2, types=20)
    drawn = election(
        5, 2, (14, [1, 2, 3]), (14, [1, 2, 4]), (2, [2]), (22, [3]), (18, [4]), (3, [5])
    )
    return [
        pack(result_blocks("listed", listed, 0, None, exhaustive=True, in_study=True)),
        pack(result_blocks("searched", searched, 0, None, exhaustive=False)),
        *(rule.count(tied) for rule in RULES.values()),
        values(tied, (2, 5)),
        *(counting.count(drawn, 0, None) for counting in COUNTS.values()),
        Optimiser(Profile(listed)).optimum(MEASURES["ejr_plus"], [(1, 2, 3)], math.inf),
        values(long_ballots, (3, 8, 13, 18)),
        values(wider_than_a_byte, (2,)),
    ]


def values(case, committee):
    batch = Batch(Profile(case), [committee])
    return [batch.get(measure.score).values.tobytes() for measure in MEASURES.values()]


def kernels():
    """Their names, by their code."""
    names = (found.name for found in pkgutil.walk_packages(seatgauge.__path__, "seatgauge."))
    modules = [importlib.import_module(name) for name in names if not name.endswith("__main__")]
    return {
        value.function.__code__: f"{value.__module__}.{value.__name__}"
        for module in modules
        for value in vars(module).values()
        if isinstance(value, compiled._Kernel)
    }


def watched(function):
    """Its result, and all the code that the interpreter ran for it."""
    ran, tracer = set(), sys.gettrace()
    sys.settrace(lambda frame, *_: ran.add(frame.f_code))
    try:
        return function(), ran
    finally:
        sys.settrace(tracer)


@pytest.fixture(scope="module")
def uncompiled():
    with compiled.uncompiled():
        return watched(work)


def missed(ran):
    return [name for code, name in kernels().items() if code not in ran]


def test_the_work_reaches_every_kernel(uncompiled):
    assert missed(uncompiled[1]) == []


def test_compiled_they_give_the_same_bits(uncompiled):
    assert work() == uncompiled[0]
    assert watched(work)[1].isdisjoint(kernels())  # So none was left to the interpreter.


def test_a_kernel_that_the_work_misses_is_noticed(uncompiled, monkeypatch):
    def added():
        return 1

    monkeypatch.setattr(seatgauge.engine.sets, "added", compiled.kernel(added), raising=False)
    assert f"{__name__}.added" in missed(uncompiled[1])


def test_nothing_is_compiled_but_as_a_kernel():
    uses = re.compile(r"^\s*(import|from) numba\b", re.MULTILINE)
    users = [path for path in PACKAGE.rglob("*.py") if uses.search(path.read_text("utf-8"))]
    assert users == [PACKAGE / "engine/compiled.py"]
