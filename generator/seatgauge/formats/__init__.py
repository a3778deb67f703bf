"""File formats: a reader gives a Poll, and `assembly` makes the Election.

To add a format, write its module and list it here.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, groupby
from pathlib import Path, PurePath
from types import ModuleType

from seatgauge.election import Election
from seatgauge.errors import InputError
from seatgauge.formats import (
    abif,
    archives,
    assembly,
    blt,
    contests,
    dominion_json,
    hart_xml,
    json_files,
    preflib,
    preflib_old,
    scot_elex,
    scottish_dat,
    senate,
    several,
    sheet,
    unknown,
    workbook,
)
from seatgauge.formats.base import Format, Given, Poll, ReadOptions, Source
from seatgauge.formats.members import Member, all_within, in_folder, subfolders, within
from seatgauge.formats.members import load as load
from seatgauge.formats.text import listed

# The first to recognise a file's content reads it. Failing that, the extension decides.
FORMATS: dict[str, Format] = {
    "workbook": workbook.FORMAT,
    "preflib": preflib.FORMAT,
    "abif": abif.FORMAT,
    "json": json_files.FORMAT,
    "hart_xml": hart_xml.FORMAT,
    "blt": blt.FORMAT,
    "preflib_old": preflib_old.FORMAT,
    "scottish_dat": scottish_dat.FORMAT,
    "scot_elex": scot_elex.FORMAT,
    "sheet": sheet.FORMAT,
}
# Elections that are spread over the files of a folder or a zip.
EXPORTS = (dominion_json, hart_xml)
EXTENSIONS = {
    ".txt",
    ".dat",
    ".zip",
    ".gz",
    *(e for known in FORMATS.values() for e in known.extensions),
}
_MAY_HOLD_VOTES = EXTENSIONS | {".xml", ".xls", ".7z", ".rar", ".tar", ".tgz", ".xz", ".bz2"}


def read_path(path: Path, options: ReadOptions) -> Election:
    """Read an election from a file, or from the folder of an export."""
    return read_paths([path], options).election


def read_paths(
    paths: Sequence[Path], options: ReadOptions, matched: set[Given] | None = None
) -> assembly.Result:
    """Read one election from all of these.

    Where the options serve several elections, `matched` collects those that matched in this one.
    """
    if not paths:
        raise InputError("no ballot file is given")
    if len(paths) > 1:
        several.refuse_copies(paths)
    whole, sources = Source(b"", options), [Source(b"", options) for _ in paths]
    polls = [_read_path(path, source) for path, source in zip(paths, sources, strict=True)]
    files = several.labels(paths)
    whole.notes.extend(several.notes_of(files, [source.notes for source in sources]))
    whole.matched.update(*(source.matched for source in sources))
    with within(name := several.in_brief(paths)):
        result = assembly.assemble(polls, whole, files)
        if matched is None:
            assembly.check_matched(options, whole.matched, result.election.candidates, name)
        else:
            matched |= whole.matched
    return result


def read_bytes(data: bytes, name: str, options: ReadOptions | None = None) -> Election:
    """Read an election. `name` is the file's name, for its extension and for messages."""
    source = Source(b"", options or ReadOptions())
    poll = read_poll(replace(source, data=data), name)
    with within(name):
        return assembly.election_of(poll, source)


def is_export(folder: Path) -> bool:
    with within(str(folder)):
        return _export(_export_files(folder)) is not None


def holds_an_election(member: Member, depth: int = 0) -> bool:
    """By its name; and by a look inside, where other kinds of file have the same extension."""
    extension = member.path.suffix.lower()
    if extension not in EXTENSIONS or member.path.stem.lower().startswith("readme"):
        return False
    try:
        if extension == ".json":
            return json_files.has_ballots(Source(member.load(), ReadOptions()).text)
        if extension == ".dat":
            return _recognised(Source(member.load(), ReadOptions())) is not None
        # An archive within an archive is opened only if it is chosen.
        if extension in (".zip", ".gz") and not depth:
            inside = archives.unpack(member.load(), member.path.name, depth)
            return len(_choices(inside or [], depth + 1)) == 1
    except InputError:  # A damaged archive may hold ballots, so reading it must say so.
        return extension in (".zip", ".gz")
    return True


