"""Which public collections a build gets, and what happens when one cannot be had."""

from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import partial

from seatgauge import progress
from seatgauge.errors import InputError, SeatgaugeError
from seatgauge.sources import listed, scotland
from seatgauge.sources.download import UnavailableError
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Files, pins
from seatgauge.sources.records import Collection

Fetched = dict[str, Files]  # by the pin's name

EXAMPLES = "examples"
PUBLIC = ("scotland", "ireland", "portland", "cambridge")
LOADERS: dict[str, Callable[[Fetched], Collection]] = {
    "scotland": scotland.load,
    **{key: partial(listed.load, key) for key in (*PUBLIC[1:], EXAMPLES)},
}
_ADVICE = (
    "Connect to the internet and build without --offline, or give --mirror with a copy of the "
    "sources, or --cache with a cache that holds them."
)


def selected(election_id: str, only: Sequence[str]) -> bool:
    return not only or any(fnmatchcase(election_id, pattern) for pattern in only)


def fetch_all(
    named: Sequence[str], only: Sequence[str], fetcher: Fetcher, strict: bool
) -> dict[str, Fetched]:
    """The files of each collection to build.

    A named collection must be had. Of the default ones, those that can be had are built; and if
    none can, the examples. With `strict`, anything missing is an error.
    """
    if unknown := [name for name in named if name not in LOADERS]:
        raise InputError(
            f"no collection is called {unknown[0]!r}; choose from {', '.join(LOADERS)}"
        )
    fetched, problems = {}, {}
    for key in (key for key in LOADERS if key in (named or PUBLIC)):
        try:
            fetched[key] = _fetch(key, only, fetcher, strict)
        except UnavailableError as error:
            if named or strict:
                message = f"the {key} collection cannot be had: {error}. {_ADVICE}"
                raise UnavailableError(f"{message} --collection examples needs none.") from None
            problems[key] = error
    if problems and not any(fetched.values()):
        progress.warn(f"the real elections cannot be had: {next(iter(problems.values()))}.")
        progress.say(f"Building the synthetic examples instead. For the real ones: {_ADVICE}")
        return {EXAMPLES: {}}
    for key, problem in problems.items():
        progress.warn(f"building without the {key} collection: {problem}")
    return fetched


def _fetch(key: str, only: Sequence[str], fetcher: Fetcher, strict: bool) -> Fetched:
    if key == EXAMPLES:
        return {}
    if key != "scotland":
        wanted = [name for name in listed.election_ids(key) if selected(name, only)]
        return {name: fetcher.fetch(pins()[name]) for name in wanted}
    fetched = {scotland.BALLOTS: fetcher.fetch(pins()[scotland.BALLOTS])}
    for name in scotland.SECONDARY:
        try:
            fetched[name] = fetcher.fetch(pins()[name])
        except SeatgaugeError as error:
            if strict:
                raise
            progress.warn(f"{error}. Going on without it, with the ballot files' own names.")
    return fetched
