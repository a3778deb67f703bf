"""What the slow checks share. Elections are fetched as in a build: SEATGAUGE_MIRROR applies."""

import timeit
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from seatgauge.bundle.schema import Tables
from seatgauge.pipeline.analyses import analyse
from seatgauge.pipeline.pool import processes
from seatgauge.pipeline.steps import choose
from seatgauge.pipeline.tables import tabulate
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import LOADERS, default_fetcher, fetch_all
from seatgauge.sources.pins import Fetched, pins
from seatgauge.sources.records import Collection

CACHE = default_fetcher().cache.root


@cache
def fetched(key: str) -> Fetched:
    return fetch_all([key], (), default_fetcher(), strict=True)[key]


def pinned(name: str) -> bytes:
    """One pinned file, such as upper_house_2015, which no collection holds."""
    return default_fetcher().fetch(pins()[name])[pins()[name].path]


@cache
def collection(key: str) -> Collection:
    return LOADERS[key](fetched(key))


def scottish_tables(cache: Path, seed: int) -> Tables:
    chosen = choose([collection("scotland")], ())
    with processes(None) as pool:
        return tabulate(chosen, analyse(chosen, seed, Cache(cache), pool), seed)


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


@dataclass(frozen=True)
class Result:
    name: str
    value: float
    target: float
    detail: str
    at_most: bool = False

    @property
    def met(self) -> bool:
        return self.value <= self.target if self.at_most else self.value >= self.target

    def __str__(self) -> str:
        target = f"{'at most' if self.at_most else 'at least'} {self.target}"
        verdict = "met" if self.met else "MISSED"
        return f"{self.name:<44}{self.value:>9.2f}  {target:<14}{verdict:<8}{self.detail}"
