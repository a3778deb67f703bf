"""Users' own ballot files and folders."""

import hashlib
import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from seatgauge import formats, progress
from seatgauge.election import Candidate
from seatgauge.errors import InputError, UncontestedError
from seatgauge.formats.assembly import Result, check_matched
from seatgauge.formats.base import Given, ReadOptions
from seatgauge.formats.members import Member, is_hidden, load, within
from seatgauge.formats.several import in_brief
from seatgauge.formats.text import tidy
from seatgauge.sources import cache, own_listings, own_options, own_scottish, own_table
from seatgauge.sources.own_table import Listing
from seatgauge.sources.records import Collection, Council, Entry, Uncontested, slug
from seatgauge.wording import counted, records

KEY = "own"
MANIFEST = ".seatgauge.json"  # in each folder that a build wrote
_LONGEST_ID = 80
_TO_READ = "to read it, give it as a PATH"


class Own(NamedTuple):
    entry: Entry
    numbers: tuple[int, ...]  # for each of the file's numbers, the election's; or 0


def find(paths: Sequence[Path], leave_out: Sequence[Path] = ()) -> list[Path]:
    """The files named, and the ballot files in the folders named; each once.

    The folder of a Dominion or Hart export stands for one file. Tables of elections are among the
    files: those in the folders, and one that lies beside a file under the usual name.
    """
    found: dict[Path, Path] = {}
    excluded = [folder.resolve() for folder in leave_out]
    for path in paths:
        files = _in_folder(path, excluded) if path.is_dir() else [path]
        if not files:
            kinds = ", ".join(sorted(formats.EXTENSIONS))
            raise InputError(f"this folder holds no ballot files ({kinds})", file=str(path))
        for file in files + (table_beside(path) if files == [path] else []):
            found.setdefault(file.resolve(), file)
    return list(found.values())


def table_beside(file: Path) -> list[Path]:
    table = file.parent / own_table.NAME
    return [table] if file.exists() and own_table.is_table(table) else []


def read(files: Sequence[Path], options: ReadOptions) -> Collection:
    """All the files, as their tables describe them; or one error that reports every fault."""
    owns, uncontested = _read(files, options)
    return Collection(KEY, _told_apart([own.entry for own in owns]), uncontested=uncontested)


def _read(files: Sequence[Path], options: ReadOptions) -> tuple[list[Own], tuple[Uncontested, ...]]:
    tables = [file for file in files if own_table.is_table(file)]
    if not (files := [file for file in files if file not in tables]):
        raise InputError("this is a table of elections, not ballots", file=str(tables[0]))
    faults: list[InputError] = []
    rows = [row for table in tables for row in own_table.read(table, options.encoding, faults)]
    listed = own_listings.by_file(rows, files, faults)
    councils = own_listings.councils(listed.values())
    together = {file: group for group in listed for file in group}
    groups = list(dict.fromkeys(together.get(file, (file,)) for file in files))
    owns, uncontested, errors, matched = [], [], [], set[Given]()
    for group, election_id in zip(groups, _ids([group[0] for group in groups]), strict=True):
        row = listed.get(group)
        council = councils.get(row.council) if row else None
        try:
            own = _entry(group, election_id, row, options, matched)
        except UncontestedError as error:
            progress.say(str(error))
            uncontested.append((error, _uncontested(error, group[0], election_id, row, council)))
            continue
        except InputError as error:
            if len(groups) > 1 and (how := _for_one_file(error.cause, group[0], row, tables)):
                error.cause += f". {how}"
            errors.append(error)
            continue
        for note in own.entry.election.notes if len(groups) > 1 else ():
            if "--layout" in note or "--count-column" in note:  # These would change the others.
                progress.say(f"{group[0]}: {_for_one_file(note, group[0], row, tables)}")
        if not row and tables and len(files) > 1 and not faults:
            body = "organisation" if any(each.organisation for each in rows) else "council"
            progress.say(f"{group[0]}: has no row in a table of elections, so it is in no {body}")
        try:
            owns.append(_described(own, row, council))
        except InputError as error:
            faults.append(error)
    refuse(faults, errors, len(groups))
    if not owns:
        refuse([], [error for error, _ in uncontested], len(groups))
    if len(owns) == 1:
        check_matched(options, matched, owns[0].entry.election.candidates, str(files[0]))
    else:
        check_matched(options, matched)
    return owns, tuple(ward for _, ward in uncontested)


def read_one(files: Sequence[Path], options: ReadOptions) -> Own:
    """These files as one election, as a table beside them describes it."""
    tables = table_beside(files[0])
    if len(files) == 1:
        return _read([*files, *tables], options)[0][0]
    faults: list[InputError] = []
    rows = [row for table in tables for row in own_table.read(table, options.encoding, faults)]
    listed = own_listings.by_file(rows, files, faults)
    refuse(faults, [], 1)
    row = next((row for group, row in listed.items() if set(group) == set(files)), None)
    own = _entry(files, _id(_stem(files[0])), row, options, matched := set[Given]())
    check_matched(options, matched, own.entry.election.candidates, in_brief(files))
    return _described(own, row, own_listings.councils([row]).get(row.council) if row else None)


