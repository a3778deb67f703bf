"""What the slow checks share. Elections are fetched as in a build: SEATGAUGE_MIRROR applies."""

import os
import timeit
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import platformdirs

from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import LOADERS, Fetched, fetch_all
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.records import Collection

CACHE = Path(os.environ.get("SEATGAUGE_CACHE") or platformdirs.user_cache_path("seatgauge"))


@cache
def fetched(key: str) -> Fetched:
    fetcher = Fetcher(Cache(CACHE), os.environ.get("SEATGAUGE_MIRROR"))
    return fetch_all([key], (), fetcher, strict=True)[key]


@cache
def collection(key: str) -> Collection:
    return LOADERS[key](fetched(key))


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
