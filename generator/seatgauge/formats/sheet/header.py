"""Find the header of a sheet that no export's signature explains."""

import re
from collections import Counter

from seatgauge.errors import InputError
from seatgauge.formats import advice, delimited
from seatgauge.formats.base import ReadOptions, Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.names import separator_in
from seatgauge.formats.sheet.table import HEADER_WITHIN, Table, table_at
from seatgauge.formats.text import listed, name_key, quote, whole_number

_HEAD = 100_000  # characters
_FIGURE = re.compile(r"[-+]?[0-9.,]+")


def unknown_format(line: int, options: ReadOptions) -> InputError:
    if options.layout:
        cause = "found no ballots: this file is in no known format, and --layout does not help"
        return InputError(
            f"{cause}. It needs a header row, and under it a row for each ballot", line=line
        )
    cause = (
        "found no ballots: this file is in no known format. A sheet needs a header row "
        "with a column per rank (Rank 1, Rank 2, ...) or per candidate (holding 1, 2, ..., not "
        "ticks). For other headings, or a whole ranking in one cell, give --layout ranks and "
        "--columns"
    )
    return InputError(cause, line=line)


def refuse_headless(sample: list[Row], options: ReadOptions) -> None:
    """Bare numbers over numbers are a first ballot, unless they could number the columns."""
    rows = [row for _, row in sample[:3]]
    marks = [cell for row in rows for cell in row if not cells.is_blank(cell)]
    if len(rows) < 2 or not all(whole_number(cell) is not None for cell in marks):
        return
    first = [whole_number(cell) for cell in rows[0]]
    if first in (list(range(len(first))), list(range(1, len(first) + 1))) and len(first) > 1:
        if len(first) >= max(map(len, rows)):
            return
    elif all(first) and len(set(first)) == len(first) >= max(map(len, rows)) and options.layout:
        return
    raise InputError(
        "there is no header: the first row holds only numbers, like the others. Add a first row "
        "of Rank 1, Rank 2, ... if the cells are candidates' numbers, or of the candidates' names "
        "if the cells are ranks",
        line=sample[0][0],
    )


def refuse_whole_rankings(sample: list[Row]) -> None:
    """Name the column, if one holds a whole ranking in each cell."""
    for column in table_at(sample, 0).columns if len(sample) > 2 else ():
        if column.heading and separator_in(list(column.filled)) not in (None, " ", "/", " - "):
            cause = f"each cell under {quote(column.heading)} may hold a whole ranking"
            remedy = f"If so, give --layout ranks {advice.columns([column.heading])}"
            if not (cells.describes_ballot(column.heading) or separator_in([column.heading])):
                raise InputError(
                    f"this sheet is in no known format, but {cause}. {remedy}", line=sample[0][0]
                )


def refuse_unmarked(table: Table) -> None:
    own = [column for column in table.columns if not cells.describes_ballot(column.heading)]
    if len(own) > 1 and all(cells.ranks_in(v) == () for column in own for v in column.filled):
        cause = f"no ballot ranks anyone: nothing is marked under {listed(c.heading for c in own)}"
        raise InputError(cause, line=table.line)


def refuse_longer_header(table: Table, source: Source) -> None:
    """A separator in a heading, if not quoted, moves each later heading on by one column."""
    last, text = table.columns[-1], source.data and not source.data.startswith(b"PK")
    if not text or len(table.rows) < 2 or last.filled:
        return
    head = source.text[:_HEAD]
    rows = list(delimited.rows(head, strict=False, trim=False))[: -1 if head[_HEAD - 1 :] else None]
    width = next((len(row) for line, row in rows if line == table.line), 0)
    widths = Counter(len(row) for line, row in rows if line > table.line)
    usual, times = max(widths.items(), key=lambda pair: pair[1], default=(width, 0))
    if usual >= width:
        return
    # The space in 'Ash, Jr' gives it away. Otherwise the last column may be a remark, or a rank.
    spaced = head.split("\n")[table.line - 1].count(", ") == width - usual < usual - 1
    named = not cells.rank_in_heading(last.label) and cells.could_name(last.heading)
    vouched = source.options.columns or source.options.keep_names
    if (spaced and 4 * times > 3 * widths.total()) or (named and len(widths) == 1 and not vouched):
        raise InputError(
            f"the header is longer than every row: {width} headings over {usual} cells. Put "
            "a heading that holds a separator in quotation marks; or, if the last columns are "
            "empty, end the rows with their separators",
            line=table.line,
        )


def find_header(sample: list[Row], options: ReadOptions) -> int | None:
    """Its place among the rows."""
    rows = [row for _, row in sample]
    head = range(min(len(rows), HEADER_WITHIN))
    wanted = set(map(name_key, options.columns))
    for position in head if wanted else ():
        if wanted <= set(map(name_key, rows[position])):
            return position
    if options.layout != "candidates":
        ranks = [ranks_headed(rows[n], rows[n + 1 : n + 200], n == 0) for n in head]
        if any(ranks):
            return ranks.index(max(ranks))
    if options.layout == "ranks":  # Its rows are words, like a header: take the first wide one.
        return next((n for n in head if len(rows[n]) > 1), 0 if rows else None)
    header = None
    for position in head:
        row = rows[position]
        if header is not None and any(1 in (cells.ranks_in(cell) or ()) for cell in row):
            below = rows[position : position + 5]
            if len(rows[header]) >= max(map(len, below)) or len(row) > 2:
                return header
        if len(row) > 1 and (header is None or _is_better_header(row, rows[header])):
            header = position
    if options.layout or options.columns:
        return next((n for n in head if len(rows[n]) > 1), None)
    return header if any(cells.ranks_in(cell) for row in rows[1:] for cell in row) else None


def _is_better_header(row: list[str], above: list[str]) -> bool:
    """Is the row above only a title? Or is this a ballot without a first choice?"""
    marks = sum(cells.ranks_in(cell) is not None for cell in row if cell)
    if len(row) == len(above) and all(above) and len(row) > 2:
        return marks == 0
    return len(row) >= len(above) and 2 * marks < len(row)


def ranks_headed(row: list[str], below: list[list[str]], is_first: bool = True) -> int:
    """How many ranks this row would name, as the header of a sheet with a column per rank."""
    ranks = {n: rank for n, cell in enumerate(row) if (rank := cells.rank_in_heading(cell))}
    if 1 not in ranks.values():
        return 0
    under = [other[n] for other in below for n in ranks if n < len(other) and other[n]]
    if not under:
        return 0
    under = [cell for cell in under if not cells.is_blank(cell) and cell != "0"] or under
    ranks_below = [cell for cell in under if cells.rank_in_heading(cell) or cell == "0"]
    if len(ranks) == 1:
        only = row[min(ranks)]
        if ranks_below or whole_number(only) or not (is_first or cells.rank_in_cell(only)):
            return 0  # A title, or a ballot with one choice.
    # Numbers under "Rank 1" are candidates' numbers. Under "1" or "1st" they are more ballots.
    worded = not any(whole_number(row[n]) for n in ranks)
    numbered = worded and all(whole_number(cell) for cell in ranks_below)
    if not (worded or is_first) and any(_FIGURE.fullmatch(c) or cells.is_blank(c) for c in under):
        return 0
    return len(ranks) if numbered or 2 * len(ranks_below) < len(under) else 0
