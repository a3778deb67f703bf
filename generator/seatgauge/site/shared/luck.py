"""How an election fared when a count that draws papers at random was repeated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.records import Record, members
from seatgauge.wording import percent

SURE = 0.95  # Luck is said to have mattered where a winner's chance was less.


def chance(share: float) -> str:
    """A whole percentage that never rounds up onto a half or SURE, where the meaning changes."""
    lines = [line for line in (0.5, SURE) if line - 0.01 < share < line]
    return percent(lines[0] - 0.01 if lines else share)


@dataclass(frozen=True)
class Chance(Record):
    TABLE = "win_chances"
    candidate: int
    share: float
    draws: int


@dataclass(frozen=True)
class Drawn(Record):
    TABLE = "drawn_winners"
    committee: str
    share: float
    psc: float


@dataclass(frozen=True)
class Luck:
    result: str  # the winners
    chances: Sequence[Chance]
    drawn: Sequence[Drawn]  # the likeliest first

    @property
    def draws(self) -> int:
        return self.chances[0].draws

    @property
    def same(self) -> float:
        """The share of the draws that elect the winners."""
        return math.fsum(row.share for row in self.drawn if row.committee == self.result)

    @property
    def others(self) -> list[Drawn]:
        return [row for row in self.drawn if row.committee != self.result]

    @property
    def luckiest(self) -> Chance:
        """The winner with the least chance."""
        winners = members(self.result)
        return min((row for row in self.chances if row.candidate in winners), key=lambda c: c.share)

    @property
    def mattered(self) -> bool:
        return self.luckiest.share < SURE
