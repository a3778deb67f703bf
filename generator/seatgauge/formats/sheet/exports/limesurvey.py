"""LimeSurvey: when each response was submitted and its last page, then 'Question [Rank 1]'."""

from dataclasses import replace

from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, Validity, find_row, table_at

# Headings are the fields' full names or their codes.
_SUBMITTED = ("date submitted", "submitdate")
_OWN = ("last page", "lastpage", "start language", "startlanguage", "seed")


def layout(sample: list[Row], source: Source) -> Layout | None:
    position = find_row(sample, _is_header)
    if position is None:
        return None
    table = table_at(sample, position)
    own = [c for c in table.columns if c.heading.lower() in _OWN + _SUBMITTED]
    submitted = next(column for column in own if column.heading.lower() in _SUBMITTED)
    found = layout_of(table, source, own)
    validity = Validity(submitted, lambda cell: not cells.is_blank(cell), "never submitted")
    return replace(found, validity=validity)


def _is_header(row: list[str]) -> bool:
    headings = {cell.lower() for cell in row}
    return not (headings.isdisjoint(_SUBMITTED) or headings.isdisjoint(_OWN))
