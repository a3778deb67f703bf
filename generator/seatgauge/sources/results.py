"""Volunteers' transcriptions of the declared Scottish results, joined to the ballot files."""

import csv
import io
import re
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from seatgauge.election import Candidate, Election
from seatgauge.sources import names
from seatgauge.sources.records import Entry, renamed

_NUMBER = re.compile(r"-?\d+(\.\d+)?")  # Some cells are blank, and a few are mistyped.


@dataclass(frozen=True)
class Result:
    """One candidate's line."""

    name: str
    party: str
    elected: bool
    totals: dict[int, float]  # by stage


@dataclass(frozen=True)
class Ward:
    code: str
    name: str
    unopposed: tuple[Candidate, ...]  # those elected, if there was no poll
    results: tuple[Result, ...]
    seats: int | None  # Only 2022's source says.


Rows = list[dict[str, str]]


def read_councils(data: bytes) -> dict[str, dict[str, Rows]]:
    """The candidates' rows, by the council's id and the ward's code."""
    councils: dict[str, dict[str, Rows]] = {}
    for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig"))):
        councils.setdefault(row["council_id"], {}).setdefault(row["map_ward_id"], []).append(row)
    return councils


def read_wards(grouped: dict[str, Rows]) -> list[Ward]:
    return [
        Ward(
            code,
            names.corrected_ward(rows[0]["ward_name"]),
            _unopposed(rows),
            tuple(_result(row) for row in rows),
            int(seats) if (seats := rows[0].get("seats", "")).isdecimal() else None,
        )
        for code, rows in sorted(grouped.items())
    ]


def find_ward(election: Election, wards: list[Ward]) -> Ward | None:
    """The ward with these first preferences; or, where they are missing or off, these people."""
    votes = sorted(election.first_preferences)
    for ward in wards:
        if sorted(result.totals.get(1, -1) for result in ward.results) == votes:
            return ward
    surnames = {names.surname(candidate.name) for candidate in election.candidates}
    shared = [len(surnames & {names.surname(r.name) for r in ward.results}) for ward in wards]
    return (
        wards[shared.index(max(shared))] if max(shared, default=0) > 0.6 * len(surnames) else None
    )


def joined(entry: Entry, ward: Ward, source: str) -> Entry:
    """The entry with the ward's names, parties and declared result.

    The ballot file comes from the council's own count, so it stands where the two conflict.
    """
    pairs = _pair(entry.election, ward)
    candidates, notes, name_sources = list(entry.election.candidates), [], {}
    for number, own in enumerate(entry.election.candidates, 1):
        if not (result := pairs.get(number)):
            notes.append(f"{own.name} is on the ballots but not in the published transcription.")
            continue
        name, party = own.name, names.party("scotland", result.party)
        if names.surname(own.name) in names.letters(result.name):
            name, name_sources[number] = names.person(result.name), source
        else:
            notes.append(f"The published transcription spells {name} as {result.name}.")
        if own.party not in ("", party):
            notes.append(
                f"The sources differ on {name}'s party: {own.party} in the ballot file, shown "
                f"here, and {party} in the published transcription."
            )
        candidates[number - 1] = replace(own, name=name, party=own.party or party)
    declared = tuple(sorted(number for number, result in pairs.items() if result.elected))
    return replace(
        entry,
        election=renamed(entry.election, candidates),
        ward_name=ward.name,
        ward_code=ward.code,
        declared=declared if len(declared) == entry.election.seats else None,
        published_stages={n: result.totals for n, result in pairs.items() if result.totals},
        name_sources=name_sources,
        notes=(*entry.notes, *notes),
    )


def _unopposed(rows: Rows) -> tuple[Candidate, ...]:
    """Where everyone won there was no poll, though 2022's source marks five such as contested."""
    won = [(row["name"], row["party_name"]) for row in rows if row["elected"] == "1"]
    won *= rows[0]["contested"] == "0" or len(won) == len(rows)
    return tuple(Candidate(names.person(one), names.party("scotland", party)) for one, party in won)


def _result(row: dict[str, str]) -> Result:
    totals = {1: row["first_prefs"]}
    totals |= {int(k[-2:]): text for k, text in row.items() if text and k.startswith("total_votes")}
    numbers = {stage: float(value) for stage, value in totals.items() if _NUMBER.fullmatch(value)}
    return Result(row["name"], row["party_name"], row["elected"] == "1", numbers)


def _pair(election: Election, ward: Ward) -> dict[int, Result]:
    """Each candidate's line, best matches first, by name and first preferences together."""
    by_votes = {result.totals.get(1): result for result in ward.results}
    sure = {
        number: result
        for number, votes in enumerate(election.first_preferences, 1)
        if (result := by_votes.pop(votes, None))
        and names.surname(election.candidates[number - 1].name) in names.letters(result.name)
    }
    if len(sure) == len(election.candidates) == len(ward.results):
        return sure
    scored = []
    for number, candidate in enumerate(election.candidates, 1):
        own, surname = names.letters(candidate.name), names.surname(candidate.name)
        for index, result in enumerate(ward.results):
            other = names.letters(result.name)
            evidence = (result.totals.get(1) == election.first_preferences[number - 1]) + (
                surname in other
            )
            if evidence or 1 not in result.totals:
                likeness = 1.0 if own == other else SequenceMatcher(None, own, other).ratio()
                scored.append((evidence / 2 + likeness, number, index))
    pairs: dict[int, int] = {}
    for score, number, index in sorted(scored, reverse=True):
        if score > 0.7 and number not in pairs and index not in pairs.values():
            pairs[number] = index
    return {number: ward.results[index] for number, index in sorted(pairs.items())}
