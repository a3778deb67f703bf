"""Nextcloud Forms: the user and a timestamp, then 'Question (Option)' for each option."""

from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, find_row, grid_parts, table_at
from seatgauge.formats.text import tidy

# Newer versions have a second header row of ids, which is hidden and the same in every language.
_IDS = ["submission_id", "user_id", "user_display_name", "timestamp"]


def layout(sample: list[Row], source: Source) -> Layout | None:
    if ids := find_row(sample, lambda row: row[: len(_IDS)] == _IDS):
        position, depth, own = ids - 1, 2, len(_IDS)
    elif (found := find_row(sample, _is_header)) is not None:
        position, depth, own = found, 1, sample[found][1].index("Timestamp") + 1
    else:
        return None
    headings = [tidy(heading) for heading in sample[position][1]]
    table = table_at(sample, position, depth, parts=grid_parts(headings, "()"))
    return layout_of(table, source, table.columns[:own])


def _is_header(row: list[str]) -> bool:
    return "User display name" in row[:3] and "Timestamp" in row[:4]
