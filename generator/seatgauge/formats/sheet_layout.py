"""Find a spreadsheet's header, and which of its columns hold the ballots.

Where the sheet can be read in two ways, this stops and names the option that settles it.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from seatgauge.election import MAX_CANDIDATES, check_size
from seatgauge.errors import InputError
from seatgauge.formats import sheet_cells as cells
from seatgauge.formats.base import ReadOptions
from seatgauge.formats.delimited import Row
from seatgauge.formats.text import name_key, quote, tidy, whole_number

_HEADER_WITHIN = 30  # rows


@dataclass(frozen=True)
class Layout:
    header: Row
    by_rank: bool  # a column per rank; otherwise a column per candidate
    columns: list[int]  # in rank order, or in candidate order
    count: int | None
    validity: int | None


def find_layout(sample: list[Row], options: ReadOptions) -> Layout:
    """The layout, from the sheet's first rows."""
    position, by_rank = _find_header(sample, options)
    line, headings = sample[position][0], [tidy(cell) for cell in sample[position][1]]
    body = [row + [""] * len(headings) for _, row in sample[position + 1 :] if row != headings]
    keys = [cells.heading_key(heading) for heading in headings]
    count = _count_column(headings, line, options)
    validity = keys.index("valid") if "valid" in keys else None
    usable = [n for n in _chosen(headings, line, options) if n not in (count, validity)]
    if by_rank:
        columns = _rank_columns(headings, usable, line, options)
    else:
        columns = _candidate_columns(headings, usable, body, line, options)
    return Layout((line, headings), by_rank, columns, count, validity)


def has_header(rows: Iterator[Row], options: ReadOptions) -> bool:
    try:
        _find_header(list(islice(rows, 500)), options)
    except InputError:
        return False
    return True


def _find_header(sample: list[Row], options: ReadOptions) -> tuple[int, bool]:
    rows = [row for _, row in sample]
    head = range(min(len(rows), _HEADER_WITHIN))
    if options.layout != "candidates":
        ranks = [_ranks_headed(rows[n], rows[n + 1 : n + 200], n == 0) for n in head]
        if any(ranks):
            return ranks.index(max(ranks)), True
    header = None
    for position in head:
        if header is not None and any(cells.rank_in_cell(cell) == 1 for cell in rows[position]):
            below = rows[position : position + 200]
            if len(rows[header]) >= max(map(len, below[:5])) or len(rows[position]) > 2:
                break
        if len(rows[position]) > 1 and (header is None or len(rows[position]) >= len(rows[header])):
            numbers = sum(cells.rank_in_cell(cell) is not None for cell in rows[position])
            header = position if header is None or 2 * numbers < len(rows[position]) else header
    else:
        if options.layout or options.columns:
            header = next((n for n in head if len(rows[n]) > 1), None)
        elif not any(cells.rank_in_cell(cell) == 1 for row in rows[1:] for cell in row):
            header = None
    if header is None:
        cause = (
            "found no ballots. This is no BLT or PrefLib file, and a sheet needs a header row "
            "with a column per rank (Rank 1, Rank 2, ...) or per candidate (holding 1, 2, ...). "
            "For other headings, give --layout ranks and --columns"
        )
        raise InputError(cause, line=sample[0][0] if sample else 1)
    return header, options.layout == "ranks"


def _ranks_headed(row: list[str], below: list[list[str]], is_first: bool) -> int:
    """How many ranks this row would name, as the header of a sheet with a column per rank."""
    ranks = {n: rank for n, cell in enumerate(row) if (rank := cells.rank_in_heading(tidy(cell)))}
    under = [other[n] for other in below for n in ranks if n < len(other) and other[n]]
    if 1 not in ranks.values() or not under:
        return 0
    ranks_below = [cell for cell in under if cells.rank_in_heading(cell)]
    if len(ranks) == 1:
        only = row[min(ranks)]
        if ranks_below or whole_number(only) or not (is_first or cells.rank_in_cell(only)):
            return 0  # A title, or a ballot with one choice.
    # Numbers under "Rank 1" are candidates' numbers. Under "1" or "1st" they are more ballots.
    worded = not any(whole_number(row[n]) for n in ranks)
    numbered = worded and all(whole_number(cell) for cell in ranks_below)
    return len(ranks) if numbered or 2 * len(ranks_below) < len(under) else 0


def _count_column(headings: list[str], line: int, options: ReadOptions) -> int | None:
    keys = [cells.heading_key(heading) for heading in headings]
    if options.count_column is None:
        found = [n for n, key in enumerate(keys) if key in cells.COUNT_HEADINGS]
        found = [n for n in found if headings[n] not in options.columns]
        if len(found) > 1:
            names = " and ".join(quote(headings[n]) for n in found)
            raise InputError(f"{names} could each be the count; give --count-column", line=line)
        return found[0] if found else None
    wanted = cells.heading_key(options.count_column)
    if wanted not in keys and wanted != "none":
        raise InputError(f"no column is headed {quote(options.count_column)}", line=line)
    return keys.index(wanted) if wanted in keys else None


