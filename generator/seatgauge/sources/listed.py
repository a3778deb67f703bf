"""Collections whose elections are listed one by one: in their file, or by their archive."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from seatgauge.election import Candidate
from seatgauge.facts import facts_of
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from seatgauge.resources import DATASET
from seatgauge.sources import names
from seatgauge.sources.pins import Fetched, members, pins
from seatgauge.sources.records import Council, Entry, renamed, selected, slug


@cache
def elections(key: str) -> Mapping[str, Any]:
    facts = facts_of(key)
    if not facts.anonymous:
        return {name: own for name, own in facts.elections.items() if "name" in own}
    found = {}
    for path in members(facts.archive):
        stem = PurePosixPath(path).stem
        padded = re.sub(r"\d+", lambda number: number[0].zfill(2), stem)  # Ids give the order.
        found[slug(f"{key} {padded}", "_")] = {"name": f"Election {stem}", "member": path}
    return dict(sorted(found.items()))


def entries(key: str, fetched: Fetched, only: Sequence[str]) -> list[Entry]:
    """From the pinned files; or the examples."""
    facts, found = facts_of(key), []
    for election_id, listed in elections(key).items():
        if not selected(election_id, only):
            continue
        if facts.synthetic:
            path, url = f"examples/{election_id}.blt", None
            data = (DATASET / path).read_bytes()
        elif (pin := facts.archive or election_id) in fetched:
            path = listed.get("member") or pins()[pin].path
            data, url = fetched[pin][path], pins()[pin].page(path)
        else:
            continue
        election = read_bytes(data, path, ReadOptions(seats=listed.get("seats")))
        candidates = election.candidates
        if facts.party_ends_name:
            candidates = tuple(_party_from_name(key, c) for c in candidates)
        if facts.anonymous:
            candidates = tuple(map(_numbered, candidates))
        election = renamed(election, candidates, notes=())  # They are for whoever supplies a file.
        body = facts.council or listed["name"]
        council = Council(slug(body), body, organisation=facts.organisations)
        entry = Entry(election_id, election, listed["name"], path, url)
        entry = replace(
            entry,
            council=None if facts.anonymous else council,
            year=listed.get("year"),
            ward_number=listed.get("number"),
            exhaustive=listed.get("exhaustive", facts.exhaustive),
        )
        found.append(entry)
    return found


def _numbered(candidate: Candidate) -> Candidate:
    """A bare number or letter would not read as a name in a sentence."""
    return replace(candidate, name=f"Candidate {candidate.name.split()[-1]}")


def _party_from_name(key: str, candidate: Candidate) -> Candidate:
    for party in facts_of(key).parties.values():
        for code in party["codes"]:
            if candidate.name.endswith(f" {code}"):
                name = candidate.name.removesuffix(f" {code}").replace("Mc ", "Mc")
                return replace(candidate, name=name, party=names.party(key, code))
    return candidate
