"""The threshold table: apportionment for parties that overlap, namely the solid coalitions.

Each coalition's size is divided by a method's divisors. Going down the quotients, the l-th one of
a coalition guarantees it l seats, until a guarantee cannot be met together with those before it.
Under D'Hondt that guarantee's threshold is the election's PSC value.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seatgauge.election import Committee, Election, Floats, Integers, from_mask, to_mask
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.prefixes import set_sizes

_SHOWN_BEYOND = 5


class Method(NamedTuple):
    name: str
    divisor: Callable[[Integers], Integers]


METHODS = {
    "dhondt": Method("D'Hondt", lambda seat: seat),
    "sainte_lague": Method("Sainte-Laguë", lambda seat: 2 * seat - 1),
}


class Guarantees(NamedTuple):
    """Largest quotient first; of equal ones, the larger coalition's first."""

    mask: Integers
    voters: Integers
    seats: Integers
    divisor: Integers

    def thresholds(self, election: Election) -> Floats:
        return (election.seats * self.voters) / (election.voters * self.divisor)


@dataclass(frozen=True)
class Apportionment:
    guarantees: Guarantees  # those granted, the first that is not, and a few more
    granted: int
    decided: bool  # False if the solver's work limit, not a proof, stopped the granting
    committee: Committee  # the earliest-listed committee that meets all that were granted
    tie_broken: bool  # whether another meets them too

    def statuses(self) -> list[str]:
        stop = "unmet" if self.decided else "undecided"
        marks = ["granted"] * self.granted + [stop] + ["not_reached"] * _SHOWN_BEYOND
        return marks[: len(self.guarantees.mask)]


def apportion(profile: Profile, method: Method, listed: Batch | None = None) -> Apportionment:
    """Apportion on CP-SAT; or, given the batch of all committees, by striking those that fail."""
    table = _guarantees(profile, method)
    result = _by_solver(profile, table) if listed is None else _by_listing(listed, table)
    shown = result[0] + 1 + _SHOWN_BEYOND
    return Apportionment(Guarantees(*(column[:shown].copy() for column in table)), *result)


def _guarantees(profile: Profile, method: Method) -> Guarantees:
    coalitions = profile.coalitions
    most = np.minimum(set_sizes(coalitions.mask), profile.election.seats)
    row = np.repeat(np.arange(len(most)), most)
    seats = np.arange(len(row)) - (np.cumsum(most) - most)[row] + 1
    divisor = method.divisor(seats)
    order = np.argsort(-coalitions.voters[row] / divisor, kind="stable")
    row = row[order]
    return Guarantees(coalitions.mask[row], coalitions.voters[row], seats[order], divisor[order])


def _first_unmet(table: Guarantees, committee: int) -> int:
    unmet = set_sizes(table.mask & committee) < table.seats
    return int(unmet.argmax()) if unmet.any() else len(unmet)


def _by_listing(batch: Batch, table: Guarantees) -> tuple[int, bool, Committee, bool]:
    left = batch.masks
    while (granted := _first_unmet(table, left[0])) < len(table.mask):
        meeting = left[set_sizes(left & table.mask[granted]) >= table.seats[granted]]
        while len(meeting) and (stop := _first_unmet(table, meeting[0])) < granted:
            meeting = meeting[set_sizes(meeting & table.mask[stop]) >= table.seats[stop]]
        if not len(meeting):
            break
        left = meeting
    others = left[1:]
    while len(others) and (stop := _first_unmet(table, others[0])) < granted:
        others = others[set_sizes(others & table.mask[stop]) >= table.seats[stop]]
    return granted, True, from_mask(left[0]), len(others) > 0


def _by_solver(profile: Profile, table: Guarantees) -> tuple[int, bool, Committee, bool]:
    """The paper's algorithm. A guarantee enters the programme once a committee has failed it."""
    from seatgauge.engine.measures.solver import Budget, CommitteeModel, UndecidedError

    election, budget = profile.election, Budget()
    failed: list[int] = []

    def meeting(count: int, *wanted: tuple[Committee, int]) -> Committee | None:
        """A committee with the wanted seats that meets the first `count` guarantees."""
        while True:
            model = CommitteeModel(election)
            rows = [(from_mask(table.mask[n]), int(table.seats[n])) for n in failed if n < count]
            for candidates, seats in (*rows, *wanted):
                model.model.add(model.seats_of(candidates) >= seats)
            found = model.solve(budget)
            if found is None or (stop := _first_unmet(table, to_mask(found))) >= count:
                return found
            failed.append(stop)

    committee = election.standing[: election.seats]
    granted, tied = 0, False
    try:
        while (granted := _first_unmet(table, to_mask(committee))) < len(table.mask):
            if (better := meeting(granted + 1)) is None:
                break
            committee = better
        outside = tuple(c for c in election.standing if c not in committee)
        tied = bool(outside) and meeting(granted, (outside, 1)) is not None
        for candidate in election.standing if tied else ():
            earlier = (*(member for member in committee if member < candidate), candidate)
            if candidate not in committee and len(earlier) <= election.seats:
                committee = meeting(granted, (earlier, len(earlier))) or committee
    except UndecidedError:
        return granted, False, committee, True
    return granted, True, committee, tied
