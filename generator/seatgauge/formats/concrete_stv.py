"""ConcreteSTV's .stv files: JSON, with ballots above and below the line, numbered from 0."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seatgauge.election import Candidate, Committee, Election, Lot, check_ballots, check_size
from seatgauge.errors import InputError
from seatgauge.formats.assembly import election_of
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Poll, ReadOptions, Source
from seatgauge.formats.concrete_ballots import Ballots, expanded, parsed
from seatgauge.formats.json_values import checked, get, words
from seatgauge.formats.members import within

_NO_PARTY = re.compile(r"[A-Z]?|UG|(?i:none|ungrouped(?: candidates)?)")


@dataclass(frozen=True)
class Group:
    """A column of the ballot paper."""

    column: str
    party: str  # empty where the group's name is no party's
    candidates: Committee
    above_the_line: bool  # whether it has a box there


@dataclass(frozen=True)
class Details:
    """What the file says beyond the election itself. Candidates are numbered from 1."""

    declared: Committee  # in the file's order; empty if it gives no result
    above_the_line: int  # ballots cast there
    groups: tuple[Group, ...]
    year: str
    authority: str
    name: str
    electorate: str


def read_with_details(data: bytes, name: str) -> tuple[Election, Details]:
    """A .stv file's election and details. `name` is the file's name, for messages."""
    source = Source(data, ReadOptions())
    with within(name):
        poll, details = _read(parsed(source.text), source)
        return election_of(poll, source), details


def recognises(document: dict[str, Any]) -> bool:
    return "metadata" in document and ("btl" in document or "atl" in document)


def read(document: dict[str, Any], source: Source) -> Poll:
    return _read(document, source)[0]


def _read(document: Any, source: Source) -> tuple[Poll, Details]:
    metadata = get(document, "metadata", dict, "the file")
    people = get(metadata, "candidates", list, "metadata")
    check_size(size := len(people), None)
    parties = get(metadata, "parties", list, "metadata", [])
    groups = tuple(_group(party, f"parties[{n}]", size) for n, party in enumerate(parties))
    excluded = _numbers(get(metadata, "excluded", list, "metadata", []), size, "excluded")
    candidates = [_candidate(person, n, groups, excluded) for n, person in enumerate(people)]

    above = _above(document, parties, size, source)
    below = _listed(document, "btl", "candidates", size, "candidate")
    informal = _count(get(document, "informal", int, "the file", 0), "'informal'")
    records = int(above.weights.sum() + below.weights.sum()) + informal
    box = _box(below, above)
    box.reject(informal)

    named = get(metadata, "name", dict, "metadata", {})
    details = Details(
        _numbers(get(metadata, "results", list, "metadata", []), size, "results"),
        int(above.weights.sum()),
        groups,
        *(words(named, key, "name", "") for key in ("year", "authority", "name", "electorate")),
    )
    parts = dict.fromkeys((details.name, details.electorate, details.year))
    title = ", ".join(part for part in parts if part and part != "Unknown Ward")
    known = metadata.get("vacancies") is not None
    seats = get(metadata, "vacancies", int, "metadata") if known else None
    poll = Poll(candidates, box, records, seats, title, details.declared, numbered=True)
    return replace(poll, lots=_lots(metadata, size)), details


def _lots(metadata: Any, size: int) -> tuple[Lot, ...]:
    """In each of the three ways in which ConcreteSTV has written them."""
    lots = []
    for index, drawn in enumerate(get(metadata, "tie_resolutions", list, "metadata", [])):
        place = f"tie_resolutions[{index}]"
        if type(drawn) is list:
            groups = [[candidate] for candidate in drawn]
        elif "favoured" in checked(drawn, dict, place):
            groups = [get(drawn, side, list, place) for side in ("disfavoured", "favoured")]
        else:
            groups = get(drawn, "increasing_favour", list, place)
        lot = tuple(_numbers(checked(group, list, place), size, place) for group in groups)
        if len(set().union(*lot)) < sum(map(len, lot)):
            raise InputError(f"{place} lists a candidate twice")
        lots.append(tuple(group for group in lot if group))
    return tuple(lots)


def _group(party: Any, place: str, size: int) -> Group:
    column, name = words(party, "column_id", place, ""), words(party, "name", place, "")
    members = _numbers(get(party, "candidates", list, place), size, place)
    if len(set(members)) < len(members):
        raise InputError(f"{place} lists a candidate twice")
    # The ungrouped share a column and not a party, whatever the column is called.
    if name == column or _NO_PARTY.fullmatch(name) or (column == "UG" and len(members) > 1):
        name = ""
    return Group(column, name, members, get(party, "atl_allowed", bool, place, False))


def _candidate(
    person: Any, index: int, groups: tuple[Group, ...], excluded: Committee
) -> Candidate:
    place = f"candidates[{index}]"
    if not (name := words(person, "name", place)):
        raise InputError(f"{place} has no name")
    party = ""
    if person.get("party") is not None:
        party = groups[_numbers([person["party"]], len(groups), place, "group")[0] - 1].party
    return Candidate(name, party, index + 1 in excluded, source_text=name)


def _above(document: Any, parties: list[Any], size: int, source: Source) -> Ballots:
    """Ballots above the line, as the ballots below it that they stand for."""
    orders = [party["candidates"] for party in parties]
    ballots = _listed(document, "atl", "parties", len(parties), "group")
    if type(document["atl"]) is list:
        rankings = [ballot["parties"] for ballot in document["atl"]]
        for index, ballot in enumerate(document["atl"]):
            if ballot["parties"] and ballot.get("ticket_index") is not None:
                orders.append(_ticket(ballot, parties, size, f"atl[{index}]"))
                rankings[index] = [len(orders) - 1]  # as if the ticket were one more group
                source.notes.append("Ballots above the line follow their group's lodged ticket.")
        ballots = Ballots.of(rankings, ballots.weights.tolist())
    return expanded(ballots, orders)


def _ticket(ballot: Any, parties: list[Any], size: int, place: str) -> list[int]:
    tickets = get(parties[ballot["parties"][0]], "tickets", list, f"the group of {place}", [])
    _numbers([ballot["ticket_index"]], len(tickets), place, "ticket")
    ticket = checked(tickets[ballot["ticket_index"]], list, f"the ticket of {place}")
    _numbers(ticket, size, f"the ticket of {place}")
    return ticket


def _listed(document: Any, key: str, field: str, size: int, kind: str) -> Ballots:
    if isinstance(ballots := document.get(key), Ballots):
        if (unknown := ballots.entries >= size).any():
            first = int(unknown.argmax())
            index = int(np.searchsorted(np.cumsum(ballots.lengths), first, "right"))
            _numbers([int(ballots.entries[first])], size, f"{key}[{index}]", kind)
    else:
        rankings, weights = [], []
        for index, ballot in enumerate(get(document, key, list, "the file")):
            place = f"{key}[{index}]"
            rankings.append(get(ballot, field, list, place))
            _numbers(rankings[-1], size, place, kind)
            weights.append(_count(get(ballot, "n", int, place), place))
        ballots = Ballots.of(rankings, weights)
    if (ballots.lengths > max(2 * size, 20)).any():
        raise InputError(f"{key}[{ballots.lengths.argmax()}] ranks more {field} than there are")
    return ballots


def _box(below: Ballots, above: Ballots) -> BallotBox:
    entries, lengths, weights = map(np.concatenate, zip(below, above, strict=True))
    entries += 1
    box = BallotBox()
    box.add_entries(entries, lengths, weights)
    return box


def _numbers(indices: list[Any], size: int, place: str, kind: str = "candidate") -> Committee:
    """The file's numbers, from 0, as ours."""
    for index in indices:
        if type(index) is not int or not 0 <= index < size:
            checked(index, int, f"a {kind} in {place}")
            known = f"they are 0 to {size - 1}" if size else "there are none"
            raise InputError(f"unknown {kind} number {index} in {place}; {known}")
    return tuple(index + 1 for index in indices)


def _count(ballots: int, place: str) -> int:
    if ballots < 0:
        raise InputError(f"{place} has a negative number of ballots")
    check_ballots(ballots)
    return ballots
