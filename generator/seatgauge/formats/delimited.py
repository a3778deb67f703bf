"""Rows of cells from text, whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from seatgauge.errors import InputError

Row = tuple[int, list[str]]  # the line it starts on, and its cells

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\A"?sep=(.)"?[,;]*(?=\n)', re.IGNORECASE)  # Excel's own hint


def rows(text: str, *, strict: bool = True, trim: bool = True) -> Iterator[Row]:
    """The rows that are not blank, without stray spaces or empty cells at the end."""
    declared = _DECLARED.match(text)
    if declared and declared[1] in _SEPARATORS:
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = max(_SEPARATORS, key=lambda option: _fit(text[:100_000], option))
    if re.search(r'" ', text):  # Spaces after a closing quote are not an error.
        text = re.sub(rf'(?<=[^"\n{separator}]") +(?=[{separator}\n]|\Z)', "", text)
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            if cells and (own := trimmed([cell.strip() for cell in cells])):
                yield line, own if trim else cells
            line = reader.line_num + 1
    except csv.Error as error:
        cause = f"the quotation marks do not pair up ({error}); is the file cut short?"
        raise InputError(cause, line=line) from None


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """How many lines this separator splits without leaving a quotation mark astray, and how far."""
    widths: Counter[int] = Counter()
    for line in islice(filter(None, sample.split("\n")), 200):
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        except csv.Error:
            continue
        if len(cells) > 1 and not any(cell.endswith('"') for cell in cells):
            widths[len(cells)] += 1
    return widths.total(), max(widths, key=widths.__getitem__, default=0)
