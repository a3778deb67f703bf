"""What a count did and why, in terms that no jurisdiction owns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from seatgauge.election import Committee, Lot

NOBODY = 0  # where non-transferable votes go

Action = Literal["first_preferences", "surplus", "exclusion"]
# Some rules may have a ground of their own. These are the ones that reports have words for:
# - Elected: quota; remaining, if no more continue than there are vacancies; last_two, the higher of
#   two for one seat; uncatchable, ahead of all the lower totals and waiting surpluses together;
#   active_vote, with so much of the vote still in play that no more than the seats can match it.
# - Excluded: lowest; hopeless, in a bottom group that could not, between them, catch the next;
#   too_few_ballots, ranked on fewer than the holder of the last seat has votes; write_in.
Ground = str
# A tie goes to the latest stage at which the tied differed, or the earliest, or straight to a lot.
Ties = Literal["countback", "forward", "lot"]
Settled = Literal["countback", "forward", "recorded_lot", "list_order", "random"]
UNRECORDED = "list_order", "random"  # These stand in for a lot whose result is not on record.


@dataclass(frozen=True)
class Share:
    """What each paper of a surplus is worth when it moves on.

    - scaled: its value times `fraction`.
    - replaced: `fraction`, whatever it was worth before.
    - kept: under Meek's method, the candidate now keeps `fraction` of every vote that reaches them.
    - sampled: that fraction of the last parcel's transferable papers moves, each whole.
    """

    method: Literal["scaled", "replaced", "kept", "sampled"]
    fraction: Fraction
    decimals: int | None = None  # to which the new value is cut
    exhausted: Fraction | None = None  # in place of `fraction`, for papers with no next preference

    def of(self, value: Fraction, recipient: int) -> Fraction:
        fraction = self.fraction if recipient or self.exhausted is None else self.exhausted
        value = value * fraction if self.method == "scaled" else fraction
        return value if self.decimals is None else cut(value, self.decimals)


@dataclass(frozen=True)
class Transfer:
    """One candidate's papers, each moving to its next preference among the continuing."""

    source: int
    moves: Mapping[int, int]  # the votes credited to each recipient, NOBODY among them
    lost: int  # to rounding; below 0 if it gave back what was cut earlier
    share: Share | None = None  # for a surplus; an excluded candidate's papers keep their values
    only_value: Fraction | None = None  # if only the papers of this value move
    only_stage: int | None = None  # if only those that arrived at this stage do


@dataclass(frozen=True)
class Stage:
    action: Action
    transfers: tuple[Transfer, ...]
    totals: tuple[int, ...]  # at its end, by candidate number; entry NOBODY is non-transferable
    quota: int
    keep: tuple[int, ...] | None = None  # under Meek's method: each candidate's keep factor


@dataclass(frozen=True)
class Decision:
    """Candidates are elected at the end of a stage, and excluded at the stage that moves their
    papers. If the count ends without moving them, they are excluded at the end of the last."""

    stage: int  # from 1
    candidate: int
    status: Literal["elected", "excluded"]
    ground: Ground


@dataclass(frozen=True)
class Tie:
    candidates: Committee
    settled_by: Settled


@dataclass(frozen=True)
class Transcript:
    """Votes are whole numbers of `unit`ths, so every figure is exact."""

    unit: int
    stages: tuple[Stage, ...]
    decisions: tuple[Decision, ...]  # in the order in which they were taken
    ties: Mapping[int, Tie]  # by who was picked: to be excluded, to win, or to give up a surplus
    # If this is one of many draws: how many elected each set of winners, the likeliest first.
    draws: Mapping[Committee, int] = field(default_factory=dict)

    @property
    def quota(self) -> int:
        """At the first stage. Some rules lower it as the count goes on."""
        return self.stages[0].quota

    @property
    def winners(self) -> Committee:
        return tuple(sorted(d.candidate for d in self.decisions if d.status == "elected"))

    def chance(self, candidate: int) -> float:
        """The share of the draws that elect a candidate."""
        won = sum(draws for winners, draws in self.draws.items() if candidate in winners)
        return won / sum(self.draws.values())

    @property
    def unrecorded_lots(self) -> list[Committee]:
        """Those between whom we decided, where the law draws lots."""
        return [tie.candidates for tie in self.ties.values() if tie.settled_by in UNRECORDED]


def lot_between(tied: Sequence[int], lots: Iterable[Lot]) -> Lot | None:
    """A lot is known by its candidates, as sources number the stages in their own ways."""
    return next((lot for lot in lots if set().union(*lot) == set(tied)), None)


def cut(value: Fraction, decimals: int) -> Fraction:
    return Fraction(value * 10**decimals // 1, 10**decimals)
