"""Collections whose elections are listed one by one in dataset/collections.toml."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from seatgauge.election import Candidate, Committee, Election
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from seatgauge.resources import DATASET, dataset
from seatgauge.sources import names
from seatgauge.sources.pins import Fetched, pins
from seatgauge.sources.records import Council, Entry, renamed, selected, slug


def election_ids(key: str) -> tuple[str, ...]:
    return tuple(dataset("collections")[key].get("elections", ()))


def entries(key: str, fetched: Fetched, only: Sequence[str]) -> list[Entry]:
    """From the pinned files, which are named after the elections; or the examples."""
    facts, found = dataset("collections")[key], []
    for election_id, listed in facts.get("elections", {}).items():
        if not selected(election_id, only):
            continue
        if facts.get("synthetic"):
            path, url = f"examples/{election_id}.blt", None
            data = (DATASET / path).read_bytes()
        elif election_id in fetched:
            [(path, data)] = fetched[election_id].items()
            url = pins()[election_id].page(path)
        else:
            continue
        election = read_bytes(data, path, ReadOptions(seats=listed.get("seats")))
        candidates = election.candidates
        if facts.get("party_ends_name"):
            candidates = tuple(_party_from_name(key, c) for c in candidates)
        election = renamed(election, candidates, notes=())  # They are for whoever supplies a file.
        council = Council(slug(facts["council"]), facts["council"])
        entry = Entry(election_id, election, listed["name"], path, url, council, listed["year"])
        entry = replace(
            entry,
            ward_number=listed.get("number"),
            declared=_declared(election, listed),
            notes=(listed["note"],) if "note" in listed else (),
            exhaustive=listed.get("exhaustive", facts.get("exhaustive", True)),
        )
        found.append(entry)
    return found


def _party_from_name(key: str, candidate: Candidate) -> Candidate:
    for party in dataset("parties")[key].values():
        for code in party["codes"]:
            if candidate.name.endswith(f" {code}"):
                name = candidate.name.removesuffix(f" {code}").replace("Mc ", "Mc")
                return replace(candidate, name=name, party=names.party(key, code))
    return candidate


def _declared(election: Election, listed: dict[str, Any]) -> Committee | None:
    winners = []
    for surname in listed.get("declared", ()):
        [number] = [
            number
            for number, candidate in enumerate(election.candidates, 1)
            if f" {candidate.name}".endswith(f" {surname}")
        ]
        winners.append(number)
    return tuple(sorted(winners)) or None
