"""ConcreteSTV's .stv files: JSON, with ballots above and below the line, numbered from 0."""

import re
from array import array
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from seatgauge.election import Candidate, Committee, Election, check_ballots, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import ReadOptions, Source
from seatgauge.formats.json_values import checked, get, parse, words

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
    try:
        return _read(parse(source.text), source)
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def recognises(document: dict[str, Any]) -> bool:
    return "metadata" in document and ("btl" in document or "atl" in document)


def read(document: dict[str, Any], source: Source) -> Election:
    return _read(document, source)[0]


def _read(document: Any, source: Source) -> tuple[Election, Details]:
    metadata = get(document, "metadata", dict, "the file")
    people = get(metadata, "candidates", list, "metadata")
    check_size(size := len(people), None)
    parties = get(metadata, "parties", list, "metadata", [])
    groups = tuple(_group(party, f"parties[{n}]", size) for n, party in enumerate(parties))
    excluded = _numbers(get(metadata, "excluded", list, "metadata", []), size, "excluded")
    candidates = [_candidate(person, n, groups, excluded) for n, person in enumerate(people)]

    above, below = (get(document, key, list, "the file") for key in ("atl", "btl"))
    expanded = _expanded(above, parties, size, source)
    box = _box([*below, *expanded], len(below), size, excluded)
    if informal := _count(get(document, "informal", int, "the file", 0), "'informal'"):
        box.reject(informal)

    named = get(metadata, "name", dict, "metadata", {})
    details = Details(
        _numbers(get(metadata, "results", list, "metadata", []), size, "results"),
        sum(ballot["n"] for ballot in expanded),
        groups,
        *(words(named, key, "name", "") for key in ("year", "authority", "name", "electorate")),
    )
    parts = dict.fromkeys((details.name, details.electorate, details.year))
    title = ", ".join(part for part in parts if part and part != "Unknown Ward")
    known = metadata.get("vacancies") is not None
    seats = get(metadata, "vacancies", int, "metadata") if known else None
    return source.election(candidates, box, seats, title), details


def _group(party: Any, place: str, size: int) -> Group:
    column, name = words(party, "column_id", place, ""), words(party, "name", place, "")
    members = _numbers(get(party, "candidates", list, place), size, place)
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


def _expanded(above: list[Any], parties: list[Any], size: int, source: Source) -> list[Any]:
    """Ballots above the line, as the ballots below it that they stand for."""
    members = [party["candidates"] for party in parties]
    ballots = []
    for index, ballot in enumerate(above):
        place = f"atl[{index}]"
        chosen = _numbers(get(ballot, "parties", list, place), len(parties), place, "group")
        if chosen and ballot.get("ticket_index") is not None:
            tickets = get(parties[chosen[0] - 1], "tickets", list, f"the group of {place}", [])
            (ticket,) = _numbers([ballot["ticket_index"]], len(tickets), place, "ticket")
            ranking = checked(tickets[ticket - 1], list, f"the ticket of {place}")
            _numbers(ranking, size, f"the ticket of {place}")
            source.notes.append("Ballots above the line follow their group's lodged ticket.")
        else:
            ranking = [candidate for group in chosen for candidate in members[group - 1]]
        ballots.append({"candidates": ranking, "n": ballot.get("n")})
    return ballots


def _box(ballots: list[Any], below: int, size: int, excluded: Committee) -> BallotBox:
    if box := _in_bulk(ballots, size, excluded):
        return box
    box = BallotBox(excluded)
    for index, ballot in enumerate(ballots):
        place = f"btl[{index}]" if index < below else f"atl[{index - below}]"
        ranking = _numbers(get(ballot, "candidates", list, place), size, place)
        box.add([(number,) for number in ranking], _count(get(ballot, "n", int, place), place))
    return box


def _in_bulk(ballots: list[Any], size: int, excluded: Committee) -> BallotBox | None:
    """None if anything is odd. Unlike numpy, `array` refuses text and fractions."""
    try:
        rankings = list(map(itemgetter("candidates"), ballots))
        weights = np.frombuffer(array("I", list(map(itemgetter("n"), ballots))), np.uintc)
        lengths = np.fromiter(map(list.__len__, rankings), np.int64, len(rankings))
        entries = np.frombuffer(array("H", list(chain.from_iterable(rankings))), np.uint16)
    except (TypeError, KeyError, OverflowError):
        return None
    if not len(entries) or entries.max() >= size or lengths.max() > size:
        return None
    return BallotBox.of_entries(entries + 1, lengths, weights.astype(np.int64), excluded)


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
