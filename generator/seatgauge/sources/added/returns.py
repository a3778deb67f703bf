"""What the folders hold: for each ward, its files or its row, read but not yet placed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from seatgauge.election import Candidate
from seatgauge.errors import InputError, UncontestedError
from seatgauge.formats.assembly import Result, check_matched
from seatgauge.formats.base import Given, ReadOptions
from seatgauge.formats.text import tidy
from seatgauge.sources import own_files, own_listings, own_table
from seatgauge.sources.added import people
from seatgauge.sources.own_table import Listing

_STAMP = re.compile(r"(?<!\d)[0-3]\d[01]\d(20\d\d)(?!\d)")  # day, month and year
_YEAR = re.compile(r"(?<!\d)(20\d\d)(?!\d)")
_BY_ELECTION = re.compile(r"(?i)(?<![a-z])bye?[\W_]*election")


@dataclass(frozen=True, eq=False)
class Return:
    """One ward's result, as it was given."""

    folder: Path  # that was added
    files: tuple[Path, ...]  # none, for a ward that only a row gives
    row: Listing | None
    title: str = ""
    seats: int | None = None
    poll: Result | None = None
    unopposed: tuple[Candidate, ...] = ()

    def __str__(self) -> str:
        if self.row and not self.files:
            return f"{self.row.table}, line {self.row.line}"
        return " and ".join(map(str, self.files))

    @property
    def texts(self) -> list[str]:
        """Its title, its name, and its folders out to the one that was added."""
        if not self.files:
            return [""]
        folders = [own for own in self.files[0].parents if own.is_relative_to(self.folder)]
        name = Path(self.files[0].name.removesuffix(".gz")).stem
        return [self.title, name, *(folder.resolve().name for folder in folders)]

    @property
    def stamp(self) -> int | None:
        found = (pattern.search(text) for pattern in (_STAMP, _YEAR) for text in self.texts)
        return next((int(year[1]) for year in found if year), None)

    @property
    def by_election(self) -> bool:
        return bool(self.row and self.row.by_election) or any(map(_BY_ELECTION.search, self.texts))


def read(
    paths: Sequence[Path], options: ReadOptions, leave_out: Sequence[Path]
) -> tuple[list[Return], list[Path]]:
    """The returns, and the tables of corrections; or one error that reports every fault."""
    found: dict[Path, tuple[Path, Path]] = {}
    for path in paths:
        if not path.exists():
            raise InputError("there is no such folder", file=str(path))
        folder = path if path.is_dir() else path.parent
        beside = [own for own in [folder / people.NAME] if own.is_file()]
        for file in own_files.find([path], leave_out) + beside:
            found.setdefault(file.resolve(), (file, folder))
    folders = dict(found.values())
    corrections = [file for file in folders if file.name.lower() == people.NAME]
    tables = [file for file in folders if own_table.is_table(file)]
    files = [file for file in folders if file not in corrections + tables]
    faults: list[InputError] = []
    rows = [r for table in tables for r in own_table.read(table, None, faults, added=True)]
    listed = own_listings.by_file(rows, files, faults)
    together = {file: group for group in listed for file in group}
    groups = {together.get(file, (file,)): folders[file] for file in files}
    returns, errors, matched = [], [], set[Given]()
    for group, folder in groups.items():
        try:
            returns.append(_read(Return(folder, group, listed.get(group)), options, matched))
        except InputError as error:
            errors.append(error)
    for row in (row for row in rows if not row.files):
        try:
            own = Return(folders[row.table], (), row, seats=row.options.seats)
            returns.append(replace(own, unopposed=_unopposed(row)))
        except InputError as error:
            faults.append(error)
    own_files.refuse(faults, errors, len(groups))
    if not returns:
        raise InputError("this folder holds no ballot files", file=str(paths[0]))
    check_matched(options, matched)
    return returns, corrections


def _read(own: Return, options: ReadOptions, matched: set[Given]) -> Return:
    try:
        poll = own_files.read_listed(own.files, own.row, options, matched)
    except UncontestedError as found:
        elected = tuple(Candidate(*each) for each in found.elected)
        return replace(own, title=found.title, seats=found.seats, unopposed=elected)
    return replace(own, title=poll.election.title, seats=poll.election.seats, poll=poll)


def _unopposed(row: Listing) -> tuple[Candidate, ...]:
    """From 'Ann Ash (SNP); Bob Birch (Independent)'."""
    text = ";".join(row.winners)
    # A comma parts them only if nothing else does, and never inside a party's brackets.
    separator = "[;\n]" if re.search("[;\n]", text) else r",(?![^()]*\))"
    parts = (re.fullmatch(r"(.+?)(?: ?\((.*)\))?", tidy(own)) for own in re.split(separator, text))
    elected = tuple(Candidate(own[1], own[2] or "") for own in parts if own)
    if not elected:
        raise row.error(
            "this row names no file; for a ward that nobody contested, give its winners, "
            "such as 'Ann Ash (SNP); Bob Birch (Independent)'"
        )
    return elected
