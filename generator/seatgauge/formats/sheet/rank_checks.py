"""Check that the numbers under candidates' names are ranks. Refuse where they are in doubt."""

import re
from collections import Counter
from collections.abc import Sequence

from seatgauge.formats import advice
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import cells, names
from seatgauge.formats.sheet.cells import ranks_in
from seatgauge.formats.sheet.side_columns import check_rows_are_ballots, either_way
from seatgauge.formats.sheet.table import Column, Layout, kept_names
from seatgauge.formats.text import name_key, quote, whole_number

_SCORE_WORDS = frozenset("score scores points pts stars rate rating ratings".split())
_RANK_WORDS = frozenset("rank ranks ranking order preference preferences choice".split())
_RESULT = re.compile(
    r"(round|stage|count) ?\d+|rank|ranking|position|place|seats|elected|percent(age)?|%"
    r"|(first|1st) pref\w*"
)
_SETTLE = "If the cells are ranks, with 1 for the first choice, give --layout candidates"
_KEEP = "If voters could rank candidates equally, give --overvote equal"
_TURN = "If the largest number is the favourite, give --highest-first"


def ballots_in(columns: Sequence[Column]) -> Counter[tuple[int, ...]]:
    """The first rows that rank anyone, as each column's rank or 0."""
    return Counter(filter(any, zip(*(column.ranks for column in columns), strict=True)))


def _is_orderly(ballot: Sequence[int]) -> bool:
    """One first choice, then 2, 3, ... A tie skips the ranks it fills; the last may be anywhere."""
    ranks = sorted(filter(None, ballot))
    if ranks[:1] != [1] or ranks[1:2] == [1]:
        return False
    places = enumerate(ranks, 1)
    return all(rank in (place, ranks[place - 2], ranks[-1]) for place, rank in places)


def hold_equals(columns: Sequence[Column], source: Source) -> bool:
    """Where ties are expected, many of them are no sign of scores."""
    return source.options.overvote == "equal" and _run_with_ties(columns)


def _run_with_ties(columns: Sequence[Column]) -> bool:
    """Do nearly all rows run like 1, 1, 3 or 1, 1, 2? The last number may be anywhere."""
    ballots, others = ballots_in(columns), 0
    for ballot, times in ballots.items():
        ranks = sorted(filter(None, ballot))
        places = enumerate(zip([0, *ranks], ranks, strict=False), 1)
        odd = any(r not in (place, last, last + 1, ranks[-1]) for place, (last, r) in places)
        others += times * (odd or ranks[0] != 1)
    return 10 * others <= ballots.total() and max(map(max, ballots), default=0) > 1


def _is_strict(ballot: Sequence[int]) -> bool:
    ranks = sorted(filter(None, ballot))
    return ranks == list(range(1, len(ranks) + 1))


def unlike_ranks(columns: Sequence[Column], least_orderly: float = 0.5) -> str | None:
    """Why these columns seem to hold something else, if they do."""
    values = {value for column in columns for value in column.filled}
    if any(ranks_in(value) and not value[0].isdecimal() for value in values) or any(
        re.match(r"\d+(st|nd|rd|th)\b", value) for value in values
    ):
        return None  # "First choice" says what it is.
    ballots = ballots_in(columns)
    disorderly = sum(times for ballot, times in ballots.items() if not _is_orderly(ballot))
    used = [set(ranks) - {0} for ranks in zip(*ballots, strict=True)]
    if disorderly >= 2 and disorderly > (1 - least_orderly) * ballots.total():
        if set().union(*used) == {1}:
            return "most rows have several cells that hold 1, and none holds 2: these are ticks"
        return "most rows do not run 1, 2, 3, ..., so the cells may be scores or totals, not ranks"
    if disorderly and len(ballots) > 3 and all(own <= {n} for n, own in enumerate(used, 1)):
        return "each column holds only its own number, like a tick"
    if 5 * disorderly > ballots.total() > 3 and set().union(*used) == {1}:
        return "some rows have several cells that hold 1, and none holds 2: these may be ticks"
    shared = set.intersection(*(cells.words(column.heading) for column in columns))
    if len(columns) > 1 and shared & _SCORE_WORDS and not shared & _RANK_WORDS:
        return f"the headings speak of {min(shared & _SCORE_WORDS)!r}, where more may be better"
    return None


