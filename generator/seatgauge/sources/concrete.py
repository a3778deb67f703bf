"""Collections of ConcreteSTV files: New South Wales, the Senate and three American cities."""

import re
from dataclasses import replace
from functools import cache

from seatgauge.election import Candidate
from seatgauge.formats.concrete_stv import Details, read_with_details
from seatgauge.resources import dataset
from seatgauge.sources import names, nsw
from seatgauge.sources.pins import Files, pins
from seatgauge.sources.records import Council, Entry, renamed, slug

_WRITE_IN = re.compile(r"(?i:write-?in)(?: 0?(\d+))?|UWI|WI0")
_EXPANDED_YEAR = ("nsw", 2012)  # whose files give ballots above the line as ballots below it


@cache
def election_ids(key: str) -> tuple[str, ...]:
    source = dataset("collections")[key].get("source")
    return tuple(name for name, pin in pins().items() if pin.source == source)


def entry(election_id: str, files: Files) -> Entry:
    """One election, from its own file alone, so that any process can read it."""
    key, year, place = election_id.split("_", 2)
    facts, [(path, data)] = dataset("collections")[key], files.items()
    election, details = read_with_details(data, path)
    if "places" in facts:
        name, body = (facts["places"][place][part] for part in ("name", "council"))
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
        above_the_line_ballots=_above_the_line(key, int(year), details),
        groups={member: group.column for group in tickets for member in group.candidates},
        exhaustive=facts.get("exhaustive", True),
    )


def _above_the_line(key: str, year: int, details: Details) -> int | None:
    if key not in ("nsw", "senate"):
        return None
    has_line = any(group.above_the_line for group in details.groups)
    return None if has_line and (key, year) == _EXPANDED_YEAR else details.above_the_line


def _candidate(key: str, candidate: Candidate) -> Candidate:
    if write_in := _WRITE_IN.fullmatch(candidate.name):
        name = f"Write-in {write_in[1]}" if write_in[1] else "Write-ins"
    elif candidate.name.isupper() and key == "minneapolis":
        name = names.person(candidate.name)
    else:
        name = names.surname_last(candidate.name)
    party = names.party(key, candidate.party)
    if party not in dataset("parties").get(key, ()):
        party = names.title_case(party)
    return replace(candidate, name=name, party=party)
