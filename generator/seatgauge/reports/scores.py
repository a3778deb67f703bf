"""A committee's α-values, and how every report writes them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from seatgauge import wording
from seatgauge.election import Committee, Election
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.optimum import Optimum


@dataclass(frozen=True)
class Witness:
    """A group of voters that sets a value. The fields are those of the bundle's `witnesses`."""

    coalition: Committee | None
    candidate: int | None
    rank: int | None
    voters: int
    seats_due: int | None
    seats_held: int | None
    winners: Committee | None
    weight: float | None


@dataclass(frozen=True)
class Score:
    """A committee's α-values, and why they are what they are. Mappings go by measure."""

    committee: Committee
    values: Mapping[str, float]
    reasons: Mapping[str, str]
    witnesses: Mapping[str, tuple[Witness, ...]]
    payments: tuple[Mapping[str, float], ...]  # candidate, paid and weight, at the least price
    tie_broken: bool = False
    # Only for measures that reached a work limit. `values` then holds an upper bound.
    lower_bounds: Mapping[str, float] = field(default_factory=dict)


def named(election: Election, members: Committee) -> str:
    return ", ".join(f"{election.candidates[member - 1].name} ({member})" for member in members)


def winners(election: Election, scored: Score) -> str:
    tie = " [a tie was broken]" if scored.tie_broken else ""
    return named(election, scored.committee) + tie


def value_rows(scores: Mapping[str, Score], optima: Collection[Optimum]) -> list[list[str]]:
    """The measures' names, each committee's values, and the optima."""
    rows = [["", *(measure.name for measure in MEASURES.values())]]
    rows += [[name, *(_value(scored, key) for key in MEASURES)] for name, scored in scores.items()]
    rows.append(
        ["Optimum", *(wording.alpha(o.value) if o.proven else "not proven" for o in optima)]
    )
    if not all(optimum.proven for optimum in optima):
        rows.append(["Best found", *(wording.alpha(o.value) for o in optima)])
        rows.append(["Lower bound", *(wording.at_least(o.lower_bound) for o in optima)])
    return rows


def _value(scored: Score, key: str) -> str:
    if key in scored.lower_bounds:
        return (
            f"{wording.at_least(scored.lower_bounds[key])} to {wording.at_most(scored.values[key])}"
        )
    return wording.alpha(scored.values[key])
