"""Cast vote records in NIST's Common Data Format (SP 1500-103), as JSON."""

from collections import Counter, defaultdict
from typing import Any, NamedTuple

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats import contests
from seatgauge.formats.ballot_box import OTHER_CONTEST, BallotBox, Rank, in_order
from seatgauge.formats.base import Poll, Source
from seatgauge.formats.json_values import checked, get, words
from seatgauge.formats.text import quote


class _Mark(NamedTuple):
    selection: str | None  # None for a write-in that has no line in the contest
    rank: int | None
    allocable: bool


_WRITE_IN = Candidate("Write-in", source_text="Write-in")
_Meanings = dict[str | None, int]
_Ballot = tuple[str, list[_Mark]]  # its place in the file, and its marks in one contest


def recognises(document: dict[str, Any]) -> bool:
    return "CastVoteRecordReport" in str(document.get("@type")) or (
        "CVR" in document and "Election" in document
    )


def read(document: dict[str, Any], source: Source) -> Poll:
    ballots = _by_contest(records := get(document, "CVR", list, "the report"))
    listed = {
        get(contest, "@id", str, "a contest"): (contest, election)
        for election in get(document, "Election", list, "the report")
        for contest in get(election, "Contest", list, "an election")
    }
    if unknown := [key for key in ballots if key not in listed]:
        place = ballots[unknown[0]][0][0]
        raise InputError(f"{place} is for the contest {quote(unknown[0])}, which is not listed")
    ranked = [key for key in listed if any(m.rank for _, marks in ballots[key] for m in marks)]
    names = [words(listed[key][0], "Name", "a contest", key) for key in ranked]
    chosen = contests.choose(names, source, ranked)
    contest, election = listed[ranked[chosen]]

    candidates, meanings = _selections(contest, election, document)
    if any(mark.selection is None for _, marks in ballots[ranked[chosen]] for mark in marks):
        if _WRITE_IN not in candidates:
            candidates.append(_WRITE_IN)
        meanings[None] = candidates.index(_WRITE_IN) + 1
    box = BallotBox()
    for place, marks in ballots[ranked[chosen]]:
        box.add(_ranks(marks, meanings, place, source), 1)
    box.set_aside(
        OTHER_CONTEST, len(records) - len({place for place, _ in ballots[ranked[chosen]]})
    )
    seats = get(contest, "NumberElected", int, "the contest", 0)
    return Poll(candidates, box, len(records), seats or None, names[chosen])


def _by_contest(records: list[Any]) -> defaultdict[str, list[_Ballot]]:
    ballots = defaultdict(list)
    for index, record in enumerate(records):
        place, own = f"CVR[{index}]", defaultdict[str, list[_Mark]](list)
        for entry in get(_snapshot(record, place), "CVRContest", list, place, []):
            selections = get(entry, "CVRContestSelection", list, place, [])
            marks = [mark for selection in selections for mark in _marks(selection, place)]
            own[get(entry, "ContestId", str, place)] += marks
        for contest, marks in own.items():
            ballots[contest].append((place, marks))
    return ballots


def _snapshot(record: Any, place: str) -> Any:
    """The ballot as marked or adjudicated. An 'interpreted' snapshot is a round of some count."""
    snapshots = [checked(s, dict, place) for s in get(record, "CVRSnapshot", list, place)]
    marked = [s for s in snapshots if s.get("Type") != "interpreted"] or snapshots
    current = [s for s in marked if s.get("@id") == record.get("CurrentSnapshotId")]
    found = current or [s for s in marked if s.get("Type") == "modified"] or marked
    if len(found) != 1:
        raise InputError(f"{place} does not say which of its {len(found)} snapshots is current")
    return found[0]


def _marks(selection: Any, place: str) -> list[_Mark]:
    """The rank may be given on each position, or on the selection."""
    key = get(selection, "ContestSelectionId", str, place, "")
    rank = get(selection, "Rank", int, place, 0)
    positions = get(selection, "SelectionPosition", list, place, [{}] if key else [])
    return [
        _Mark(
            key or (None if "CVRWriteIn" in checked(p, dict, place) else ""),
            get(p, "Rank", int, place, rank) or None,
            p.get("IsAllocable") != "no",
        )
        for p in positions
        if get(p, "HasIndication", str, place, "yes") != "no"
    ]


def _selections(contest: Any, election: Any, document: Any) -> tuple[list[Candidate], _Meanings]:
    """The candidates, and what a mark for each of the contest's selections means."""
    people = _by_id(get(election, "Candidate", list, "the election", []), "a candidate")
    parties = _by_id(get(document, "Party", list, "the report", []), "a party")
    selections = _by_id(get(contest, "ContestSelection", list, "the contest"), "a selection")
    check_size(len(selections), None)
    candidates: list[Candidate] = []
    numbers: dict[tuple[str, ...], int] = {}
    meanings: _Meanings = {}
    for key, selection in selections.items():
        place = f"the selection {quote(key)}"
        ids = tuple(checked(i, str, place) for i in get(selection, "CandidateIds", list, place, []))
        if any(i not in people for i in ids) or not (ids or selection.get("IsWriteIn")):
            raise InputError(f"{place} is for no listed candidate")
        name = " / ".join(words(people[i], "Name", place, "") or i for i in ids) or _WRITE_IN.name
        if ids not in numbers:
            party = parties.get(get(people[ids[0]], "PartyId", str, place, ""), {}) if ids else {}
            candidates.append(Candidate(name, words(party, "Name", place, ""), source_text=name))
            numbers[ids] = len(candidates)
        meanings[key] = numbers[ids]
    return candidates, meanings


def _by_id(entries: list[Any], kind: str) -> dict[str, Any]:
    found = {get(entry, "@id", str, kind): entry for entry in entries}
    if len(found) < len(entries):
        raise InputError(f"{kind} has the same '@id' as another")
    return found


def _ranks(marks: list[_Mark], meanings: _Meanings, place: str, source: Source) -> list[Rank]:
    allocable = {mark.rank for mark in marks if mark.allocable}
    uses = Counter(mark.rank for mark in marks)
    ranked: list[tuple[int, int]] = []
    for mark in marks:
        # Marks that were all set aside for sharing a rank are an overvote, not a skipped rank.
        if not mark.allocable and (mark.rank in allocable or uses[mark.rank] == 1):
            source.notes.append("Marks that the file calls not allocable were left out.")
        elif mark.selection not in meanings:
            what = quote(mark.selection) if mark.selection else "a selection without an id"
            raise InputError(f"{place} marks {what}, which is not in the contest")
        elif mark.rank is None or mark.rank < 1:
            raise InputError(f"{place} has a mark without a rank from 1 up")
        else:
            ranked.append((mark.rank, meanings[mark.selection]))
    return in_order(ranked)
