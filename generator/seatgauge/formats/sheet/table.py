"""The top of a sheet, from which its layout is found, and the layout itself."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import INVALID, BallotBox
from seatgauge.formats.base import Source, sides
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells
from seatgauge.formats.text import name_key, quote, tidy

HEADER_WITHIN = 30  # rows
_SHOWN = 3  # ballots, in a refusal


@dataclass(frozen=True)
class Column:
    number: int  # from 0
    heading: str
    label: str  # the candidate or the rank that it stands for
    question: str | None = None
    values: Sequence[str] = field(default=(), repr=False, compare=False)  # in the first rows

    @cached_property
    def filled(self) -> Counter[str]:
        """The values that are not blank, and how often each occurs."""
        return Counter({v: n for v, n in Counter(self.values).items() if not cells.is_blank(v)})

    @cached_property
    def ranks(self) -> list[int]:
        """Each value's best rank, or 0."""
        known = {value: min(cells.ranks_in(value) or (0,)) for value in set(self.values)}
        return list(map(known.__getitem__, self.values))

    def holds_ranks(self, largest: int) -> bool:
        """Are most of its values ranks? True of an empty column."""
        ranks = {value: cells.ranks_in(value) for value in self.filled}
        fitting = [v for v, own in ranks.items() if own is not None and max((0, *own)) <= largest]
        fitting += filter(cells.is_error, self.filled)
        return 2 * sum(self.filled[value] for value in fitting) >= self.filled.total()


@dataclass(frozen=True)
class Table:
    header: list[Row]  # one row, or an export's several
    columns: list[Column]
    rows: list[Row]  # the first below the header
    codes: tuple[str, ...] = ()  # that stand for no rank

    @property
    def line(self) -> int:
        return self.header[0][0]

    def without(self, codes: Collection[str]) -> "Table":
        columns = [
            replace(column, values=["" if value in codes else value for value in column.values])
            for column in self.columns
        ]
        return replace(self, columns=columns, codes=(*self.codes, *sorted(codes)))


def table_at(
    sample: list[Row],
    position: int,
    depth: int = 1,
    headings: Sequence[str] | None = None,
    parts: Sequence[tuple[str | None, str]] | None = None,
) -> Table:
    """The table under `depth` header rows. `parts` gives each column's question and label."""
    header = sample[position : position + depth]
    repeats = [row for _, row in header]
    rows = [row for row in sample[position + depth :] if row[1] not in repeats]
    headings = [tidy(heading) for heading in headings or header[0][1]]
    width = len(headings)
    values = list(zip(*(padded(row, width) for _, row in rows), strict=False)) or [()] * width
    columns = [
        Column(number, headings[number], tidy(label), question, values[number])
        for number, (question, label) in enumerate(parts or grid_parts(headings))
    ]
    return Table(header, columns, rows)


def grid_parts(headings: Sequence[str], brackets: str = "[]") -> list[tuple[str | None, str]]:
    """Headings as questions and labels. 'Ash [Green]' beside 'Elm [Red]' is a name, whole."""
    parts = [cells.split_heading(heading, brackets) for heading in headings]
    uses = Counter(question for question, _ in parts)
    return [
        (question, label) if uses[question] > 1 or (question or "?")[-1] in "?:" else (None, whole)
        for whole, (question, label) in zip(headings, parts, strict=True)
    ]


def padded(row: list[str], width: int) -> list[str]:
    return row + [""] * (width - len(row))


def find_row(sample: list[Row], test: Callable[[list[str]], object]) -> int | None:
    """The place of the first row near the top that passes the test."""
    return next((n for n, (_, row) in enumerate(sample[:HEADER_WITHIN]) if test(row)), None)


@dataclass
class Pile:
    """The rows that hold the same marks."""

    line: int
    ballots: int = 0


Piles = dict[tuple[str, ...], Pile]


@dataclass(frozen=True)
class Validity:
    """A column that says which rows to leave out."""

    column: Column
    counts: Callable[[str], bool | None]  # None for a value that it does not know
    reason: str = INVALID

    def verdict(self, row: list[str], line: int) -> bool:
        if (counts := self.counts(cell := row[self.column.number])) is None:
            cause = f"{quote(cell)} under {quote(self.column.heading)} is neither true nor false"
            raise InputError(f"{cause}: is this ballot valid?", line=line)
        return counts


@dataclass(frozen=True)
class Reading:
    """One way to take the marks in a row."""

    fill: Callable[["Layout", Piles, BallotBox, Source], list[Candidate]]
    show: Callable[["Layout", list[str]], list[str]]  # one row's choices, in order, for a refusal


@dataclass(frozen=True)
class Layout:
    table: Table
    reading: Reading
    columns: list[Column]  # those that hold the ballot: in rank order, or in candidate order
    count: Column | None = None
    validity: Validity | None = None
    understood: Sequence[Column] = ()  # not part of the ballot, and not worth a note
    title: str = ""
    seats: int | None = None
    open_ended: bool = False  # A row may run on past the header.

    @property
    def left_out(self) -> list[Column]:
        used = [*self.columns, *self.understood, self.count, self.validity and self.validity.column]
        numbers = {column.number for column in used if column}
        return [column for column in self.table.columns if column.number not in numbers]

    def doubt(self, cause: str, remedy: str, line: int | None = None) -> InputError:
        """A refusal that shows the first ballots as this layout would have read them."""
        shown = []
        for own_line, row in self.table.rows[:_SHOWN]:
            row = padded(row, len(self.table.columns))
            choices = self.reading.show(self, [row[column.number] for column in self.columns])
            ballot = " > ".join(choices[:6]) + (" > ..." if len(choices) > 6 else "")
            times = f"{quote(row[self.count.number])} times " if self.count else ""
            shown.append(f"line {own_line}, {times}{ballot or 'blank'}")
        first = f" The first ballots would have been read as: {'; '.join(shown)}." if shown else ""
        return InputError(f"{cause}.{first} {remedy}", line=line or self.table.line)


def kept_names(source: Source) -> frozenset[str]:
    """The keys of the names that an option vouches for."""
    options = source.options
    aliased = (old for alias in options.alias for old, _ in sides(alias))
    names = *options.keep_names, *options.withdraw, *aliased
    return frozenset(key for name in names for key in (name_key(name), cells.key(name)) if key)
