"""Cast vote records with a column for each candidate at each rank, holding 1 or 0."""

import re
from dataclasses import dataclass
from functools import lru_cache, partial

from seatgauge.election import MAX_CANDIDATES, Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats import contests
from seatgauge.formats.ballot_box import OTHER_CONTEST, BallotBox
from seatgauge.formats.base import Source
from seatgauge.formats.sheet.questions import chosen
from seatgauge.formats.sheet.side_columns import count_column
from seatgauge.formats.sheet.table import Column, Layout, Piles, Reading, Table
from seatgauge.formats.text import counted, name_key, quote, tidy

# Dominion may wrap a value as a formula, and add how much of the oval was filled.
_MARK = re.compile(r'(?:=")?([01])(?:\.0+)?(?: ?\(\d+%\))?"?')
_REDACTED = re.compile(r"\*+|redacted.*", re.IGNORECASE)


@dataclass(frozen=True)
class Oval:
    """What a mark in one column says."""

    column: Column
    contest: str
    rank: int
    name: str
    party: str = ""
    seats: int | None = None


def layout_of(table: Table, ovals: list[Oval], source: Source) -> Layout:
    everyones = [oval.column for oval in ovals]
    ranked = list(dict.fromkeys(oval.contest for oval in ovals if oval.rank > 1))
    wanted = {column.number for column in chosen(table, source)}
    ovals = [oval for oval in ovals if oval.column.number in wanted]
    ranked = [name for name in ranked if any(oval.contest == name for oval in ovals)]
    contest = "" if ranked == [""] else ranked[contests.choose(ranked, source)]
    ovals = [oval for oval in ovals if oval.contest == contest]
    for oval in ovals:
        if not 1 <= oval.rank <= MAX_CANDIDATES:
            raise InputError(f"{quote(oval.column.heading)} has no possible rank", line=table.line)
    check_size(len({name_key(oval.name) for oval in ovals}), None, table.line)
    reading = Reading(partial(_fill, ovals), partial(_show, ovals))
    columns, seats = [oval.column for oval in ovals], ovals[0].seats
    count = count_column(table, source)
    return Layout(table, reading, columns, count, None, everyones, tidy(contest), seats)


@lru_cache(maxsize=256)
def is_marked(cell: str) -> bool | None:
    """None for a cell that is neither a mark nor the lack of one."""
    found = _MARK.fullmatch(cell or "0")
    return found[1] == "1" if found else None


def _fill(
    ovals: list[Oval], layout: Layout, piles: Piles, box: BallotBox, source: Source
) -> list[Candidate]:
    candidates: dict[str, Candidate] = {}
    for oval in ovals:
        candidate = Candidate(tidy(oval.name), oval.party, source_text=oval.name)
        candidates.setdefault(name_key(oval.name), candidate)
    numbers = {key: number for number, key in enumerate(candidates, 1)}
    places = [(oval.rank - 1, numbers[name_key(oval.name)]) for oval in ovals]
    depth, absent, redacted, crowded = max(oval.rank for oval in ovals), 0, 0, 0
    for marks, pile in piles.items():
        filled = [(n, cell) for n, cell in enumerate(marks) if cell not in ("0", "")]
        if not any(marks) and layout.title:
            absent += pile.ballots
        elif any(_REDACTED.fullmatch(cell) for _, cell in filled):
            redacted += pile.ballots
        else:
            ranks: list[tuple[int, ...]] = [()] * depth
            for n, cell in filled:
                if (marked := is_marked(cell)) is None:
                    cause = f"{quote(cell)} under {quote(ovals[n].column.heading)} is not 1 or 0"
                    raise layout.doubt(cause, "Each row must be a single ballot", pile.line)
                ranks[places[n][0]] += (places[n][1],) * marked
            crowded += pile.ballots * (len(ranks[0]) > 1)
            box.add(ranks, pile.ballots, pile.line)
    settled = layout.title or source.options.columns or source.options.overvote == "equal"
    if 2 * crowded > box.ballots > 2 and not settled:
        cause = "most ballots have several first choices, so there may be more than one contest"
        raise layout.doubt(cause, "Name one contest's columns with --columns")
    if absent:
        box.set_aside(OTHER_CONTEST, absent)
        source.notes.append(f"Left out: {counted(absent, 'record')} without this contest.")
    if redacted:
        box.reject(redacted, "redacted")
        source.notes.append(
            f"Left out as invalid: {counted(redacted, 'record')} with redacted marks."
        )
    return list(candidates.values())


def _show(ovals: list[Oval], _: Layout, marks: list[str]) -> list[str]:
    by_rank: dict[int, list[str]] = {}
    for oval, cell in zip(ovals, marks, strict=True):
        if is_marked(cell):
            by_rank.setdefault(oval.rank, []).append(quote(oval.name))
    return [" = ".join(by_rank[rank]) for rank in sorted(by_rank)]
