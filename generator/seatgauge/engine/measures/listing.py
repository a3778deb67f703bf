"""A measure's optimum, by going through the committees and scoring only those that pass a sieve.

They come in rings: first those one exchange away from a given committee, then two, and so on. So
the first optimal one is the nearest, and where they are too many to finish, the inner rings around
the best so far are the place to look for better.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations, compress

import numpy as np

from seatgauge.election import Committee, Integers
from seatgauge.engine.measures import claims
from seatgauge.engine.measures.base import Batch
from seatgauge.engine.measures.contenders import Contenders
from seatgauge.engine.work import Budget

_BLOCK = 1 << 14  # committees, made at a time
_MOST_SCORED = 2000  # at a time
_CENTRES = 20  # equally good committees to look around
_STEPS_PER_MEMBER = 10  # of a committee that is made
_STEPS_PER_BATCH, _STEPS_PER_COMMITTEE = 150_000, 5000  # that is scored, beside the measure's own


class Listing:
    def __init__(self, found: Contenders, ballots: Callable[[], claims.Ballots]) -> None:
        self.found, self.profile, self.election = found, found.profile, found.profile.election
        self._ballots, self._to_index = ballots, claims.steps_to_index(self.profile)
        self._claims = found.measure.claims if self._to_index < math.inf else None
        self._equals: set[Committee] = set()  # the optimal committees met so far
        self._passed_over = math.inf  # the best value when its equals were last let go

    def steps(self) -> float:
        """About how many it takes to go through all that can be optimal."""
        seats, required = self.election.seats, len(self.found.required(self.found.to_equal))
        count = min(math.comb(len(self.election.standing) - required, seats - required), 1 << 64)
        if not self._claims:
            return count * _STEPS_PER_COMMITTEE
        each = _STEPS_PER_MEMBER * seats + claims.steps_to_sift(self.profile)
        return self._to_index + count * each

    def go_through(self, near: Committee, ties: float, budget: Budget) -> tuple[bool, bool]:
        """Whether no better committee is left, and whether no equally good one is.

        Up to `ties` optimal committees are scored, nearest first, while half the budget lasts.
        """
        found, for_ties = self.found, budget.part(0.5)
        required = found.required(found.to_equal)
        for exchanges in range(self.election.seats + 1):
            for block in ring(self.election.standing, near, required, exchanges):
                if not self._sift(block, ties, for_ties, budget):
                    return False, False
        return True, self._passed_over > found.best + found.measure.tolerance

    def descend(self, budget: Budget) -> None:
        """Look around each of the best committees in turn, ever further, until one is beaten."""
        found, reached = self.found, Counter[Committee]()
        while self._claims and budget.left:
            centres, best, required = found.optimal(), found.best, found.required(found.to_equal)
            self._equals, centre = set(centres), min(centres, key=reached.__getitem__)
            reached[centre] += 1
            if reached[centre] > self.election.seats:
                return
            for block in ring(self.election.standing, centre, required, reached[centre]):
                if not self._sift(block, _CENTRES, budget, budget) or found.best < best:
                    break

    @cached_property
    def _sieve(self) -> claims.Sieve | None:
        if not self._claims:
            return None
        return claims.Sieve(self.profile, self._ballots(), self._claims(self.profile))

    def _sift(self, block: Integers, ties: float, for_ties: Budget, budget: Budget) -> bool:
        """Score those that may beat the best, or be one of its ties. False if the budget ends."""
        found = self.found
        budget.meter.spend(_STEPS_PER_BATCH + _STEPS_PER_MEMBER * block.size)
        while len(block) and budget.left:
            wanted = max(0, ties - len(self._equals)) if for_ties.left or not self._equals else 0
            limit = found.to_equal if wanted else found.to_beat
            if not wanted:
                self._passed_over = found.best
            if len(found.required(limit)) > self.election.seats:
                return True
            # Few at first, as each may lower the limit for the rest.
            most = int(min(1 + len(found.lowers) // 4, wanted or ties, _MOST_SCORED))
            if self._sieve:
                passed, block = self._sieve.first(block, limit, most)
            else:
                passed, block = block[:most], block[most:]
            committees = list(map(tuple, np.sort(passed).tolist()))
            self._score([c for c in committees if c not in found.lowers])
            self._equals = set(filter(found.is_optimal, [*self._equals, *committees]))
        return not len(block)

    def _score(self, committees: Sequence[Committee]) -> None:
        """Each only as far as to show that it is worse than the best."""
        found, ceiling = self.found, self.found.to_equal / self.found.seat_size
        batch = None
        for measure in found.measure.chain():
            if not committees:
                return
            if not batch or len(committees) < len(batch):
                batch = Batch(self.profile, committees)
            self.profile.meter.spend(_STEPS_PER_BATCH + _STEPS_PER_COMMITTEE * len(batch))
            scores = batch.get(measure.score, ceiling)
            found.record(batch, measure, scores, ceiling)
            if self._sieve:
                no_better = scores.lower * found.seat_size > found.to_beat
                self._sieve.learn(claims.of_witnesses(scores.witnesses, no_better))
            committees = list(compress(committees, scores.lower <= ceiling))


def ring(
    standing: Committee, centre: Committee, required: Sequence[int], exchanges: int
) -> Iterator[Integers]:
    """Blocks of all the committees that have the required and so many members outside `centre`."""
    inside = [c for c in centre if c not in required]
    outside = [c for c in standing if c not in required and c not in centre]
    joining = exchanges - len(set(required) - set(centre))
    staying = len(centre) - len(required) - joining
    if joining < 0 or not 0 <= staying <= len(inside):
        return
    for new in _blocks(outside, joining, _BLOCK):
        for old in _blocks(inside, staying, _BLOCK // len(new)):
            always = np.full((len(old) * len(new), len(required)), required, np.int64)
            yield np.hstack((always, old.repeat(len(new), axis=0), np.tile(new, (len(old), 1))))


def _blocks(among: Sequence[int], size: int, most: int) -> Iterator[Integers]:
    members, left = chain.from_iterable(combinations(among, size)), math.comb(len(among), size)
    while rows := min(left, most):
        left -= rows
        yield np.fromiter(members, np.int64, rows * size).reshape(rows, size)
