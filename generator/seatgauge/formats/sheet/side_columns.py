"""The columns beside the ballot: its count, whether it is valid, and those that are left out."""

import re

from seatgauge.election import MAX_CANDIDATES
from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.table import Column, Layout, Table, Validity, listed
from seatgauge.formats.text import name_key, quote, whole_number

_YES = frozenset({"t", "true", "y", "yes", "1", "1.0", "x"})
_NO = frozenset({"f", "false", "n", "no", "0", "0.0"})
_GOOD = frozenset({"valid", "formal", "accepted", "counted"})
_BAD = frozenset({"invalid", "informal", "spoiled", "spoilt", "rejected", "void", "voided"})
_COUNT_WORDS = frozenset(
    "count counts weight weighting weights votes voters ballots frequency freq tally shares "
    "copies occurrences papers".split()
)
_VAGUE_COUNTS = frozenset({"total", "number", "num", "no", "nr"})
_ONE_VOTER = frozenset("id time timestamp date email name voter respondent username".split())
_CANDIDATE_HEADING = re.compile(r"(candidate|nominee|option|alternative|item)s?( name| id)?")


def count_column(table: Table, options: ReadOptions) -> Column | None:
    keys = [cells.heading_key(column.heading) for column in table.columns]
    if options.count_column is None:
        taken = set(map(name_key, (*options.columns, *options.keep_names)))
        found = [c for c in table.columns if keys[c.number] in cells.COUNT_HEADINGS]
        found = [c for c in found if name_key(c.heading) not in taken and c.question is None]
        if len(found) > 1:
            names = " and ".join(quote(column.heading) for column in found)
            cause = f"{names} could each be the count; give --count-column"
            raise InputError(cause, line=table.line)
        return found[0] if found else None
    wanted = cells.heading_key(options.count_column)
    named = [c for c in table.columns if c.heading == options.count_column]
    if wanted not in keys and wanted != "none":
        raise InputError(f"no column is headed {quote(options.count_column)}", line=table.line)
    return named[0] if named else table.columns[keys.index(wanted)] if wanted in keys else None


def validity_column(table: Table, options: ReadOptions) -> Validity | None:
    taken, found = set(map(name_key, (*options.columns, *options.keep_names))), []
    for column in table.columns:
        word = " ".join(sorted(cells.words(column.heading) - {"is", "ballot", "vote", "paper"}))
        values = {value.lower() for value in column.filled}
        if name_key(column.heading) in taken or column.question is not None:
            continue
        if word == "valid" or (word in _GOOD and values and values <= _YES | _NO):
            found.append(Validity(column, _is_valid))
        elif word == "invalid" or (word in _BAD and not _is_ranked(column, values)):
            found.append(Validity(column, _is_not_invalid))
        elif word in ("status", "validity", "state") and values & _BAD:
            found.append(Validity(column, _has_good_status))
    found = [validity for validity in found if validity.column.filled] or found[:1]
    if len(found) > 1:
        names = " and ".join(quote(validity.column.heading) for validity in found)
        cause = f"{names} could each say which ballots are valid; keep one of these columns"
        raise InputError(cause, line=table.line)
    return found[0] if found else None


def _is_ranked(column: Column, values: set[str]) -> bool:
    return not values <= _YES | _NO and column.holds_ranks(MAX_CANDIDATES)


def _is_valid(cell: str) -> bool | None:
    value = cell.lower()
    return True if value in _YES | _GOOD else False if value in _NO | _BAD else None


def _is_not_invalid(cell: str) -> bool | None:
    value = cell.lower()
    if value in _NO | _GOOD or cells.is_blank(cell):
        return True
    return False if value in _YES | _BAD else None


def _has_good_status(cell: str) -> bool | None:
    value = cell.lower()
    return True if value in _GOOD or value in ("", "ok") else False if value in _BAD else None


def check_count(layout: Layout, options: ReadOptions) -> None:
    """Refuse a count that may be something else, and something else that may be the count."""
    if options.count_column is not None:
        return
    if layout.count is not None:
        heading, numbers = layout.count.heading, list(map(whole_number, layout.count.values))
        plain = cells.heading_key(heading) not in ("n", "ballots", "voters", "votes")
        if len(numbers) >= (6 if plain else 3) and numbers == list(range(1, len(numbers) + 1)):
            cause = f"{quote(heading)} runs 1, 2, 3, ...: it may number the rows, not count ballots"
            raise layout.doubt(cause, f"Give --count-column none, or {quote(heading)}")
        return
    rankings = list(zip(*(column.values for column in layout.columns), strict=True))
    # A sheet with counts lists each ranking once, and names no voters.
    gathered = len(set(rankings)) == len(rankings) > 1 and not options.columns
    gathered &= not any(cells.words(column.heading) & _ONE_VOTER for column in layout.left_out)
    for column in layout.left_out:
        numbers = [whole_number(value.replace(",", "")) for value in column.values]
        counts = [number for number in numbers if number is not None]
        if len(counts) < len(numbers) or max(counts, default=0) < 2:
            continue
        rising = counts == sorted(set(counts))  # like the numbers of rows, some perhaps removed
        if rising and (len(counts) > 4 or counts[-1] - counts[0] < len(counts) or not counts[0]):
            continue
        words = cells.words(column.heading)
        vague = words <= _VAGUE_COUNTS or not cells.mentions_ballot(column.heading)
        if (words & _COUNT_WORDS and column.question is None) or (gathered and vague):
            name = quote(column.heading) if column.heading else f"column {column.number + 1}"
            cause = f"{name} holds whole numbers, and may count the ballots"
            remedy = f"Give --count-column {quote(column.heading)}, or --count-column none"
            raise layout.doubt(cause, remedy)


def check_ranks_left_out(layout: Layout, options: ReadOptions) -> None:
    """'Why is that your first choice?' reads like a rank's heading, beside the true ballot."""
    if len(layout.columns) == 1 and not (options.columns or options.layout):
        named = [column for column in layout.left_out if not cells.describes_ballot(column.heading)]
        ranked = [column for column in named if column.filled and column.holds_ranks(len(named))]
        if sum("1" in column.filled for column in ranked) > 1:
            cause = f"{listed(c.heading for c in ranked)} hold ranks, and may be the ballot"
            raise layout.doubt(cause, "Give --layout candidates, or --layout ranks")


def check_rows_are_ballots(layout: Layout, settled_by: str) -> None:
    """For a sheet of numbers: a column of candidates beside them means a row per candidate."""
    for column in layout.left_out:
        if _CANDIDATE_HEADING.fullmatch(cells.heading_key(column.heading)) and column.filled:
            cause = (
                f"the column {quote(column.heading)} suggests a row for each candidate, as in a "
                "table of results, and not a row for each ballot"
            )
            raise layout.doubt(cause, f"If each row is a ballot, give {settled_by}")