def _read_path(path: Path, source: Source) -> Poll:
    with within(str(path)):
        if path.is_dir():
            if export := _export(_export_files(path)):
                return _read_export(export, all_within(path), source)
            cause = "this folder is no Dominion or Hart export"
            raise InputError(f"{cause}; give one of its files, or several that make one election")
        if path.is_file():  # and not a pipe, which can be read only once
            # What cannot be opened is explained below.
            with suppress(OSError), path.open("rb") as file, archives.streamed(file) as stream:
                if poll := senate.read_stream(stream, source):
                    return poll
    return read_poll(replace(source, data=load(path)), str(path))


def read_poll(source: Source, name: str, depth: int = 0) -> Poll:
    """What the file holds, before any name is merged or any policy applies."""
    with within(name):
        members = archives.unpack(source.data, name, depth)
        if members is None:
            return _read_file(source, PurePath(name).suffix.lower())
        choices = (
            _choices(members, depth + 1) if len(members) != 1 else {str(members[0].path): members}
        )
        if not choices:
            raise InputError(
                f"this archive holds no ballot files ({', '.join(sorted(EXTENSIONS))})"
            )
        label = next(iter(choices))
        if len(choices) > 1:  # --contest names the file, and so cannot name a contest within it.
            label = list(choices)[contests.choose(list(choices), source)]
            source = replace(source, options=replace(source.options, contest=None))
        chosen = choices[label]
        if len(members) > 1 and (export := _export(chosen)):
            return _read_export(export, chosen, source)
        if len(members) > 1 and len(choices) == 1:
            source.notes.append(f"Of the archive's {len(members):,} files, {label!r} was read.")
        with within(label):
            data = chosen[0].load()
        return read_poll(replace(source, data=data), label, depth + 1)


def _choices(members: list[Member], depth: int) -> dict[str, list[Member]]:
    """The elections in an archive, by name: an export is one, and so is each other ballot file."""
    choices: dict[str, list[Member]] = {}
    by_folder = sorted(members, key=lambda member: member.path.parent)
    hart: list[Member] = []  # Hart sorts one export's records into a folder for each batch.
    for folder, grouped in groupby(by_folder, lambda member: member.path.parent):
        files = list(grouped)
        if dominion_json.is_export(files):
            choices[f"{folder}/"] = [Member(m.path.relative_to(folder), m.load) for m in files]
        elif hart_xml.is_export(files):
            hart += files
        else:
            choices |= {str(m.path): [m] for m in files if holds_an_election(m, depth)}
    return choices | ({"Hart export": hart} if hart else {})


def _export_files(folder: Path) -> list[Member]:
    """The folder's own files; and those of its subfolders, if these are the batches of Hart's."""
    own = in_folder(folder)
    batches = [in_folder(folder, name) for name in subfolders(folder)]
    hart = [batch for batch in batches if hart_xml.is_export(batch)]
    only_batches = len(hart) == len(batches) > 1 and not any(map(holds_an_election, own))
    return list(chain(own, *hart)) if only_batches or hart_xml.is_export(own) else own


def _export(members: Sequence[Member]) -> ModuleType | None:
    return next((export for export in EXPORTS if export.is_export(members)), None)


def _read_export(export: ModuleType, members: Sequence[Member], source: Source) -> Poll:
    """Whatever else lies in an export and could hold votes gets a note."""
    others = [m for m in members if not export.reads(m)]
    if odd := [str(m.path) for m in others if m.path.suffix.lower() in _MAY_HOLD_VOTES]:
        source.notes.append(f"Left out of the export, though they may hold votes: {listed(odd)}.")
    poll: Poll = export.read([member for member in members if export.reads(member)], source)
    return poll


def _recognised(source: Source) -> Format | None:
    return next((known for known in FORMATS.values() if known.recognises(source)), None)


def _read_file(source: Source, extension: str) -> Poll:
    unknown.refuse_binary(source.data)
    if found := _recognised(source):
        return found.read(source)
    if not source.text or source.text.isspace():
        raise InputError("the file is empty", line=1)
    unknown.refuse_markup(source.text)
    if extension in sheet.FORMAT.extensions:
        return sheet.FORMAT.read(source)
    # A workbook is always known by its content, so text under that name is a misnamed sheet.
    for known in FORMATS.values():
        if extension in known.extensions and known is not workbook.FORMAT:
            return known.read(source)
    try:
        return sheet.FORMAT.read(source)
    except InputError as error:
        if "--seats" in error.cause or unknown.could_be_a_sheet(source.text):
            raise
        raise unknown.error() from None
