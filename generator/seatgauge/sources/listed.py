"""Collections whose elections are listed one by one in their file."""

from collections.abc import Sequence
from dataclasses import replace

from seatgauge.election import Candidate
from seatgauge.facts import facts_of
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from seatgauge.resources import DATASET
from seatgauge.sources import names
from seatgauge.sources.pins import Fetched, pins
from seatgauge.sources.records import Council, Entry, renamed, selected, slug


def election_ids(key: str) -> tuple[str, ...]:
    return tuple(name for name, own in facts_of(key).elections.items() if "name" in own)


def entries(key: str, fetched: Fetched, only: Sequence[str]) -> list[Entry]:
    """From the pinned files, which are named after the elections; or the examples."""
    facts, found = facts_of(key), []
    for election_id in election_ids(key):
        listed = facts.elections[election_id]
        if not selected(election_id, only):
            continue
        if facts.synthetic:
            path, url = f"examples/{election_id}.blt", None
            data = (DATASET / path).read_bytes()
        elif election_id in fetched:
            [(path, data)] = fetched[election_id].items()
            url = pins()[election_id].page(path)
        else:
            continue
        election = read_bytes(data, path, ReadOptions(seats=listed.get("seats")))
        candidates = election.candidates
        if facts.party_ends_name:
            candidates = tuple(_party_from_name(key, c) for c in candidates)
        election = renamed(election, candidates, notes=())  # They are for whoever supplies a file.
        council = Council(slug(facts.council), facts.council)
        entry = Entry(election_id, election, listed["name"], path, url, council, listed["year"])
        entry = replace(
            entry,
            ward_number=listed.get("number"),
            exhaustive=listed.get("exhaustive", facts.exhaustive),
        )
        found.append(entry)
    return found


def _party_from_name(key: str, candidate: Candidate) -> Candidate:
    for party in facts_of(key).parties.values():
        for code in party["codes"]:
            if candidate.name.endswith(f" {code}"):
                name = candidate.name.removesuffix(f" {code}").replace("Mc ", "Mc")
                return replace(candidate, name=name, party=names.party(key, code))
    return candidate
