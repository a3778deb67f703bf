"""What every rule takes and gives.

Where a rule leaves a tie, the earlier-listed candidate is favoured (elected first, excluded last)
and the outcome is flagged. Where votes are counted, a ballot with equal rankings stands for all of
its orders, in equal shares.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Committee, Election

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Outcome:
    committee: Committee
    tie_broken: bool


@dataclass(frozen=True)
class Rule:
    name: str
    description: str
    count: Callable[[Election], Outcome]


def droop_quota(election: Election) -> int:
    return election.voters // (election.seats + 1) + 1


def standing_flags(election: Election) -> Flags:
    """Who can be elected, by candidate number. Entry 0 stands for nobody."""
    return np.array([False, *(not candidate.withdrawn for candidate in election.candidates)])


def flagged(flags: Flags) -> Committee:
    return tuple(flags.nonzero()[0].tolist())
