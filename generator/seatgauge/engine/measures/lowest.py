"""Each measure's optimum, with no more work than it takes to prove the value."""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Measure, Profile, Scores
from seatgauge.engine.measures.optimiser import Optimiser
from seatgauge.engine.measures.optimum import all_committees, can_list, committee_count
from seatgauge.engine.rules import RULES

# Past either, a search is quicker than listing. Work is committees x ballot types x seats.
_MOST_SEATS = 5
_MOST_WORK = 100_000_000
_FIRST_PRICED = 4


class Value(NamedTuple):
    """Unless `proven`, a work limit was reached and the value is only an upper bound."""

    value: float
    proven: bool


def values(profile: Profile, committee: Committee) -> dict[str, Value]:
    batch = Batch(profile, [committee])
    return {key: _least([batch.get(m.score)], m) for key, m in MEASURES.items()}


def lowest_values(profile: Profile) -> dict[str, Value]:
    election = profile.election
    if _quick_to_list(election):
        every = Batch(profile, all_committees(election))
        return {key: _of_listed(every, measure) for key, measure in MEASURES.items()}
    optimiser, found = Optimiser(profile), {}
    start = {rule.count(election).committee for rule in RULES.values()}
    for key, measure in MEASURES.items():
        optimum = optimiser.optimum(measure, sorted(start), ties=1)
        start.update(optimum.committees)
        found[key] = Value(optimum.value, optimum.proven)
    return found


def _quick_to_list(election: Election) -> bool:
    work = committee_count(election) * len(election.weights) * election.seats
    return can_list(election, exhaustive=election.seats <= _MOST_SEATS and work <= _MOST_WORK)


def _of_listed(every: Batch, measure: Measure) -> Value:
    """A measure that is no exact ratio is slow: its floor says which committees can be left out."""
    if not (measure.tolerance and measure.floor):
        return _least([every.get(measure.score)], measure)
    floors = every.get(measure.floor.score).lower
    order = np.argsort(floors, kind="stable")
    scored: list[Scores] = []
    best, size = np.inf, _FIRST_PRICED
    while len(order := order[floors[order] < best]):
        chosen, order, size = order[:size], order[size:], 4 * size
        scored.append(measure.score(Batch(every.profile, [every.committees[i] for i in chosen])))
        best = min(best, scored[-1].values.min())
    return _least(scored, measure)


def _least(scored: list[Scores], measure: Measure) -> Value:
    value = float(min(scores.values.min() for scores in scored))
    bound = float(min(scores.lower.min() for scores in scored))
    return Value(value, value <= bound + measure.tolerance)
