"""A measure's optimum, where committees cannot be listed.

The solver proposes a committee that no known cut rules out; scoring it either improves on the best
so far or yields a new cut. When no proposal is left, the best is the optimum. If that drags
on, and the measure has a screen, proposals come instead from a list of all that pass it.
"""

import contextlib
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from seatgauge.election import Committee
from seatgauge.engine.measures.base import Batch, Measure, Profile
from seatgauge.engine.measures.cuts import Cut, Demand, Inequality, seats_among
from seatgauge.engine.measures.optimum import Optimum
from seatgauge.engine.measures.shortlist import Shortlist
from seatgauge.engine.measures.solver import Budget, UndecidedError, choose, every_choice
from seatgauge.engine.sets import indicator

MAX_PROPOSALS = 1000  # for each measure, in looking for a better committee
MAX_TIE_PROPOSALS = 100  # and then in looking for equally good ones
_SCORING_WORK = 500_000_000  # fewer where scoring is slow: at most this / the tree's nodes
_TRY_LISTING_AT = 8, 30, 100  # proposals, for a measure that can screen many committees
_BISECTIONS = 10
_STEP = 1e-6  # in voters per seat: less than the gap between any two ratios


class Searches:
    """One election's searches. What one measure learns also serves those that are never lower."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.cuts: dict[Measure, dict[Committee, Cut]] = {}
        self._batches: dict[Committee, Batch] = {}

    def batch(self, committee: Committee) -> Batch:
        """The committee alone, with whatever has been worked out for it."""
        if committee not in self._batches:
            self._batches[committee] = Batch(self.profile, [committee])
        return self._batches[committee]

    def optimum(
        self, measure: Measure, start: Sequence[Committee], ties: int, near: Committee = ()
    ) -> Optimum:
        """The optimum, with the optimal committee nearest to `near` and up to `ties` in all."""
        search = _Search(self, measure)
        for committee in dict.fromkeys(start):
            search.score(committee, math.inf)
        proven = search.improve()
        if proven and near:
            search.approach(near)
        all_listed = proven and search.list_ties(ties)
        bound = search.best if proven else search.lower_bound()
        return Optimum(search.best, search.optimal(), bound, proven, all_listed)


class _Search:
    def __init__(self, shared: Searches, measure: Measure) -> None:
        self.shared, self.measure = shared, measure
        self.profile, self.election = shared.profile, shared.profile.election
        self.seat_size = self.election.voters / self.election.seats
        self.margin = measure.tolerance * self.seat_size or _STEP
        self.chain = measure.chain()
        self.values: dict[Committee, float] = {}
        self.lowers: dict[Committee, float] = {}
        self.budget = Budget()
        self.shortlist: Shortlist | None = None
        self.most_proposals = _SCORING_WORK // len(self.profile.tree.depth)
        support = self.profile.support[:, : min(3, self.profile.longest) + 1].sum(axis=1)
        self.popular = sorted(self.election.standing, key=lambda c: -support[c])

    @property
    def best(self) -> float:
        return min(self.values.values())

    def optimal(self) -> tuple[Committee, ...]:
        highest = self.best + self.measure.tolerance
        return tuple(sorted(c for c, value in self.values.items() if value <= highest))

    def score(self, committee: Committee, limit: float) -> None:
        """Score a committee, or only as far as to show that it is above the limit."""
        batch, ceiling = self.shared.batch(committee), limit / self.seat_size
        for measure in self.chain:
            scores = batch.get(measure.score, ceiling)
            lower = float(scores.lower[0])
            if measure is self.measure or lower > ceiling:
                break
        cuts = self.shared.cuts.setdefault(measure, {})
        if measure.cut and lower > 0:
            cuts[committee] = lru_cache(2)(measure.cut(batch, 0, scores))
        self.lowers[committee] = lower
        if measure is self.measure and lower <= ceiling:
            self.values[committee] = float(scores.values[0])

    def improve(self) -> bool:
        """Score committees that may beat the best. True once it is proven that none does."""
        with contextlib.suppress(UndecidedError):
            for made in range(min(MAX_PROPOSALS, self.most_proposals)):
                if made in _TRY_LISTING_AT and not self.shortlist:
                    self.shortlist = self._list(self.best * self.seat_size + self.margin)
                limit = self.best * self.seat_size - self.margin
                if (proposal := self._propose(limit, self.optimal()[0])) is None:
                    return min(self.lowers.values()) * self.seat_size > limit
                self.score(proposal, limit + 2 * self.margin)
        return False

    def approach(self, near: Committee) -> None:
        """Score committees ever closer to `near`, until no closer one can be optimal."""
        self.budget, limit = Budget(), self.best * self.seat_size + self.margin
        with contextlib.suppress(UndecidedError):
            for _ in range(min(MAX_TIE_PROPOSALS, self.most_proposals)):
                shared = max(len(set(near).intersection(c)) for c in self.optimal())
                closer = seats_among(near, shared + 1, self.profile.candidates)
                if (proposal := self._propose(limit, near, (closer,))) is None:
                    return
                self.score(proposal, limit)

    def list_ties(self, wanted: int) -> bool:
        """Score committees that may equal the best. True once it is proven that none is left."""
        self.budget, limit = Budget(), self.best * self.seat_size + self.margin
        with contextlib.suppress(UndecidedError):
            for _ in range(min(MAX_TIE_PROPOSALS, self.most_proposals)):
                if len(optimal := self.optimal()) >= wanted:
                    break
                if (proposal := self._propose(limit, optimal[0])) is None:
                    doubtful = (c for c, v in self.lowers.items() if v * self.seat_size <= limit)
                    return all(c in optimal or self.values[c] == self.lowers[c] for c in doubtful)
                self.score(proposal, limit)
        return False

    def lower_bound(self) -> float:
        """The largest value that the cuts prove no committee is below, by bisection."""
        low, high, self.budget = 0.0, min(self.lowers.values()), Budget()
        for _ in range(_BISECTIONS):
            middle, ruled_out = (low + high) / 2, False
            with contextlib.suppress(UndecidedError):
                ruled_out = self._propose(middle * self.seat_size, ()) is None
            low, high = (middle, high) if ruled_out else (low, middle)
        return low

    def _propose(self, limit: float, like: Committee, *more: Demand) -> Committee | None:
        """An unscored committee whose value, in voters per seat, may be at most `limit`."""
        if limit < 0:
            return None
        if self.shortlist and limit <= self.shortlist.limit:
            left = self.shortlist.committees(limit, self._cuts(), *more)
            return next((committee for committee in left if committee not in self.lowers), None)
        demands = [*(cut(limit) for cut in self._cuts()), *more]
        preferred = list(dict.fromkeys((*like, *self.popular)))
        while True:  # A scored committee is seldom proposed again, as its own cut rules it out.
            proposal = choose(self.election, demands, self.budget, preferred, self._required(limit))
            if proposal not in self.lowers:
                return proposal
            others = -indicator(proposal, self.profile.candidates)
            demands.append((Inequality(others, 1 - self.election.seats),))

    def _list(self, limit: float) -> Shortlist | None:
        if not self.measure.screen:
            return None
        demands = [cut(limit) for cut in self._cuts()]
        seated = every_choice(self.election, demands, self.popular, self._required(limit))
        if seated is None:
            return None
        return Shortlist(seated, self.measure.screen(self.profile, seated, limit), limit)

    def _cuts(self) -> list[Cut]:
        return [cut for each in self.chain for cut in self.shared.cuts.get(each, {}).values()]

    def _required(self, limit: float) -> list[int]:
        """Those whose first preferences alone are above the limit."""
        votes = self.profile.support[:, 1]
        return np.flatnonzero(votes > limit).tolist() if self.measure.cut else []
