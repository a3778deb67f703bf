"""Minneapolis, from 2013: Code of Ordinances 167.70, with the definitions of 167.20.

The steps are numbered as in docs/counting-rules.md. The arithmetic and the lots are Portland's.
A candidate with the quota goes on receiving papers until their own surplus is dealt with.
"""

from collections.abc import Sequence

from seatgauge.engine.counts import portland
from seatgauge.engine.counts.base import by_steps
from seatgauge.engine.counts.count import Count


def steps(count: Count) -> None:
    count.first_preferences(portland.DECIMALS)
    count.elect_remaining()
    while len(count.with_quota()) < count.vacancies:
        if excluded := _exclude_hopeless(count):  # Step 1.
            _transfer(count, excluded)
        elif holders := [one for one in count.continuing if count.surplus(one)]:  # Step 2.
            count.elect([source := count.highest(holders, countback=False)], "quota")
            count.end_stage("surplus", [portland.surplus(count, source)])
        else:  # Step 3.
            _transfer(count, count.exclude([count.lowest(countback=False)], "lowest"))
        count.elect_remaining()
    count.elect_on_quota()


def _exclude_hopeless(count: Count) -> list[int]:
    """The undeclared write-ins, and those for whom 167.20 finds election impossible: the largest
    bottom group that, with the write-ins' votes and the surpluses, cannot reach the next."""
    spare = len(count.continuing) - count.vacancies
    write_ins = [one for one in count.election.write_ins if one in count.continuing][:spare]
    order = [one for one in count.continuing if one not in write_ins]
    order.sort(key=count.votes.__getitem__)
    pool = sum(count.votes[one] for one in write_ins) + sum(map(count.surplus, order))
    hopeless: list[int] = []
    for size in range(1, spare - len(write_ins) + 1):
        pool += count.votes[order[size - 1]]
        if pool < count.votes[order[size]]:
            hopeless = order[:size]
    return [*count.exclude(write_ins, "write_in"), *count.exclude(hopeless, "hopeless")]


def _transfer(count: Count, excluded: Sequence[int]) -> None:
    if len(count.continuing) > count.vacancies:  # The last exclusion is not transferred.
        count.end_stage("exclusion", [portland.exclusion(count, one) for one in excluded])


COUNTING = by_steps(
    "Minneapolis’s rules",
    "Undeclared write-ins, and candidates who cannot win, are excluded together before any "
    "surplus moves. A candidate with the quota goes on receiving votes until their own surplus "
    "moves. Values are cut to four decimals, and a tie goes straight to a lot.",
    steps,
)
