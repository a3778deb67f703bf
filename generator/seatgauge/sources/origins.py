"""Where each election that `load_collection` hands out came from, for as long as it is kept.

That is how its analysis is found in the build's cache, and its sources are credited.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from seatgauge.election import Election
from seatgauge.facts import facts_of
from seatgauge.sources.cache import Cache
from seatgauge.sources.pins import pins
from seatgauge.sources.records import Collection, Entry, in_order, renamed
from seatgauge.sources.scottish_files import ballot_files


@dataclass(frozen=True)
class Origin:
    collection: str
    entry: Entry
    cache: Cache
    sources: tuple[str, ...]  # of its ballots and names


ORIGINS: WeakKeyDictionary[Election, Origin] = WeakKeyDictionary()


def hand_out(collection: Collection, cache: Cache) -> dict[str, Election]:
    """The elections by id, with corrected titles."""
    pin_names = {file.election_id: file.pin for file in ballot_files()}
    elections = {}
    for entry in in_order(collection.entries):
        # A copy, so that the entry does not keep its own key alive.
        title = _title(collection.key, entry)
        election = renamed(entry.election, entry.election.candidates, title=title)
        own = facts_of(collection.key).archive or entry.election_id
        pin = pins().get(pin_names.get(entry.election_id, own))
        used = {pin.source if pin else "", *entry.name_sources.values()}
        sources = tuple(source for source in collection.sources if source in used)
        ORIGINS[election] = Origin(collection.key, entry, cache, sources)
        elections[entry.election_id] = election
    return elections


def sources_of(elections: Iterable[Election]) -> list[str]:
    """Those of the public elections among these."""
    origins = filter(None, map(ORIGINS.get, elections))
    return list(dict.fromkeys(source for origin in origins for source in origin.sources))


def _title(collection: str, entry: Entry) -> str:
    """Some files garble their wards' names, and some give only the year."""
    title = entry.election.title
    if facts_of(collection).ward_is_title or facts_of(collection).anonymous:
        return entry.ward_name
    return f"{entry.ward_name}, {title}" if title.isdecimal() else title