def _entry(
    files: Sequence[Path],
    election_id: str,
    row: Listing | None,
    options: ReadOptions,
    matched: set[Given],
) -> Own:
    election, declared, numbers = read_listed(files, row, options, matched)
    account = records(election.voters, election.set_aside)
    name = election.title or _one_line(" + ".join(map(_stem, files)))
    entry = Entry(
        election_id, election, name, source_of(files), declared=declared, notes=(account,)
    )
    scottish = own_scottish.is_scottish(entry, row.council if row and not row.organisation else "")
    return Own(own_scottish.readable(entry) if scottish else entry, numbers)


def read_listed(
    files: Sequence[Path], row: Listing | None, options: ReadOptions, matched: set[Given]
) -> Result:
    """`matched` collects the options that matched. A row's own must match in its files."""
    options, here = own_options.over(options, row.options) if row else options, set[Given]()
    election, declared, numbers = formats.read_paths(files, options, here)
    matched |= here
    if row:
        with within(place := f"{row.table}, line {row.line}"):
            check_matched(row.options, here, election.candidates, place)
    account = records(election.voters, election.set_aside)
    for note in [account] * bool(election.set_aside) + list(election.notes):
        progress.say(f"{in_brief(files)}: {note}")
    return Result(election, declared, numbers)


def source_of(files: Sequence[Path]) -> str:
    return _one_line("; ".join(file.name or _stem(file) for file in files))


def _described(own: Own, row: Listing | None, council: Council | None) -> Own:
    return own._replace(entry=own_listings.described(*own, row, council)) if row else own


def _for_one_file(message: str, file: Path, row: Listing | None, tables: list[Path]) -> str:
    above = (table for table in tables if table.parent in file.parents)
    table = row.table if row else next(above, file.parent / own_table.NAME)
    return own_options.advice(message, file, table)


def _uncontested(
    found: UncontestedError, file: Path, ward_id: str, row: Listing | None, council: Council | None
) -> Uncontested:
    name = (row and row.name) or found.title or _one_line(_stem(file))
    elected = tuple(Candidate(*each) for each in found.elected)
    return Uncontested(ward_id, name, found.seats, elected, council, row.year if row else None)


def refuse(faults: list[InputError], errors: list[InputError], files: int) -> None:
    """`faults` are in tables, and `errors` in ballot files."""
    if len(every := sorted(faults, key=lambda e: (e.file or "", e.line or 0)) + errors) == 1:
        raise every[0]
    if every:
        heads = [f"{counted(len(faults), 'row')} of the table cannot be used"] * bool(faults)
        heads += [f"{len(errors)} of {files} files cannot be read"] * bool(errors)
        raise InputError(f"{', and '.join(heads)}:" + "".join(f"\n  {each}" for each in every))


def _told_apart(entries: list[Entry]) -> tuple[Entry, ...]:
    def label(entry: Entry) -> object:
        return entry.ward_name, entry.council, entry.year, entry.by_election

    uses = Counter(map(label, entries))
    return tuple(
        replace(e, ward_name=f"{e.ward_name} ({e.election_id})") if uses[label(e)] > 1 else e
        for e in entries
    )


def _one_line(name: str) -> str:
    return tidy(progress.printable(name)) or "Election"


def _in_folder(folder: Path, excluded: list[Path]) -> list[Path]:
    if formats.is_export(folder):
        return [folder]
    files = []
    for path in sorted(folder.iterdir()):
        if is_hidden(path.name) or path.resolve() in excluded:
            continue
        if path.is_dir() and (os.path.lexists(path / MANIFEST) or cache.is_store(path)):
            progress.say(f"{path}: left out, as a build wrote it")
        elif path.is_dir():
            files += [] if path.is_symlink() else _in_folder(path, excluded)
        elif path.suffix.lower() == ".xlsx" and own_table.is_table(path.with_suffix(".csv")):
            progress.say(f"{path}: left out; the table of elections is read from the .csv")
        elif formats.holds_an_election(Member(PurePosixPath(path.name), partial(load, path))):
            files.append(path)
        else:
            progress.say(f"{path}: left out, by its name or its kind; {_TO_READ}")
    return files


def _ids(files: Sequence[Path]) -> list[str]:
    """The stem; where that is shared, with the folder or the extension, and at last a number."""
    options = [[_id(text) for text in _descriptions(file)] for file in files]
    uses = Counter(option for own in options for option in set(own))
    ids: list[str] = []
    for own in options:
        chosen, copy = next((option for option in own if uses[option] == 1), own[0]), 1
        while chosen in ids or (copy > 1 and chosen in uses):
            copy += 1
            chosen = f"{own[0]}_{copy}"
        ids.append(chosen)
    return ids


def _descriptions(file: Path) -> list[str]:
    folder = file.absolute().parent.name
    return [_stem(file), f"{folder} {_stem(file)}", file.name, f"{folder} {file.name}"]


def _stem(file: Path) -> str:
    """'ward' for ward.blt, ward.blt.gz and a folder of that name."""
    if file.is_dir():
        return file.resolve().name
    return Path(file.stem).stem if file.suffix.lower() == ".gz" else file.stem


def _id(text: str) -> str:
    digest = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]
    name = slug(text, "_")[:_LONGEST_ID] or f"election_{digest}"
    return f"{name}_election" if name in ("index", "readme") else name
