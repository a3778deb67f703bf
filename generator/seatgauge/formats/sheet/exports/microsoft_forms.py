"""Microsoft Forms: an id and two times, and each ranking in one cell, as 'Ash;Elm;Oak;'."""

from seatgauge.formats import advice
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import by_rank, cells
from seatgauge.formats.sheet.names import split
from seatgauge.formats.sheet.questions import Question, chosen, layout_of
from seatgauge.formats.sheet.table import Column, Layout, find_row, table_at
from seatgauge.formats.text import quote

_TIMES = frozenset({"Start time", "Completion time"})
_ID = ("ID", "Id")
_READING = by_rank.in_one_cell(";")


def layout(sample: list[Row], source: Source) -> Layout | None:
    position = find_row(sample, lambda row: set(row) >= _TIMES or (len(row) > 3 and row[0] in _ID))
    if position is None:
        return None
    table = table_at(sample, position)
    lists = [column for column in table.columns if any(";" in cell for cell in column.filled)]
    if not set(sample[position][1]) >= _TIMES:
        # The headings are in the owner's language. The last semicolon is in any.
        lists = [c for c in lists if all(cell.endswith(";") for cell in c.filled)]
        if not lists:
            return None
    options = source.options
    if options.layout == "candidates":
        return None
    rankings = [column for column in lists if _lists_all(column)]
    if options.columns and options.layout:
        rankings = lists
    elif lists and not rankings and not _has_other_ranks(table.columns):
        ticks = [column for column in lists if column in chosen(table, source)]
        for column in ticks[:1]:
            cause = (
                f"the answers to {quote(column.heading)} do not all list the same options, "
                "as those to a ranking question do: they may be ticks"
            )
            remedy = f"If they are rankings, give --layout ranks {advice.columns([column.heading])}"
            raise Layout(table, _READING, [column]).doubt(cause, remedy)
    asked = [Question(column.heading, _READING, [column]) for column in rankings]
    return layout_of(table, source, extra=asked) if asked else None


def _lists_all(column: Column) -> bool:
    answers = {frozenset(split(cell, ";")) for cell in column.filled if not cells.is_error(cell)}
    return len(answers) == 1 and len(answers.pop()) > 1


def _has_other_ranks(columns: list[Column]) -> bool:
    grid = [c for c in columns[1:] if any(cells.rank_in_cell(cell) == 1 for cell in c.filled)]
    return len(grid) > 1 or any(cells.rank_in_heading(c.heading) == 2 for c in columns)
