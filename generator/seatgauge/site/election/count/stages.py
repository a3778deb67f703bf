"""The transcript's rows, gathered stage by stage."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.election.records import Action, Move, Tally

_DECISIONS = "elected", "excluded"


@dataclass(frozen=True)
class Standing:
    """A candidate after a stage."""

    votes: float
    status: str
    change: float
    new: bool  # The status is this stage's doing.


@dataclass(frozen=True)
class Stage:
    actions: Sequence[Action]
    moves: Sequence[Move]
    standings: Mapping[int, Standing]

    @property
    def number(self) -> int:
        return self.actions[0].stage

    @property
    def non_transferable(self) -> float:
        return self.actions[-1].non_transferable

    @property
    def rounding_loss(self) -> float:
        return self.actions[-1].rounding_loss

    @property
    def quota(self) -> float:
        return self.actions[-1].quota or 0

    @property
    def adjusts(self) -> bool:
        """Whether it only adjusts keep factors."""
        return any(one.keep for one in self.actions)

    @property
    def elects(self) -> bool:
        return any(one.action == "elected" for one in self.actions)

    @property
    def transfers(self) -> list[Action]:
        """The actions that move a candidate's papers."""
        return [one for one in self.actions if one.candidate and one.action not in _DECISIONS]

    @property
    def sources(self) -> list[int]:
        return [one.candidate for one in self.transfers if one.candidate]


def stages(
    actions: Sequence[Action], moves: Sequence[Move], tallies: Sequence[Tally]
) -> list[Stage]:
    done: list[list[Action]] = [[] for _ in range(actions[-1].stage)]
    moved: list[list[Move]] = [[] for _ in done]
    standings: list[dict[int, Standing]] = [{} for _ in done]
    for action in actions:
        done[action.stage - 1].append(action)
    for move in moves:
        moved[move.stage - 1].append(move)
    for tally in tallies:
        index = tally.stage - 1
        before = standings[index - 1][tally.candidate] if index else None
        standings[index][tally.candidate] = Standing(
            tally.votes,
            tally.status,
            change=round(tally.votes - before.votes, 5) if before else 0,
            new=tally.status != (before.status if before else "continuing"),
        )
    return [Stage(*parts) for parts in zip(done, moved, standings, strict=True)]
