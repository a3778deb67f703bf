"""Excel workbooks (.xlsx). Rows are read as in any other sheet; a 'line' is the row's number."""

import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from seatgauge.errors import InputError
from seatgauge.formats import advice, blt, pictures, sheet
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.delimited import Row, trimmed
from seatgauge.formats.sheet.cells import PICTURE
from seatgauge.formats.sheet.piles import ErrorValue
from seatgauge.formats.sheet.table import HEADER_WITHIN
from seatgauge.formats.text import clean, counted

if TYPE_CHECKING:
    import polars as pl

MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 20_000_000  # rows times columns: the reader holds the whole rectangle

_BLT_START = re.compile(r"(?m)^\d+ \d+\n(?:-[-\d ]+\n)?\d[\d =-]* 0$")
# Glasgow ends each name with a party's code, after a surname in capitals: Fay GRAHAM LAB.
_PARTY_CODE = re.compile(r" (?:LAB|SNP|CON|GRN|LIB|IND)$")
_NAME_AND_CODE = re.compile(r'^([^"]+ [^\s"]*[A-Z]{2}) ([A-Z]{2,6})$')
_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,9})([0-9]{1,18})""")
_ERROR_CELL = re.compile(rb"""(<(?:\w+:)?c\s(?:[^<>]*\s)?t\s*=\s*["'])e(?=["'])""")
_ODS_ERROR_CELL = re.compile(rb'<table:table-cell\s[^<>]*value-type="error"[^<>]*>')
_ODS_VALUE = re.compile(rb'\soffice:(?:string-value|value|value-type)="[^"]*"')
_SIGNS_OF_ERRORS = (b'"e"', b"'e'", b"<f>", b"<f ", b'"error"')
# A formula with no stored result: a program wrote it, and no spreadsheet has opened it since.
_UNCALCULATED = re.compile(
    rb"""<c( r="\w+")[^<>]*(?<!t="str")><f[^<>]*(?:/>|>[^<>]*</f>)(?:<v ?/>|<v></v>)?</c>"""
)


def recognises(source: Source) -> bool:
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls or a locked workbook; save it as .xlsx or CSV")
    return source.data.startswith(b"PK\x03\x04")


def read(source: Source) -> Poll:
    data = _with_errors_as_text(source.data) if _inspect(source.data) else source.data
    import fastexcel

    try:
        book = fastexcel.read_excel(data)
        wanted = source.options.sheet
        names = [name for name in book.sheet_names if wanted in (None, name)]
        sheets = [book.load_sheet(n, header_row=None, skip_rows=0, dtypes="string") for n in names]
        filled = {
            found.name: found.to_polars()
            for found in sheets
            if found.height and (wanted or found.visible == "visible")
        }
        hidden = [found.name for found in sheets if found.height and found.name not in filled]
        margins = {s.name: s.selected_columns[0].absolute_index for s in sheets if s.name in filled}
    except BaseException as error:  # The reader is Rust: a panic is not an Exception.
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise InputError(f"this workbook cannot be read: {str(error).splitlines()[0]}") from None
    if hidden:
        source.notes.append(f"Hidden sheets left out: {', '.join(hidden)}.")
    if len(filled) > 1:
        ballots = {
            name: frame
            for name, frame in filled.items()
            if _as_blt(frame) or sheet.has_ballots(as_rows(frame.iter_rows()), source.options)
        }
        source.notes.append(f"Sheets left out: {', '.join(n for n in filled if n not in ballots)}.")
        filled = ballots or filled
    if len(filled) != 1:
        problem = "several sheets could hold the ballots" if filled else "no such sheet holds data"
        choice = advice.one_of("--sheet", list(filled or book.sheet_names))
        raise InputError(f"{problem}; give {choice}")
    source.used("--sheet")
    name, frame = filled.popitem()
    if text := _as_blt(frame):
        return blt.read(
            replace(source, data=text.encode(), options=replace(source.options, encoding=None))
        )
    # The reader drops the empty columns on the left.
    cells = [(line, column - margins[name]) for line, column in pictures.on_sheet(data, name)]
    try:
        return sheet.read_rows(_with_pictures(frame, cells, source), source)
    except ErrorValue as error:
        raise error.moved(margins[name]) from None


def _as_blt(frame: "pl.DataFrame") -> str:
    """A BLT file that lies in a sheet, as in Glasgow's reports; or else nothing."""
    top = [clean(" ".join(filter(None, row))) for row in frame.head(HEADER_WITHIN).iter_rows()]
    if not _BLT_START.search("\n".join(filter(None, top))):
        return ""
    lines = [clean(" ".join(filter(None, row))) for row in frame.iter_rows()]
    if "0" not in lines or not any(map(str.isalpha, "".join(lines[lines.index("0") :]))):
        return "\n".join(lines) if frame.width == 1 else ""  # Its reader says that it is cut short.
    end = lines.index("0") + 1
    if any(_PARTY_CODE.search(line) for line in lines[end:-1]):
        lines[end:-1] = (_NAME_AND_CODE.sub(r'"\1" "\2"', line) for line in lines[end:-1])
    return "\n".join(lines)


def _with_pictures(
    frame: "pl.DataFrame", cells: list[tuple[int, int]], source: Source
) -> Iterator[Row]:
    """The rows, with a sign in each empty cell that has a heading above it and a picture on it."""
    waiting, widest, placed = defaultdict[int, set[int]](set), 0, 0
    for line, column in cells:
        waiting[line].add(column)
    for line, row in as_rows(frame.iter_rows()):
        for column in sorted(waiting.pop(line, ())):
            if 0 <= column < widest and not any(row[column : column + 1]):
                row += [""] * (column + 1 - len(row))
                row[column], placed = PICTURE, placed + 1
        widest = max(widest, len(row))
        yield line, row
    if others := len(cells) - placed:
        source.notes.append(f"Left out: {counted(others, 'picture')} on no ballot's empty cell.")


def as_rows(table: Iterable[Iterable[Any]]) -> Iterator[Row]:
    for line, values in enumerate(table, 1):
        texts = ["" if value is None or value != value else str(value).strip() for value in values]
        if trimmed(texts):
            yield line, texts


def _with_errors_as_text(data: bytes) -> bytes:
    """The reader gives nothing for #REF!, as for an empty cell. As text, it reaches the checks."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as target:
        for name in dict.fromkeys(archive.namelist()):
            content = archive.read(name)
            if "worksheets/" in name:
                content = _UNCALCULATED.sub(rb'<c\1 t="str"><v>#UNCALCULATED!</v></c>', content)
                content = _ERROR_CELL.sub(rb"\1str", content)
            elif name == "content.xml":  # LibreOffice's own format
                content = _ODS_ERROR_CELL.sub(_as_ods_text, content)
            target.writestr(name, content)
    return copy.getvalue()


def _as_ods_text(cell: re.Match[bytes]) -> bytes:
    return _ODS_VALUE.sub(b"", cell[0]).replace(b" ", b' office:value-type="string" ', 1)


def _inspect(data: bytes) -> bool:
    """Refuse a huge workbook while holding little of it, and tell whether a formula is broken.

    zipfile checks the sizes it is told.
    """
    broken = False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            if unpacked > MAX_UNPACKED_BYTES:
                cause = f"the workbook unpacks to {unpacked:,} bytes"
                raise InputError(f"{cause}; the limit is {MAX_UNPACKED_BYTES:,}. Save it as CSV")
            cells = 0
            for member in archive.infolist():
                with archive.open(member) as stream:
                    extent, found = _scan(iter(lambda: stream.read(1 << 20), b""))
                cells, broken = cells + extent, broken or found
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise InputError(f"this workbook is damaged or cut short: {error}") from None
    if cells > MAX_CELLS:
        raise InputError(f"the workbook spans {cells:,} cells; the limit is {MAX_CELLS:,}")
    return broken


def _scan(chunks: Iterable[bytes]) -> tuple[int, bool]:
    """The cells that a member spans, and whether any may hold an error or a formula."""
    rows, letters, tail, broken = 0, {b""}, b"", False
    for chunk in chunks:
        text = tail + chunk
        broken = broken or any(mark in text for mark in _SIGNS_OF_ERRORS)
        found = _REFERENCE.findall(text)
        rows = max([rows, *(int(row) for _, row in found)])
        letters.update(column.upper() for column, _ in found)
        tail = chunk[-64:]
    last = max(letters, key=lambda column: (len(column), column))
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))
    return rows * width, broken


FORMAT = Format((".xlsx",), recognises, read)
