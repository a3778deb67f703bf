"""What every measure takes and gives. Committees are scored many at a time, in arrays."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from seatgauge.election import Committee, Election, Floats, Integers, Rankings
from seatgauge.engine.measures.cuts import Cut
from seatgauge.engine.prefixes import (
    Coalitions,
    PrefixTree,
    members_of,
    prefix_tree,
    solid_coalitions,
    tops,
)
from seatgauge.engine.ranks import candidate_ranks
from seatgauge.engine.sets import WORD, Flags, Masks, masks_of, set_masks
from seatgauge.engine.work import Budget, Meter

Result = TypeVar("Result")

# The columns in which a kernel reports each committee's most under-represented group. From WINNERS
# on there is one for each member, which is 1 if the member holds one of the group's seats.
VOTERS, DUE, CANDIDATE, RANK, COALITION, WINNERS = range(6)
ABSENT = -1


@dataclass(frozen=True, eq=False)
class Profile:
    """An election with the indexes that the measures share, and the work spent on it."""

    election: Election
    meter: Meter = field(default_factory=Meter)

    @cached_property
    def tree(self) -> PrefixTree:
        return prefix_tree(self.election)

    @cached_property
    def coalitions(self) -> Coalitions:
        return solid_coalitions(self.tree, self.candidates)

    @cached_property
    def ranks(self) -> Rankings:
        """[candidate, ballot type]: the candidate's rank there, or one more than any rank."""
        return candidate_ranks(self.election)

    @cached_property
    def tops(self) -> Coalitions:
        """The sets that are anyone's top, each from its node's rank on. They must fit a word."""
        return self.coalitions if self.election.tied is None else tops(self.tree)

    @cached_property
    def sole_firsts(self) -> Integers:
        """By candidate: the voters who put them above everyone else."""
        tree = self.tree
        nodes = np.flatnonzero((tree.depth == 1) & (tree.last == 1))
        voters = np.bincount(tree.candidate[nodes], tree.voters[nodes], self.candidates + 1)
        return voters.astype(np.int64)

    @cached_property
    def lengths(self) -> Integers:
        """By ballot type."""
        lengths: Integers = np.count_nonzero(self.election.rankings, axis=1)
        return lengths

    @cached_property
    def support(self) -> Integers:
        """[candidate, r]: the voters who have the candidate in their top r."""
        width = self.longest + 1
        cells = self.tree.candidate * width + self.tree.rank
        support = np.bincount(cells, self.tree.voters, (self.candidates + 1) * width)
        return support.astype(np.int64).reshape(-1, width).cumsum(axis=1)

    @property
    def candidates(self) -> int:
        return len(self.election.candidates)

    @property
    def longest(self) -> int:
        """The longest ballot. Larger ranks add nobody to any voter's top."""
        return int(self.election.rankings.shape[1])

    def coalition(self, index: int) -> Committee:
        return members_of(self.tree, int(self.coalitions.node[index]))

    def coalition_masks(self, indexes: Integers) -> Masks:
        if self.candidates <= WORD:
            return self.coalitions.key[indexes]
        return masks_of(map(self.coalition, indexes), self.candidates)


class Batch:
    """Committees of one election, and what has been worked out for them so far."""

    def __init__(self, profile: Profile, committees: Sequence[Committee]) -> None:
        self.profile = profile
        self.election = profile.election
        self.committees = tuple(committees)
        self.ceiling = math.inf  # A measure may stop, and give bounds, once a value is above it.
        self.members: Integers = np.array(committees, np.int64)
        self.seated = np.zeros((len(committees), profile.candidates + 1), np.bool_)
        self.seated[np.arange(len(committees))[:, None], self.members] = True
        self._known: dict[Callable[[Batch], Any], Any] = {}

    def __len__(self) -> int:
        return len(self.committees)

    @cached_property
    def masks(self) -> Masks:
        return set_masks(self.members, self.profile.candidates)

    def get(self, compute: Callable[["Batch"], Result], ceiling: float = math.inf) -> Result:
        """`compute(self)`, worked out once; unless it stopped short at a `ceiling`."""
        if compute in self._known:
            result: Result = self._known[compute]
            return result
        outer, self.ceiling = self.ceiling, ceiling
        result, self.ceiling = compute(self), outer
        if not (isinstance(result, Scores) and result.stopped_above(ceiling)):
            self._known[compute] = result
        return result


