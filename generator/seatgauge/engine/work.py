"""Work is counted in steps, so that no result depends on the machine's speed.

A step is meant to take about a nanosecond. Each part of a search counts its own, roughly.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from seatgauge.errors import InputError

Item = TypeVar("Item")
# It is told, very often, what is being worked on and what share of that is done.
Watcher = Callable[[str, float], None]

_MOST_EFFORT = 1_000_000
_effort = ContextVar("effort", default=1.0)
_watcher = ContextVar[Watcher | None]("watcher", default=None)


@contextmanager
def with_effort(effort: float) -> Iterator[None]:
    """Analyses that begin inside give each optimum so many times the usual steps."""
    if not 0 <= effort <= _MOST_EFFORT:
        raise InputError(f"the effort must be from 0 to {_MOST_EFFORT:,}, not {effort}")
    token = _effort.set(effort)
    try:
        yield
    finally:
        _effort.reset(token)


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    """Analyses inside report their progress. That changes no result."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


class Meter:
    """The steps spent on one set of ballots, which may get only a `share` of the effort."""

    def __init__(self, share: float = 1.0, label: str = "") -> None:
        self.effort = share * _effort.get()
        self.spent = 0.0
        self._label, self._stage, self._start, self._steps = label, "", 0.0, math.inf

    def begin(self, stage: str, steps: float = math.inf) -> "Budget":
        """A stage is as far along as its steps; without any, as its loop `through` something."""
        self._stage, self._start, self._steps = stage + self._label, self.spent, steps
        self._report(0.0)
        return Budget(self, steps)

    def spend(self, steps: float) -> None:
        self.spent += steps
        if 0 < self._steps < math.inf:
            self._report((self.spent - self._start) / self._steps)

    def through(self, items: Sequence[Item]) -> Iterator[Item]:
        for done, item in enumerate(items):
            if done and self._steps == math.inf:
                self._report(done / len(items))
            yield item

    def _report(self, share: float) -> None:
        if self._stage and (watcher := _watcher.get()):
            watcher(self._stage, min(share, 1.0))


class Budget:
    """So many steps from now on."""

    def __init__(self, meter: Meter, steps: float) -> None:
        self.meter, self._end = meter, meter.spent + steps

    @property
    def left(self) -> float:
        return max(0.0, self._end - self.meter.spent)

    def part(self, share: float) -> "Budget":
        """Of what is left."""
        return Budget(self.meter, share * self.left)
