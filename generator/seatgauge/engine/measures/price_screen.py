"""Lower bounds on the prices of many similar committees, in a few microseconds each.

Where nearly every committee has nearly the same price, one committee's cut says little about the
next. So each gets a bound of its own, from weights as in price_columns but of a simpler kind: a
common fee, less a discount, on each winner, and one weight on each unelected candidate's row at the
last rank. Letting a voter add up their winners' discounts only weakens the bound, and their cost
then depends on whom they rank but not on the order. The weights are carried over from the committee
before, and improved one at a time. They are whole numbers, so each bound is exact.
"""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import Profile
from seatgauge.engine.prefixes import Small
from seatgauge.engine.sets import Flags
from seatgauge.engine.work import Budget

_STEPS_PER_TURN = 500  # beside one for each visit to a ballot type
_FEE = 128
_HEAVIEST = 2 * _FEE  # of a row's weight
# One weight at a time would stick at the first kink, so each sweep sees the costs a little blurred.
_BLURS = (32, 32, 24, 24, 16, 16, 12, 8, 8, 4, 4, 2, 1, 0)
_MARGIN = 64  # for blurring, on both sides of the slacks
_WINNER = 1 << 20  # above any sum of discounts


class _Voters(NamedTuple):
    """The different sets that voters rank. Those holding c are rows[starts[c]:starts[c + 1]]."""

    starts: Integers
    rows: Small
    weights: Small
    keeping: Small  # the cost of keeping their money
    held: Small  # _WINNER for each winner they rank, plus those winners' discounts


def screen(profile: Profile, seated: Flags, limit: float, budget: Budget) -> Floats:
    """A bound for each committee, in voters per seat; past the budget, 0.

    Work on a bound stops once it is above `limit`.
    """
    ranked = profile.ranks <= profile.longest
    ranked[0] = False
    packed = np.ascontiguousarray(np.packbits(ranked, axis=0).T)
    _, first, kind = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), True, True)
    candidate, rows = np.nonzero(ranked[:, first])
    voters = _Voters(
        np.searchsorted(candidate, np.arange(len(ranked) + 1)),
        rows.astype(np.int32),
        np.bincount(kind, profile.election.weights).astype(np.int32),
        *np.zeros((2, len(first)), np.int32),
    )
    bounds = np.zeros(len(seated))
    budget.meter.spend(_screen(voters, seated, limit, float(budget.left), bounds))
    return bounds


@kernel
def _screen(voters: _Voters, seated: Flags, limit: float, most: float, bounds: Floats) -> int:
    """Returns the steps taken."""
    size = seated.shape[1]
    # By candidate: their weight while unelected, and their discount while elected.
    weight, discount = np.zeros(size, np.int64), np.zeros(size, np.int64)
    elected, slacks = np.zeros(size, np.bool_), np.zeros(_HEAVIEST + 2 * _MARGIN + 1, np.int64)
    load = total = steps = turn = 0
    for index in range(len(seated)):
        for one in range(1, size):
            if seated[index, one] != elected[one]:
                elected[one], sign = seated[index, one], 1 if seated[index, one] else -1
                load += _shift(voters, one, -sign * weight[one], sign * (_WINNER + discount[one]))
                total += sign * (_FEE - discount[one] - weight[one])
                steps += voters.starts[one + 1] - voters.starts[one]
        for step in range(len(_BLURS) * (size - 1)):
            bounds[index] = max(bounds[index], load / max(total, 1))
            if bounds[index] > limit:
                break
            turn, blur = turn % (size - 1) + 1, _BLURS[step // (size - 1)]
            heavier = cheaper = 0
            if elected[turn]:  # The best discount leaves `limit` voters paying this winner.
                everyone = _count_slacks(voters, turn, discount[turn], slacks)
                cheaper = min(_FEE, _quantile(slacks, everyone - limit, blur)) - discount[turn]
            else:  # The best weight leaves `limit` of the row's voters keeping their money.
                _count_slacks(voters, turn, weight[turn], slacks)
                heavier = _quantile(slacks, limit, blur) - weight[turn]
            if heavier or cheaper:
                load += _shift(voters, turn, heavier, cheaper)
                total += heavier - cheaper
                weight[turn] += heavier
                discount[turn] += cheaper
            steps += _STEPS_PER_TURN + 2 * (voters.starts[turn + 1] - voters.starts[turn])
        if steps > most:
            break
    return steps


@kernel
def _payment(held: int) -> int:
    return max(0, _FEE - (held & _WINNER - 1)) if held else 1 << 30


@kernel
def _shift(voters: _Voters, candidate: int, keeping: int, held: int) -> int:
    """Add these to the voters who rank the candidate. Returns the change in the load."""
    load = 0
    for place in range(voters.starts[candidate], voters.starts[candidate + 1]):
        row = voters.rows[place]
        before = min(voters.keeping[row], _payment(voters.held[row]))
        voters.keeping[row] += keeping
        voters.held[row] += held
        load += voters.weights[row] * (
            min(voters.keeping[row], _payment(voters.held[row])) - before
        )
    return load


@kernel
def _count_slacks(voters: _Voters, candidate: int, now: int, slacks: Integers) -> int:
    """Count the candidate's voters by how much less keeping costs than paying, without `now`."""
    slacks[:], everyone = 0, 0
    for place in range(voters.starts[candidate], voters.starts[candidate + 1]):
        row = voters.rows[place]
        slack = _payment(voters.held[row]) - voters.keeping[row] + now
        slacks[max(0, min(slack + _MARGIN, len(slacks) - 1))] += voters.weights[row]
        everyone += voters.weights[row]
    return everyone


@kernel
def _quantile(slacks: Integers, wanted: float, blur: int) -> int:
    """The largest slack, or 0, that more than `wanted` voters reach, on average over +/- blur."""
    for place in range(len(slacks) - 2, -1, -1):
        slacks[place] += slacks[place + 1]
    slack, reaching = _HEAVIEST, 0
    for place in range(_MARGIN + slack - blur, _MARGIN + slack + blur + 1):
        reaching += slacks[place]
    while slack and reaching <= wanted * (2 * blur + 1):
        slack -= 1
        reaching += slacks[_MARGIN + slack - blur] - slacks[_MARGIN + slack + blur + 1]
    return slack
