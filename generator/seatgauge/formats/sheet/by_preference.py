"""Sheets with a row for each preference: a ballot's id, a candidate and a rank.

New South Wales and the Australian Capital Territory publish their ballots so.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise, permutations

from seatgauge.election import MAX_CANDIDATES, Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats import advice, contests
from seatgauge.formats.ballot_box import OTHER_CONTEST, BallotBox, highest_first, in_order
from seatgauge.formats.base import Poll, Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import cells, codes, notes, side_columns
from seatgauge.formats.sheet.by_candidate import note_highest_first
from seatgauge.formats.sheet.piles import refuse_error
from seatgauge.formats.sheet.table import Column, Table, find_row, kept_names, padded, table_at
from seatgauge.formats.spellings import loose_key
from seatgauge.formats.text import counted, name_key, quote, tidy, weight, whole_number

_ID = r"( ?(id|no|number|num|index|name|key))?"
# Each part's headings, the likeliest first.
_HEADINGS = {
    "paper": (
        rf"(vc ?)?(ballot|paper|ballot ?paper|cvr|cast vote record|vote){_ID}|pindex",
        rf"(voter|elector|respondent|response|user|member|participant|judge|record){_ID}",
        "id|e ?mail( address)?",
    ),
    "name": (
        r"(candidate|nominee|option|alternative|item|choice)( ?name)?",
        rf"candidate{_ID}|ccode",
        "name",
    ),
    "rank": (
        r"(rank|ranking|pref|preference)( ?(number|no|order))?",
        "position|order|place|choice",
    ),
    "points": ("score|points?|rating|stars",),
    "group": ("group ?code|pcode|group",),
    "party": ("party( name)?",),
    "order": ("draw ?order|ccode",),
    "kind": ("type",),
    "as written": ("preference ?mark",),  # New South Wales gives its reading of it as the rank.
    "contest": (rf"(contest|race|office|question|election|electorate|poll){_ID}",),
}
# Ballots' numbers may start again in each of these.
_BATCH = re.compile(rf"(batch|precinct|tabulator|box|district|ward|county|venue.*|vote ?type){_ID}")
_MOST_NAMES = 20 * MAX_CANDIDATES  # in all of a file's contests
_Who = tuple[str, str]  # a group, and a name's key. Above the line there is no name.


@dataclass(slots=True)
class _Paper:
    line: int
    ballots: int
    valid: bool = True
    marks: list[tuple[int, _Who]] = field(default_factory=list)


def table_of(sample: list[Row], source: Source) -> Table | None:
    """The sheet's table, if its headings and its rows are of this kind."""
    position = find_row(sample, lambda row: _is_header(list(map(cells.heading_key, row))))
    if position is None or source.options.columns:
        return None
    table = table_at(sample, position)
    parts = _parts(table)
    numbers = parts.get("rank") or parts["points"]
    if not numbers.filled or not numbers.holds_ranks(10_000):
        return None
    ids = parts["paper"].values
    if len(set(ids)) == len(ids) and max(numbers.ranks) > 1:  # a table of results
        return None
    return table if parts["name"].filled or "group" in parts else None


def refuse_other_headings(sample: list[Row]) -> None:
    """Under headings that are not known, the ids and the ranks would pass for candidates."""
    if len(sample) < 2 or sum(bool(cells.rank_in_heading(cell)) for cell in sample[0][1]) > 1:
        return
    table = table_at(sample[:200], 0)
    for paper, rank in permutations(table.columns if len(table.columns) < 16 else (), 2):
        papers: dict[str, list[int]] = {}
        for row, value in enumerate(paper.values):
            papers.setdefault(value, []).append(row)
        long = [rows for rows in papers.values() if len(rows) > 1]
        ranks = ([rank.ranks[row] for row in rows] for rows in papers.values())
        if len(long) < 2 or any(own != list(range(1, len(own) + 1)) for own in ranks):
            continue
        for name in table.columns:
            once = all(len({name.values[row] for row in rows}) == len(rows) for rows in long)
            if once and len(name.filled) < name.filled.total() and not name.holds_ranks(10_000):
                raise InputError(
                    f"each row seems to be one preference. If so, head {quote(paper.heading)} as "
                    f"Ballot, {quote(name.heading)} as Candidate and {quote(rank.heading)} as "
                    "Rank. If not, name the ballot's columns with --columns",
                    line=table.line,
                )


