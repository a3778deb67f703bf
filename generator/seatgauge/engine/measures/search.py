"""A measure's optimum, by proposing committees.

The solver proposes a committee that no known cut rules out; scoring it either improves on the best
so far or yields a new cut. When no proposal is left, the best is the optimum. If that drags
on, and the measure has a screen, proposals come instead from a list of all that pass it.
"""

import contextlib
import itertools
from collections.abc import Callable
from functools import lru_cache

from seatgauge.election import Committee
from seatgauge.engine.measures.base import Batch, Measure
from seatgauge.engine.measures.contenders import Contenders
from seatgauge.engine.measures.cuts import Cut, Demand, Inequality, seats_among
from seatgauge.engine.measures.shortlist import Shortlist
from seatgauge.engine.measures.solver import UndecidedError, choose, every_choice
from seatgauge.engine.sets import indicator
from seatgauge.engine.work import Budget

_TRY_LISTING_AT = 8, 30, 100  # proposals, for a measure that can screen many committees
_BISECTIONS = 10
_STEPS_PER_CUT, _STEPS_PER_ENTRY = 400_000, 5  # to make one, and for each entry of the ballots

Cuts = dict[Measure, dict[Committee, Cut]]


class Search:
    def __init__(self, found: Contenders, batch: Callable[[Committee], Batch], cuts: Cuts) -> None:
        self.found, self.batch, self.cuts = found, batch, cuts
        self.profile, self.election = found.profile, found.profile.election
        self.chain = found.measure.chain()
        self.shortlist: Shortlist | None = None
        support = self.profile.support[:, : min(3, self.profile.longest) + 1].sum(axis=1)
        self.popular = sorted(self.election.standing, key=lambda c: -support[c])

    def score(self, committee: Committee, limit: float) -> None:
        """Score a committee, or only as far as to show that it is above the limit."""
        batch, ceiling = self.batch(committee), limit / self.found.seat_size
        for measure in self.chain:
            scores = batch.get(measure.score, ceiling)
            if scores.lower[0] > ceiling:
                break
        self.found.record(batch, measure, scores, ceiling)
        if measure.cut and scores.lower[0] > 0:
            cut = lru_cache(2)(measure.cut(batch, 0, scores))
            self.cuts.setdefault(measure, {})[committee] = cut
        self.profile.meter.spend(_STEPS_PER_CUT + _STEPS_PER_ENTRY * self.election.rankings.size)

    def improve(self, budget: Budget) -> bool:
        """Score committees that may beat the best, until none is left. False if undecided."""
        found = self.found
        with contextlib.suppress(UndecidedError):
            for made in itertools.count():
                if made in _TRY_LISTING_AT and not self.shortlist:
                    self.shortlist = self._list(found.to_equal, budget)
                if (proposal := self._propose(found.to_beat, found.optimal()[0], budget)) is None:
                    return True
                self.score(proposal, found.to_equal)
        return False

    def list_ties(self, near: Committee, wanted: float, budget: Budget) -> bool | None:
        """Score the optimal committee nearest to `near`, and others until there are those wanted.

        Returns whether no other is left, or None if the budget ended first.
        """
        found, limit = self.found, self.found.to_equal
        with contextlib.suppress(UndecidedError):
            while near and (proposal := self._propose(limit, near, budget, self._closer(near))):
                self.score(proposal, limit)
            while len(optimal := found.optimal()) < wanted:
                if (proposal := self._propose(limit, optimal[0], budget)) is None:
                    return True
                self.score(proposal, limit)
            return False
        return None

    def lower_bound(self, low: float, budget: Budget) -> float:
        """The largest value that the cuts prove no committee is below, by bisection from `low`."""
        high = min(self.found.lowers.values())
        for _ in range(_BISECTIONS if low < high else 0):
            middle, ruled_out = (low + high) / 2, False
            with contextlib.suppress(UndecidedError):
                limit = middle * self.found.seat_size
                ruled_out = self._propose(limit, (), budget.part(0.3)) is None
            low, high = (middle, high) if ruled_out else (low, middle)
        return low

    def _propose(
        self, limit: float, like: Committee, budget: Budget, *more: Demand
    ) -> Committee | None:
        """An unscored committee whose value, in voters per seat, may be at most `limit`."""
        required = self.found.required(limit)
        if limit < 0 or len(required) > self.election.seats:
            return None
        if not budget.left:
            raise UndecidedError
        if self.shortlist and limit <= self.shortlist.limit:
            left = self.shortlist.committees(limit, self._cuts(), *more)
            return next((c for c in left if c not in self.found.lowers), None)
        demands = [*(cut(limit) for cut in self._cuts()), *more]
        preferred = list(dict.fromkeys((*like, *self.popular)))
        while True:  # A scored committee is seldom proposed again, as its own cut rules it out.
            proposal = choose(self.election, demands, budget, preferred, required)
            if proposal not in self.found.lowers:
                return proposal
            others = -indicator(proposal, self.profile.candidates)
            demands.append((Inequality(others, 1 - self.election.seats),))

    def _closer(self, near: Committee) -> Demand:
        shared = max(len(set(near).intersection(c)) for c in self.found.optimal())
        return (seats_among(near, shared + 1, self.profile.candidates),)

    def _list(self, limit: float, budget: Budget) -> Shortlist | None:
        if not (screen := self.found.measure.screen):
            return None
        demands, required = [cut(limit) for cut in self._cuts()], self.found.required(limit)
        seated = every_choice(self.election, demands, budget, self.popular, required)
        if seated is None:
            return None
        return Shortlist(seated, screen(self.profile, seated, limit, budget), limit, budget.meter)

    def _cuts(self) -> list[Cut]:
        return [cut for each in self.chain for cut in self.cuts.get(each, {}).values()]
