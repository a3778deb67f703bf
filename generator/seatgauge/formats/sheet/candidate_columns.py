"""Which of a plain sheet's columns are candidates."""

from collections import Counter

from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.rank_checks import unlike_ranks
from seatgauge.formats.sheet.table import Column
from seatgauge.formats.text import name_key

_MANY_BALLOTS = 20


def find(
    usable: list[Column], kept: frozenset[str], points: bool
) -> tuple[list[Column], Column | None]:
    """The candidates' columns, and a column that is in doubt if there is one."""
    if points:  # These follow no pattern that could tell a stray column.
        numeric = [c for c in usable if c.holds_ranks(cells.TOP_SCORE) and _is_name(c)]
        return [c for c in usable if c in numeric or name_key(c.label) in kept], None
    named, doubtful = _columns_of_ranks(usable, kept)
    if doubtful or not any(1 in column.ranks for column in named) or unlike_ranks(named):
        numeric = [c for c in usable if c.filled and c.holds_ranks(cells.TOP_SCORE) and _is_name(c)]
        others = [column for column in numeric if column != doubtful] or numeric
        among = doubtful is None or doubtful in numeric
        if among and len(numeric) > 1 and all(unlike_ranks(c, 0.8) for c in (numeric, others)):
            return numeric, None  # The doubt is about the whole sheet, and is raised later.
    return named, doubtful


def _columns_of_ranks(
    usable: list[Column], kept: frozenset[str]
) -> tuple[list[Column], Column | None]:
    """The columns that hold ranks, or nothing at all: a candidate may have no votes."""
    plausible = {column.number for column in usable if column.holds_ranks(len(usable))}
    vouched = {column.number for column in usable if name_key(column.label) in kept}
    named = [c for c in usable if c.number in vouched or (c.number in plausible and _is_name(c))]
    rows = [Counter(filter(None, row)) for row in zip(*(c.ranks for c in named), strict=True)]
    surplus = [row.total() - len(row) for row in rows]  # marks that repeat a rank
    numbers = {column.number for column in named}
    for column in usable if rows else ():
        own, is_named = column.ranks, column.number in numbers
        marked = [(row, rank) for row, rank in zip(rows, own, strict=True) if rank]
        clashes = sum(row[rank] > is_named for row, rank in marked)
        if column.number in vouched:
            continue
        if is_named and not marked:  # "Proxy name" is no candidate, but "Ann Ward" may be.
            edge = column.number in (min(numbers), max(numbers))
            # And voters who rank all the others do not all pass over the same one.
            full = sum(len(row) == len(named) - 1 > 1 for row in rows) if edge else 0
            passed_over = full == len(rows) > 2 or (full > 0 and len(rows) >= _MANY_BALLOTS)
            odd = passed_over or cells.mentions_ballot(column.heading)
            doubtful = edge and odd and not column.filled and "write" not in column.heading.lower()
        elif is_named:
            # Where most columns clash, the sheet as a whole is in doubt, and is checked later.
            others = sum(extra > 1 for extra in surplus) if len(marked) == len(rows) else 0
            doubtful = len(marked) == len(rows) > 2 and clashes - others > 0.7 * len(marked)
        elif column.number in plausible:
            doubtful = 1 in own and clashes < 0.1 * len(marked)
        else:  # Where it is filled in, is a rank usually missing from the other columns?
            given = [row for row, value in zip(rows, column.values, strict=True) if value]
            gaps = sum(max(row, default=0) > len(row) == row.total() for row in given)
            doubtful = not cells.describes_ballot(column.heading) and 2 * gaps > len(given)
        if doubtful:
            return named, column
    return named, None


def _is_name(column: Column) -> bool:
    return cells.could_name(column.heading, bool(column.filled))
