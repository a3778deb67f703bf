"""Dominion's JSON export: manifests of contests and candidates, and CvrExport files of ballots."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats import contests
from seatgauge.formats.ballot_box import OTHER_CONTEST, BallotBox, Rank, in_order
from seatgauge.formats.base import Poll, Source
from seatgauge.formats.json_values import checked, get, is_true, parse, words
from seatgauge.formats.members import Member, within
from seatgauge.formats.text import counted, decode, quote

_BALLOTS = re.compile(r"CvrExport(?:_([0-9]{1,6}))?\.json", re.IGNORECASE)
_CONTESTS, _CANDIDATES = "ContestManifest.json", "CandidateManifest.json"
_CONDITIONS = "OutstackConditionManifest.json"
# By Dominion's usual ids. These only describe the marks, which are read for themselves.
_ABOUT_MARKS = {
    **{0: "Ambiguous", 1: "Writein", 2: "BlankBallot", 4: "Undervote", 5: "Overvote"},
    **{6: "BlankContest", 9: "OvervotedRanking", 10: "InconsistentRcvOrdering"},
    **{11: "SkippedRanking", 12: "DuplicatedRcvCandidate", 13: "UnvotedRcvContest"},
    14: "UnusedRanking",
}
_INVALID = {7: "InvalidContest"}


def is_export(members: Sequence[Member]) -> bool:
    return any(_BALLOTS.fullmatch(member.path.name) for member in members)


def reads(member: Member) -> bool:
    """Whether the reader accounts for this file of an export."""
    return member.path.suffix.lower() == ".json" and not member.path.parent.parts


def is_part(document: dict[str, Any]) -> bool:
    return "Version" in document and ("Sessions" in document or "List" in document)


def read(members: Sequence[Member], source: Source) -> Poll:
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

    conditions = _conditions(members, source)
    box, records, left_out, unknown = BallotBox(), 0, Counter[str](), Counter[str]()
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
                cards = _cards(session, place)
                records += len(cards) or 1
                if not cards:
                    box.set_aside("superseded or empty", 1)
                for card in cards:
                    entry = _entry(card, contest["Id"], place)
                    if entry is None:
                        box.set_aside(OTHER_CONTEST, 1)
                    elif "REDACTED" in str(entry.get("Marks"))[:20]:
                        box.set_aside("redacted", 1)
                        left_out["Redacted ballots"] += 1
                    elif (flags := _flags(card, entry, conditions, place)) & {*_INVALID.values()}:
                        box.reject(1, "with the condition InvalidContest")
                    else:
                        unknown.update(sorted(flags.difference(_ABOUT_MARKS.values())))
                        box.add(_ranks(entry["Marks"], numbers, place, left_out), 1)
    source.notes.extend(f"{kind} left out: {count:,}." for kind, count in left_out.items())
    source.notes.extend(
        f"Counted as marked, though the condition {quote(flag)} may cancel votes: "
        f"{counted(count, 'ballot')}."
        for flag, count in unknown.items()
    )

    seats = contest.get("VoteFor") if type(contest.get("VoteFor")) is int else None
    if seats and source.options.seats is None:
        source.notes.append(f"The contest's 'VoteFor', {seats}, was taken for its number of seats.")
    return Poll(candidates, box, records, seats or None, names[chosen])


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


def _conditions(members: Sequence[Member], source: Source) -> dict[int, str]:
    if all(member.path.name.lower() != _CONDITIONS.lower() for member in members):
        return _ABOUT_MARKS | _INVALID
    entries = _manifest(members, _CONDITIONS, source)
    with within(_CONDITIONS):
        named = {e["Id"]: words(e, "Description", "a condition").replace(" ", "") for e in entries}
    return _ABOUT_MARKS | _INVALID | named


def _candidate(entry: dict[str, Any]) -> Candidate:
    name = words(entry, "Description", f"candidate {entry['Id']}") or f"Candidate {entry['Id']}"
    withdrawn = is_true(entry, "Disabled", f"candidate {entry['Id']}")
    return Candidate(name, withdrawn=withdrawn, source_text=name)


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


def _cards(session: Any, place: str) -> list[Any]:
    """After any adjudication."""
    record = get(session, "Original", dict, place)
    if not is_true(record, "IsCurrent", place, True):
        record = get(session, "Modified", dict, place, {})
    return (
        get(record, "Cards", list, place, [record]) if record else []
    )  # Early versions lack them.


def _entry(card: Any, contest: int, place: str) -> dict[str, Any] | None:
    found = [e for e in get(card, "Contests", list, place) if get(e, "Id", int, place) == contest]
    if len(found) > 1:
        raise InputError(f"{place} has the contest twice on one card")
    return found[0] if found else None


def _flags(card: Any, entry: Any, conditions: dict[int, str], place: str) -> set[str]:
    """The conditions that bear on the contest. A card's InvalidContest may be another's."""

    def on(holder: Any) -> set[str]:
        ids = (checked(n, int, place) for n in get(holder, "OutstackConditionIds", list, place, []))
        return {conditions.get(number, f"no. {number}") for number in ids}

    marks = get(entry, "Marks", list, place)
    flags = on(entry).union(*map(on, marks))
    meant = (is_true(m, "IsVote", place, True) or is_true(m, "IsAmbiguous", place) for m in marks)
    if not flags and marks and not any(meant):
        flags.add("IsVote: false")
    return flags | on(card).difference(_INVALID.values())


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
        if is_true(mark, "IsAmbiguous", place):
            left_out["Ambiguous marks"] += 1
        else:
            ranked.append((rank, numbers[candidate]))
    return in_order(ranked)
