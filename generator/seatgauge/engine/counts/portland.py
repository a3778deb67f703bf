"""The city council of Portland, Oregon, from 2024: City Code 2.08.030.

Each paper's value is cut to four decimals, so totals are exact to four.
"""

from fractions import Fraction

from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.engine.counts.transcript import Share, Transfer, cut

DECIMALS = 4


def steps(count: Count) -> None:
    count.first_preferences(DECIMALS)
    _elect(count)
    while count.vacancies:
        if count.waiting:  # C.2.b(2): all the surpluses move in one round.
            count.end_stage("surplus", [surplus(count, one) for one in list(count.waiting)])
        else:  # A tie goes straight to a lot. Even the last exclusion is transferred.
            [source] = count.exclude([count.lowest("lot")], "lowest")
            count.end_stage("exclusion", [count.pass_on(source)])
        _elect(count)


def _elect(count: Count) -> None:
    count.elect_on_quota()
    count.elect_remaining()


def surplus(count: Count, source: int) -> Transfer:
    """C.2.b(1): the fraction is cut, and then each paper's new value. Exhausted papers share."""
    fraction = cut(Fraction(count.surplus(source), count.votes[source]), DECIMALS)
    return count.pass_on(source, Share("scaled", fraction, DECIMALS))


COUNTING = Counting(
    "Portland’s rules",
    "They are close to Scotland’s, but values are cut to four decimals, and winners who reach the "
    "quota together pass on their surpluses together. A tie goes straight to a lot.",
    steps,
    overvote="skip",  # 2.08.010 G and H.
)