def _looks_like_points(columns: Sequence[Column]) -> bool:
    """Voters who give points leave several at the least. In ranks, ties come anywhere."""
    ballots, low, filled = ballots_in(columns), 0, True
    for ballot, times in ballots.items():
        numbers = sorted(filter(None, ballot))
        tied = {number for number, uses in Counter(numbers).items() if uses > 1}
        if tied - {numbers[0]} or (tied and numbers[0] == numbers[-1] > 1):
            return False
        low += times * (bool(tied) and numbers[0] < numbers[-1])
        filled &= all(ballot)
    if any(not value[0].isdecimal() for c in columns for value in c.filled if ranks_in(value)):
        return False
    # Or they leave them at 0, and then have no need of a 1.
    if all("0" in column.values for column in columns):
        unled = sum(times for ballot, times in ballots.items() if 1 not in ballot and 0 in ballot)
        low += unled * (3 * unled >= ballots.total())
    return (low > 1 and (10 if filled else 4) * low >= ballots.total()) or (filled and low > 4)


def _remedy(layout: Layout) -> str:
    """Numbers that are no ranks may be points, if most rows have one favourite."""
    ballots = ballots_in(layout.columns)
    clear = sum(times for ballot, times in ballots.items() if ballot.count(max(ballot)) == 1)
    points = 2 * clear > ballots.total() and max(map(max, ballots)) > 1
    return (f"{_TURN}. {_SETTLE}" if points else _SETTLE) + _if_equal(layout)


def _if_equal(layout: Layout) -> str:
    return f". {_KEEP}" if _run_with_ties(layout.columns) else ""


def check(layout: Layout, source: Source, least_orderly: float = 0.5) -> None:
    options, kept = source.options, kept_names(source)
    labels = [column.label for column in layout.columns if name_key(column.label) not in kept]
    if not options.layout and any(whole_number(label) is not None for label in labels):
        cause = "the header holds bare numbers, which could be ranks, candidates or a first ballot"
        remedy = (
            "If there is no header, add one. If it numbers the ranks, give --layout ranks; if the "
            "candidates, --layout candidates"
        )
        raise layout.doubt(cause, remedy)
    if options.highest_first:
        if all(max(ballot) == 1 for ballot in ballots_in(layout.columns)):
            raise layout.doubt("no number is above 1: these are ticks", "They hold no ranking")
        if not options.layout:
            check_rows_are_ballots(layout, options)
        return
    equals = hold_equals(layout.columns, source)
    if not (options.layout or equals) and _looks_like_points(layout.columns):
        cause = "ballots tie only at their lowest number, so the cells may be points, not ranks"
        raise layout.doubt(cause, f"{_TURN}. {_SETTLE}{_if_equal(layout)}")
    if options.count_column is None:
        _check_count_is_no_candidate(layout)
    if not options.columns:
        _check_stray_column(layout, kept)
    if options.layout:
        return
    check_rows_are_ballots(layout, options)
    if len(layout.columns) == len(labels) == 1 and cells.rank_in_heading(labels[0]):
        cause = f"the heading {quote(labels[0])} looks like a rank, not a candidate"
        raise layout.doubt(cause, "If its cells are candidates' numbers, give --layout ranks")
    for label in labels:
        if (kind := names.looks_like(label)) and kind not in names.MAY_BE_OPTIONS:
            raise layout.doubt(f"the heading {quote(label)} looks like {kind}, not a name", _SETTLE)
        if _RESULT.fullmatch(name_key(label)) and not options.columns:
            cause = f"the heading {quote(label)} belongs to a table of results, not to a candidate"
            raise layout.doubt(cause, "If each row is a ballot, name its columns with --columns")
    if names.separator_in(labels) in (">", "→"):
        raise layout.doubt("the headings look like whole rankings, not names", _SETTLE)
    reason = unlike_ranks(layout.columns, 0 if equals else least_orderly)
    if reason and not (options.columns and unlike_ranks(_with_the_rest(layout)) is None):
        raise layout.doubt(reason, _remedy(layout))
    if options.columns:
        return
    _check_not_a_matrix(layout)
    if len(layout.columns) == 1 and layout.columns[0].question is None and layout.left_out:
        cause = f"only one column, {quote(layout.columns[0].heading)}, holds anything like ranks"
        raise layout.doubt(cause, "Name the ballot's columns with --columns")
    ballots = ballots_in(layout.columns)
    past = sum(times for ballot, times in ballots.items() if max(ballot) > len(ballot))
    if past > 1 and 4 * past > ballots.total():
        cause = (
            f"many rows hold a number above {len(layout.columns)}, the number of candidates: "
            "a score, a code for no rank, or a sign that a column is missing"
        )
        raise layout.doubt(cause, _remedy(layout))


