"""Each return's ward and year: as its row says, or else as its own words do."""

import csv
import io
import os
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from seatgauge import progress
from seatgauge.errors import InputError
from seatgauge.formats.text import quote
from seatgauge.resources import dataset
from seatgauge.sources import own_table
from seatgauge.sources.added.matching import Clue, Place, council_named, fitting, nearest
from seatgauge.sources.added.returns import Return
from seatgauge.sources.own_table import Listing
from seatgauge.sources.scottish_files import LATEST, TERM
from seatgauge.wording import counted, listed

_COLUMNS = ["file", "council", "name", "by-election"]
_MISSPELT = 0.85  # alike


class Doubt(NamedTuple):
    """Why a file is left out, and what it may be."""

    own: Return
    cause: str
    wards: Sequence[Place]
    by_election: bool


def years(returns: Sequence[Return], year: int | None) -> dict[Return, int]:
    """What nothing dates goes with the rest of the regular elections, if they are of one year."""
    found = {own: (own.row and own.row.year) or year or own.stamp for own in returns}
    known = {year for own, year in found.items() if year and not own.by_election}
    if undated := [own for own in returns if not found[own]]:
        which = f"{undated[0]}" + f" and {len(undated) - 1} more" * (len(undated) > 1)
        if len(known) != 1 or any(own.by_election for own in undated):
            raise InputError(f"nothing gives the year of {which}; give --year, or a 'year' column")
        progress.say(f"{which}: undated, so taken to be of {min(known)}, like the other files")
    return {own: year or min(known) for own, year in found.items()}


def place(own: Return, wards: Sequence[Place], stamp: int | None) -> Place | Doubt:
    """`stamp` is its year, if only the files say so."""
    row, clues = own.row, [Clue.of(text) for text in own.texts]
    council = _council(row) if row and row.council else None
    within = [ward for ward in wards if council in (None, ward.council)]
    if row and (row.name or row.number):
        said = Clue(Clue.of(row.name).words, row.number or Clue.of(row.name).number)
        if council:
            return _listed(row, said, clues, within)
        found = fitting(said, [], wards)
        found = fitting(said, clues, found or wards) if len(found) != 1 else found
        clues = [said, *clues]
    else:
        found = fitting(clues[0], [*clues[1:], Clue.of(council or "")], within)
    if len(found) != 1:
        if row and not own.files:
            raise row.error("a ward that nobody contested needs its council, and a name or number")
        cause = "fits more than one ward" if found else "fits no ward"
        return Doubt(own, cause, found or nearest(clues, within), own.by_election)
    if not (own.by_election or council):
        if own.seats == 1 != found[0].seats:
            return Doubt(own, "has only one seat, so may be a by-election", found, True)
        if stamp and (stamp - LATEST) % TERM:
            return Doubt(own, f"is dated {stamp}, so may be a by-election", found, True)
    if not (row and row.name) and (other := {c.number for c in clues} - {None, found[0].number}):
        progress.warn(f"{own} says ward {other.pop()}, but by its name it is {found[0]}")
    return found[0]


def advice(doubts: Sequence[Doubt]) -> Iterator[str]:
    """With rows to paste, in the columns that the table already has."""
    yield from (
        f"  {own.own}{f' ({quote(own.own.title)})' * bool(own.own.title)} {own.cause}."
        for own in doubts
    )
    tables: dict[Path, list[Doubt]] = {}
    for doubt in doubts:
        row = doubt.own.row
        tables.setdefault(row.table if row else doubt.own.folder / own_table.NAME, []).append(doubt)
    for table, own in tables.items():
        rows = [_row(doubt, ward, table) for doubt in own for ward in doubt.wards]
        needed = [column for column in _COLUMNS if any(row[column] for row in rows)]
        columns, separator = own_table.layout(table) if own_table.is_table(table) else ([], ",")
        lacking = [column for column in needed if column not in columns]
        how = f"For each file, put the right one of these rows in {table}"
        how += ", in place of any that it has" * any(doubt.own.row for doubt in own)
        if columns and lacking:
            how += f", and add {listed([quote(column) for column in lacking])} to its headings"
        yield f"{how}. For a new or renamed ward, write its name, and add a 'number':"
        text = io.StringIO()
        writer = csv.writer(text, delimiter=separator, lineterminator="\n")
        writer.writerows([lacking] * (not columns))
        writer.writerows([row.pop(c or "", "") for c in (*columns, *lacking)] for row in rows)
        yield text.getvalue().rstrip("\n")


def left_out(doubts: Sequence[Doubt]) -> str:
    names = "; ".join(doubt.own.files[0].name for doubt in doubts)
    return f"This build is incomplete. Left out: {counted(len(doubts), 'file')} ({names})."


def _row(doubt: Doubt, ward: Place, table: Path) -> dict[str, str]:
    files = (Path(os.path.relpath(file, table.parent)).as_posix() for file in doubt.own.files)
    council = dataset("councils")[ward.council]["name"]
    cells = "; ".join(files), council, ward.name, "yes" * doubt.by_election
    return dict(zip(_COLUMNS, cells, strict=True))


def _council(row: Listing) -> str:
    if key := council_named(row.council):
        return key
    known = [own["name"] for own in dataset("councils").values()]
    close = get_close_matches(row.council.title(), known, 1, 0.5)
    hint = f"; did you mean {close[0]}?" if close else ""
    raise row.error(f"no Scottish council is called {quote(row.council)}{hint}")


def _listed(row: Listing, said: Clue, clues: Sequence[Clue], wards: Sequence[Place]) -> Place:
    """One of a council's wards by its name; or one renamed, by its number; or else a new one."""
    for ward in wards:
        if said.names(ward):
            return ward._replace(number=said.number or ward.number)
    own = fitting(clues[0], clues[1:], wards)
    numbers = (said.number, own[0].number if len(own) == 1 else None, *(c.number for c in clues))
    number = next(filter(None, numbers), None)
    old = next((ward for ward in wards if ward.number == number), None)
    if not said.unexplained:
        if not old:
            raise row.error(f"{row.council} has no ward {number}; if it is new, give its name")
        return old
    close = get_close_matches(row.name, [ward.name for ward in wards], 1, _MISSPELT)
    if close and not said.number and (not old or close[0] == old.name):
        cause = f"did you mean {quote(close[0])}? If {quote(row.name)} is right, give its number"
        raise row.error(cause)
    return old._replace(name=row.name) if old else Place(wards[0].council, number, row.name)
