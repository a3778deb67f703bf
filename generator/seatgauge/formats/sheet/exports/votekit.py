"""VoteKit's profile: a list of candidates and their codes, then a set of codes at each rank."""

import re
from functools import partial

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox, Rank
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.table import Layout, Piles, Reading, find_row, table_at
from seatgauge.formats.text import quote, tidy

_TITLE = re.compile(r"VoteKit (Rank|Preference|Score)Profile")
_CANDIDATE = re.compile(r"\((.+?)(?::(?:str|int))?:([^:]+)\)", re.DOTALL)
_SET = re.compile(r"(?:frozenset\()?\{(.*)\}\)?")
_CODE = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,'"]+)""")


def layout(sample: list[Row], _source: Source) -> Layout | None:
    start = find_row(sample, lambda row: _TITLE.fullmatch(row[0]))
    if start is None:
        return None
    line, position = sample[start][0], find_row(sample, lambda row: "Weight" in row and "&" in row)
    if "Score" in sample[start][1][0]:
        raise InputError("this VoteKit profile holds scores, not rankings", line=line)
    if position is None or position < start + 3 or sample[start + 1][1] != ["Candidates"]:
        raise InputError("this VoteKit profile lacks its candidates or its header", line=line)
    line, entries = sample[start + 2]
    names: dict[str, str] = {}
    for entry in entries:
        if not (found := _CANDIDATE.fullmatch(entry)) or found[2] in names:
            cause = f"{quote(entry)} is not a candidate with a code of its own, like (Ash:ASH)"
            raise InputError(cause, line=line)
        names[found[2]] = tidy(found[1])
    check_size(len(names), None, line)
    headings = sample[position][1]
    table = table_at(sample, position)
    ranks = [column for column in table.columns if re.fullmatch(r"Ranking_\d+", column.heading)]
    if not ranks:
        raise InputError("this VoteKit profile holds no rankings", line=table.line)
    weight = table.columns[headings.index("Weight")]
    reading = Reading(partial(_fill, names), lambda _, marks: list(filter(None, marks)))
    # The voters' own names may follow the weight, as many as there are.
    return Layout(table, reading, ranks, weight, understood=table.columns, open_ended=True)


def _fill(
    names: dict[str, str], _: Layout, piles: Piles, box: BallotBox, _source: Source
) -> list[Candidate]:
    numbers = {code: number for number, code in enumerate(names, 1)}
    for marks, pile in piles.items():
        box.add([_rank(cell, numbers, pile.line) for cell in marks], pile.ballots, pile.line)
    return [Candidate(name, source_text=name) for name in names.values()]


def _rank(cell: str, numbers: dict[str, int], line: int) -> Rank:
    found = _SET.fullmatch(cell or "{}")
    codes = ["".join(groups) for groups in _CODE.findall(found[1])] if found else []
    codes = [code for code in codes if code != "~" or code in numbers]  # its mark for no choice
    if not found or any(code not in numbers for code in codes):
        raise InputError(f"{quote(cell)} is not a set of the candidates' codes", line=line)
    return tuple(numbers[code] for code in codes)
