"""Sheets whose cells hold names: a column per rank, or a whole ranking in one cell."""

from collections import Counter
from functools import partial

from seatgauge.election import MAX_CANDIDATES, Candidate
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import OVERVOTE, BallotBox, Rank
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import ballot_checks, cells, name_checks, names
from seatgauge.formats.sheet.found import Found
from seatgauge.formats.sheet.table import Layout, Pile, Piles, Reading, kept_names, listed, some
from seatgauge.formats.text import name_key, quote, tidy, whole_number

_ALWAYS_FILLED_IN = 64  # Up to this number, gaps among candidates' numbers are candidates too.


def _fill(layout: Layout, piles: Piles, box: BallotBox, source: Source) -> list[Candidate]:
    uses, first_line = Counter[str](), dict[str, int]()
    for marks, pile in piles.items():
        for cell in marks:
            uses[cell] += pile.ballots
            first_line.setdefault(cell, pile.line)
    kept = kept_names(source)
    blanks = [cell for cell in uses if _is_blank(cell) and _key(cell) not in kept]
    keys = {cell: _key(cell) for cell in uses} | dict.fromkeys(blanks, "")
    overvotes = {key for key in keys.values() if cells.bare(key) in cells.OVERVOTES} - kept
    known = set(keys.values()) - overvotes - {""}
    joined = {key: found for key in known - kept if (found := names.joined(key, known))}
    tied = {key for key, found in joined.items() if found.is_tie}
    spellings: dict[str, list[str]] = {}
    for cell, key in keys.items():
        if key in known and key not in tied:
            spellings.setdefault(key, []).append(cell)
    shown = {key: tidy(max(found, key=uses.__getitem__)) for key, found in spellings.items()}
    ballots = [([keys[cell] for cell in marks], pile) for marks, pile in piles.items()]
    lines = {key: first_line[found[0]] for key, found in spellings.items()}
    evidence = Found(layout, source, shown, lines, joined, ballots)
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
    ranks: dict[str, Rank] = dict.fromkeys(tied | overvotes, OVERVOTE)
    ranks |= {key: (number,) for number, key in enumerate(shown, 1)}
    for marks_keys, pile in ballots:
        box.add([ranks.get(key, ()) for key in marks_keys], pile.ballots, pile.line)
    note_blanks({cell: uses[cell] for cell in blanks}, source)
    if ties := [cell for cell in uses if keys[cell] in tied]:
        source.notes.append(
            f"Read as equal rankings, since they join candidates' names: {listed(ties, 3)}. "
            "If one is a candidate, give it as --candidate."
        )
    if varied := [found for found in spellings.values() if len(set(map(tidy, found))) > 1]:
        more = f", and likewise {some(len(varied) - 1, 'other name')}" if varied[1:] else ""
        source.notes.append(f"Read as one candidate: {listed(varied[0])}{more}.")
    return [Candidate(name, source_text=name) for name in shown.values()]


def _is_blank(cell: str) -> bool:
    return cells.is_blank(cell) or whole_number(cell) == 0


def _key(cell: str) -> str:
    number = whole_number(cell)
    return name_key(cell).strip(";| ") if number is None else str(number)


def note_blanks(uses: dict[str, int], source: Source) -> None:
    for word, times in uses.items():
        if word:
            remedy = f" If it is a candidate, give --candidate {word!r}."
            plain = cells.bare(name_key(word)) in cells.OFFICIAL_BLANKS or not any(
                map(str.isalnum, word)
            )
            note = f"{quote(word)} was read as a skipped rank, {some(times, 'time')}."
            source.notes.append(note if plain else note + remedy)


def _numbered(numbers: list[int], source: Source) -> dict[str, str]:
    """Candidates who are known by number, in that order. One may be on no ballot."""
    largest = max(numbers)
    in_sequence = largest <= min(max(_ALWAYS_FILLED_IN, 2 * len(numbers)), MAX_CANDIDATES)
    order = range(1, largest + 1) if in_sequence else sorted(numbers)
    note = (
        "The cells were read as candidates' numbers. If they are ranks, give --layout candidates."
    )
    if not source.options.layout:
        source.notes.append(note)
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
        for other in (*spellings, *sorted(cells.SKIPPED | cells.OVERVOTES)):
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
        spread.setdefault(marks, Pile(pile.line)).ballots += pile.ballots
    source.notes.append(
        f"Each cell under {quote(layout.columns[0].heading)} was read as a whole ranking, "
        f"first choice first, with {separator!r} between the names."
    )
    return _fill(layout, spread, box, source)
