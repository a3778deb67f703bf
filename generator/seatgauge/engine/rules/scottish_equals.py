"""The winners of a Scottish count in which a ballot stands for all its orders, in equal shares.

The compiled count cannot do this. The law cuts each paper's value to five decimals, so the shares
must be exact, and a tie of 21 has more orders than a 64-bit word can count.

No order is written out. Whatever has become of a paper, it is as likely to be with any one of the
highest continuing candidates on its ballot as with another, so only its ballot and value are kept.
"""

import math
from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Election
from seatgauge.engine.ranks import candidate_ranks
from seatgauge.engine.rules.base import Outcome, droop_quota
from seatgauge.engine.sets import Flags

Parcels = Counter[tuple[int, int]]  # papers, by ballot type and value
Totals = dict[int, int]


def count(election: Election, unit: int) -> Outcome:
    papers = _Papers(election, unit)
    quota = droop_quota(election) * unit * papers.per_ballot
    continuing, elected = list(election.standing), list[int]()
    surpluses: dict[int, tuple[int, Parcels]] = {}  # the total, and the papers that make it
    stages, by_lot = list[Totals](), False
    while True:
        holding = papers.holding(continuing)
        votes = dict(zip(continuing, papers.totals(holding), strict=True))
        stages.append(votes | {one: total for one, (total, _) in surpluses.items()})
        reached = [one for one in continuing if votes[one] >= quota]
        taken = papers.take(holding, [continuing.index(one) for one in reached])
        for one, parcels in zip(reached, taken, strict=True):
            continuing.remove(one)
            elected.append(one)
            if votes[one] > quota:
                surpluses[one] = votes[one], parcels
        if len(elected) + len(continuing) == election.seats:
            elected += continuing
        if len(elected) == election.seats:
            return Outcome(tuple(sorted(elected)), by_lot)
        records = {one: [own[one] for own in reversed(stages)] for one in surpluses or continuing}
        deciding = (max if surpluses else min)(records.values())
        level = [one for one, record in records.items() if record == deciding]
        by_lot |= len(level) > 1
        if surpluses:
            total, parcels = surpluses.pop(min(level))
            for (row, value), number in parcels.items():
                papers.add(row, (total - quota) * value // total, number)
        else:
            continuing.remove(max(level))


class _Papers:
    """Those of the continuing candidates. A ballot is so many papers that each order has some."""

    def __init__(self, election: Election, unit: int) -> None:
        self._ranks, self._unranked = candidate_ranks(election), election.rankings.shape[1] + 1
        self.per_ballot = math.factorial(election.rankings.shape[1])
        numbers = election.weights.astype(object) * self.per_ballot
        self._by_value = [{unit: number} for number in numbers]  # by ballot type
        self._worth: NDArray[Any] = numbers * unit

    def holding(self, continuing: list[int]) -> Flags:
        """[place in `continuing`, ballot type]: who shares its papers."""
        ranks = self._ranks[continuing]
        return np.asarray((ranks == ranks.min(axis=0)) & (ranks < self._unranked))

    def totals(self, holding: Flags) -> list[int]:
        shares = self._worth // np.maximum(holding.sum(axis=0), 1)
        return [shares[rows].sum() for rows in holding]

    def take(self, holding: Flags, places: list[int]) -> list[Parcels]:
        """Remove these holders' shares."""
        holders, taken = holding.sum(axis=0).tolist(), [Parcels() for _ in places]
        for place, parcels in zip(places, taken, strict=True):
            for row in np.flatnonzero(holding[place]).tolist():
                for value, number in self._by_value[row].items():
                    parcels[row, value] = share = number // holders[row]
                    self.add(row, value, -share)
                holders[row] -= 1
        return taken

    def add(self, row: int, value: int, number: int) -> None:
        own = self._by_value[row]
        own[value] = own.get(value, 0) + number
        self._worth[row] += value * number
