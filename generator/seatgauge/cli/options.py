"""The options for reading a file, which several commands share."""

import csv
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from seatgauge.formats.base import ReadOptions


def option(name: str, metavar: str | None, text: str, **more: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=text, **more)


Seats = Annotated[
    int | None, option("--seats", "K", "Seats to fill; replaces a file's own.", min=1)
]
Encoding = Annotated[str | None, option("--encoding", "NAME", "The text encoding, e.g. cp1250.")]
Sheet = Annotated[str | None, option("--sheet", "NAME", "The sheet of a workbook.")]
Layout = Annotated[
    str | None, option("--layout", "KIND", "What a sheet's columns are: ranks or candidates.")
]
Columns = Annotated[
    str | None, option("--columns", "A,B,C", "The headings of a sheet's ballot columns.")
]
CountColumn = Annotated[
    str | None, option("--count-column", "NAME", "The column that counts ballots, or none.")
]
Contest = Annotated[
    str | None, option("--contest", "NAME", "The contest to read, where a file holds several.")
]
KeepNames = Annotated[
    list[str] | None,
    option(
        "--candidate", "NAME", "A candidate who looks like a blank mark, e.g. None. Repeatable."
    ),
]


def read_options(
    seats: Seats,
    encoding: Encoding,
    sheet: Sheet,
    layout: Layout,
    columns: Columns,
    count_column: CountColumn,
    contest: Contest,
    candidate: KeepNames,
) -> "ReadOptions":
    from seatgauge.formats.base import ReadOptions

    kept = tuple(candidate or ())
    return ReadOptions(seats, encoding, sheet, layout, items(columns), count_column, contest, kept)


def items(text: str | None) -> tuple[str, ...]:
    """A list separated by commas. An item that holds a comma goes in double quotes."""
    cells = next(csv.reader([" ".join((text or "").splitlines())], skipinitialspace=True), [])
    return tuple(cell.strip() for cell in cells if cell.strip())
