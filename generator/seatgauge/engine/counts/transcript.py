"""What a count did and why, in terms that no jurisdiction owns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from seatgauge.election import Committee, Lot

NOBODY = 0  # where non-transferable votes go

Action = Literal["first_preferences", "surplus", "exclusion"]
# remaining: no more continue than there are vacancies. last_two: the higher of two, for one seat.
# uncatchable: ahead of all the lower totals and waiting surpluses together.
Elected = Literal["quota", "remaining", "last_two", "uncatchable"]
# hopeless: in a bottom group that could not, between them, catch the next candidate.
Excluded = Literal["lowest", "hopeless", "write_in"]
# list_order and random stand in for a lot whose result is not on record.
Settled = Literal["countback", "recorded_lot", "list_order", "random"]


@dataclass(frozen=True)
class Share:
    """What each paper of a surplus is worth when it moves on.

    - scaled: its value times `fraction`.
    - replaced: `fraction`, whatever it was worth before.
    - sampled: that fraction of the last parcel's transferable papers moves, each whole.
    """

    method: Literal["scaled", "replaced", "sampled"]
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


@dataclass(frozen=True)
class Stage:
    action: Action
    transfers: tuple[Transfer, ...]
    totals: tuple[int, ...]  # at its end, by candidate number; entry NOBODY is non-transferable


@dataclass(frozen=True)
class Decision:
    """Candidates are elected at the end of a stage, and excluded at the stage that moves their
    papers. If the count ends without moving them, they are excluded at the end of the last."""

    stage: int  # from 1
    candidate: int
    status: Literal["elected", "excluded"]
    ground: Elected | Excluded


@dataclass(frozen=True)
class Tie:
    candidates: Committee
    settled_by: Settled


@dataclass(frozen=True)
class Transcript:
    """Votes are whole numbers of `unit`ths, so every figure is exact."""

    unit: int
    quota: int
    stages: tuple[Stage, ...]
    decisions: tuple[Decision, ...]  # in the order in which they were taken
    ties: Mapping[int, Tie]  # by who was picked: to be excluded, to win, or to give up a surplus
    # If this is one of many draws: how many elected each set of winners, the likeliest first.
    draws: Mapping[Committee, int] = field(default_factory=dict)

    @property
    def winners(self) -> Committee:
        return tuple(sorted(d.candidate for d in self.decisions if d.status == "elected"))

    def chance(self, candidate: int) -> float:
        """The share of the draws that elect a candidate."""
        won = sum(draws for winners, draws in self.draws.items() if candidate in winners)
        return won / sum(self.draws.values())

    @property
    def unrecorded_lots(self) -> list[Committee]:
        """Those between whom list order decided, where the law draws lots."""
        return [tie.candidates for tie in self.ties.values() if tie.settled_by == "list_order"]


def lot_between(tied: Sequence[int], lots: Iterable[Lot]) -> Lot | None:
    """A lot is known by its candidates, as sources number the stages in their own ways."""
    return next((lot for lot in lots if set().union(*lot) == set(tied)), None)


def cut(value: Fraction, decimals: int) -> Fraction:
    return Fraction(value * 10**decimals // 1, 10**decimals)
