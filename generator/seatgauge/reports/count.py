"""A count by a place's own rules, as plain, frozen values."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from seatgauge.election import Committee, Election
from seatgauge.engine.counts.transcript import NOBODY, UNRECORDED, Transcript


@dataclass(frozen=True)
class Stage:
    """Mappings go by candidate number. The words are those of the bundle's `official_actions`."""

    action: str
    sources: Committee  # whose papers moved
    votes: Mapping[int, float]  # at its end
    non_transferable: float
    rounding_loss: float
    elected: Mapping[int, str]  # with the ground
    excluded: Mapping[int, str]
    ties: Mapping[int, str]  # who was picked from among equals, and what settled it
    tied: Mapping[int, Committee] = field(default_factory=dict)  # and those equals
    quota: float = 0  # at its end
    keep: Mapping[int, float] | None = None  # under Meek's method, the keep factors


@dataclass(frozen=True)
class Count:
    rules: str
    quota: float  # at the first stage; a whole number, under most rules
    winners: Committee
    stages: tuple[Stage, ...]
    # Only if papers are drawn at random. The stages are then those of one draw.
    draws: int
    chances: Mapping[int, float]


def count_of(election: Election, rules: str, count: Transcript) -> Count:
    stages, unit, untold = [], count.unit, dict(count.ties)
    moved = {transfer.source for stage in count.stages for transfer in stage.transfers}
    for number, stage in enumerate(count.stages, 1):
        sources = tuple(transfer.source for transfer in stage.transfers)
        decided = [decision for decision in count.decisions if decision.stage == number]
        picked = *sources, *(d.candidate for d in decided if d.candidate not in moved)
        ties = {one: untold.pop(one) for one in picked if one in untold}
        stages.append(
            Stage(
                stage.action,
                tuple(sorted(sources)),
                {one: stage.totals[one] / unit for one in election.standing},
                stage.totals[NOBODY] / unit,
                (election.voters * unit - sum(stage.totals)) / unit,
                {d.candidate: d.ground for d in decided if d.status == "elected"},
                {d.candidate: d.ground for d in decided if d.status == "excluded"},
                {one: tie.settled_by for one, tie in ties.items()},
                {one: tie.candidates for one, tie in ties.items()},
                _votes(stage.quota, unit),
                {one: stage.keep[one] / unit for one in election.standing} if stage.keep else None,
            )
        )
    chances = {one: count.chance(one) for one in election.standing} if count.draws else {}
    draws = sum(count.draws.values())
    return Count(rules, stages[0].quota, count.winners, tuple(stages), draws, chances)


def _votes(amount: int, unit: int) -> float:
    return amount / unit if amount % unit else amount // unit


def by_lot(count: Count) -> bool:
    """Whether we settled a tie for which the rules draw lots."""
    return any(how in UNRECORDED for stage in count.stages for how in stage.ties.values())
