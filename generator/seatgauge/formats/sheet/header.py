"""Find the header of a sheet that no export's signature explains."""

import re

from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.table import HEADER_WITHIN
from seatgauge.formats.text import name_key, whole_number

_FIGURE = re.compile(r"[-+]?[0-9.,]+")


def unknown_format(line: int) -> InputError:
    cause = (
        "found no ballots: this file is in no known format. A sheet needs a header row "
        "with a column per rank (Rank 1, Rank 2, ...) or per candidate (holding 1, 2, ..., not "
        "ticks). For other headings, or a whole ranking in one cell, give --layout ranks and "
        "--columns"
    )
    return InputError(cause, line=line)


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
        if header is not None and any(cells.rank_in_cell(cell) == 1 for cell in rows[position]):
            below = rows[position : position + 5]
            if len(rows[header]) >= max(map(len, below)) or len(rows[position]) > 2:
                return header
        if len(rows[position]) > 1 and (header is None or len(rows[position]) >= len(rows[header])):
            numbers = sum(cells.rank_in_cell(cell) is not None for cell in rows[position])
            header = position if header is None or 2 * numbers < len(rows[position]) else header
    if options.layout or options.columns:
        return next((n for n in head if len(rows[n]) > 1), None)
    return header if any(1 in (cells.ranks_in(c) or ()) for row in rows[1:] for c in row) else None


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
    if not worded and any(_FIGURE.fullmatch(cell) for cell in under) and not is_first:
        return 0
    return len(ranks) if numbered or 2 * len(ranks_below) < len(under) else 0
