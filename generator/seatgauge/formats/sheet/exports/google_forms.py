"""Google Forms: a timestamp, then a column 'Question [Row]' for each row of a grid."""

import re

from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, find_row, grid_parts, table_at

_TIMESTAMP = re.compile(
    "timestamp|zeitstempel|horodateur|marca temporal|tijdstempel|carimbo de data/hora"
    "|informazioni cronologiche",
    re.IGNORECASE,
)
_QUIZ = re.compile(r"(.+) \[(?:Score|Feedback)\]")  # A quiz adds these after each answer.


def layout(sample: list[Row], source: Source) -> Layout | None:
    position = find_row(sample, _is_header)
    if position is None:
        return None
    table = table_at(sample, position)
    headings = {column.heading for column in table.columns}
    quiz = [c for c in table.columns if (m := _QUIZ.fullmatch(c.heading)) and m[1] in headings]
    quiz += [column for column in table.columns if column.heading == "Total score"]
    return layout_of(table, source, quiz)


def _is_header(row: list[str]) -> bool:
    stamped = _TIMESTAMP.fullmatch(row[0]) is not None
    return stamped and any(question is not None for question, _ in grid_parts(row))
