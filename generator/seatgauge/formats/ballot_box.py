"""The one policy for irregular ballots, which every reader follows.

A skipped rank closes up. A repeated name keeps its first place. A ballot ends at an overvote or an
equal ranking. A ballot that is then blank is not counted.
"""

from collections import Counter
from collections.abc import Collection, Iterable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Integers, Irregularities, Rankings, check_ballots, ranking_type

# The candidates marked at one rank: none if it is skipped, several for an equal ranking.
Rank = tuple[int, ...]
OVERVOTE: Rank = (-1, -2)  # several, where the file does not say which
Entries = NDArray[np.integer[Any]]  # candidate numbers


class BallotBox:
    def __init__(self, withdrawn: Collection[int] = ()) -> None:
        self.ballots = 0  # all that were put in, counted or not
        self._withdrawn = frozenset(withdrawn)
        self._types: Counter[tuple[int, ...]] = Counter()
        self._touched: Counter[str] = Counter()
        self._arrays: tuple[Rankings, Integers] | None = None

    @classmethod
    def of_regular(cls, rankings: Rankings, weights: Integers) -> "BallotBox":
        """A box of ballots that the policy is known to leave as they are."""
        box = cls()
        box._arrays = rankings, weights
        return box

    @classmethod
    def of_entries(
        cls, entries: Entries, lengths: Integers, weights: Integers, withdrawn: Collection[int]
    ) -> "BallotBox | None":
        """A box of rankings that are laid end to end, or None if one repeats a name."""
        check_ballots(int(weights.sum()))
        if withdrawn:
            standing = ~np.isin(entries, list(withdrawn))
            so_far = np.concatenate(([0], np.cumsum(standing)))
            entries, lengths = entries[standing], np.diff(so_far[np.cumsum(lengths)], prepend=0)
        rankings, counted = padded(entries, lengths), lengths > 0
        if repeats_a_name(rankings):
            return None
        box = cls.of_regular(rankings[counted], weights[counted])
        box._touched["blank"] = int(weights[~counted].sum())
        return box

    def add(self, ranks: Iterable[Rank], weight: int, line: int | None = None) -> None:
        self.ballots += weight
        check_ballots(self.ballots, line)
        ranking: dict[int, None] = {}
        touched, gap = set(), False
        for marked in ranks:
            if not marked:
                gap = True
                continue
            if gap:
                touched.add("skipped_rank")
            standing = set(marked) - self._withdrawn
            if len(standing) > 1:
                touched.add("overvote")
                break
            for candidate in standing:
                if candidate in ranking:
                    touched.add("repeated_name")
                ranking[candidate] = None
        if ranking:
            self._types[tuple(ranking)] += weight
        else:
            touched.add("blank")
        for kind in touched:
            self._touched[kind] += weight

    def reject(self, weight: int) -> None:
        """Ballots that the file itself marks as invalid."""
        self._touched["invalid"] += weight

    def touched(self) -> Irregularities:
        return Irregularities(**self._touched)

    def arrays(self) -> tuple[Rankings, Integers]:
        if self._arrays:
            return self._arrays
        entries = np.fromiter(chain.from_iterable(self._types), np.int64)
        lengths = np.fromiter(map(len, self._types), np.int64)
        return padded(entries, lengths), np.array(list(self._types.values()), np.int64)


def in_order(marks: Iterable[tuple[int, int]]) -> list[Rank]:
    """A ballot's ranks, from its marks: each a rank from 1, and a candidate."""
    ranks, last = list[Rank](), 0
    for rank, candidate in sorted(marks):
        if rank > last:
            ranks += [(), ()] if rank > last + 1 else [()]
        ranks[-1] += (candidate,)
        last = rank
    return ranks


def padded(entries: Entries, lengths: Integers) -> Rankings:
    """Rankings of these lengths, from their entries laid end to end."""
    longest = int(lengths.max(initial=1))
    rankings = np.zeros((len(lengths), longest), ranking_type(int(entries.max(initial=0))))
    rankings[np.arange(longest) < lengths[:, None]] = entries
    return rankings


def repeats_a_name(rankings: Rankings) -> bool:
    ordered = np.sort(rankings.astype(np.int32), axis=1)  # the type that numpy sorts fastest
    return bool(((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] > 0)).any())
