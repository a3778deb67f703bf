"""New South Wales councils, from 2021.

Clauses are those of Schedule 5 to the Local Government (General) Regulation, as the Electoral
Commission applies them. Totals are whole numbers, and a paper's value is an exact fraction. A
parcel is what one candidate received from one parcel in one transfer, and each is rounded alone.
"""

from collections import Counter
from fractions import Fraction

from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.engine.counts.papers import Parcel, Value
from seatgauge.engine.counts.transcript import NOBODY, Share


def steps(count: Count) -> None:
    count.first_preferences()  # Clauses 3 and 4.
    _elect(count)
    while count.vacancies:
        if count.waiting:
            _surplus(count, count.next_surplus())  # Clause 8.
        else:
            _exclusion(count)
        _elect(count)  # Only after a whole surplus or exclusion.


def _elect(count: Count) -> None:
    count.elect_on_quota()  # Clauses 5, 7(1) and 10(1).
    count.elect_remaining()  # Clause 11(1).
    count.elect_higher_of_last_two("countback")  # Clause 11(2) and (4).
    if count.vacancies:  # Clause 11(2) and (3): the leaders, if they cannot be caught.
        order = sorted(count.continuing, key=count.votes.__getitem__, reverse=True)
        leaders, others = order[: count.vacancies], order[count.vacancies :]
        rest = sum(count.votes[one] for one in others) + sum(map(count.surplus, count.waiting))
        if count.votes[leaders[-1]] > rest:
            count.elect(leaders, "uncatchable")


def _surplus(count: Count, source: int) -> None:
    """Clauses 6(1) and 7(4): papers with no next preference take no share, unless there is more
    than the others can carry at their present values."""
    piles, surplus = _piles(count, source), count.surplus(source)
    papers: Counter[Value] = Counter()
    for value, number, _, recipient in piles:
        if recipient == NOBODY:
            papers[value] += number
    exhausted = sum((Fraction(*value) * number for value, number in papers.items()), Fraction())
    transferable = max(count.votes[source] - exhausted, Fraction())
    if transferable > surplus:
        share = Share("scaled", surplus / transferable, exhausted=Fraction())
    else:
        share = Share("scaled", Fraction(1), exhausted=(surplus - transferable) / exhausted)
    count.end_stage("surplus", [count.transfer(source, piles, surplus, share)])


def _exclusion(count: Count) -> None:
    """Clause 9."""
    [source] = count.exclude([count.lowest("countback")], "lowest")
    piles = _piles(count, source)
    count.end_stage("exclusion", [count.transfer(source, piles, count.votes[source])])


def _piles(count: Count, source: int) -> list[Parcel]:
    return count.sort([[parcel] for parcel in count.parcels[source]])


COUNTING = Counting(
    "the rules that New South Wales has used since 2021",
    "A surplus is shared only among the papers that have a next preference, so more of it moves "
    "on than in Scotland. Totals are rounded down to whole votes. The count ends as soon as the "
    "leaders cannot be caught.",
    steps,
    overvote="stop",  # Clause 2.
    max_skips=0,
)
