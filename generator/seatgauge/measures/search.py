"""A measure's optimum, where committees cannot be listed.

CP-SAT proposes a committee that no known cut rules out; scoring it either improves on the best so
far or yields a new cut. When no proposal is left, the best is the optimum.
"""

import contextlib
import math
from collections.abc import Sequence
from fractions import Fraction

from seatgauge.election import Committee
from seatgauge.measures.base import Batch, Cut, Measure, Profile
from seatgauge.measures.optimum import Optimum
from seatgauge.measures.solver import CommitteeModel, UndecidedError

MAX_PROPOSALS = 150  # for each measure, in looking for a better committee
MAX_TIE_PROPOSALS = 40  # and then in looking for equally good ones
_BISECTIONS = 10
_STEP = 1e-6  # in voters per seat: less than the gap between any two ratios


def find_optimum(profile: Profile, measure: Measure, start: Sequence[Committee]) -> Optimum:
    search = _Search(profile, measure)
    search.score(sorted(set(start)))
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
        self.cuts: list[Cut] = []

    @property
    def best(self) -> float:
        return min(self.values.values())

    def score(self, committees: Sequence[Committee]) -> None:
        batch = Batch(self.profile, committees)
        for index, value in enumerate(batch.get(self.measure.score).values.tolist()):
            self.values[committees[index]] = value
            if self.measure.cut and value > 0:
                self.cuts.append(self.measure.cut(batch, index))

    def exhaust(self, proposals: int, *, ties: bool) -> bool:
        """Score committees that may beat (or equal) the best. True once none is left."""
        margin = self.measure.tolerance * self.seat_size or _STEP
        with contextlib.suppress(UndecidedError):
            for _ in range(proposals):
                limit = self.best * self.seat_size + (margin if ties else -margin)
                proposal = self._propose(limit, guided=True)
                if proposal is None:
                    return True
                self.score([proposal])
        return False

    def lower_bound(self) -> float:
        """The largest value that the cuts prove no committee reaches, by bisection."""
        low, high = 0.0, self.best
        for _ in range(_BISECTIONS):
            middle, ruled_out = (low + high) / 2, False
            with contextlib.suppress(UndecidedError):
                ruled_out = self._propose(middle * self.seat_size, guided=False) is None
            low, high = (middle, high) if ruled_out else (low, middle)
        return low

    def _propose(self, limit: float, *, guided: bool) -> Committee | None:
        """An unscored committee whose value, in voters per seat, may be at most `limit`."""
        if limit < 0:
            return None
        seats = self.election.seats
        # Cuts bound ratios with at most k + 1 seats, so the limit rounds down to such a ratio.
        ratio = max(Fraction(math.floor(limit * due), due) for due in range(1, seats + 2))
        model = CommitteeModel(self.election)
        for committee in self.values:
            model.model.add(model.seats_of(committee) < seats)
        for cut in self.cuts:
            _add_cut(model, cut, ratio, seats)
        if guided:  # Popular candidates first: good committees early make the cuts bite.
            support = self.profile.support[:, : min(3, self.profile.longest) + 1].sum(axis=1)
            model.model.maximize(model.weighted({c: int(support[c]) for c in model.seated}))
        return model.solve()


def _add_cut(model: CommitteeModel, cut: Cut, limit: Fraction, seats: int) -> None:
    needed = cut.voters * limit.denominator - limit.numerator * cut.seats
    if needed <= 0:
        return
    relief = {c: voters * limit.denominator for c, voters in cut.relief.items()}
    escapes = [(cut.release, cut.release_count)]
    if cut.seat_for_relief:
        as_seats = tuple(c for c, voters in relief.items() if voters > limit.numerator)
        relief |= dict.fromkeys(as_seats, limit.numerator)
        if cut.not_all_seats and len(as_seats) >= seats:
            escapes.append((as_seats, seats))
    binding = []
    for candidates, count in escapes:
        if len(candidates) == 1 == count:
            escaped = model.seated[candidates[0]]
        else:
            escaped = model.model.new_bool_var("")
            model.model.add(model.seats_of(candidates) >= count).only_enforce_if(escaped)
        binding.append(~escaped)
    model.model.add(model.weighted(relief) >= needed).only_enforce_if(binding)
