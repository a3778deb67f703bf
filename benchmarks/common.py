"""The real elections, fetched as a build would: SEATGAUGE_MIRROR and SEATGAUGE_CACHE apply."""

import os
from functools import cache
from pathlib import Path

import platformdirs

from seatgauge.cache import Cache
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
