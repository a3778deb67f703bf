"""A collection that is only its ballot files: those that it lists, and those of ConcreteSTV."""

from collections.abc import Sequence

from seatgauge.facts import facts_of
from seatgauge.sources import concrete, listed
from seatgauge.sources.pins import Fetched, pins
from seatgauge.sources.records import Collection, selected


def election_ids(key: str) -> list[str]:
    return [*listed.elections(key), *concrete.election_ids(key)]


def needs(key: str, only: Sequence[str], maps: bool) -> list[tuple[list[str], str]]:
    """The pins of the selected elections; then each that a build can do without, and its use."""
    facts = facts_of(key)
    if facts.synthetic:
        return []
    chosen = [name for name in election_ids(key) if selected(name, only)]
    ballots = [facts.archive] if facts.archive else chosen
    return [(ballots, ""), *(([name], use) for name, use in facts.optional.items() if maps)]


def load(key: str, fetched: Fetched, only: Sequence[str]) -> Collection:
    ids = [name for name in concrete.election_ids(key) if name in fetched and selected(name, only)]
    found = [concrete.entry(name, fetched[name]) for name in ids]
    entries = (*listed.entries(key, fetched, only), *found)
    maps = {name: fetched[name] for name in facts_of(key).optional if name in fetched}
    pinned = [*(facts_of(key).archive or e.election_id for e in entries if e.source_url), *maps]
    sources = tuple(dict.fromkeys(pins()[name].source for name in pinned))
    return Collection(key, entries, sources, other_names=concrete.styles(key, found), maps=maps)
