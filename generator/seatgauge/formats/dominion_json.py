"""Dominion's JSON export: manifests of contests and candidates, and CvrExport files of ballots."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from seatgauge.election import Candidate, Election, check_size
from seatgauge.errors import InputError
from seatgauge.formats import contests
from seatgauge.formats.ballot_box import BallotBox, Rank, in_order
from seatgauge.formats.base import Source
from seatgauge.formats.json_values import get, parse, words
from seatgauge.formats.members import Member, within
from seatgauge.formats.text import decode

_BALLOTS = re.compile(r"CvrExport(?:_([0-9]{1,6}))?\.json", re.IGNORECASE)
_CONTESTS, _CANDIDATES = "ContestManifest.json", "CandidateManifest.json"


def is_export(members: Sequence[Member]) -> bool:
    return any(_BALLOTS.fullmatch(member.path.name) for member in members)


def is_part(document: dict[str, Any]) -> bool:
    return "Version" in document and ("Sessions" in document or "List" in document)


def read(members: Sequence[Member], source: Source) -> Election:
    ranked = [c for c in _manifest(members, _CONTESTS, source) if c.get("NumOfRanks")]
    with within(_CONTESTS):
        names = [words(contest, "Description", "a contest") for contest in ranked]
    chosen = contests.choose(names, source, [str(contest["Id"]) for contest in ranked])
    contest = ranked[chosen]
    listed = _manifest(members, _CANDIDATES, source)
    listed = [entry for entry in listed if entry.get("ContestId") == contest["Id"]]
    with within(_CANDIDATES):
        check_size(len(listed), None)
        candidates = [_candidate(entry) for entry in listed]
    numbers = {entry["Id"]: number for number, entry in enumerate(listed, 1)}

    box = BallotBox([number for number, c in enumerate(candidates, 1) if c.withdrawn])
    left_out: Counter[str] = Counter()
    seen: dict[bytes, str] = {}
    for member in _ballot_files(members, source):
        with within(member.path):
            data = member.load()
            sessions = get(_parsed(data, source), "Sessions", list, "the file")
            first = seen.setdefault(hashlib.sha256(data).digest(), member.path.name)
            if sessions and first != member.path.name:
                raise InputError(f"this is a copy of {first}; its ballots would count twice")
            for index, session in enumerate(sessions):
                place = f"Sessions[{index}]"
                for marks in _marks(session, contest["Id"], place, left_out):
                    box.add(_ranks(marks, numbers, place, left_out), 1)
    source.notes.extend(f"{kind} left out: {count:,}." for kind, count in left_out.items())

    seats = contest.get("VoteFor") if type(contest.get("VoteFor")) is int else None
    if seats and source.options.seats is None:
        source.notes.append(f"The contest's 'VoteFor', {seats}, was taken for its number of seats.")
    return source.election(candidates, box, seats or None, names[chosen])


def _parsed(data: bytes, source: Source) -> Any:
    return parse(decode(data, source.options.encoding, source.notes))


def _manifest(members: Sequence[Member], name: str, source: Source) -> list[dict[str, Any]]:
    member = next((m for m in members if m.path.name.lower() == name.lower()), None)
    if member is None:
        raise InputError(f"this Dominion export has no {name}")
    with within(member.path):
        entries = get(_parsed(member.load(), source), "List", list, "the file")
        if len({get(entry, "Id", int, "an entry") for entry in entries}) < len(entries):
            raise InputError("two entries have the same 'Id'")
        return entries


def _candidate(entry: dict[str, Any]) -> Candidate:
    name = words(entry, "Description", f"candidate {entry['Id']}") or f"Candidate {entry['Id']}"
    return Candidate(name, withdrawn=bool(entry.get("Disabled")), source_text=name)


def _ballot_files(members: Sequence[Member], source: Source) -> list[Member]:
    files, numbers = [], set()
    for member in members:
        if found := _BALLOTS.fullmatch(member.path.name):
            files.append(member)
            numbers |= {int(found[1])} if found[1] else set()
        elif member.path.name.lower().startswith("cvrexport"):
            source.notes.append(f"{member.path.name} was left out, by its name.")
    if missing := sorted(set(range(1, max(numbers, default=0))) - numbers):
        more = f", and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        source.notes.append(f"Ballots may be missing: no CvrExport_{missing[0]}.json{more}.")
    return files


def _marks(session: Any, contest: int, place: str, left_out: Counter[str]) -> Iterator[list[Any]]:
    """The marks on each of the session's cards that has the contest, after any adjudication."""
    record = get(session, "Original", dict, place)
    if not get(record, "IsCurrent", bool, place, True):
        record = get(session, "Modified", dict, place, {})
    if not record:
        left_out["Superseded records"] += 1
        return
    for card in get(record, "Cards", list, place, [record]):  # Early versions have no cards.
        for entry in get(card, "Contests", list, place):
            if get(entry, "Id", int, place) != contest:
                continue
            if "REDACTED" in str(entry.get("Marks"))[:20]:
                left_out["Redacted ballots"] += 1
            else:
                yield get(entry, "Marks", list, place)


def _ranks(
    marks: list[Any], numbers: dict[int, int], place: str, left_out: Counter[str]
) -> list[Rank]:
    ranked = []
    for mark in marks:
        candidate, rank = (get(mark, key, int, place) for key in ("CandidateId", "Rank"))
        if candidate not in numbers:
            raise InputError(f"{place} ranks candidate {candidate}, who is not in the contest")
        if rank < 1:
            raise InputError(f"{place} has a mark of rank {rank}")
        if get(mark, "IsAmbiguous", bool, place, False):
            left_out["Ambiguous marks"] += 1
        else:
            ranked.append((rank, numbers[candidate]))
    return in_order(ranked)
