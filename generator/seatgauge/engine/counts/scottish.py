"""Scottish councils: the Scottish Local Government Elections Order 2011 (SSI 2011/399).

Rule numbers are those of its Schedule 1. In the 2007 Order (SSI 2007/42), which it replaced for
2012, each is one lower. SSI 2021/437 lets a count go on after rule 53, which changes no winner.
"""

from fractions import Fraction

from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.engine.counts.transcript import Share
from seatgauge.engine.rules.scottish_stv import DECIMALS


def steps(count: Count) -> None:
    count.first_preferences(DECIMALS)  # Rules 46 and 47.
    while True:
        count.elect_on_quota()  # Rule 48.
        count.elect_remaining()  # Rule 53.
        if not count.vacancies:
            return
        if count.waiting:  # Rule 50: the largest goes first, however new.
            source = count.highest(sorted(count.waiting), "countback")
            share = Share("scaled", Fraction(count.surplus(source), count.votes[source]), DECIMALS)
            count.end_stage("surplus", [count.pass_on(source, share)])  # Rule 49.
        else:
            [source] = count.exclude([count.lowest("countback")], "lowest")  # Rules 51 and 52.
            count.end_stage("exclusion", [count.pass_on(source)])


COUNTING = Counting(
    "the Scottish rules",
    "All of a winner’s papers move on, each at a fraction of its value, cut to five decimals. "
    "Papers with no next preference take their share of the surplus with them. The count ends "
    "when enough have the quota, or only enough are left.",
    steps,
)
