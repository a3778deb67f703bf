"""SurveyMonkey: a row of questions, each over its first column, and a row of their choices."""

import re

from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, find_row, padded, table_at
from seatgauge.formats.text import tidy

_OWN = re.compile(
    r"(respondent|collector) id|(start|end) date|date (created|modified)|(ip|email) address"
    r"|(first|last) name|custom( data)?( \d+)?"
)
_SINGLE = ("", "response", "open-ended response")
_COMMENT_BOX = re.compile(r".*\(please specify\).*|(other )?comments?:?", re.IGNORECASE)


def layout(sample: list[Row], source: Source) -> Layout | None:
    position = find_row(sample[:-1], _is_header)
    if position is None or sample[position + 1][1][0]:  # The second row has no respondent.
        return None
    header = [row for _, row in sample[position : position + 2]]
    questions, choices = (padded(row, max(map(len, header))) for row in header)
    headings, parts, question = [], list[tuple[str | None, str]](), ""
    for asked, choice in zip(questions, choices, strict=True):
        question = tidy(asked) or question
        if choice.lower() in _SINGLE:
            headings.append(asked)
            parts.append((None, asked))
        else:
            headings.append(f"{question} [{choice}]")
            parts.append((None if _COMMENT_BOX.fullmatch(choice) else question, choice))
    table = table_at(sample, position, 2, headings, parts)
    own = [column for column in table.columns if _OWN.fullmatch(cells.heading_key(column.heading))]
    return layout_of(table, source, own)


def _is_header(row: list[str]) -> bool:
    return cells.heading_key(row[0]) == "respondent id"