def _with_the_rest(layout: Layout) -> list[Column]:
    """--columns may leave out a candidate who withdrew, and with them some of the ranks."""
    rest = [
        column
        for column in layout.left_out
        if column.question == layout.columns[0].question
        and not cells.describes_ballot(column.label)
        and column.holds_ranks(len(layout.table.columns))
    ]
    return [*layout.columns, *rest]


def _check_not_a_matrix(layout: Layout) -> None:
    """Small numbers also fill a table of head-to-head results, or one with a column per voter."""
    if all(map(_is_strict, ballots_in(layout.columns))):
        return
    labels = [name_key(column.label) for column in layout.columns]
    for column in layout.left_out:
        if list(map(name_key, column.values)) == labels:
            cause = "the rows have the same names as the columns, like head-to-head results"
            raise layout.doubt(cause, _SETTLE)
    down = [column.ranks for column in layout.columns]
    if layout.left_out and all(_is_strict(ranks) and 2 in ranks for ranks in down):
        cause = "the ranks run down each column, as if the columns were the voters"
        raise layout.doubt(cause, f"Turn the sheet, to have a row for each ballot. {_SETTLE}")


def _check_stray_column(layout: Layout, kept: frozenset[str]) -> None:
    """Is there one column without which the irregular ballots would be regular?"""
    if any(column.question is not None for column in layout.columns) or len(layout.columns) < 3:
        return
    ballots, blamed, irregular = ballots_in(layout.columns), Counter[int](), 0
    for ballot, times in ballots.items():
        if not _is_strict(ballot):
            irregular += times
            uses = Counter(filter(None, ballot))
            odd = max(uses, key=lambda rank: (uses[rank], rank))
            places = [place for place, rank in enumerate(ballot) if rank == odd]
            if _is_strict(ballot[: places[0]] + ballot[places[0] + 1 :]):
                blamed.update(dict.fromkeys(places, times))
    strays = [place for place, times in blamed.items() if times == irregular]
    if len(strays) == 1 and irregular > max(2, ballots.total() / 3):
        stray = layout.columns[strays[0]]
        cause = "could be a candidate or something else: without it, no ranks clash"
        if name_key(stray.label) not in kept:
            raise layout.doubt(f"{quote(stray.heading)} {cause}", either_way(layout, stray))


def _check_count_is_no_candidate(layout: Layout) -> None:
    """Among 'Price', 'Colour' and 'Weight', the last is a thing that was ranked."""
    if layout.count is not None:
        with_it, without = ballots_in([*layout.columns, layout.count]), ballots_in(layout.columns)
        gaps = sum(times for ballot, times in without.items() if not _is_strict(ballot))
        if gaps and all(map(_is_strict, with_it)):
            heading = layout.count.heading
            cause = f"{quote(heading)} holds the rank that each row lacks: it may be a candidate"
            count = advice.option("--count-column", heading)
            raise layout.doubt(cause, f"Give {advice.candidate(heading)}, or {count}")
