"""What every measure takes and gives. Committees are scored many at a time, in arrays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from seatgauge.election import Committee, Election, Floats, Integers
from seatgauge.engine.measures.cuts import Cut
from seatgauge.engine.prefixes import (
    Coalitions,
    PrefixTree,
    prefix_tree,
    set_masks,
    solid_coalitions,
)

Result = TypeVar("Result")

# The columns in which a kernel reports each committee's most under-represented group.
VOTERS, DUE, CANDIDATE, RANK, MASK = range(5)
ABSENT = -1


@dataclass(frozen=True, eq=False)
class Profile:
    """An election with the indexes that the measures share."""

    election: Election

    @cached_property
    def tree(self) -> PrefixTree:
        return prefix_tree(self.election)

    @cached_property
    def coalitions(self) -> Coalitions:
        return solid_coalitions(self.tree)

    @cached_property
    def tops(self) -> Integers:
        """[ballot type, r]: the mask of its top r, for r from 0 to the longest ballot's length."""
        entries = set_masks(self.election.rankings[:, :, None])
        return np.pad(np.bitwise_or.accumulate(entries, axis=1), ((0, 0), (1, 0)))

    @cached_property
    def support(self) -> Integers:
        """[candidate, r]: the voters who have the candidate in their top r."""
        support = np.zeros((len(self.election.candidates) + 1, self.longest + 1), np.int64)
        np.add.at(support, (self.tree.candidate, self.tree.depth), self.tree.voters)
        return support.cumsum(axis=1)

    @property
    def longest(self) -> int:
        """The longest ballot. Larger ranks add nobody to any voter's top."""
        return int(self.election.rankings.shape[1])


class Batch:
    """Committees of one election, and what has been worked out for them so far."""

    def __init__(self, profile: Profile, committees: Sequence[Committee]) -> None:
        self.profile = profile
        self.election = profile.election
        self.committees = tuple(committees)
        self.members: Integers = np.array(committees, np.int64)
        self.masks = set_masks(self.members)
        self._known: dict[Callable[[Batch], Any], Any] = {}

    def get(self, compute: Callable[["Batch"], Result]) -> Result:
        """`compute(self)`, worked out once."""
        if compute not in self._known:
            self._known[compute] = compute(self)
        result: Result = self._known[compute]
        return result


class Witnesses(NamedTuple):
    """The groups that set the values, a row each, in committee order.

    A value of 0 has none. What does not apply is ABSENT, an empty mask or NaN.
    """

    committee: Integers  # an index into the batch
    coalition: Integers
    candidate: Integers
    rank: Integers
    voters: Integers
    seats_due: Integers
    seats_held: Integers
    winners: Integers
    weight: Floats


class Payments(NamedTuple):
    """For a price: arrays by committee, and by member within it."""

    paid: Floats
    weight: Floats
    path: Integers  # by committee alone: an index into PATHS


PATHS = ("pjr_bound", "dual_bound", "full_programme")


@dataclass(frozen=True)
class Scores:
    values: Floats
    witnesses: Witnesses
    payments: Payments | None = None


@dataclass(frozen=True)
class Measure:
    name: str
    description: str
    score: Callable[[Batch], Scores]
    # The reason in words, as a template over a witness's columns: see seatgauge.wording.
    reason: str
    # Without cuts the search still works, but can only rule out the committees it has scored.
    # With them, it also takes an unelected candidate's first preferences to be a lower bound.
    cut: Callable[[Batch, int], Cut] | None = None
    tolerance: float = 0.0  # values this close are equal


def ratio_scores(batch: Batch, groups: Integers, *, mask_is_coalition: bool = False) -> Scores:
    """Scores for a measure that is the largest voters / seats due over some groups.

    One correctly rounded division of exact integers: equal ratios give the same float and unequal
    ones never do, so comparing the floats compares the ratios exactly.
    """
    election = batch.election
    values = (election.seats * groups[:, VOTERS]) / (election.voters * groups[:, DUE])
    index = np.flatnonzero(groups[:, VOTERS])
    voters, due, candidate, rank, mask = groups[index].T
    witnesses = Witnesses(
        committee=index,
        coalition=mask if mask_is_coalition else np.zeros_like(mask),
        candidate=np.where(candidate > 0, candidate, ABSENT),
        rank=np.where(rank > 0, rank, ABSENT),
        voters=voters,
        seats_due=due,
        seats_held=due - 1,
        winners=mask & batch.masks[index],
        weight=np.full(len(index), np.nan),
    )
    return Scores(values, witnesses)


def no_groups(committees: int) -> Integers:
    """The array that a kernel fills, set to the value 0 / 1."""
    groups = np.zeros((committees, 5), np.int64)
    groups[:, DUE] = 1
    return groups
