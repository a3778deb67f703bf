"""From a table to its layout: which question is the ranking, and how its columns are read.

Where the table can be read in two ways, this stops and names the option that settles it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from seatgauge.election import check_size
from seatgauge.errors import InputError
from seatgauge.formats import contests
from seatgauge.formats.base import ReadOptions, Source
from seatgauge.formats.sheet import (
    by_candidate,
    by_rank,
    candidate_columns,
    cells,
    codes,
    rank_checks,
)
from seatgauge.formats.sheet import side_columns as side
from seatgauge.formats.sheet.header import ranks_headed, refuse_unmarked, unknown_format
from seatgauge.formats.sheet.names import separator_in
from seatgauge.formats.sheet.table import Column, Layout, Reading, Table, kept_names
from seatgauge.formats.text import name_key, quote

_FROM_ZERO = re.compile(r"(choice|preference|pref|ranking|rank)? ?0+")


@dataclass(frozen=True)
class Question:
    name: str
    reading: Reading
    columns: list[Column]


def layout_of(
    table: Table, source: Source, own: Sequence[Column] = (), extra: Sequence[Question] = ()
) -> Layout:
    """`own` are an export's columns about the response; `extra`, questions that it recognised."""
    options, line = source.options, table.line
    if not table.rows:
        raise InputError("there are no ballots below the header", line=line)
    count, validity = side.count_column(table, source), side.validity_column(table, options)
    aside = {column.number for column in (*own, count, validity and validity.column) if column}
    usable = [column for column in chosen(table, source) if column.number not in aside]
    points_or_names = options.highest_first or options.layout == "ranks"
    if not points_or_names and (no_ranks := codes.under_candidates(usable)):
        return layout_of(table.without(no_ranks), source, own, extra)
    rest = [column for column in usable if all(column not in q.columns for q in extra)]
    doubtful = None
    if table.columns[0] in usable:
        side.check_count_prefix(table, source)
    if options.columns:
        named = [question for question in extra if question.columns == usable]
        question = named[0] if named else _as_named(table, usable, options)
    elif asked := [*extra, *_grids(rest, options), *_loose_ranks(rest, options)]:
        question = _choose(asked, source)
    elif options.layout == "ranks":
        columns = [column for column in usable if not cells.describes_ballot(column.heading)]
        question = _as_named(table, columns, options)
    else:
        columns, doubtful = candidate_columns.find(
            usable, kept_names(source), bool(options.highest_first)
        )
        question = Question("", by_candidate.READING, columns)
    layout = Layout(table, question.reading, question.columns, count, validity, own)
    guessed = question.reading is by_candidate.READING and not options.columns
    if not layout.columns or (guessed and not any(column.filled for column in layout.columns)):
        refuse_unmarked(table)
        raise unknown_format(line, options)
    if doubtful:
        _refuse_column(layout, doubtful, options)
    if question.reading is by_candidate.READING:
        check_size(len(layout.columns), None, line)
        by_candidate.check_labels(layout)
        rank_checks.check(layout, source)
    elif question.reading is by_rank.READING:
        layout = replace(layout, columns=_in_rank_order(layout, options))
        side.check_ranks_left_out(layout, options)
    side.check_count(layout, options)
    return layout


def chosen(table: Table, source: Source) -> list[Column]:
    """The columns that --columns names: by whole heading or label, or else by any part of one."""
    found: dict[int, Column] = {}
    source.used("--columns")
    for wanted in map(name_key, source.options.columns):
        columns = (
            [c for c in table.columns if name_key(c.heading) == wanted]
            or [c for c in table.columns if name_key(c.label) == wanted]
            or [c for c in table.columns if name_key(c.heading).startswith(f"{wanted}: ")]
            or [c for c in table.columns if wanted in name_key(c.heading)]
        )
        if not columns:
            raise InputError(f"--columns: no heading holds {quote(wanted)}", line=table.line)
        found |= {column.number: column for column in columns}
    return list(found.values()) or table.columns


def _headed_by_ranks(columns: Sequence[Column]) -> bool:
    below = [list(row) for row in zip(*(column.values[:200] for column in columns), strict=True)]
    labels = [c.label if c.question is None else f"[{c.label}]" for c in columns]
    return ranks_headed(labels, below) > 0


def _as_named(table: Table, columns: list[Column], options: ReadOptions) -> Question:
    """The reading of columns that the user chose."""
    like_ranks = any(
        cells.rank_in_heading(column.label) or not column.holds_ranks(len(table.columns))
        for column in columns
    )
    if options.layout == "candidates" or not (
        options.layout
        or _headed_by_ranks(columns)
        or (like_ranks and _headed_by_ranks(table.columns))
    ):
        return Question("", by_candidate.READING, columns)
    if options.layout and len(columns) == 1:
        kept = set(map(name_key, options.keep_names))
        if separator := separator_in([t for t in columns[0].filled if name_key(t) not in kept]):
            return Question("", by_rank.in_one_cell(separator), columns)
    return Question("", by_rank.READING, columns)


