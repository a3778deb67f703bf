"""Options for reading one file, as its row in the table of elections gives them."""

import csv
import io
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from seatgauge.errors import InputError
from seatgauge.formats.advice import given_in
from seatgauge.formats.base import REPEATABLE, ReadOptions
from seatgauge.formats.text import items, quote, tidy, whole_number

# Each option has a column, headed as it is typed. These are the headings, and their keywords.
KEYWORDS = {
    {"keep_names": "candidate"}.get(field.name, field.name).replace("_", "-"): field.name
    for field in fields(ReadOptions)
    if field.name != "default_seats"
}
LISTS = [column for column, keyword in KEYWORDS.items() if keyword in REPEATABLE]
_NUMBERS = {
    "seats": (range(1, 10_000), "a number of seats"),
    "max-skips": (range(10_000), "a number of skipped ranks"),
}
_YES, _NO = ("yes", "y", "true", "1", "x"), ("", "no", "n", "false", "0")


def in_row(cells: Mapping[str, Sequence[str]]) -> ReadOptions:
    """From the filled cells under each heading."""
    given: dict[str, Any] = {}
    for column in (column for column in KEYWORDS if cells.get(column)):
        text = tidy(cells[column][0])
        if column in LISTS:
            given[column] = items(";".join(cells[column]).replace("\n", ";"), ";")
        elif column in _NUMBERS:
            given[column] = number(text, *_NUMBERS[column])
        elif column == "highest-first":
            given[column] = is_yes(text, column)
        else:
            given[column] = text.lower() if column in ("layout", "overvote") else text
    return ReadOptions.of({KEYWORDS[column]: value for column, value in given.items()})


def over(options: ReadOptions, own: ReadOptions) -> ReadOptions:
    """A row's own options replace the command's; but the repeatable ones add to them."""
    given = {k: value for k, value in vars(own).items() if value != getattr(ReadOptions, k)}
    return replace(
        options, **given | {k: getattr(options, k) + getattr(own, k) for k in REPEATABLE}
    )


def advice(message: str, file: Path, table: Path) -> str:
    """How to give one file what this message advises; or nothing, if it advises no option."""
    if not KEYWORDS.keys() & re.findall(r"--([a-z-]+)", message):
        return ""
    how = (
        "An option in the command applies to every file. For this file alone, put it in "
        f"{table}, in a column of the option's name"
    )
    piece, values = next(given_in(message), ("", {}))
    if not piece:
        return how
    row = {"file": [os.path.relpath(file, table.parent)], **values}
    cells = [_line(own, ";") if column in LISTS else own[0] for column, own in row.items()]
    return f"{how}. For {piece}, that is:\n    {','.join(row)}\n    {_line(cells, ',')}"


def number(text: str, allowed: range, what: str) -> int | None:
    found = whole_number(text)
    if text and found not in allowed:
        raise InputError(f"{quote(text)} is not {what}")
    return found


def is_yes(text: str, column: str) -> bool:
    if text.lower() not in _YES + _NO:
        raise InputError(f"{column} is yes or no, not {quote(text)}")
    return text.lower() in _YES


def _line(cells: Sequence[str], separator: str) -> str:
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="").writerow(cells)
    return text.getvalue()
