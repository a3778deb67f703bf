"""Sheets whose cells hold names: a column per rank, or a whole ranking in one cell."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial

from seatgauge.election import MAX_CANDIDATES, Candidate
from seatgauge.errors import InputError
from seatgauge.formats import advice, non_names
from seatgauge.formats.ballot_box import OVERVOTE, BallotBox
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import ballot_checks, cells, codes, name_checks, names
from seatgauge.formats.sheet.found import Found
from seatgauge.formats.sheet.notes import note_marks
from seatgauge.formats.sheet.table import Layout, Pile, Piles, Reading, kept_names
from seatgauge.formats.spellings import loose_key
from seatgauge.formats.text import counted, listed, name_key, quote, tidy, whole_number

_ALWAYS_FILLED_IN = 64  # Up to this number, gaps among candidates' numbers are candidates too.
_COMMON_MARKS = ("blank", "exhausted", "overvote", "skipped", "undervote", "unranked")


def _fill(layout: Layout, piles: Piles, box: BallotBox, source: Source) -> list[Candidate]:
    uses, first_line = Counter[str](), dict[str, int]()
    for marks, pile in piles.items():
        for cell in marks:
            uses[cell] += pile.ballots
            first_line.setdefault(cell, pile.line)
    kept = kept_names(source)
    for cell in list(uses) if source.options.overvote == "equal" else ():
        for name in names.equals_in(cell) if cells.key(cell) not in kept else ():
            uses[name] += uses[cell]  # Some may never be ranked alone.
            first_line.setdefault(name, first_line[cell])
    keys = {cell: cells.key(cell) for cell in uses}
    free = [cell for cell in uses if keys[cell] not in kept]
    blanks = dict.fromkeys([*filter(_is_blank, free), *_codes(piles, len(uses))], ())
    meanings = non_names.marks_among(uses) | blanks
    meanings = {cell: meanings[cell] for cell in free if cell in meanings}
    keys |= {cell: "" for cell, rank in meanings.items() if not rank}
    ranks = {keys[cell]: rank for cell, rank in meanings.items()}
    known = set(keys.values()) - ranks.keys()
    joined = {key: found for key in known - kept if (found := names.joined(key, known))}
    tied = {key for key, found in joined.items() if found.is_tie}
    on_one_line = {key for cell, key in keys.items() if "\n" not in cell} & known
    tied |= {keys[cell] for cell in uses if _tied_by_lines(cell, on_one_line)} - kept
    spellings: dict[str, list[str]] = {}
    for cell, key in keys.items():
        if key in known and key not in tied:
            spellings.setdefault(key, []).append(cell)
    shown = {key: tidy(max(found, key=uses.__getitem__)) for key, found in spellings.items()}
    ballots = [([keys[cell] for cell in marks], pile) for marks, pile in piles.items()]
    lines = {key: first_line[found[0]] for key, found in spellings.items()}
    evidence = _evidence(Found(layout, source, shown, lines, joined, ballots))
    name_checks.check(evidence)
    ballot_checks.check(evidence)
    if len(shown) > MAX_CANDIDATES:
        key = list(shown)[MAX_CANDIDATES]
        cause = f"{quote(shown[key])} is a name past the limit of {MAX_CANDIDATES} candidates"
        raise InputError(cause, line=lines[key])
    if source.data and not source.data.startswith(b"PK") and not source.text.endswith("\n"):
        _check_last_name(piles, spellings, uses, kept)
    if shown and all(key.isdecimal() and whole_number(key) for key in shown):
        shown = _numbered([int(key) for key in shown], source)
    ranks |= dict.fromkeys(tied, OVERVOTE)
    numbers = {key: number for number, key in enumerate(shown, 1)}
    for cell in (cell for cell in uses if keys[cell] in tied):
        # An overvote's names matter if one is withdrawn, or two are one.
        for joiners in ("[=|;,/\n]", "[=|;/\n]", "[=|\n]"):  # A name may hold a comma.
            parts = [cells.key(part) for part in re.split(joiners, cell) if part.strip()]
            if all(part in numbers for part in parts):
                ranks[keys[cell]] = tuple(numbers[part] for part in parts)
    ranks |= {key: (number,) for key, number in numbers.items()}
    for marks_keys, pile in ballots:
        box.add([ranks.get(key, ()) for key in marks_keys], pile.ballots, pile.line)
    note_marks({cell: uses[cell] for cell in meanings}, meanings, source)
    if ties := [cell for cell in uses if keys[cell] in tied]:
        source.notes.append(
            f"Read as equal rankings, since they join candidates' names: {listed(ties, 3)}. "
            f"If the first is a candidate, give {advice.candidate(tidy(ties[0]))}."
        )
    if varied := [found for found in spellings.values() if len(set(map(tidy, found))) > 1]:
        more = f", and likewise {counted(len(varied) - 1, 'other name')}" if varied[1:] else ""
        source.notes.append(f"Read as one candidate: {listed(varied[0])}{more}.")
    return [Candidate(name, source_text=name) for name in shown.values()]


def _evidence(found: Found) -> Found:
    """For the checks, 'Ash (4101)' and 'Ash.' are 'Ash'. Whether they are one is decided later."""
    plainest: dict[str, str] = {}
    same = {
        key: plainest.setdefault(loose_key(key), key) for key in sorted(found.unvouched, key=len)
    }
    if len(plainest) == len(same):
        return found
    ballots = []
    for keys, pile in found.ballots:
        first: dict[str, str] = {}  # Only the same spelling again is a repeat.
        pairs = ((same.get(key, key), key) for key in keys)
        ballots.append(([own * (first.setdefault(own, key) == key) for own, key in pairs], pile))
    shown = {key: name for key, name in found.names.items() if same.get(key, key) == key}
    return replace(found, names=shown, ballots=ballots)


def _is_blank(cell: str) -> bool:
    return cells.is_blank(cell) or whole_number(cell) == 0


def _codes(piles: Piles, size: int) -> list[str]:
    """A candidate may be number 99. Other names then follow it more often than it is repeated."""

    def fills(code: str) -> bool:
        rests = [marks[marks.index(code) + 1 :] for marks in piles if code in marks]
        followed = sum(any(c != code and not _is_blank(c) for c in rest) for rest in rests)
        return followed <= sum(code in rest for rest in rests)

    return list(filter(fills, codes.among(piles, size - 1)))


def _tied_by_lines(cell: str, known: set[str]) -> bool:
    """RCTab puts each name of an overvote on a line. A long name may be wrapped too."""
    lines = [cells.key(line) for line in cell.split("\n") if line.strip()]
    return len(lines) > 1 and cells.key(cell) not in known and not known.isdisjoint(lines)


def _numbered(numbers: list[int], source: Source) -> dict[str, str]:
    """Candidates who are known by number, in that order. One may be on no ballot."""
    largest = max(numbers)
    in_sequence = largest <= min(max(_ALWAYS_FILLED_IN, 2 * len(numbers)), MAX_CANDIDATES)
    order = range(1, largest + 1) if in_sequence else sorted(numbers)
    remedy = " If they are ranks, give --layout candidates." * in_sequence
    if not source.options.layout:
        source.notes.append(f"The cells were read as candidates' numbers.{remedy}")
    if unused := [str(number) for number in sorted(set(order) - set(numbers))]:
        source.notes.append(f"Taken for candidates, though on no ballot: {listed(unused)}.")
    return {str(number): str(number) for number in order}


def _check_last_name(
    piles: Piles, spellings: dict[str, list[str]], uses: Counter[str], kept: frozenset[str]
) -> None:
    """A file cut in the middle of a name would otherwise gain a candidate."""
    marks, pile = next(reversed(piles.items()))
    last = next((cell for cell in reversed(marks) if cell), "")
    key = name_key(last)
    if key not in kept and spellings.get(key) == [last] and uses[last] == pile.ballots == 1:
        for other in (*spellings, *_COMMON_MARKS):
            if other != key and other.startswith(key) and len(key) < len(other) > 4:
                cause = f"the file ends in {quote(last)}, which looks like {quote(other)} cut short"
                raise InputError(cause, line=pile.line)


def _show(_: Layout, marks: list[str]) -> list[str]:
    return [quote(cell) for cell in marks if not _is_blank(cell)]


READING = Reading(_fill, _show)


def in_one_cell(separator: str) -> Reading:
    return Reading(
        partial(_fill_from_one_cell, separator),
        lambda layout, marks: _show(layout, names.split(marks[0], separator)),
    )


def _fill_from_one_cell(
    separator: str, layout: Layout, piles: Piles, box: BallotBox, source: Source
) -> list[Candidate]:
    spread = Piles()
    for (cell,), pile in piles.items():
        marks = tuple(names.split(cell, separator))
        if separator == names.NUMBERED and not (marks or _is_blank(cell)):
            cause = f"{quote(cell)} is not a numbered list, as the other rankings are"
            raise InputError(cause, line=pile.line)
        spread.setdefault(marks, Pile(pile.line)).ballots += pile.ballots
    how = (
        "by its numbers" if separator == names.NUMBERED else f"with {separator!r} between the names"
    )
    source.notes.append(
        f"Each cell under {quote(layout.columns[0].heading)} was read as a whole ranking, "
        f"first choice first, {how}."
    )
    return _fill(layout, spread, box, source)
