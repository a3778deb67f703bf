"""Ballot papers in parcels, and how they are sorted by next preference."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from seatgauge.election import Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.rules.base import Flags

END = -1  # of a chain of rows
# A large count makes tens of thousands of these, so they are plain tuples.
Value = tuple[int, int]  # of one paper: a fraction in its lowest terms
Parcel = tuple[Value, int, int, int]  # its papers' value, number and first row; and whose it is
WHOLE = 1, 1


class Papers:
    """A parcel is a chain of ballot types, so sorting it touches no other paper."""

    def __init__(self, rankings: Rankings, weights: Integers) -> None:
        self._rankings, self._weights = rankings, weights
        self._link = np.arange(-1, len(weights) - 1)
        self._piles = np.empty((len(weights), 4), np.int64)
        self.all: Parcel = WHOLE, int(weights.sum()), len(weights) - 1, 0

    def sort(self, bundles: Sequence[Sequence[Parcel]], continuing: Flags) -> list[Parcel]:
        """Each bundle's parcels, which this uses up, in a pile for each next preference."""
        starts = [n for index, own in enumerate(bundles) for each in own for n in (index, each[2])]
        chains = np.array(starts, np.int64)
        made = _sort(self._rankings, self._weights, self._link, chains, continuing, self._piles)
        indices, *rest = self._piles[:made].T.tolist()
        return list(zip([bundles[index][0][0] for index in indices], *rest, strict=True))


def by_value(parcels: Sequence[Parcel]) -> list[list[Parcel]]:
    """Parcels of equal value bundled together, the highest value first."""
    bundles: dict[Value, list[Parcel]] = {}
    for parcel in parcels:
        bundles.setdefault(parcel[0], []).append(parcel)
    return [bundles[key] for key in sorted(bundles, key=lambda v: Fraction(*v), reverse=True)]


@kernel
def next_preference(rankings: Rankings, row: int, continuing: Flags) -> int:
    for place in range(rankings.shape[1]):
        candidate = int(rankings[row, place])
        if candidate == 0 or continuing[candidate]:
            return candidate
    return 0


@kernel
def _sort(
    rankings: Rankings,
    weights: Integers,
    link: Integers,
    chains: Integers,
    continuing: Flags,
    piles: Integers,
) -> int:
    """`chains` alternates a bundle and a first row. A pile is: bundle, papers, row, recipient."""
    pile_of, made = np.zeros(len(continuing), np.int64), 0
    for chain in range(0, len(chains), 2):
        bundle, row = chains[chain], chains[chain + 1]
        while row != END:
            if weights[row] == 0:
                row = link[row]
                continue
            recipient = next_preference(rankings, row, continuing)
            pile = pile_of[recipient] - 1
            if pile < 0 or piles[pile, 0] != bundle:
                pile, made = made, made + 1
                piles[pile, 0], piles[pile, 1], piles[pile, 2] = bundle, 0, END
                piles[pile, 3], pile_of[recipient] = recipient, made
            following = link[row]
            link[row], piles[pile, 2] = piles[pile, 2], row
            piles[pile, 1] += weights[row]
            row = following
    return made
