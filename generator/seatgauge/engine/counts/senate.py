"""The Australian Senate, from 2016.

Subsections are those of section 273 of the Commonwealth Electoral Act 1918, as the Electoral
Commission applies them: it excludes one candidate at a time. Totals are whole numbers, and a
paper's value is an exact fraction.
"""

from fractions import Fraction

from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.engine.counts.papers import by_value
from seatgauge.engine.counts.transcript import Share


def steps(count: Count) -> None:
    count.first_preferences()  # (8)
    _elect(count)
    while count.vacancies:
        if count.waiting:
            _surplus(count, count.next_surplus())  # (21) to (23)
        else:
            _exclusion(count)
        _elect(count)


def _elect(count: Count) -> None:
    count.elect_on_quota()  # (8), (9) and (14)
    count.elect_remaining()  # (18)
    count.elect_higher_of_last_two("lot")  # (17): if they are level, a casting vote.


def _surplus(count: Count, source: int) -> None:
    """(9): the surplus is divided by the number of papers, whatever each was worth."""
    parcels, surplus = count.parcels[source], count.surplus(source)
    share = Share("replaced", Fraction(surplus, sum(papers for _, papers, *_ in parcels)))
    count.end_stage("surplus", [count.transfer(source, count.sort([parcels]), surplus, share)])


def _exclusion(count: Count) -> None:
    [source] = count.exclude([count.lowest("countback")], "lowest")  # (13) and (31)
    if len(count.continuing) == count.vacancies:  # (18): since 2019, no papers move.
        return
    for bundle in by_value(count.parcels[source]) or [[]]:  # (13AA): each value is a stage.
        value = Fraction(*bundle[0][0]) if bundle else Fraction(1)
        credited = sum(papers * value.numerator // value.denominator for _, papers, *_ in bundle)
        moved = count.transfer(source, count.sort([bundle]), credited, only_value=value)
        count.end_stage("exclusion", [moved])
        count.elect_on_quota()  # (14)
        if not count.vacancies:
            return


COUNTING = Counting(
    "the Australian Senate’s rules",
    "All of a winner’s papers move on at one value, whatever each was worth before. An excluded "
    "candidate’s papers move in batches, the most valuable first, and each batch is a stage. "
    "Totals are rounded down to whole votes.",
    steps,
)