def read(table: Table, rows: Iterable[Row], source: Source) -> Poll:
    parts, options = _parts(table), source.options
    if "rank" not in parts and not options.highest_first:
        cause = f"{quote(parts['points'].heading)} holds points, not ranks"
        remedy = "if the largest number is the favourite, give --highest-first"
        raise InputError(f"{cause}; {remedy}", line=table.line)
    people: dict[_Who, tuple[int, Candidate]] = {}
    by_contest = _papers(table, parts, rows, people, source)
    names = list(by_contest)
    title = "" if names == [""] else names[contests.choose(names, source)]
    papers, box = by_contest[title], BallotBox()
    named = {who for paper in papers for _, who in paper.marks}
    order = [who for who in people if who in named or len(names) == 1]
    if "order" in parts:
        order.sort(key=lambda who: (len(who[0]), who[0], people[who][0]))
    check_size(len(order), None, table.line)
    numbers = {who: number for number, who in enumerate(order, 1)}
    _drop_codes(papers, len(order), source)
    if any(not who[1] for who in named):
        _note_unnamed([(who[0], people[who][0]) for who in order], source)
    for paper in papers:
        if paper.valid:
            ranks = in_order(_marks(paper, numbers, source))
            box.add(
                highest_first(ranks) if options.highest_first else ranks, paper.ballots, paper.line
            )
        else:
            box.reject(paper.ballots)
    note_highest_first(box, source)
    crowded = sum(n for ranks, n in box.marked.items() if ranks and len(ranks[0]) > 1)
    ranked = options.overvote == "equal" and any(len(ranks) > 1 for ranks in box.marked)
    if 2 * crowded > box.ballots and not ranked:
        cause = f"most ballots under {quote(parts['paper'].heading)} have several first choices"
        remedy = "Give each ballot an id of its own, and keep the rows of one contest"
        raise InputError(f"{cause}, as ticks or shared ids give. {remedy}", line=table.line)
    others = [paper.ballots for name in names if name != title for paper in by_contest[name]]
    box.set_aside(OTHER_CONTEST, sum(others))
    if parts["name"] is parts.get("order") and order:
        alias = advice.option("--alias", f"{people[order[0]][1].name}=NAME")
        source.notes.append(f"The file has codes for names. To name a candidate, give {alias}.")
    records = sum(paper.ballots for own in by_contest.values() for paper in own)
    return Poll([people[who][1] for who in order], box, records, title=title)


def _drop_codes(papers: list[_Paper], size: int, source: Source) -> None:
    rows = [[str(rank) for rank, _ in paper.marks] for paper in papers]
    for code in () if source.options.highest_first else sorted(codes.among(rows, size)):
        source.notes.append(f"{quote(code)} was read as no rank.")
        for paper in papers:
            paper.marks = [mark for mark in paper.marks if mark[0] != int(code)]


def _note_unnamed(drawn: list[tuple[str, int]], source: Source) -> None:
    """From each candidate's group and number. The numbers run on, or start again in each group."""
    run_on = all(one[1] < other[1] for one, other in pairwise(drawn))
    for (before, last), (group, number) in pairwise([("", 0), *drawn]):
        groups = [before, group] if run_on and before not in ("", group) else [group]
        first = last + 1 if run_on or before == group else 1
        if first < number:
            which = f"number {first}" if first + 1 == number else f"numbers {first} to {number - 1}"
            source.notes.append(
                f"No row names {which} of the draw order, in group {' or '.join(groups)}. A "
                "missing candidate loses their votes above the line, so the result may be wrong."
            )


def _is_header(keys: list[str]) -> bool:
    found = _places(keys)
    return {"paper", "name"} <= found.keys() and not found.keys().isdisjoint(("rank", "points"))


