"""A measure's optimum, where committees cannot be listed.

CP-SAT proposes a committee that no known cut rules out; scoring it either improves on the best so
far or yields a new cut. When no proposal is left, the best is the optimum.
"""

import contextlib
from collections.abc import Sequence

from seatgauge.election import Committee
from seatgauge.engine.measures.base import Batch, Measure, Profile
from seatgauge.engine.measures.cuts import Cut, Demand, GroupCut
from seatgauge.engine.measures.optimum import Optimum
from seatgauge.engine.measures.solver import Budget, CommitteeModel, UndecidedError

MAX_PROPOSALS = 150  # for each measure, in looking for a better committee
MAX_TIE_PROPOSALS = 40  # and then in looking for equally good ones
_SCORING_WORK = 3_000_000  # fewer where scoring is slow: at most this / (k x m x longest ballot)
_BISECTIONS = 10
_STEP = 1e-6  # in voters per seat: less than the gap between any two ratios


def find_optimum(profile: Profile, measure: Measure, start: Sequence[Committee]) -> Optimum:
    search = _Search(profile, measure)
    for committee in dict.fromkeys(start):
        search.score(committee)
    proven = search.exhaust(MAX_PROPOSALS, ties=False)
    all_listed = proven and search.exhaust(MAX_TIE_PROPOSALS, ties=True)
    best = search.best
    committees = [c for c, value in search.values.items() if value <= best + measure.tolerance]
    bound = best if proven else search.lower_bound()
    return Optimum(best, tuple(sorted(committees)), bound, proven, all_listed)


class _Search:
    def __init__(self, profile: Profile, measure: Measure) -> None:
        self.profile, self.election, self.measure = profile, profile.election, measure
        self.seat_size = self.election.voters / self.election.seats
        self.values: dict[Committee, float] = {}
        votes = self.election.first_preferences
        self.cuts: list[Cut] = [
            GroupCut(self.election.seats, votes[c - 1], 1, {}, (c,))
            for c in self.election.standing
            if measure.cut
        ]

    @property
    def best(self) -> float:
        return min(self.values.values())

    def score(self, committee: Committee) -> None:
        batch = Batch(self.profile, [committee])
        self.values[committee] = float(batch.get(self.measure.score).values[0])
        if self.measure.cut and self.values[committee] > 0:
            self.cuts.append(self.measure.cut(batch, 0))

    def exhaust(self, proposals: int, *, ties: bool) -> bool:
        """Score committees that may beat (or equal) the best. True once none is left."""
        margin = self.measure.tolerance * self.seat_size or _STEP
        size = self.election.seats * len(self.election.standing) * self.profile.longest
        proposals, budget = min(proposals, _SCORING_WORK // size), Budget()
        with contextlib.suppress(UndecidedError):
            for _ in range(proposals):
                limit = self.best * self.seat_size + (margin if ties else -margin)
                proposal = self._propose(limit, budget, guided=True)
                if proposal is None:
                    return True
                self.score(proposal)
        return False

    def lower_bound(self) -> float:
        """The largest value that the cuts prove no committee reaches, by bisection."""
        low, high, budget = 0.0, self.best, Budget()
        for _ in range(_BISECTIONS):
            middle, ruled_out = (low + high) / 2, False
            with contextlib.suppress(UndecidedError):
                ruled_out = self._propose(middle * self.seat_size, budget, guided=False) is None
            low, high = (middle, high) if ruled_out else (low, middle)
        return low

    def _propose(self, limit: float, budget: Budget, *, guided: bool) -> Committee | None:
        """An unscored committee whose value, in voters per seat, may be at most `limit`."""
        if limit < 0:
            return None
        seats = self.election.seats
        model = CommitteeModel(self.election)
        for committee in self.values:
            model.model.add(model.seats_of(committee) < seats)
        for cut in self.cuts:
            _require(model, cut(limit))
        if guided:  # Popular candidates first: good committees early make the cuts bite.
            support = self.profile.support[:, : min(3, self.profile.longest) + 1].sum(axis=1)
            model.model.maximize(model.weighted({c: int(support[c]) for c in model.seated}))
        return model.solve(budget)


def _require(model: CommitteeModel, demand: Demand) -> None:
    binding = []
    for candidates, count in demand.escapes:
        if len(candidates) == 1 == count:
            escaped = model.seated[candidates[0]]
        else:
            escaped = model.model.new_bool_var("")
            model.model.add(model.seats_of(candidates) >= count).only_enforce_if(escaped)
        binding.append(~escaped)
    model.model.add(model.weighted(demand.coefficients) >= demand.needed).only_enforce_if(binding)