def _chosen(headings: list[str], line: int, options: ReadOptions) -> list[int]:
    """The columns that --columns names: by whole heading, or else by any part of it."""
    keys, chosen = [name_key(heading) for heading in headings], []
    for wanted in map(name_key, options.columns):
        found = [n for n, key in enumerate(keys) if key == wanted]
        found = found or [n for n, key in enumerate(keys) if wanted in key]
        if not found:
            raise InputError(f"--columns: no heading holds {quote(wanted)}", line=line)
        chosen += found
    return list(dict.fromkeys(chosen)) or list(range(len(headings)))


def _rank_columns(
    headings: list[str], usable: list[int], line: int, options: ReadOptions
) -> list[int]:
    ranks = {n: rank for n in usable if (rank := cells.rank_in_heading(headings[n]))}
    if not ranks or (options.columns and len(ranks) < len(usable)):
        return [n for n in usable if options.columns or not cells.describes_ballot(headings[n])]
    for rank, times in Counter(ranks.values()).items():
        if times > 1:
            names = " and ".join(quote(headings[n]) for n in ranks if ranks[n] == rank)
            cause = f"{names} are the same rank: is there more than one contest? Give --columns"
            raise InputError(cause, line=line)
    if missing := set(range(1, len(ranks) + 1)) - set(ranks.values()):
        cause = f"no column is headed as rank {min(missing)}; list them all with --columns"
        if not options.columns:
            raise InputError(cause, line=line)
    return sorted(ranks, key=ranks.__getitem__)


def _candidate_columns(
    headings: list[str], usable: list[int], body: list[list[str]], line: int, options: ReadOptions
) -> list[int]:
    questions = {n: cells.split_grid_heading(headings[n])[0] for n in usable}
    in_grid = [n for n in usable if questions[n] is not None]
    if options.columns:
        columns = usable
    elif len(in_grid) > 1 and len({questions[n] for n in in_grid}) < len(in_grid):
        ranked = [n for n in in_grid if any(cells.rank_in_cell(row[n]) for row in body)]
        asked = list(dict.fromkeys(questions[n] or "" for n in ranked))
        if len(asked) > 1:
            names = " and ".join(map(quote, asked))
            raise InputError(f"{names} are separate questions; give one as --columns", line=line)
        columns = [n for n in in_grid if questions[n] in asked]
    else:
        columns = _columns_of_ranks(headings, usable, body, line)
    check_size(len(columns), None, line)
    labels = Counter(name_key(cells.split_grid_heading(headings[n])[1]) for n in columns)
    if (repeated := labels.most_common(1)[0])[1] > 1:
        raise InputError(f"{repeated[1]} columns are headed {quote(repeated[0])}", line=line)
    if not options.layout and any(whole_number(label) is not None for label in labels):
        cause = (
            "the header holds bare numbers, which could be ranks, candidates or a first ballot; "
            "add a header row of names, or give --layout ranks or --layout candidates"
        )
        raise InputError(cause, line=line)
    return columns


def _columns_of_ranks(
    headings: list[str], usable: list[int], body: list[list[str]], line: int
) -> list[int]:
    """The columns that hold ranks, or nothing at all: a candidate may have no votes."""
    ranks = {n: [cells.rank_in_cell(row[n]) for row in body] for n in usable}
    largest = min(len(usable), MAX_CANDIDATES)
    plausible = []
    for n in usable:
        marks = [row[n] for row in body if name_key(row[n]) not in cells.SKIPPED]
        fitting = sum(rank is not None and rank <= largest for rank in ranks[n])
        if 2 * fitting >= len(marks):
            plausible.append(n)
    named = [
        n
        for n in plausible
        if not cells.describes_ballot(headings[n]) or re.fullmatch(r"\W+|\d+", headings[n])
    ]
    for n in usable:
        marked = [row for row, rank in enumerate(ranks[n]) if rank]
        clashes = sum(
            any(ranks[o][row] == ranks[n][row] for o in named if o != n) for row in marked
        )
        if n in named:
            doubtful = len(marked) == len(body) > 2 and clashes > 0.7 * len(marked)
        elif n in plausible:
            doubtful = 1 in ranks[n] and clashes < 0.1 * len(marked)
        else:  # Where it is filled in, is a rank usually missing from the other columns?
            given = [
                {ranks[o][row] or 0 for o in named} for row in range(len(body)) if body[row][n]
            ]
            gaps = sum(max(own, default=0) > len(own - {0}) for own in given)
            doubtful = not cells.describes_ballot(headings[n]) and 2 * gaps > len(given)
        if doubtful:
            cause = (
                f"column {n + 1}, {quote(headings[n])}, could be a candidate or something else. "
                "Name the candidates' columns with --columns, or the count with --count-column"
            )
            raise InputError(cause, line=line)
    return named
