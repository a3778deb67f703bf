"""Collections of ConcreteSTV files."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from seatgauge.election import Candidate
from seatgauge.facts import Facts, facts_of
from seatgauge.formats.concrete_stv import Details, read_with_details
from seatgauge.sources import names, nsw
from seatgauge.sources.pins import Files, pins
from seatgauge.sources.records import Council, Entry, renamed, slug

_WRITE_IN = re.compile(r"(?i:write-?in)(?: 0?(\d+))?|UWI|WI0")


@cache
def election_ids(key: str) -> tuple[str, ...]:
    source = facts_of(key).source
    return tuple(name for name, pin in pins().items() if pin.source == source)


def entry(election_id: str, files: Files) -> Entry:
    """One election, from its own file alone, so that any process can read it."""
    key, year, place = election_id.split("_", 2)
    facts, [(path, data)] = facts_of(key), files.items()
    election, details = read_with_details(data, path)
    if facts.places:
        name, body = (facts.places[place][part] for part in ("name", "council"))
        council, number = Council(slug(body), body), None
    else:
        council, name, number = nsw.place(details.electorate)
    candidates = [_candidate(key, candidate) for candidate in election.candidates]
    tickets = [group for group in details.groups if group.column != "UG"]
    return Entry(
        election_id,
        renamed(election, candidates, notes=()),
        name,
        path,
        pins()[election_id].page(path),
        council,
        int(year),
        number,
        declared=tuple(sorted(details.declared)) or None,
        above_the_line_ballots=_above_the_line(facts, int(year), details),
        groups={member: group.column for group in tickets for member in group.candidates},
        exhaustive=facts.exhaustive,
    )


def styles(key: str, entries: Sequence[Entry]) -> tuple[tuple[str, str], ...]:
    """Where the files name the councils: each one's id, with each other name that they give it."""
    found = {
        (entry.council.council_id, style)
        for entry in entries
        if entry.council
        and not facts_of(key).places
        and (style := nsw.own_style(entry.election.title)) != entry.council.name
    }
    return tuple(sorted(found))


def _above_the_line(facts: Facts, year: int, details: Details) -> int | None:
    if not facts.above_the_line:
        return None
    has_line = any(group.above_the_line for group in details.groups)
    return None if has_line and year in facts.expanded_years else details.above_the_line


def _candidate(key: str, candidate: Candidate) -> Candidate:
    if write_in := _WRITE_IN.fullmatch(candidate.name):
        name = f"Write-in {write_in[1]}" if write_in[1] else "Write-ins"
    elif candidate.name.isupper() and facts_of(key).names_in_capitals:
        name = names.person(candidate.name)
    else:
        name = names.surname_last(candidate.name)
    party = names.party(key, candidate.party)
    if party not in facts_of(key).parties:
        party = names.title_case(party)
    return replace(candidate, name=name, party=party)
