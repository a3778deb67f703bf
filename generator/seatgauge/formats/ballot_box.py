"""The one policy for irregular ballots, which every reader follows.

A skipped rank closes up. A repeated name keeps its first place. A ballot ends at an overvote or an
equal ranking. A ballot that is then blank is not counted.
"""

from collections import Counter
from collections.abc import Collection, Iterable

import numpy as np

from seatgauge.election import Integers, Irregularities, Rankings, check_ballots

# The candidates marked at one rank: none if it is skipped, several for an equal ranking.
Rank = tuple[int, ...]
OVERVOTE: Rank = (-1, -2)  # several, where the file does not say which


class BallotBox:
    def __init__(self, withdrawn: Collection[int] = ()) -> None:
        self.ballots = 0  # all that were put in, counted or not
        self._withdrawn = frozenset(withdrawn)
        self._types: Counter[bytes] = Counter()
        self._touched: Counter[str] = Counter()
        self._arrays: tuple[Rankings, Integers] | None = None

    @classmethod
    def of_regular(cls, rankings: Rankings, weights: Integers) -> "BallotBox":
        """A box of ballots that the policy is known to leave as they are."""
        box = cls()
        box._arrays = rankings, weights
        return box

    def add(self, ranks: Iterable[Rank], weight: int, line: int | None = None) -> None:
        self.ballots += weight
        check_ballots(self.ballots, line)
        ranking, touched, gap = bytearray(), set(), False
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
                else:
                    ranking.append(candidate)
        if ranking:
            self._types[bytes(ranking)] += weight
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
        longest = max(map(len, self._types), default=1)
        rankings = np.array(list(self._types), f"S{longest}").view(np.uint8).reshape(-1, longest)
        return rankings, np.array(list(self._types.values()), np.int64)
