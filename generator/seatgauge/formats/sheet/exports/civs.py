"""CIVS and Elekto: only candidates' columns, and in every cell a rank or 'No opinion'.

Their voters may tie candidates, and often leave several at the last rank.
"""

from seatgauge.election import check_size
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import by_candidate, cells, rank_checks
from seatgauge.formats.sheet.table import Layout, table_at

_NO_OPINION = "No opinion"
_LEAST_ORDERLY = 1 / 3


def layout(sample: list[Row], source: Source) -> Layout | None:
    if len(sample) < 2 or source.options.columns or source.options.count_column:
        return None
    names, rows = sample[0][1], [row for _, row in sample[1:]]
    last, allowed = str(len(names)), {_NO_OPINION, *map(str, range(1, len(names) + 1))}
    if not all(len(row) == len(names) and allowed.issuperset(row) for row in rows):
        return None
    if not any(_NO_OPINION in row or row.count(last) > 2 for row in rows):
        return None
    if source.options.layout == "ranks" or not all(map(_is_name, names)):
        return None
    check_size(len(names), None, sample[0][0])
    table = table_at(sample, 0, parts=[(None, name) for name in names])
    found = Layout(table, by_candidate.READING, table.columns)
    by_candidate.check_labels(found)
    rank_checks.check(found, source, _LEAST_ORDERLY)
    return found


def _is_name(heading: str) -> bool:
    other = cells.heading_key(heading) in cells.COUNT_HEADINGS or heading.endswith("]")
    return not (other or cells.describes_ballot(heading) or cells.rank_in_heading(heading))
