"""Which public collections a build gets, and what happens when one cannot be had."""

import os
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import platformdirs

from seatgauge import progress
from seatgauge.election import Election
from seatgauge.errors import AlteredError, InputError, UnavailableError
from seatgauge.facts import EXAMPLES, facts_of, public
from seatgauge.sources import files, scotland, scottish_files
from seatgauge.sources.cache import Cache
from seatgauge.sources.counting import with_rules
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.origins import hand_out
from seatgauge.sources.pins import Fetched, pins
from seatgauge.sources.records import Collection, selected
from seatgauge.wording import listed

PUBLIC = public()


class _Reader(NamedTuple):
    """Each is given the collection's key."""

    election_ids: Callable[[str], list[str]]
    # For some elections, with or without maps: groups of pins, and what each adds if optional.
    needs: Callable[[str, Sequence[str], bool], list[tuple[list[str], str]]]
    load: Callable[[str, Fetched, Sequence[str]], Collection]


READERS = {
    "files": _Reader(files.election_ids, files.needs, files.load),
    "scotland": _Reader(
        lambda _: [file.election_id for file in scottish_files.ballot_files()],
        lambda _, only, maps: scottish_files.needs(only, maps),
        lambda _, fetched, only: scotland.load(fetched, only),
    ),
}


class _Need(NamedTuple):
    """Pins that are had together or not at all."""

    collection: str
    names: list[str]
    extra: str = ""  # what they add, if the collection can do without


class Gap(NamedTuple):
    """Something that a build goes on without."""

    what: str
    cause: UnavailableError


def load(key: str, fetched: Fetched, only: Sequence[str] = ()) -> Collection:
    """A collection's selected elections."""
    return with_rules(READERS[facts_of(key).reader].load(key, fetched, only))


LOADERS = {key: partial(load, key) for key in (*PUBLIC, EXAMPLES)}


def election_ids(key: str) -> list[str]:
    """A collection's elections, known without fetching any."""
    return READERS[facts_of(key).reader].election_ids(key)


def load_collection(
    name: str | Iterable[str],
    *,
    only: str | Iterable[str] | None = None,
    mirror: str | os.PathLike[str] | None = None,
    cache: str | os.PathLike[str] | None = None,
    offline: bool = False,
) -> dict[str, Election]:
    """The elections of a collection, or of several, by id: with the build's pins, cache and names.

    `only` is a pattern for the ids, such as "midlothian_*", or several; only what they need is
    fetched and read. `mirror` and `cache` default to SEATGAUGE_MIRROR and SEATGAUGE_CACHE.
    """
    patterns = () if only is None else (only,) if isinstance(only, str) else tuple(only)
    several = isinstance(name, Iterable) and not isinstance(name, str)
    if not (names := list(dict.fromkeys(map(str, name if several else [name])))):
        raise InputError(f"name at least one collection: {', '.join(LOADERS)}")
    ids = [one for key in _keys(names) for one in election_ids(key)]
    if only is not None and not (patterns and any(selected(one, patterns) for one in ids)):
        raise InputError(
            f"only={only!r} matches no election of {listed(names, 'or')}; "
            f"its ids look like {ids[0]}"
        )
    fetcher = default_fetcher(mirror, cache, offline)
    fetched = fetch_all(names, patterns, fetcher, strict=False, maps=False)
    elections: dict[str, Election] = {}
    for key in names:
        if any(selected(one, patterns) for one in election_ids(key)):
            elections |= hand_out(load(key, fetched[key], patterns), fetcher.cache)
    return elections


def default_fetcher(
    mirror: str | os.PathLike[str] | None = None,
    cache: str | os.PathLike[str] | None = None,
    offline: bool = False,
) -> Fetcher:
    """What is not given comes from the environment, as on the command line."""
    cache = cache or os.environ.get("SEATGAUGE_CACHE") or platformdirs.user_cache_path("seatgauge")
    mirror = mirror or os.environ.get("SEATGAUGE_MIRROR")
    return Fetcher(Cache(Path(cache)), os.fspath(mirror) if mirror else None, offline)


def fetch_all(
    named: Sequence[str], only: Sequence[str], fetcher: Fetcher, strict: bool, maps: bool = True
) -> dict[str, Fetched]:
    """The files of `fetch_available`."""
    return fetch_available(named, only, fetcher, strict, maps)[0]


def fetch_available(
    named: Sequence[str], only: Sequence[str], fetcher: Fetcher, strict: bool, maps: bool = True
) -> tuple[dict[str, Fetched], list[Gap]]:
    """The files that each collection's selected elections need, and what is left out.

    A named collection must be had. Of the default ones, those that can be had are built; and if
    none can, the examples, unless `only` rules those out. With `strict`, nothing may be missing.
    """
    needs = _needs(named, only, maps)
    outcomes = fetcher.fetch_groups([[pins()[name] for name in need.names] for need in needs])
    fetched: dict[str, Fetched] = {key: {} for key in _keys(named)}
    gaps = []
    for (key, names, extra), outcome in zip(needs, outcomes, strict=True):
        if key not in fetched:
            continue
        if not isinstance(outcome, UnavailableError):
            fetched[key].update(zip(names, outcome, strict=True))
        elif extra and not strict:
            gaps.append(Gap(extra, outcome))
        elif named or strict or isinstance(outcome, AlteredError):
            raise _stopped(Gap(f"the {key} collection", outcome))
        else:
            gaps.append(Gap(f"the {key} collection", outcome))
            del fetched[key]
    if gaps and not any(fetched.values()):
        if not any(selected(name, only) for name in election_ids(EXAMPLES)):
            raise _stopped(gaps[0])
        progress.warn(f"the real elections cannot be had: {gaps[0].cause}. {gaps[0].cause.advice}")
        progress.say("Building the synthetic examples instead.")
        return {EXAMPLES: {}}, [Gap("every real election", gaps[0].cause)]
    for gap in gaps:
        progress.warn(f"building without {gap.what}: {gap.cause}")
    return fetched, gaps


def _stopped(gap: Gap) -> UnavailableError:
    return UnavailableError(
        f"{gap.what} cannot be had: {gap.cause}. {gap.cause.advice} What has been fetched is kept "
        "for the next run. --collection examples needs no source."
    )


def held(
    named: Sequence[str], only: Sequence[str], fetcher: Fetcher
) -> dict[str, list[str]] | None:
    """The names that `fetch_all` would give, if the cache has every file. None of them is read."""
    names: dict[str, list[str]] = {key: [] for key in _keys(named)}
    for need in _needs(named, only, maps=True):
        if not all(fetcher.holds(pins()[name]) for name in need.names):
            return None
        names[need.collection] += need.names
    return names


def _keys(named: Sequence[str]) -> list[str]:
    if unknown := [name for name in named if name not in LOADERS]:
        raise InputError(
            f"no collection is called {unknown[0]!r}; choose from {', '.join(LOADERS)}"
        )
    return [key for key in LOADERS if key in (named or PUBLIC)]


def _needs(named: Sequence[str], only: Sequence[str], maps: bool) -> list[_Need]:
    return [
        _Need(key, *group)
        for key in _keys(named)
        if any(selected(name, only) for name in election_ids(key))
        for group in READERS[facts_of(key).reader].needs(key, only, maps)
    ]
