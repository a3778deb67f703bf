"""The columns beside the ballot: its count, whether it is valid, and those that are left out."""

import re

from seatgauge.election import MAX_CANDIDATES
from seatgauge.errors import InputError
from seatgauge.formats import advice
from seatgauge.formats.base import ReadOptions, Source
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.table import Column, Layout, Table, Validity, kept_names
from seatgauge.formats.text import listed, name_key, quote, whole_number

_YES = frozenset({"t", "true", "y", "yes", "1", "1.0", "x"})
_NO = frozenset({"f", "false", "n", "no", "0", "0.0"})
_GOOD = frozenset({"valid", "formal", "accepted", "counted"})
_BAD = frozenset({"invalid", "informal", "spoiled", "spoilt", "rejected", "void", "voided"})
_COUNT_WORDS = frozenset(
    "count counts weight weighting weights votes voters ballots frequency freq tally shares "
    "copies occurrences papers weighted multiplier members membership represented represents "
    "delegates proxies mandates entitlement entitlements strength power units stake holding "
    "holdings people persons electors headcount "
    "anzahl gewicht stimmen voix poids votos peso".split()
)
_FIGURE = re.compile(r"[0-9][0-9.,]*")
# A count written before a row's first cell, as in "5:Ash". A time of day is not one.
_PREFIX = re.compile(r"(?!\d\d?:\d\d\b)(\d{1,9}) ?(?::|\*|[x×] ) ?(.*)", re.DOTALL)
_VAGUE_COUNTS = frozenset({"total", "number", "num", "no", "nr"})
_ONE_VOTER = frozenset("id time timestamp date email name voter respondent username".split())
_CANDIDATE_HEADING = re.compile(r"(candidate|nominee|option|alternative|item)s?( name| id)?")


def count_column(table: Table, source: Source) -> Column | None:
    options = source.options
    keys = [cells.heading_key(column.heading) for column in table.columns]
    if options.count_column is None:
        taken = kept_names(source).union(map(name_key, options.columns))
        found = [c for c in table.columns if keys[c.number] in cells.COUNT_HEADINGS]
        found = [c for c in found if name_key(c.heading) not in taken and c.question is None]
        if len(found) > 1:
            names = " and ".join(quote(column.heading) for column in found)
            choice = advice.one_of("--count-column", [column.heading for column in found])
            raise InputError(f"{names} could each be the count; give {choice}", line=table.line)
        return found[0] if found else None
    wanted = cells.heading_key(options.count_column)
    named = [c for c in table.columns if c.heading == options.count_column]
    if wanted not in keys and wanted != "none":
        raise InputError(f"no column is headed {quote(options.count_column)}", line=table.line)
    source.used("--count-column")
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
        elif word == "formality" or (word in ("status", "validity", "state") and values & _BAD):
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
            raise layout.doubt(cause, f"Give --count-column none, or {as_count(layout.count)}")
        return
    rankings = list(zip(*(column.values for column in layout.columns), strict=True))
    # A sheet with counts lists each ranking once, and names no voters.
    gathered = len(set(rankings)) == len(rankings) > 1 and not options.columns
    gathered &= not any(cells.words(column.heading) & _ONE_VOTER for column in layout.left_out)
    for column in layout.left_out:
        words = cells.words(column.heading)
        worded = bool(words & _COUNT_WORDS) and words.isdisjoint(("id", "date"))
        vague = words <= _VAGUE_COUNTS or not cells.mentions_ballot(column.heading)
        if could_count(column, worded) and (worded or (gathered and vague)):
            name = quote(column.heading) if column.heading else f"column {column.number + 1}"
            whole = "whole " * all(
                whole_number(v.replace(",", "")) is not None for v in column.filled
            )
            cause = f"{name} holds {whole}numbers, and may count the ballots"
            raise layout.doubt(cause, f"Give {as_count(column)}, or --count-column none")


def could_count(column: Column, worded: bool = False) -> bool:
    """Where its heading speaks of a count, it may also have gaps or fractions."""
    if column.question is not None or not column.filled:
        return False
    numbers = [whole_number(value.replace(",", "")) for value in column.values]
    counts = [number for number in numbers if number is not None]
    if len(counts) < len(numbers):
        return worded and all(map(_FIGURE.fullmatch, column.filled))
    rising = counts == sorted(set(counts))  # like the numbers of rows, some perhaps removed
    if rising and (len(counts) > 4 or counts[-1] - counts[0] < len(counts) or not counts[0]):
        return False
    return max(counts) > 1 or (worded and 0 in counts)


def as_count(column: Column) -> str:
    return advice.option("--count-column", column.heading)


def check_count_prefix(table: Table, source: Source) -> None:
    """With its count, '5:Ash' would be a name of its own, and '5:1' no rank."""
    first, kept = table.columns[0], kept_names(source)
    if cells.words(first.heading) and cells.describes_ballot(first.heading):
        return
    elsewhere = {name_key(value) for column in table.columns for value in set(column.values)}
    for line, row in table.rows:
        found = _PREFIX.fullmatch(row[0]) if name_key(row[0]) not in kept else None
        if found and found[1] != "1" and (found[2].isdecimal() or name_key(found[2]) in elsewhere):
            cause = f"{quote(row[0])} seems to start with a count of ballots"
            remedy = "Put the counts in a column of their own, headed Count"
            raise InputError(f"{cause}. {remedy}", line=line)


def either_way(layout: Layout, column: Column) -> str:
    """Advice on a column that may or may not be a candidate."""
    others = [other.heading for other in layout.columns if other != column]
    remedy = f"If it is a candidate, give {advice.candidate(column.label)}"
    if not column.label:
        remedy = "If it is a candidate, give it a heading"
    if could_count(column):
        remedy += f"; if it counts the ballots, {as_count(column)}"
    return (
        f"{remedy}; to leave it out, {advice.columns(others)}" if others and all(others) else remedy
    )


def check_ranks_left_out(layout: Layout, options: ReadOptions) -> None:
    """'Why is that your first choice?' reads like a rank's heading, beside the true ballot."""
    if len(layout.columns) == 1 and not (options.columns or options.layout):
        named = [column for column in layout.left_out if not cells.describes_ballot(column.heading)]
        ranked = [column for column in named if column.filled and column.holds_ranks(len(named))]
        if sum("1" in column.filled for column in ranked) > 1:
            cause = f"{listed(c.heading for c in ranked)} hold ranks, and may be the ballot"
            raise layout.doubt(cause, "Give --layout candidates, or --layout ranks")


def check_rows_are_ballots(layout: Layout, options: ReadOptions) -> None:
    """For a sheet of numbers: a column of candidates beside them means a row per candidate."""
    for column in () if options.columns else layout.left_out:
        if _CANDIDATE_HEADING.fullmatch(cells.heading_key(column.heading)) and column.filled:
            cause = (
                f"the column {quote(column.heading)} suggests a row for each candidate, as in a "
                "table of results, and not a row for each ballot"
            )
            remedy = (
                "If each row is one preference, head three columns Ballot, Candidate and Rank. "
                "If each row is a whole ballot, name its columns with --columns"
            )
            raise layout.doubt(cause, remedy)
