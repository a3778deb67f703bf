"""Minneapolis, from 2013: Code of Ordinances 167.70, with the definitions of 167.20.

The steps are numbered as in docs/counting-rules.md. The arithmetic and the lots are Portland's.
A candidate with the quota goes on receiving papers until their own surplus is dealt with.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from seatgauge.engine.counts import portland
from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.errors import InputError


def steps(count: Count, *, wider: bool = True) -> None:
    write_ins = count.election.write_ins  # 167.70(c)(1)a: never elected, even with the quota.
    if len(count.continuing) - len(write_ins) < count.vacancies:
        raise InputError(
            "Minneapolis’s rules never elect undeclared write-ins, and the other candidates are "
            f"too few for {count.vacancies} seats; give fewer --seats"
        )
    count.first_preferences(portland.DECIMALS)
    count.elect_remaining()
    ranked_on = _ballots_ranking(count) if wider else None
    while len(set(count.with_quota()).difference(write_ins)) < count.vacancies:
        if excluded := _exclude_hopeless(count, write_ins, ranked_on):  # Step 1.
            _transfer(count, excluded)
        elif holders := [one for one in count.continuing if count.surplus(one)]:  # Step 2.
            count.elect([source := count.highest(holders, "lot")], "quota")
            count.end_stage("surplus", [portland.surplus(count, source)])
        else:  # Step 3.
            _transfer(count, count.exclude([count.lowest("lot")], "lowest"))
        count.elect_remaining()
    count.elect_on_quota()


def _ballots_ranking(count: Count) -> list[float]:
    rankings, weights = count.ballots
    each_rank = [np.bincount(rank, weights, len(count.votes)) for rank in rankings.T]
    return list(np.sum(each_rank, axis=0))


def _exclude_hopeless(
    count: Count, write_ins: Sequence[int], ranked_on: Sequence[float] | None
) -> list[int]:
    """The undeclared write-ins, and those for whom 167.20 finds election impossible.

    They are the largest bottom group that, with the write-ins' votes and the surpluses, cannot
    reach the next. The city's tables from 2017 show that it adds anyone who is ranked on fewer
    ballots than the holder of the last seat has votes. That of 2013 shows that it did not then.
    """
    write_ins = [one for one in write_ins if one in count.continuing]
    order = [one for one in count.continuing if one not in write_ins]
    order.sort(key=count.votes.__getitem__)
    loose = sum(count.votes[one] for one in write_ins) + sum(map(count.surplus, order))
    hopeless = count.hopeless(loose, order)
    needed = count.votes[order[-count.vacancies]]
    others = [c for c in order[len(hopeless) :] if ranked_on and ranked_on[c] * count.unit < needed]
    return [
        *count.exclude(write_ins, "write_in"),
        *count.exclude(hopeless, "hopeless"),
        *count.exclude(others, "too_few_ballots"),
    ]


def _transfer(count: Count, excluded: Sequence[int]) -> None:
    if len(count.continuing) > count.vacancies:  # The last exclusion is not transferred.
        count.end_stage("exclusion", map(count.pass_on, excluded))


COUNTING = Counting(
    "Minneapolis’s rules",
    "Undeclared write-ins, and candidates who cannot win, are excluded together before any "
    "surplus moves. A candidate with the quota goes on receiving votes until their own surplus "
    "moves. Values are cut to four decimals, and a tie goes straight to a lot.",
    steps,
    overvote="skip",  # 167.70(c)(2).
)
OF_2013 = replace(COUNTING, name="Minneapolis’s rules of 2013", steps=partial(steps, wider=False))
