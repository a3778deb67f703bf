"""A count that differs from Meek's in one step. It is a diagnostic, and no voting rule.

It gives most of the paper's Meek figures, and only the replication page reads it. After an elected
candidate a ballot goes on with `1 - keep`, where Meek's has `value * (1 - keep)`. So a ballot that
passes two elected candidates counts for more than one vote.
"""

import numpy as np

from seatgauge.election import Committee, Election, Floats, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.rules.base import Flags, flagged, standing_flags

_CONVERGED = 1e-12  # the largest change in a keep factor
_MAX_ITERATIONS = 10_000


def winners(election: Election) -> Committee:
    hopeful = standing_flags(election)
    elected = np.zeros_like(hopeful)
    keep = hopeful.astype(np.float64)
    while (vacancies := election.seats - int(elected.sum())) > 0:
        if hopeful.sum() <= vacancies:
            return flagged(elected | hopeful)
        steps = np.zeros((len(keep), len(keep)))
        _tally_steps(election.rankings, election.weights, elected, hopeful, steps)
        votes = np.zeros(len(keep))
        quota = _settle(steps, elected, election.seats, keep, votes)
        order = sorted(flagged(hopeful), key=lambda candidate: -votes[candidate])
        if reached := [candidate for candidate in order[:vacancies] if votes[candidate] > quota]:
            elected[reached], hopeful[reached] = True, False
        else:
            hopeful[order[-1]] = False
    return flagged(elected)


@kernel
def _tally_steps(
    rankings: Rankings, weights: Integers, elected: Flags, hopeful: Flags, steps: Floats
) -> None:
    """The ballots that go from each elected candidate, or from 0 at their start, to each other.

    A ballot's value depends only on the last elected candidate that it passed, so these suffice.
    """
    for row in range(len(weights)):
        last = 0
        for place in range(rankings.shape[1]):
            candidate = rankings[row, place]
            if elected[candidate] or hopeful[candidate]:
                steps[last, candidate] += weights[row]
                last = candidate
            if candidate == 0 or hopeful[candidate]:
                break


@kernel
def _settle(steps: Floats, elected: Flags, seats: int, keep: Floats, votes: Floats) -> float:
    """Iterate `keep` to convergence, fill in `votes`, and give the quota."""
    quota = 0.0
    for _ in range(_MAX_ITERATIONS):
        quota, change = 0.0, 0.0
        for candidate in range(len(keep)):
            votes[candidate] = 0.0
            for last in range(len(keep)):
                votes[candidate] += steps[last, candidate] * (1 - keep[last]) * keep[candidate]
            quota += votes[candidate] / (seats + 1)
        for candidate in range(len(keep)):
            if elected[candidate] and votes[candidate] > 0:
                factor = min(1.0, keep[candidate] * quota / votes[candidate])
                change = max(change, abs(factor - keep[candidate]))
                keep[candidate] = factor
        if change < _CONVERGED:
            break
    return quota
