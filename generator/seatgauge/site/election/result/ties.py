"""Other winners with the result's own PSC value, which shows how little α may pin down."""

import re
from dataclasses import dataclass

from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import HEADLINE_MEASURE
from seatgauge.site.shared.records import members
from seatgauge.site.shared.roster import Person

_WRITE_IN = re.compile(r"write.?in|^WI\d|^UWI$", re.IGNORECASE)


@dataclass(frozen=True)
class Ties:
    others: int  # sets of winners, besides the result
    exact: bool  # Otherwise there are at least so many.
    swap: tuple[Person, Person] | None  # the weakest loser who could come in, and for whom
    stand_ins: int = 1  # the losers who could come in for that winner, write-ins aside


def ties(rows: ElectionRows) -> Ties:
    swaps, scores = free_swaps(rows), rows.scores
    values = scores.values[HEADLINE_MEASURE]
    scored = values.count(values[scores.committees.index(rows.election.committee)]) - 1
    named = [swap for swap in swaps if not _WRITE_IN.search(swap[0].name)]
    weakest = min(
        named,
        key=lambda swap: (swap[0].first_preferences, swap[1].first_preferences),
        default=None,
    )
    stand_ins = sum(winner == weakest[1] for _, winner in named) if weakest else 0
    return Ties(max(scored, len(swaps)), rows.election.all_listed, weakest, stand_ins)


def free_swaps(rows: ElectionRows) -> list[tuple[Person, Person]]:
    """Each loser and winner who could change places and leave α exactly as it is."""
    witness, coalitions = rows.witness, rows.coalitions
    if not witness or not witness.seats_due:
        return []
    claim = witness.voters / witness.seats_due
    if rows.coalition_count > len(coalitions.voters) and coalitions.voters[-1] > claim:
        return []  # One that is not listed could have a better claim.
    # A smaller coalition cannot match the claim, even with no seat.
    rivals = []
    for candidates, voters in zip(coalitions.candidates, coalitions.voters, strict=True):
        if voters < claim:
            break
        rivals.append((_mask(candidates), voters))

    def best_claim(winners: int) -> float:
        short = (v / ((own & winners).bit_count() + 1) for own, v in rivals if own & ~winners)
        return max(short, default=0)

    real, winners = _mask(rows.election.committee), rows.roster.of(rows.election.committee)
    return [
        (loser, winner)
        for loser in rows.roster.standing
        if not real >> loser.candidate & 1
        for winner in winners
        if best_claim(real ^ 1 << loser.candidate ^ 1 << winner.candidate) == claim
    ]


def _mask(candidates: str) -> int:
    return sum(1 << number for number in members(candidates))
