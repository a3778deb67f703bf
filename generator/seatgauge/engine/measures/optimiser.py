"""Each measure's optimum, by searching or by listing, whichever is less work.

What a listing takes can be told in advance, and what a search takes cannot. So the search goes
first, for as many steps as the listing would take. That is never far worse than the better of the
two. If neither can finish, the steps left go to a better committee and to a lower bound.
"""

import math
from collections.abc import Iterable
from functools import cache, partial

from seatgauge.election import Committee
from seatgauge.engine.measures import NEVER_BELOW, claims
from seatgauge.engine.measures.base import Batch, Measure, Profile
from seatgauge.engine.measures.contenders import Contenders
from seatgauge.engine.measures.listing import Listing
from seatgauge.engine.measures.optimum import Optimum
from seatgauge.engine.measures.search import Cuts, Search
from seatgauge.engine.work import Budget

# For one measure at the usual effort. Scoring is slower in a larger prefix tree, so the steps grow
# with its size: twice as many for eight times the nodes.
_STEPS, _FEW_NODES = 5e9, 10_000
_TO_SEARCH, _MOST_TO_SEARCH, _TO_DESCEND = 0.35, 0.7, 0.65  # each of the steps that are left
_BEST_FOUND = 3  # committees to name, where they may not be optimal


class Optimiser:
    """One election's. What one measure learns also serves those that are never lower."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        size = round(max(1, len(profile.tree.depth) / _FEW_NODES) ** (1 / 3), 2)
        self.steps = profile.meter.effort * _STEPS * size
        self._ballots = cache(partial(claims.as_bits, profile))
        self._batches: dict[Committee, Batch] = {}
        self._cuts: Cuts = {}
        self._bounds: dict[Measure | None, float] = {}

    def batch(self, committee: Committee) -> Batch:
        """The committee alone, with whatever has been worked out for it."""
        if committee not in self._batches:
            self._batches[committee] = Batch(self.profile, [committee])
        return self._batches[committee]

    def optimum(
        self, measure: Measure, start: Iterable[Committee], ties: float, near: Committee = ()
    ) -> Optimum:
        """The optimum, with the optimal committee nearest to `near` and about `ties` in all.

        Infinitely many are not searched for, but only listed.
        """
        budget = self.profile.meter.begin(f"Optimum of {measure.name}", self.steps)
        found = Contenders(self.profile, measure)
        search, listing = Search(found, self.batch, self._cuts), Listing(found, self._ballots)
        for committee in start:
            search.score(committee, math.inf)
        to_list = listing.steps()
        searching = self._for_searching(measure, to_list, budget)
        can_list = to_list < budget.left - searching.left
        if can_list and ties == math.inf:
            searching = budget.part(0)
        done, all_listed = search.improve(searching), None
        if done:
            all_listed = search.list_ties(near, ties, searching if can_list else budget)
        if can_list and all_listed is None:
            listed, all_listed = listing.go_through(near or found.optimal()[0], ties, budget)
            done |= listed
        elif not done:
            listing.descend(budget.part(_TO_DESCEND))

        # Even when all are done, a work limit may have left some value between bounds.
        bound = min(found.lowers.values()) if done else found.least()
        bound = max(bound, self._bounds.get(NEVER_BELOW.get(measure), 0.0))
        proven = found.best <= bound + measure.tolerance
        self._bounds[measure] = bound = found.best if proven else search.lower_bound(bound, budget)
        committees = found.optimal() if done else found.optimal()[:_BEST_FOUND]
        all_listed = bool(proven and all_listed and found.ties_are_certain())
        return Optimum(found.best, committees, bound, proven, all_listed)

    def _for_searching(self, measure: Measure, to_list: float, budget: Budget) -> Budget:
        """At least enough to score a hundred or so committees, as a listing must do too."""
        per_node = 200_000 if measure.tolerance else 4000  # A measure that is no ratio is slow.
        least = min(5e7 + per_node * len(self.profile.tree.depth), _MOST_TO_SEARCH * budget.left)
        return Budget(budget.meter, max(least, min(to_list, _TO_SEARCH * budget.left)))
