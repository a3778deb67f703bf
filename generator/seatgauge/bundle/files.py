"""Tables as CSV and zip files. The same tables always give the same bytes."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path

import polars as pl

# What a spreadsheet would run as a formula; and the apostrophe, so that the rule can be undone.
_FORMULA = r"^[=+\-@\t\r']"


def csv_bytes(frame: pl.DataFrame) -> bytes:
    """UTF-8 with a byte-order mark for Excel. Text is quoted, and never starts like a formula."""
    text = pl.col(pl.String)
    guarded = pl.when(text.str.contains(_FORMULA)).then("'" + text).otherwise(text).name.keep()
    stream = io.BytesIO()
    stream.write(f"{','.join(frame.columns)}\n".encode("utf-8-sig"))
    frame.with_columns(guarded).write_csv(stream, include_header=False, quote_style="non_numeric")
    return stream.getvalue()


def csv_of_rows(rows: Iterable[Sequence[str | float]]) -> bytes:
    """As `csv_bytes`, for a few rows whose headings too may be anyone's text."""
    stream = io.StringIO()
    csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and re.match(_FORMULA, cell) else cell for cell in row]
        for row in rows
    )
    return stream.getvalue().encode("utf-8-sig")


def write_zip(path: Path, members: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members:
            member = zipfile.ZipInfo(name)  # Dated 1980, whenever it is written.
            member.create_system, member.external_attr = 3, 0o644 << 16
            packed = name.endswith(".parquet")
            archive.writestr(
                member, data, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED, 1
            )
