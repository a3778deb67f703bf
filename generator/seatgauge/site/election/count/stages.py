"""The count's rows, gathered stage by stage."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.election.records import Tally, Transfer


@dataclass(frozen=True)
class Standing:
    """A candidate after a stage."""

    votes: float
    status: str
    change: float
    new: bool  # The status is this stage's doing.


@dataclass(frozen=True)
class Stage:
    transfer: Transfer
    standings: Mapping[int, Standing]


def stages(transfers: Sequence[Transfer], tallies: Sequence[Tally]) -> list[Stage]:
    standings: list[dict[int, Standing]] = [{} for _ in transfers]
    for tally in tallies:
        index = tally.stage - 1
        before = standings[index - 1][tally.candidate] if index else None
        standings[index][tally.candidate] = Standing(
            tally.votes,
            tally.status,
            change=round(tally.votes - before.votes, 5) if before else 0,
            new=tally.status != (before.status if before else "continuing"),
        )
    return [Stage(*pair) for pair in zip(transfers, standings, strict=True)]
