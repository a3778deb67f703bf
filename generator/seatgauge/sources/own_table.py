"""The table that a folder of ballot files may carry: a row for each file that it describes."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from seatgauge import progress
from seatgauge.errors import InputError
from seatgauge.formats import delimited
from seatgauge.formats.base import ReadOptions
from seatgauge.formats.members import load, within
from seatgauge.formats.text import decode, quote, tidy, unfenced
from seatgauge.sources import own_options
from seatgauge.sources.own_options import is_yes, number

NAME = "elections.csv"
_EXTENSIONS = (".csv", ".tsv", ".txt")
_ORGANISATION = "organisation organisationname organization organizationname"
# Each column's headings, in lower case and without anything but letters.
_HEADINGS = {
    "file": "file files filename ballotfile ballotfiles",
    "name": "name ward wardname",
    "number": "number wardnumber wardno",
    "council": "council councilname " + _ORGANISATION,
    "year": "year",
    "winners": "winners winner declared declaredwinners declaredwinner elected",
    "by-election": "byelection",
    **{column: column.replace("-", "") for column in own_options.KEYWORDS},
    "rules": "rules countingrules",
}
_COLUMNS = {heading: key for key, own in _HEADINGS.items() for heading in own.split()}
_TITLE_ROWS = 3  # that may stand above the headings
_YEARS = range(1800, 2200)


@dataclass(frozen=True)
class Listing:
    """One row. What it leaves blank is empty or None."""

    table: Path
    line: int
    files: tuple[str, ...]  # cells, each of which may name several
    name: str
    number: int | None
    council: str
    organisation: bool  # whether that is the heading of the council's column
    year: int | None
    winners: tuple[str, ...]  # cells, each of which may name several
    by_election: bool
    options: ReadOptions

    @property
    def file(self) -> str:
        return "; ".join(self.files)

    def error(self, cause: str) -> InputError:
        return InputError(cause, file=str(self.table), line=self.line)


def is_table(path: Path) -> bool:
    """By its headings, so that it is never taken for ballots, nor ballots for it."""
    if path.suffix.lower() in _EXTENSIONS and path.is_file():
        with suppress(OSError, InputError), path.open("rb") as stream:
            head = stream.read(4096)
            wide = head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            text = "\n".join(head.decode("utf-16" if wide else "utf-8-sig", "ignore").splitlines())
            return _headings(delimited.rows(unfenced(text, []), strict=False), path) is not None
    return False


def layout(path: Path) -> tuple[list[str | None], str]:
    """A table's columns, and what parts them."""
    text = unfenced(decode(load(path), None, []), [])
    line, headings = _headings(delimited.rows(text), path) or (1, [])
    return [_column(own) for own in headings], max(",;\t", key=text.split("\n")[line - 1].count)


def read(
    path: Path, encoding: str | None, errors: list[InputError], *, added: bool = False
) -> list[Listing]:
    """The good rows. Each bad one adds to `errors`. Rows for `--add` need no file and no year."""
    data, notes = load(path), list[str]()
    with within(str(path)):
        with suppress(UnicodeError):  # --encoding is for the ballots, whose encoding may differ.
            encoding = None if data.decode() else encoding
        rows = delimited.rows(unfenced(decode(data, encoding, notes), notes))
        line, headings = _headings(rows, path) or (1, [])
        if "file" not in (columns := _columns(headings, line)) and not added:
            raise InputError("the table of elections needs a column headed 'file'", line=line)
        body = list(rows)
    unknown = [quote(h) for h, column in zip(headings, columns, strict=True) if h and not column]
    if unknown:
        known = ", ".join(_HEADINGS).replace("council", "council or organisation")
        notes.append(f"Columns left out: {', '.join(unknown)}. Known: {known}.")
    for note in notes:
        progress.say(f"{path}: {note}")
    organisation = any(_letters(heading) in _ORGANISATION.split() for heading in headings)
    listings = []
    for line, cells in body:
        try:
            row = _listing(path, line, columns, cells, organisation)
            listings.append(row if added else _complete(row))
        except InputError as error:
            errors.append(InputError(error.cause, file=str(path), line=line))
    return listings


def _complete(row: Listing) -> Listing:
    if not row.files:
        raise InputError("this row names no file")
    if row.council and not row.year:
        whose = "an organisation's" if row.organisation else "a council's"
        raise InputError(f"{whose} page goes by year, so this row needs one")
    return row


def _headings(rows: Iterator[delimited.Row], path: Path) -> delimited.Row | None:
    for line, cells in islice(rows, _TITLE_ROWS + 1):
        columns = [_column(cell) for cell in cells if cell]
        known = set(filter(None, columns))
        telling = len(known & {"file", "council", "year", "winners"})
        if path.stem.lower() == Path(NAME).stem:
            if telling > 1 or known >= {"file", "name"} or (telling and all(columns)):
                return line, cells
        elif "file" in known and (telling > 2 or (len(known) > 1 and all(columns))):
            return line, cells
    return None


def _column(heading: str) -> str | None:
    return _COLUMNS.get(_letters(heading))


def _letters(heading: str) -> str:
    return re.sub("[^a-z]", "", heading.lower())


def _columns(headings: list[str], line: int) -> list[str | None]:
    """Only lists may have several columns, such as "Winner 1" and "Winner 2"."""
    columns = [_column(heading) for heading in headings]
    for column in _HEADINGS:
        if column not in ("file", "winners", *own_options.LISTS) and columns.count(column) > 1:
            same = [quote(heading) for heading in headings if _column(heading) == column]
            raise InputError(f"{' and '.join(same)} both give the {column}; keep one", line=line)
    return columns


def _listing(
    path: Path, line: int, columns: list[str | None], cells: list[str], organisation: bool
) -> Listing:
    if len(cells) > len(columns):
        cause = f"{len(cells)} cells under {len(columns)} headings"
        raise InputError(f"{cause}; put a cell that holds a comma or semicolon in quotation marks")
    filled: dict[str, list[str]] = {column: [] for column in _HEADINGS}
    for column, cell in zip(columns, cells, strict=False):
        if column and cell:
            filled[column].append(cell)
    texts = {column: tidy(" ".join(own)) for column, own in filled.items()}
    return Listing(
        table=path,
        line=line,
        files=tuple(filled["file"]),
        name=texts["name"],
        number=number(texts["number"], range(1, 10_000), "a ward's number"),
        council=texts["council"],
        organisation=organisation,
        year=number(texts["year"], _YEARS, "a year; write four digits, such as 2027"),
        winners=tuple(filled["winners"]),
        by_election=is_yes(texts["by-election"], "by-election"),
        options=own_options.in_row(filled),
    )
