"""BetterVoting: a column per candidate, and after each ranked race its 'overvote_rank'.

Where there are several races, a heading is 'Race!!Candidate'.
"""

from dataclasses import replace

from seatgauge.election import Candidate, check_size
from seatgauge.formats import contests
from seatgauge.formats.ballot_box import OVERVOTE, BallotBox
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import by_candidate, rank_checks
from seatgauge.formats.sheet.questions import chosen
from seatgauge.formats.sheet.table import Layout, Piles, Reading, find_row, table_at
from seatgauge.formats.text import quote, whole_number

_OVERVOTE = "overvote_rank"
_OWN = ("ballot_id", "precinct", _OVERVOTE, "has_duplicate_rank")


def layout(sample: list[Row], source: Source) -> Layout | None:
    position = find_row(sample, _is_header)
    if position is None:
        return None
    parts = [heading.rpartition("!!") for heading in sample[position][1]]
    table = table_at(sample, position, parts=[(race, name) for race, _, name in parts])
    own = [column for column in table.columns if column.heading in _OWN]
    # A column that someone added after the last race is not a candidate.
    ranked_only = not any(race for race, _, _ in parts)
    end = own[-1].number if ranked_only else len(table.columns)
    columns = [c for c in chosen(table, source) if c not in own and c.number < end]
    races = list(dict.fromkeys(column.question or "" for column in columns))
    race = "" if races == [""] else races[contests.choose(races, source)]
    columns = [column for column in columns if column.question == race]
    check_size(len(columns), None, table.line)
    found = Layout(table, by_candidate.READING, columns, understood=own, title=race)
    by_candidate.check_labels(found)
    last = max(c.number for c in table.columns[:end] if c.question == race and c not in own)
    for following in table.columns[last + 1 : last + 2]:
        if following.heading == _OVERVOTE:
            return replace(found, reading=_READING, columns=[*columns, following])
    rank_checks.check(found, source)  # Its other methods take ranks, scores or ticks.
    return found


def _is_header(row: list[str]) -> bool:
    return row[0] == "ballot_id" and (_OVERVOTE in row or any("!!" in cell for cell in row))


def _fill(layout: Layout, piles: Piles, box: BallotBox, source: Source) -> list[Candidate]:
    for marks, pile in piles.items():
        ranks = by_candidate.ranks_of(marks[:-1], layout, pile.line, source)
        overvote = whole_number(marks[-1] or "0")
        if overvote is None or overvote > len(layout.table.columns) + len(ranks):
            cause = f"{quote(marks[-1])} under {_OVERVOTE!r} is not a rank"
            raise layout.doubt(cause, "Mend the cell", pile.line)
        if overvote:
            ranks = [*(ranks + [()] * overvote)[: overvote - 1], OVERVOTE]
        box.add(ranks, pile.ballots, pile.line)
    return by_candidate.candidates(_candidates_only(layout), piles, source)


def _candidates_only(layout: Layout) -> Layout:
    return replace(layout, columns=layout.columns[:-1])


_READING = Reading(_fill, lambda own, marks: by_candidate.show(_candidates_only(own), marks[:-1]))
