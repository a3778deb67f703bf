"""Analyse many elections: from the cache where possible, and otherwise on all cores."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from importlib.metadata import version
from typing import NamedTuple

from seatgauge import progress
from seatgauge.bundle.declared import declared_otherwise
from seatgauge.election import Committee, Election, fingerprint
from seatgauge.engine.analysis import uncompiled_seconds
from seatgauge.engine.blocks import Blocks, pack, unpack
from seatgauge.engine.compiled import uncompiled_if_quicker
from seatgauge.engine.counts import SCOTTISH, counting_seconds
from seatgauge.engine.kernel_cache import ENGINE_DIGEST
from seatgauge.engine.measures.optimum import MAX_LISTED_COMMITTEES, committee_count
from seatgauge.engine.resampling import resampling_seconds
from seatgauge.engine.results import result_blocks
from seatgauge.engine.work import watched, with_effort
from seatgauge.facts import facts_of
from seatgauge.pipeline.pool import Pool, tell
from seatgauge.sources.cache import Cache
from seatgauge.sources.records import Collection

_KIND = "analyses"
_RECOUNTS = 40  # that it usually takes to say how close a count was


class Task(NamedTuple):
    election_id: str
    election: Election
    seed: int
    declared: Committee | None
    exhaustive: bool
    in_study: bool = False
    stand_in: str = SCOTTISH

    def key(self, effort: float = 1) -> str:
        parts = (
            _code_version(),
            fingerprint(self.election),
            self.election_id,
            self.seed,
            self.declared,
            self.exhaustive,
            self.in_study,
            self.stand_in,
            float(effort),
        )
        return _prefix() + hashlib.sha256(repr(parts).encode()).hexdigest()

    def seconds(self) -> float:
        """About how long it takes without the compiler."""
        election = self.election
        counting = counting_seconds(election, election.rules or self.stand_in, _RECOUNTS)
        redrawing = resampling_seconds(election) * self.exhaustive
        return uncompiled_seconds(election, self.exhaustive) + counting + redrawing

    def work(self) -> int:
        """A rough guess, for the order of the tasks and the progress bar."""
        committees = min(committee_count(self.election), MAX_LISTED_COMMITTEES)
        if not self.exhaustive:
            return self.election.seats**2 * len(self.election.weights)
        return (committees + 30) * min(len(self.election.weights), 4000)


def analyse(
    collections: Sequence[Collection], seed: int, store: Cache, pool: Pool, effort: float = 1
) -> list[Blocks]:
    """Each election's results, in order. Every result is cached as soon as it is known."""
    tasks = {task.key(effort): task for task in tasks_of(collections, seed)}
    store.prune(_KIND, keep=_prefix())
    known = {key: blocks for key in tasks if (blocks := unpack(store.get(_KIND, key)))}
    missing = [task for key, task in tasks.items() if key not in known]
    progress.say(f"Elections to analyse: {len(missing):,} ({len(known):,} more are in the cache)")
    if missing:
        store.check_writable(_KIND)
        with progress.bar("Analysing", sum(map(Task.work, missing))) as advance:
            for key, data in _run(missing, effort, pool, partial(advance, 0)):
                store.put(_KIND, key, data)
                known[key] = unpack(data) or {}
                advance(tasks[key].work())
    return [known[key] for key in tasks]


def cached(collection: Collection, seed: int, store: Cache) -> list[Blocks]:
    """Each election's results, as a build left them; none for one that it has not analysed."""
    return [unpack(store.get(_KIND, task.key())) or {} for task in tasks_of([collection], seed)]


def tasks_of(collections: Sequence[Collection], seed: int) -> Iterator[Task]:
    for collection in collections:
        stand_in = facts_of(collection.key).stand_in
        for e in collection.entries:
            declared = declared_otherwise(collection, e)
            if declared and not (e.election.rules or e.rules_note or e.election.lots):
                progress.say(
                    f"{e.source_file}: the table's winners are not those of the Scottish count, "
                    "which stands in; check them, or name its rules"
                )
            yield Task(
                e.election_id, e.election, seed, declared, e.exhaustive, e.in_study, stand_in
            )


def _run(
    tasks: list[Task], effort: float, pool: Pool, hear: Callable[[str], None]
) -> Iterator[tuple[str, bytes]]:
    """A small job is done here, uncompiled. Any other goes to the pool, largest task first."""
    tasks = sorted(tasks, key=Task.work, reverse=True)
    with uncompiled_if_quicker(sum(map(Task.seconds, tasks))) as small:
        if small:
            yield from map(partial(_analysed, effort, hear), tasks)
        else:
            yield from pool.map(partial(_analysed, effort, tell), tasks, hear)


def _analysed(effort: float, say: Callable[[str], None], task: Task) -> tuple[str, bytes]:
    def show(stage: str, share: float) -> None:
        say(f"({task.election_id}: {stage}, {share:.0%})")

    with with_effort(effort), watched(progress.when_slow(show)):
        return task.key(effort), pack(result_blocks(*task))


def _prefix() -> str:
    """Tells this code's analyses from those that it cannot use."""
    return hashlib.sha256(_code_version().encode()).hexdigest()[:12] + "-"


@cache
def _code_version() -> str:
    libraries = [version(name) for name in ("numba", "numpy", "ortools")]
    return ENGINE_DIGEST + repr(libraries)
