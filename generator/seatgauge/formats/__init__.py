"""File formats: bytes -> Election. To add one, write its module and list it here."""

from pathlib import Path, PurePath

from seatgauge.election import Election
from seatgauge.errors import InputError
from seatgauge.formats import blt, json_files, preflib, scot_elex, scottish_dat, sheet, workbook
from seatgauge.formats.base import Format, ReadOptions, Source

MAX_FILE_BYTES = 1_000_000_000

# The first to recognise a file's content reads it. Failing that, the extension decides.
FORMATS: dict[str, Format] = {
    "workbook": workbook.FORMAT,
    "json": json_files.FORMAT,
    "preflib": preflib.FORMAT,
    "blt": blt.FORMAT,
    "scottish_dat": scottish_dat.FORMAT,
    "scot_elex": scot_elex.FORMAT,
    "sheet": sheet.FORMAT,
}


def read_bytes(data: bytes, name: str, options: ReadOptions | None = None) -> Election:
    """Read an election. `name` is the file's name, for its extension and for messages."""
    source = Source(data, options or ReadOptions())
    try:
        return _format_of(source, PurePath(name).suffix.lower()).read(source)
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def load(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise InputError(f"{size:,} bytes; the limit is {MAX_FILE_BYTES:,}", file=str(path))
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=str(path)) from None


def _format_of(source: Source, extension: str) -> Format:
    for candidate in FORMATS.values():
        if candidate.recognises(source):
            return candidate
    if not source.text.strip():
        raise InputError("the file is empty", line=1)
    # A workbook is always known by its content, so text under that name is a misnamed sheet.
    texts = [known for known in FORMATS.values() if known is not workbook.FORMAT]
    return next((known for known in texts if extension in known.extensions), sheet.FORMAT)