def _places(keys: list[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    for part, patterns in _HEADINGS.items():
        fits = (n for p in patterns for n, key in enumerate(keys) if re.fullmatch(p, key))
        free = [n for n in fits if n not in found.values() or part == "order"]
        found |= {part: free[0]} if free else {}
    return found


def _parts(table: Table) -> dict[str, Column]:
    places = _places([cells.heading_key(column.heading) for column in table.columns])
    if "order" not in places:  # Then a group is the voter's, and no column of the ballot paper.
        places = {part: n for part, n in places.items() if part not in ("group", "kind")}
    return {part: table.columns[place] for part, place in places.items()}


def _papers(
    table: Table,
    parts: dict[str, Column],
    rows: Iterable[Row],
    people: dict[_Who, tuple[int, Candidate]],
    source: Source,
) -> dict[str, list[_Paper]]:
    """Each contest's ballots. It fills `people` with each candidate, and their place if drawn."""
    count = side_columns.count_column(table, source)
    validity = side_columns.validity_column(table, source.options)
    ids = [c for c in table.columns if _BATCH.fullmatch(cells.heading_key(c.heading))]
    numbers, kept = parts.get("rank") or parts["points"], kept_names(source)
    papers: dict[tuple[str, ...], _Paper] = {}
    known: dict[_Who, _Who] = {}  # one copy of each
    tally = Counter[str]()
    for line, row in rows:
        if row == table.header[0][1]:
            continue
        if len(row) > len(table.columns):
            cause = f"{len(row)} cells under a header of {len(table.columns)}"
            raise InputError(f"{cause}; is a separator unquoted?", line=line)
        row = padded(row, len(table.columns))
        own = dict.fromkeys(_HEADINGS, "") | {part: row[c.number] for part, c in parts.items()}
        if cells.is_error(own["paper"]) or not own["paper"]:
            raise InputError(f"this row has no id under {quote(parts['paper'].heading)}", line=line)
        ballots = weight(row[count.number], line) if count else 1
        key = own["contest"], cells.key(own["paper"]), *(_place(row[c.number]) for c in ids)
        paper = papers.setdefault(key, _Paper(line, ballots))
        if paper.ballots != ballots:
            raise InputError(f"this ballot has another count on line {paper.line}", line=line)
        paper.valid &= validity is None or validity.verdict(row, line)
        name, ranks = own["name"], cells.ranks_in(row[numbers.number])
        refuse_error(name, parts["name"], line)
        if ranks is None and paper.valid:
            raise InputError(f"{quote(row[numbers.number])} is not a rank", line=line)
        if name and cells.is_blank(name) and name_key(name) not in kept:
            tally[name] += 1
            continue
        who = cells.key(own["group"]).upper(), cells.key(name)
        who = known.setdefault(who, who)
        if name and who not in people:
            coded = parts["name"] is parts.get("order")
            shown = f"Group {who[0]}, candidate {who[1]}" if coded else tidy(name)
            party = own["party"] or (f"Group {who[0]}" if who[0] not in ("", "UG") else "")
            if len(people) > _MOST_NAMES:
                check_size(len(people), None, line)
            people[who] = whole_number(own["order"]) or 0, Candidate(shown, party, False, name)
        # A paper may be marked on both sides of the line. Its type says which side counted.
        if any(who) and not own["kind"].upper().endswith("ATL" if name else "BTL"):
            paper.marks += [(rank, who) for rank in ranks or ()]
    notes.note_marks(tally, {}, source)
    used = [*parts.values(), *ids, count, validity and validity.column]
    notes.note_left_out([c for c in table.columns if c not in used], count, source)
    source.notes.append(
        f"Each row was read as one preference: {quote(parts['paper'].heading)} gathers them into "
        f"{counted(len(papers), 'ballot')}."
    )
    by_contest: dict[str, list[_Paper]] = {}
    for key, paper in papers.items():
        by_contest.setdefault(key[0], []).append(paper)
    return by_contest


@lru_cache(maxsize=4096)
def _place(cell: str) -> str:
    return loose_key(cells.key(cell))


def _marks(paper: _Paper, numbers: dict[_Who, int], source: Source) -> list[tuple[int, int]]:
    """Above the line, a group stands for its candidates in order."""
    below = [(rank, numbers[who]) for rank, who in paper.marks if who[1]]
    if below or not paper.marks:
        return below
    source.notes.append(
        "A ballot above the line stands for each group's candidates in order, up to a missing or "
        "repeated number. A candidate is known only if some row names them."
    )
    groups = {rank: group for rank, (group, _) in paper.marks}
    uses, ranking, rank = Counter(rank for rank, _ in paper.marks), list[int](), 1
    while uses[rank] == 1:
        if not (members := [n for who, n in numbers.items() if who[0] == groups[rank]]):
            cause = f"this ballot is for group {groups[rank]}, but no row names its candidates"
            raise InputError(cause, line=paper.line)
        ranking, rank = ranking + members, rank + 1
    return list(enumerate(ranking, 1))