def _grids(usable: list[Column], options: ReadOptions) -> list[Question]:
    """The questions that have a column for each of their rows."""
    groups: dict[str, list[Column]] = {}
    for column in usable:
        if column.question is not None:
            groups.setdefault(column.question, []).append(column)
    found = []
    for name, columns in groups.items():
        if options.layout != "candidates" and _headed_by_ranks(columns):
            found.append(Question(name, by_rank.READING, columns))
        elif options.layout != "ranks" and len(columns) > 1:
            values = {value for column in columns for value in column.filled}
            if any(map(cells.ranks_in, values)) or any(map(cells.is_error, values)):
                found.append(Question(name, by_candidate.READING, columns))
    return found


def _loose_ranks(usable: list[Column], options: ReadOptions) -> list[Question]:
    """The columns outside any grid that are headed as ranks: one contest, unless ranks repeat."""
    columns = [c for c in usable if c.question is None and cells.rank_in_heading(c.label)]
    if options.layout == "candidates" or not columns:
        return []
    if not (options.layout or _headed_by_ranks(columns)):
        return []
    if len({cells.rank_in_heading(column.label) for column in columns}) == len(columns):
        return [Question(cells.without_rank(columns[0].label), by_rank.READING, columns)]
    groups: dict[str, list[Column]] = {}
    for column in columns:
        groups.setdefault(cells.without_rank(column.label), []).append(column)
    if not all(name and _headed_by_ranks(group) for name, group in groups.items()):
        groups = {"": columns}
    return [Question(name, by_rank.READING, group) for name, group in groups.items()]


def _choose(asked: list[Question], source: Source) -> Question:
    if source.options.contest is None:
        # A grid of ratings, or a lone "Why your first choice?", is no rival to a ranking.
        grids = any(question.columns[0].question is not None for question in asked)
        rankings = [question for question in asked if _is_ranking(question, grids, source)]
        asked = rankings or asked
    if len(asked) == 1 and not asked[0].name:
        return asked[0]
    try:
        return asked[contests.choose([q.name or q.columns[0].heading for q in asked], source)]
    except InputError as error:
        cause = f"{error.cause}; or name one contest's columns with --columns"
        raise InputError(cause) from None


def _is_ranking(question: Question, beside_grids: bool, source: Source) -> bool:
    if question.reading is by_candidate.READING:
        equals = rank_checks.hold_equals(question.columns, source)
        return rank_checks.unlike_ranks(question.columns, 0 if equals else 0.5) is None
    return not (question.reading is by_rank.READING and beside_grids and len(question.columns) == 1)


def _in_rank_order(layout: Layout, options: ReadOptions) -> list[Column]:
    ranks = {column.number: cells.rank_in_heading(column.label) or 0 for column in layout.columns}
    for column in () if options.columns else layout.left_out:
        # pandas and R write Choice, Choice.1, Choice.2 for three columns with the same heading.
        copied = layout.columns[0].label == f"{column.label}.1"
        if column.filled and (copied or _FROM_ZERO.fullmatch(cells.heading_key(column.label))):
            if column.label == "0":  # not a heading, but some program's list of candidates
                raise unknown_format(layout.table.line, options)
            cause = f"the headings start at {quote(column.heading)}, which may be the first choice"
            raise layout.doubt(cause, "Name the ballot's columns, in order, with --columns")
    # "Question 3-1" and "Question 3-2" may seem the same rank. The user's order then stands.
    listed = options.columns and options.layout and len(set(ranks.values())) == 1
    if listed or not any(ranks.values()) or (options.columns and not all(ranks.values())):
        return layout.columns
    for column in layout.columns:
        if not ranks[column.number]:
            cause = f"{quote(column.heading)} is among the ranks, but its own rank is unclear"
            raise layout.doubt(cause, "Name the ballot's columns, in order, with --columns")
    for rank, times in Counter(ranks.values()).items():
        if times > 1:
            names = " and ".join(
                quote(c.heading) for c in layout.columns if ranks[c.number] == rank
            )
            cause = f"{names} are the same rank, so there may be more than one contest"
            raise layout.doubt(cause, "Name one contest's columns with --columns")
    missing = set(range(1, len(ranks) + 1)) - set(ranks.values())
    if missing and not options.columns:
        cause = f"no column is headed as rank {min(missing)}"
        raise layout.doubt(cause, "List them all, in order, with --columns")
    return sorted(layout.columns, key=lambda column: ranks[column.number])


def _refuse_column(layout: Layout, column: Column, options: ReadOptions) -> None:
    if not options.layout:
        side.check_rows_are_ballots(layout, options)
    name = f"column {column.number + 1}, {quote(column.heading)},"
    remedy = side.either_way(layout, column)
    raise layout.doubt(f"{name} could be a candidate or something else", remedy)
