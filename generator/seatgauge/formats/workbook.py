"""Excel workbooks (.xlsx). Rows are read as in any other sheet; a 'line' is the row's number."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

from seatgauge.election import Election
from seatgauge.errors import InputError
from seatgauge.formats import sheet
from seatgauge.formats.base import Format, Source
from seatgauge.formats.delimited import Row, trimmed
from seatgauge.formats.sheet.piles import ErrorValue
from seatgauge.formats.text import quote

MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 20_000_000  # rows times columns: the reader holds the whole rectangle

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


def read(source: Source) -> Election:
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
        margins = {s.name: s.selected_columns[0].absolute_index for s in sheets if s.name in filled}
    except BaseException as error:  # The reader is Rust: a panic is not an Exception.
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise InputError(f"this workbook cannot be read: {str(error).splitlines()[0]}") from None
    if len(filled) > 1:
        ballots = {
            name: frame
            for name, frame in filled.items()
            if sheet.has_ballots(as_rows(frame.iter_rows()), source.options)
        }
        source.notes.append(f"Sheets left out: {', '.join(n for n in filled if n not in ballots)}.")
        filled = ballots or filled
    if len(filled) != 1:
        problem = "several sheets could hold the ballots" if filled else "no such sheet holds data"
        listed = ", ".join(map(quote, filled or book.sheet_names))
        raise InputError(f"{problem}; give --sheet with one of {listed}")
    name, frame = filled.popitem()
    try:
        return sheet.read_rows(as_rows(frame.iter_rows()), source)
    except ErrorValue as error:  # The reader drops the empty columns on the left.
        raise error.moved(margins[name]) from None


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
