"""Analyse many elections: from the cache where possible, and otherwise on all cores."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import cache
from importlib.metadata import version
from typing import NamedTuple

from seatgauge import progress
from seatgauge.election import Committee, Election, fingerprint
from seatgauge.engine.analysis import uncompiled_seconds
from seatgauge.engine.blocks import Blocks, pack, unpack
from seatgauge.engine.compiled import uncompiled, uncompiled_if_quicker
from seatgauge.engine.kernel_cache import ENGINE_DIGEST
from seatgauge.engine.measures.optimum import MAX_LISTED_COMMITTEES, committee_count
from seatgauge.engine.results import result_blocks
from seatgauge.pipeline.pool import Pool
from seatgauge.sources.cache import Cache

_KIND = "analyses"
_QUEUED = 4  # tasks for each process
# Less than this, compiled or not, is done before another process has started.
_WORK_FOR_A_PROCESS, _SECONDS_FOR_A_PROCESS = 2_000_000, 2

# Work for this process to get on with, if the analyses leave a core free.
Meanwhile = Callable[[], None] | None


class Task(NamedTuple):
    election_id: str
    election: Election
    seed: int
    declared: Committee | None
    exhaustive: bool
    in_study: bool = False

    def key(self) -> str:
        parts = (
            _code_version(),
            fingerprint(self.election),
            self.election_id,
            self.seed,
            self.declared,
            self.exhaustive,
            self.in_study,
        )
        return _prefix() + hashlib.sha256(repr(parts).encode()).hexdigest()

    def work(self) -> int:
        """A rough guess, for the order of the tasks and the progress bar."""
        committees = min(committee_count(self.election), MAX_LISTED_COMMITTEES)
        if not self.exhaustive:
            return self.election.seats**2 * len(self.election.weights)
        return (committees + 30) * min(len(self.election.weights), 4000)


def analyse_all(
    tasks: Mapping[str, Task], store: Cache, pool: Pool, others: int, meanwhile: Meanwhile = None
) -> list[Blocks]:
    """Each task's results, in order. Every result is cached as soon as it is known.

    `tasks` are by their keys. So many `others` are in the cache too, but are not asked for.
    """
    store.prune(_KIND, keep=_prefix())
    known = {key: blocks for key in tasks if (blocks := unpack(store.get(_KIND, key)))}
    missing = {key: task for key, task in tasks.items() if key not in known}
    cached = len(known) + others
    progress.say(f"Elections to analyse: {len(missing):,} ({cached:,} more are in the cache)")
    if missing:
        store.check_writable(_KIND)
        with progress.bar("Analysing", sum(task.work() for task in missing.values())) as advance:
            for key, data in _run(missing, pool, meanwhile):
                store.put(_KIND, key, data)
                known[key] = unpack(data) or {}
                advance(missing[key].work())
    return [known[key] for key in tasks]


def is_cached(key: str, store: Cache) -> bool:
    return store.has(_KIND, key)


def _run(tasks: dict[str, Task], pool: Pool, meanwhile: Meanwhile) -> Iterator[tuple[str, bytes]]:
    most = min(pool.jobs, len(tasks))
    work = sum(task.work() for task in tasks.values())
    seconds = sum(uncompiled_seconds(task.election, task.exhaustive) for task in tasks.values())
    sharing = int(min(most, 1 + seconds / _SECONDS_FOR_A_PROCESS))
    with uncompiled_if_quicker(seconds / sharing) as small:
        jobs = sharing if small else min(most, 1 + work // _WORK_FOR_A_PROCESS)
        meanwhile = meanwhile if jobs < pool.jobs else None
        if jobs == 1 and not meanwhile:
            yield from ((key, _analyse(task)) for key, task in tasks.items())
            return
    # A pool starts a process for each task that waits, so a small job must not hand in too many.
    at_once = _QUEUED * jobs if jobs == pool.jobs else jobs
    waiting = sorted(tasks, key=lambda key: tasks[key].work())
    running: dict[Future[bytes], str] = {}
    while waiting or running:
        while waiting and len(running) < at_once:
            key = waiting.pop()  # the largest
            running[pool.submit(_analyse_uncompiled if small else _analyse, tasks[key])] = key
        if meanwhile:
            meanwhile()
            meanwhile = None
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            yield running.pop(future), future.result()


def _analyse_uncompiled(task: Task) -> bytes:
    with uncompiled():
        return _analyse(task)


def _analyse(task: Task) -> bytes:
    return pack(result_blocks(*task))


def _prefix() -> str:
    """Tells this code's analyses from those that it cannot use."""
    return hashlib.sha256(_code_version().encode()).hexdigest()[:12] + "-"


@cache
def _code_version() -> str:
    libraries = [version(name) for name in ("numba", "numpy", "ortools")]
    return ENGINE_DIGEST + repr(libraries)
