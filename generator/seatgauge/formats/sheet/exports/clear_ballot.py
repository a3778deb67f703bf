"""Clear Ballot: a column 'Choice_7_1:Contest:Rank:Vote For 1:Candidate:Party' for each oval."""

import re

from seatgauge.errors import InputError
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.exports import marks
from seatgauge.formats.sheet.table import Layout, find_row, table_at
from seatgauge.formats.text import quote

_CHOICE = re.compile(r"Choice_\d+_\d+:")
# A contest's name and a candidate's may hold colons. The rule, after the rank, has words.
_OVAL = re.compile(r"Choice_\d+_\d+:(.+?):(\d{1,9}):([^:]*[^:\d][^:]*|):(.+?)(?::([^:]*))?")
_WINNERS = re.compile(r"Number of Winners (\d{1,9})", re.IGNORECASE)
_NO_PARTY = ("NON", "NP", "")


def layout(sample: list[Row], source: Source) -> Layout | None:
    position = find_row(sample, lambda row: any(map(_CHOICE.match, row)))
    if position is None:
        return None
    table, ovals = table_at(sample, position), []
    for column in table.columns:
        if found := _OVAL.fullmatch(column.heading):
            contest, rank, rule, name, party = (part.strip() for part in found.groups(""))
            winners = _WINNERS.fullmatch(rule)
            party, seats = "" if party in _NO_PARTY else party, int(winners[1]) if winners else None
            ovals.append(marks.Oval(column, contest, int(rank), name, party, seats))
        elif _CHOICE.match(column.heading):
            cause = f"{quote(column.heading)} lacks Clear Ballot's contest, rank and candidate"
            raise InputError(cause, line=table.line)
    return marks.layout_of(table, ovals, source)
