"""The rows of a table of elections, joined to the ballot files that they describe."""

import difflib
import os
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from seatgauge.committees import committee_of
from seatgauge.election import Committee, Election
from seatgauge.errors import InputError
from seatgauge.formats.text import name_key, quote, tidy
from seatgauge.sources.own_table import Listing
from seatgauge.sources.records import Council, Entry, slug


def by_file(
    listings: Iterable[Listing], files: Sequence[Path], errors: list[InputError]
) -> dict[tuple[Path, ...], Listing]:
    """Each election's files, and its row. A row is passed over if none of them is being built."""
    found: dict[tuple[Path, ...], Listing] = {}
    rows: dict[Path, Listing] = {}
    wards: dict[object, Listing] = {}
    built = {file.resolve(): file for file in files}
    for row in listings:
        try:
            paths = [_file(name, row) for name in _names(row)]
            if built.keys().isdisjoint(path.resolve() for path in paths):
                continue
            for path in paths:
                if (first := rows.setdefault(path.resolve(), row)) is not row:
                    raise row.error(f"{quote(path.name)} already has a row, {_place(first, row)}")
            found[tuple(built.get(path.resolve(), path) for path in paths)] = row
            if row.council and not row.by_election and (row.name or row.number):
                ward = _council_key(row.council), row.year, name_key(row.name), row.number
                if (first := wards.setdefault(ward, row)) is not row:
                    what = "name, organisation" if row.organisation else "ward, council"
                    cause = f"the same {what} and year as {_place(first, row)}"
                    cause += f": {first.file} and {row.file}"
                    raise row.error(f"{cause}; if this is a by-election, say so in that column")
        except InputError as error:
            errors.append(error)
    return found


def councils(listings: Iterable[Listing]) -> dict[str, Council]:
    """By each spelling of their names. Of two that differ only in case, the first is shown."""
    known: dict[str, Council] = {}
    spellings = {}
    for name, organisation in {r.council: r.organisation for r in listings if r.council}.items():
        council_id = free_id(slug(name)[:80] or "council", {c.council_id for c in known.values()})
        council = Council(council_id, name, organisation=organisation)
        spellings[name] = known.setdefault(_council_key(name), council)
    return spellings


def free_id(wanted: str, taken: set[str]) -> str:
    options = (wanted, *(f"{wanted}-{number}" for number in range(2, len(taken) + 2)))
    return next(option for option in options if option not in taken)


def described(entry: Entry, numbers: Sequence[int], row: Listing, council: Council | None) -> Entry:
    """`numbers` has the election's number for each of the file's."""
    return replace(
        entry,
        ward_name=row.name or entry.ward_name,
        ward_number=row.number or entry.ward_number,
        council=council,
        year=row.year,
        by_election=row.by_election,
        declared=declared(entry.election, numbers, row) or entry.declared,
    )


def declared(election: Election, numbers: Sequence[int], row: Listing) -> Committee | None:
    if not row.winners:
        return None
    winners = list(row.winners)
    if len(winners) == 1 and election.seats > 1:  # A name may hold a comma, so that comes last.
        separator = "[;\n]" if re.search("[;\n]", winners[0]) else ","
        if re.fullmatch(r"[0-9 ]+", winners[0]):
            separator = " "
        winners = re.split(separator, winners[0])
    try:
        members = filter(None, (name.strip(" ;\n") for name in winners))
        return committee_of(election, members, numbers)
    except InputError as error:
        names = ((numbers.index(n) + 1, election.candidates[n - 1].name) for n in election.standing)
        stood = "; ".join(f"{number} {name}" for number, name in names)
        cause = f"the winners of {quote(row.file)}: {error.cause}. The candidates are {stood}"
        raise row.error(cause) from None


def _names(row: Listing) -> list[str]:
    """A cell names several files between semicolons, unless a file's own name has one."""
    names: list[str] = []
    for cell in row.files:
        whole = os.path.lexists(row.table.parent / cell)
        names += [cell] if whole else filter(None, map(tidy, re.split("[;\n]", cell)))
    return names


def _file(name: str, row: Listing) -> Path:
    """As typed on Windows too: with backslashes, in any case, or without the hidden extension."""
    typed = PurePosixPath(name.replace("\\", "/"))
    path = row.table.parent
    try:
        for part in typed.parts:
            path = path / part if (path / part).exists() else _alike(path, part, row)
    except OSError as error:
        raise row.error(f"{quote(name)} cannot be read: {error.strerror}") from None
    return path


def _alike(folder: Path, name: str, row: Listing) -> Path:
    def key(text: str) -> str:
        return name_key(unicodedata.normalize("NFC", text))

    paths = sorted(folder.iterdir())
    found = [path for path in paths if key(name) in (key(path.name), key(path.stem))]
    if len(found) == 1:
        return found[0]
    close = [p.name for p in found] or difflib.get_close_matches(name, [p.name for p in paths], 1)
    hint = f"; did you mean {' or '.join(map(repr, close))}?" if close else ""
    raise row.error(f"there is no file {quote(name)} in the table's folder{hint}")


def _council_key(name: str) -> str:
    return name_key(name.replace("&", " and "))


def _place(first: Listing, row: Listing) -> str:
    return f"line {first.line}" + ("" if first.table == row.table else f" of {first.table}")
