"""The threshold table: apportionment for parties that overlap, namely the solid coalitions.

Each coalition's size is divided by a method's divisors. Going down the quotients, the l-th one of
a coalition guarantees it l seats, until a guarantee cannot be met together with those before it.
Under D'Hondt that guarantee's threshold is the election's PSC value.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seatgauge.election import Committee, Election, Floats, Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.cuts import Demand, seats_among
from seatgauge.engine.measures.solver import UndecidedError, choose
from seatgauge.engine.prefixes import PrefixTree, Small
from seatgauge.engine.sets import Flags, Masks

_STEPS = 12e9  # for the solver, whatever the effort
_SHOWN_BEYOND = 5
_FIRST_COALITIONS = 256  # Few tables reach beyond so many of the largest.


class Method(NamedTuple):
    name: str
    divisor: Callable[[Integers], Integers]


METHODS = {
    "dhondt": Method("D'Hondt", lambda seat: seat),
    "sainte_lague": Method("Sainte-Laguë", lambda seat: 2 * seat - 1),
}


class Guarantees(NamedTuple):
    """Largest quotient first; of equal ones, the larger coalition's first."""

    coalition: Integers  # an index into the profile's
    voters: Integers
    seats: Integers
    divisor: Integers

    def thresholds(self, election: Election) -> Floats:
        return (election.seats * self.voters) / (election.voters * self.divisor)


@dataclass(frozen=True)
class Apportionment:
    guarantees: Guarantees  # those granted, the first that is not, and a few more
    masks: Masks  # of their coalitions
    granted: int
    decided: bool  # False if the solver's work limit, not a proof, stopped the granting
    committee: Committee  # the earliest-listed committee that meets all that were granted
    tie_broken: bool  # whether another meets them too

    def statuses(self) -> list[str]:
        stop = "unmet" if self.decided else "undecided"
        marks = ["granted"] * self.granted + [stop] + ["not_reached"] * _SHOWN_BEYOND
        return marks[: len(self.masks)]


def apportion(profile: Profile, method: Method, listed: Batch | None = None) -> Apportionment:
    """Apportion with the solver; or, given the batch of all committees, by trying each."""
    largest = _FIRST_COALITIONS
    while True:
        table = _guarantees(profile, method, largest)
        result = _by_solver(profile, table) if listed is None else _by_listing(listed, table)
        shown = result[0] + 1 + _SHOWN_BEYOND
        if shown <= len(table.seats) or largest >= len(profile.coalitions.node):
            table = Guarantees(*(column[:shown].copy() for column in table))
            return Apportionment(table, profile.coalition_masks(table.coalition), *result)
        largest *= 8


def _guarantees(profile: Profile, method: Method, largest: int) -> Guarantees:
    """The table's top, as far as it is settled by so many of the largest coalitions."""
    coalitions = profile.coalitions
    most = np.minimum(profile.tree.depth[coalitions.node[:largest]], profile.election.seats)
    row = np.repeat(np.arange(len(most)), most)
    seats = np.arange(len(row)) - (np.cumsum(most) - most)[row] + 1
    divisor = method.divisor(seats)
    quotients = coalitions.voters[row] / divisor
    settled = np.count_nonzero(quotients >= coalitions.voters[largest : largest + 1].sum())
    order = np.argsort(-quotients, kind="stable")[:settled]
    row = row[order]
    return Guarantees(row, coalitions.voters[row], seats[order], divisor[order])


def _first_unmet(batch: Batch, table: Guarantees) -> Integers:
    """For each committee, how many guarantees it meets before the first that it does not."""
    met = np.zeros(len(batch), np.int64)
    nodes = batch.profile.coalitions.node[table.coalition]
    _count_met(batch.profile.tree, nodes, table.seats, batch.seated, met)
    return met


@kernel
def _count_met(
    tree: PrefixTree, nodes: Small, seats: Integers, seated: Flags, met: Integers
) -> None:
    for index in range(len(met)):
        for row in range(len(nodes)):
            held, node = 0, nodes[row]
            while node >= 0:
                held += int(seated[index, tree.candidate[node]])
                node = tree.parent[node]
            if held < seats[row]:
                break
            met[index] += 1


def _by_listing(batch: Batch, table: Guarantees) -> tuple[int, bool, Committee, bool]:
    met = _first_unmet(batch, table)
    best = np.flatnonzero(met == met.max())
    return int(met.max()), True, batch.committees[best[0]], len(best) > 1


def _by_solver(profile: Profile, table: Guarantees) -> tuple[int, bool, Committee, bool]:
    """The paper's algorithm. A guarantee enters the programme once a committee has failed it."""
    election, budget = profile.election, profile.meter.begin("Threshold table", _STEPS)
    failed: dict[int, Demand] = {}

    def met_by(committee: Committee) -> int:
        return int(_first_unmet(Batch(profile, [committee]), table)[0])

    def meeting(count: int, *wanted: Demand, required: Committee = ()) -> Committee | None:
        """A committee as wanted that meets the first `count` guarantees."""
        while True:
            demands = [*(demand for row, demand in failed.items() if row < count), *wanted]
            found = choose(election, demands, budget, required=required)
            if found is None or (stop := met_by(found)) >= count:
                return found
            coalition = profile.coalition(table.coalition[stop])
            failed[stop] = (seats_among(coalition, table.seats[stop], profile.candidates),)

    committee = election.standing[: election.seats]
    granted, tied = 0, False
    try:
        while (granted := met_by(committee)) < len(table.seats):
            if (better := meeting(granted + 1)) is None:
                break
            committee = better
        outside = tuple(c for c in election.standing if c not in committee)
        tied = meeting(granted, (seats_among(outside, 1, profile.candidates),)) is not None
        for candidate in election.standing if tied else ():
            earlier = (*(member for member in committee if member < candidate), candidate)
            if candidate not in committee and len(earlier) <= election.seats:
                committee = meeting(granted, required=earlier) or committee
    except UndecidedError:
        return granted, False, committee, True
    return granted, True, committee, tied