class Witnesses(NamedTuple):
    """The groups that set the values, a row each, in committee order.

    A value of 0 has none. What does not apply is ABSENT, an empty mask or NaN.
    """

    committee: Integers  # an index into the batch
    coalition: Masks
    candidate: Integers
    rank: Integers
    voters: Integers
    seats_due: Integers
    seats_held: Integers
    winners: Masks
    weight: Floats


class Payments(NamedTuple):
    """For a price: arrays by committee, and by member within it."""

    paid: Floats
    weight: Floats
    path: Integers  # by committee alone: an index into PATHS


PATHS = ("pjr_bound", "dual_bound", "full_programme", "bounded")


@dataclass(frozen=True)
class Scores:
    """Where `lower` is below `values`, work was stopped, and the value lies between the two.

    The witnesses then prove the lower bound.
    """

    values: Floats
    lower: Floats
    witnesses: Witnesses
    payments: Payments | None = None

    def stopped_above(self, ceiling: float) -> bool:
        return bool(((ceiling < self.lower) & (self.lower < self.values)).any())


def joined(parts: Sequence[Scores]) -> Scores:
    """The scores of single committees, as those of one batch."""
    witnesses = (
        part.witnesses._replace(committee=part.witnesses.committee + index)
        for index, part in enumerate(parts)
    )
    payments = [part.payments for part in parts if part.payments]
    return Scores(
        np.concatenate([part.values for part in parts]),
        np.concatenate([part.lower for part in parts]),
        Witnesses(*map(np.concatenate, zip(*witnesses, strict=True))),
        Payments(*map(np.concatenate, zip(*payments, strict=True))) if payments else None,
    )


class Claim(NamedTuple):
    """The voters with the candidate in their top `rank`, and fewer than `short` winners there.

    A winner among `shared` is not counted so, but adds one to the `short` seats that they are due.
    If the rank is ABSENT, each voter's top reaches down to the candidate.
    """

    candidate: int
    rank: int
    short: int = 1
    shared: Committee = ()


def first_preferences(profile: Profile) -> Integers:
    return profile.sole_firsts


@dataclass(frozen=True)
class Measure:
    name: str
    description: str
    score: Callable[[Batch], Scores]
    # The reason in words, as a template over a witness's columns: see seatgauge.wording.
    reason: str
    # Without cuts the search still works, but can only rule out the committees it has scored.
    cut: Callable[[Batch, int, Scores], Cut] | None = None
    tolerance: float = 0.0  # values this close are equal
    floor: "Measure | None" = None  # a quicker measure that is never higher
    # Quick lower bounds for many committees, in voters per seat; it may stop above the limit.
    screen: Callable[[Profile, Flags, float, Budget], Floats] | None = None
    # By candidate: a lower bound, in voters per seat, for every committee that leaves them out.
    if_unelected: Callable[[Profile], Floats | Integers] | None = None
    # Claims that bound every committee from below. With them, its witnesses are taken as more.
    claims: Callable[[Profile], Iterable[Claim]] | None = None

    def chain(self) -> "list[Measure]":
        """Its floors, quickest first, and then itself."""
        return [*(self.floor.chain() if self.floor else ()), self]


def ratios(batch: Batch, groups: Integers) -> Floats:
    """Each group's voters / seats due, as α.

    One correctly rounded division of exact integers: equal ratios give the same float and unequal
    ones never do, so comparing the floats compares the ratios exactly.
    """
    election = batch.election
    return (election.seats * groups[:, VOTERS]) / (election.voters * groups[:, DUE])


def ratio_scores(batch: Batch, groups: Integers) -> Scores:
    """Scores for a measure that is the largest voters / seats due over some groups."""
    index = np.flatnonzero(groups[:, VOTERS])
    voters, due, candidate, rank, coalition = groups[index, :WINNERS].T
    winners = set_masks(batch.members[index] * groups[index, WINNERS:], batch.profile.candidates)
    solid = (coalition != ABSENT).any()
    witnesses = Witnesses(
        committee=index,
        coalition=batch.profile.coalition_masks(coalition) if solid else np.zeros_like(winners),
        candidate=np.where(candidate > 0, candidate, ABSENT),
        rank=np.where(rank > 0, rank, ABSENT),
        voters=voters,
        seats_due=due,
        seats_held=due - 1,
        winners=winners,
        weight=np.full(len(index), np.nan),
    )
    values = ratios(batch, groups)
    return Scores(values, values, witnesses)


def no_groups(batch: Batch) -> Integers:
    """The array that a kernel fills, set to the value 0 / 1."""
    groups = np.zeros((len(batch), WINNERS + batch.election.seats), np.int64)
    groups[:, DUE], groups[:, COALITION] = 1, ABSENT
    return groups
