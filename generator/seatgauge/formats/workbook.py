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
from seatgauge.formats.sheet_layout import has_header
from seatgauge.formats.text import quote

MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 20_000_000  # rows times columns: the reader holds the whole rectangle

_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,9})([0-9]{1,18})""")


def recognises(source: Source) -> bool:
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls or a locked workbook; save it as .xlsx or CSV")
    return source.data.startswith(b"PK\x03\x04")


def read(source: Source) -> Election:
    _check_size(source.data)
    import fastexcel

    try:
        book = fastexcel.read_excel(source.data)
        wanted = source.options.sheet
        names = [name for name in book.sheet_names if wanted in (None, name)]
        sheets = [book.load_sheet(n, header_row=None, skip_rows=0, dtypes="string") for n in names]
        filled = {
            found.name: found.to_polars()
            for found in sheets
            if found.height and (wanted or found.visible == "visible")
        }
    except BaseException as error:  # The reader is Rust: a panic is not an Exception.
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise InputError(f"this workbook cannot be read: {str(error).splitlines()[0]}") from None
    if len(filled) > 1:
        ballots = {
            name: frame
            for name, frame in filled.items()
            if has_header(as_rows(frame.iter_rows()), source.options)
        }
        source.notes.append(f"Sheets left out: {', '.join(n for n in filled if n not in ballots)}.")
        filled = ballots or filled
    if len(filled) != 1:
        problem = "several sheets could hold the ballots" if filled else "no such sheet holds data"
        listed = ", ".join(map(quote, filled or book.sheet_names))
        raise InputError(f"{problem}; give --sheet with one of {listed}")
    return sheet.read_rows(as_rows(filled.popitem()[1].iter_rows()), source)


def as_rows(table: Iterable[Iterable[Any]]) -> Iterator[Row]:
    for line, values in enumerate(table, 1):
        texts = ["" if value is None or value != value else str(value).strip() for value in values]
        if trimmed(texts):
            yield line, texts


def _check_size(data: bytes) -> None:
    """Refuse a huge workbook while holding little of it. zipfile checks the sizes it is told."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            if unpacked > MAX_UNPACKED_BYTES:
                cause = f"the workbook unpacks to {unpacked:,} bytes"
                raise InputError(f"{cause}; the limit is {MAX_UNPACKED_BYTES:,}. Save it as CSV")
            cells = 0
            for member in archive.infolist():
                with archive.open(member) as stream:
                    cells += _extent(iter(lambda: stream.read(1 << 20), b""))
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise InputError(f"this workbook is damaged or cut short: {error}") from None
    if cells > MAX_CELLS:
        raise InputError(f"the workbook spans {cells:,} cells; the limit is {MAX_CELLS:,}")


def _extent(chunks: Iterable[bytes]) -> int:
    rows, letters, tail = 0, {b""}, b""
    for chunk in chunks:
        found = _REFERENCE.findall(tail + chunk)
        rows = max([rows, *(int(row) for _, row in found)])
        letters.update(column.upper() for column, _ in found)
        tail = chunk[-64:]
    last = max(letters, key=lambda column: (len(column), column))
    return rows * sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))


FORMAT = Format((".xlsx",), recognises, read)
