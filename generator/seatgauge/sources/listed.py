"""Collections whose elections are listed one by one in dataset/collections.toml."""

from dataclasses import replace
from typing import Any

from seatgauge.election import Candidate, Committee, Election
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from seatgauge.resources import DATASET, dataset
from seatgauge.sources import names
from seatgauge.sources.pins import Files, pins
from seatgauge.sources.records import Collection, Council, Entry, slug


def election_ids(key: str) -> tuple[str, ...]:
    return tuple(dataset("collections")[key]["elections"])


def load(key: str, fetched: dict[str, Files]) -> Collection:
    """A collection from its pinned files, which are named after the elections; or the examples."""
    facts = dataset("collections")[key]
    council = Council(slug(facts["council"]), facts["council"])
    entries = []
    for election_id, listed in facts["elections"].items():
        if facts.get("synthetic"):
            path, url = f"examples/{election_id}.blt", None
            data = (DATASET / path).read_bytes()
        elif election_id in fetched:
            [(path, data)] = fetched[election_id].items()
            url = pins()[election_id].page(path)
        else:
            continue
        election = read_bytes(data, path, ReadOptions(seats=listed.get("seats")))
        election = replace(election, notes=())  # They are for whoever supplies a file.
        if facts.get("party_ends_name"):
            candidates = tuple(_party_from_name(key, c) for c in election.candidates)
            election = replace(election, candidates=candidates)
        entry = Entry(election_id, election, listed["name"], path, url, council, listed["year"])
        notes = (listed["note"],) if "note" in listed else ()
        declared = _declared(election, listed)
        entries.append(
            replace(entry, ward_number=listed.get("number"), declared=declared, notes=notes)
        )
    sources = dict.fromkeys(pins()[name].source for name in fetched)
    return Collection(key, tuple(entries), tuple(sources))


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
