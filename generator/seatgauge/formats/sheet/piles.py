"""Sort a sheet's rows into piles of equal marks, without its totals and its invalid ballots."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain, islice, pairwise
from operator import itemgetter

from seatgauge.election import MAX_CANDIDATES
from seatgauge.errors import InputError
from seatgauge.formats import advice
from seatgauge.formats.ballot_box import INVALID, BallotBox
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.notes import names_voters, note_repeated_voters
from seatgauge.formats.sheet.table import Column, Layout, Pile, Piles, kept_names
from seatgauge.formats.text import counted, listed, name_key, quote, weight, whole_number

_THOUSANDS = re.compile(
    r"[1-9][0-9]{0,2}(?:([, '’])[0-9]{3}(?:\1[0-9]{3}){0,4}(?:\.00?)?|(?:\.[0-9]{3}){2,5})"
)
_TOTALS = frozenset(
    f"{start}total{end}{colon}"
    for start in ("", "grand ", "sub", "sub-", "sub ")
    for end in ("", "s", " ballots", " votes", " voters", " count")
    for colon in ("", ":")
)
_TOTAL_WORD = re.compile(r"\b(sub)?totals?\b", re.IGNORECASE)
# These may be names. They label a total only where the figure agrees.
_MAYBE_TOTAL = re.compile(
    r"(.* )?total.*|(sum|all|overall)( .*)?:?|totaal|gesamt|summe|somme|suma|σ|∑", re.IGNORECASE
)
_SUMMARY = re.compile(r"(sum|average|mean|median|avg)( rank)?:?", re.IGNORECASE)
_MANY = 4096  # piles; their names are counted here, and whenever their number doubles
_PAST_CHANCE = 20  # Below this, a real count often equals the sum of the others.


def sort_into_piles(
    rows: Iterable[Row], layout: Layout, box: BallotBox, source: Source
) -> tuple[Piles, int]:
    """The piles, and the number of records: those in the piles and those set aside."""
    records = 0
    piles, width, validity = Piles(), len(layout.table.columns), layout.validity
    header, totals = [row for _, row in layout.table.header], _TOTALS - kept_names(source)
    marks_of, counts, rejected = _picker(layout.columns), dict[str, int](), Counter[str]()
    voters = {c.number: Counter[str]() for c in layout.table.columns if names_voters(c, layout)}
    at = None if layout.count is None else layout.count.number
    for (line, row), (following, _) in pairwise(chain(rows, [(0, [""])])):
        if len(row) > width and not layout.open_ended:
            cause = f"{len(row)} cells under a header of {width}; is a separator unquoted?"
            raise InputError(cause, line=line)
        if row in header:  # Two exports, one after the other.
            source.notes.append("The header is repeated further down; the rows under it count too.")
            continue
        row = row + [""] * (width - len(row))
        marks = marks_of(row)
        if not following and _is_total((line, row), layout, piles, rejected.total(), source):
            break
        pile = piles.get(marks)
        if row[0].lower() in totals or (
            (pile is None or not any(marks)) and _labelled_total(row, marks, totals)
        ):
            raise InputError("this row looks like totals, not a ballot; remove it", line=line)
        count = 1 if at is None else counts.get(row[at])
        if count is None:
            assert layout.count is not None
            count = counts[row[layout.count.number]] = _count(row, line, layout.count, source)
        records += count
        if validity and not validity.counts(cell := row[validity.column.number]):
            refuse_error(cell, validity.column, line)
            validity.verdict(row, line)
            rejected[cell] += count
            continue
        if pile is None:
            pile = piles[marks] = Pile(line)
            if len(piles) % _MANY == 0 and len(piles).bit_count() == 1:
                _check_few_names(islice(reversed(piles), _MANY), layout, line)
        pile.ballots += count
        for number, seen in voters.items():
            seen[row[number].lower()] += 1
    if validity and rejected:
        box.reject(rejected.total(), validity.reason)
        why = "invalid" if validity.reason == INVALID else validity.reason
        values = listed(rejected) if any(rejected) else "nothing"
        source.notes.append(
            f"Left out as {why}: {counted(rejected.total(), 'ballot')} with {values} "
            f"under {quote(validity.column.heading)}."
        )
    _refuse_errors(piles, layout)
    for number, seen in voters.items():
        note_repeated_voters(layout.table.columns[number], seen, source)
    for code in layout.table.codes:
        if any(code in marks for marks in piles):
            source.notes.append(f"{quote(code)} was read as no rank.")
            piles = replaced(code, "", piles)
    return piles, records


def _check_few_names(rows: Iterable[tuple[str, ...]], layout: Layout, line: int) -> None:
    """Far past the limit, the rest need not be read. A cell that joins names is no new name."""
    show = partial(layout.reading.show, layout)
    choices = {choice.strip("'\"").lower() for marks in rows for choice in show(list(marks))}
    joined = (
        re.search("[=|;>]", choice) or choices.intersection(re.split(" ?[,/] ?", choice)) - {choice}
        for choice in choices
    )
    if sum(not several for several in joined) > _MANY / 4:
        cause = f"the cells hold far more names than the limit of {MAX_CANDIDATES} candidates"
        remedy = "If some hold ids or comments, name the ballot's columns with --columns"
        raise layout.doubt(cause, remedy, line)


def replaced(old: str, new: str, piles: Piles) -> Piles:
    changed = Piles()
    for marks, pile in piles.items():
        own = tuple(new if cell == old else cell for cell in marks)
        changed.setdefault(own, Pile(pile.line)).ballots += pile.ballots
    return changed


def _picker(columns: list[Column]) -> Callable[[list[str]], tuple[str, ...]]:
    if len(columns) == 1:
        return lambda row: (row[columns[0].number],)
    return itemgetter(*(column.number for column in columns))


def _number(cell: str) -> int | None:
    if found := _THOUSANDS.fullmatch(cell):
        return int(re.sub(r"\D", "", cell.partition(".")[0] if found[1] else cell))
    return whole_number(cell)


def _count(row: list[str], line: int, column: Column, source: Source) -> int:
    cell = row[column.number]
    refuse_error(cell, column, line)
    if whole_number(cell) is not None or (number := _number(cell)) is None:
        return weight(cell, line)
    if not any(note.startswith("Counts such as") for note in source.notes):
        source.notes.append(f"Counts such as {quote(cell)} were read as thousands: {number}.")
    return number


def _labelled_total(row: list[str], marks: tuple[str, ...], totals: frozenset[str]) -> bool:
    if any(marks):
        return next(filter(None, row)).lower() in totals
    return _TOTAL_WORD.search(next(filter(None, row))) is not None and len(row[0]) < 40


def _is_total(last: Row, layout: Layout, piles: Piles, rejected: int, source: Source) -> bool:
    """Is the last row the sum of the others? Refuse one that only claims to be, or may be."""
    line, row = last
    ballots = rejected + sum(pile.ballots for pile in piles.values())
    texts = [cell for cell in row if cell and _number(cell) is None]
    keys = set(map(name_key, texts))
    source.matched.update(
        ("--candidate", n) for n in source.options.keep_names if name_key(n) in keys
    )
    if not piles or kept_names(source) & keys:
        return False
    marks = [row[column.number] for column in layout.columns]
    seen = {name_key(cell) for cell in set(chain.from_iterable(piles))}
    new = [cell for cell in marks if not cells.is_blank(cell) and name_key(cell) not in seen]
    # "Ash" and "All" are ballots' own words if an earlier ballot has them.
    labels = [text for text in texts if name_key(text) not in seen]
    stated = bool(texts) and texts[0].lower() in _TOTALS
    labelled = stated or (labels == texts and any(map(_MAYBE_TOTAL.fullmatch, labels)))
    if layout.count is None:
        figures = {_number(cell) for cell in row if cell and cell not in texts}
        agrees = (labelled and figures == {ballots}) or _sums_columns(marks, piles, labelled)
        agrees &= stated or labels == texts
    else:
        figure = _number(row[layout.count.number])
        agrees = figure in (ballots, ballots - rejected)
        if stated and figure is not None and not agrees:
            cause = f"this row gives a total of {figure:,}, but the rows above add up to"
            raise InputError(f"{cause} {ballots:,}", line=line)
        filled = [cell for cell in marks if not cells.is_blank(cell)]
        if agrees and not labelled and filled and not _sums_columns(marks, piles, False):
            if new == filled == texts and len(new) == 1 and len(piles) > 1:
                cause = f"{quote(new[0])} is on no other row, and its count equals all the others'"
                if ballots >= _PAST_CHANCE:
                    remedy = f"If it is a total, remove it; if not, give {advice.candidate(new[0])}"
                    raise layout.doubt(cause, remedy, line)
                source.notes.append(f"{cause}. It was read as a ballot, not as a total.")
            return False
    if not agrees and labels and _SUMMARY.fullmatch(labels[0]) and labels == texts != row:
        cause = f"this row is labelled {quote(labels[0])}, like a summary and not a ballot"
        raise InputError(
            f"{cause}; remove it, or if it is a ballot give {advice.candidate(labels[0])}",
            line=line,
        )
    if agrees:
        source.notes.append(f"Line {line} is the total of the rows above, and was left out.")
    return agrees


def _sums_columns(marks: list[str], piles: Piles, labelled: bool) -> bool:
    """Does each figure equal its column's sum, or the number of its marks?"""
    figures = {n: figure for n, cell in enumerate(marks) if (figure := _number(cell)) is not None}
    if len(figures) < 2 or not (labelled or max(figures.values()) > len(marks) + 1):
        return False
    sums, tallies = Counter[int](), Counter[int]()
    for other, pile in piles.items():
        for n in figures:
            if rank := cells.rank_in_cell(other[n]):
                sums[n] += rank * pile.ballots
                tallies[n] += pile.ballots
    return Counter(figures) in (sums, tallies) and (labelled or len(piles) > 1)


def _refuse_errors(piles: Piles, layout: Layout) -> None:
    for column in layout.columns:
        refuse_error(column.heading, column, layout.table.line)
    if any(map(cells.is_error, set(chain.from_iterable(piles)))):
        for marks, pile in piles.items():
            for cell, column in zip(marks, layout.columns, strict=True):
                refuse_error(cell, column, pile.line)


class ErrorValue(InputError):
    """A broken formula, where a ballot needs a value."""

    def __init__(self, value: str, column: int, heading: str, line: int) -> None:
        letters, number = "", column + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        super().__init__(
            f"cell {letters}{line}, under {quote(heading)}, holds the error value {value}; "
            "mend its formula or clear it, and save the sheet again",
            line=line,
        )
        self.place = value, column, heading, line

    def moved(self, columns: int) -> "ErrorValue":
        """The same error in a sheet that starts this many columns to the right."""
        value, column, heading, line = self.place
        return ErrorValue(value, column + columns, heading, line)


def refuse_error(cell: str, column: Column, line: int) -> None:
    if cells.is_error(cell):
        raise ErrorValue(cell, column.number, column.heading, line)
