"""The transcript of one draw of a sampled count, from the arrays that its kernel filled."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from seatgauge.election import Election, Integers
from seatgauge.engine.counts.transcript import (
    Decision,
    Share,
    Stage,
    Tie,
    Transcript,
    Transfer,
    lot_between,
)
from seatgauge.engine.rules.base import droop_quota


class Sheet(NamedTuple):
    """A count that moves one candidate's papers at each stage after the first."""

    votes: Integers  # a row for each stage; column 0 holds the non-transferable votes
    source: Integers  # by stage
    elected_at: Integers  # by candidate: the stage, from 1; 0 if never
    excluded_at: Integers
    transferable: Integers  # by stage: the papers of the last parcel that have a next preference


def transcribe(election: Election, sheet: Sheet) -> Transcript:
    votes, sources, quota = sheet.votes.tolist(), sheet.source.tolist(), droop_quota(election)
    stages = [Stage("first_preferences", (), tuple(votes[0]), quota)]
    for index, after in enumerate(votes[1:], 1):
        before, source, share = votes[index - 1], sources[index], None
        if after[source]:
            surplus = before[source] - quota
            share = Share(
                "sampled", Fraction(surplus, max(sheet.transferable.item(index), surplus))
            )
        moves = {one: after[one] - was for one, was in enumerate(before) if after[one] > was}
        transfer = Transfer(source, moves, 0, share)
        stages.append(Stage("surplus" if share else "exclusion", (transfer,), tuple(after), quota))
    decisions, ties = tuple(_decisions(election, sheet, quota)), {}
    for place, decision in enumerate(decisions):
        one = decision.candidate
        earlier = votes[: sources.index(one)] if one in sources else votes
        if decision.status == "excluded":
            rivals = set(election.standing) - {d.candidate for d in decisions[:place]}
        elif one in sources:
            rivals = {c for c in election.standing if sheet.elected_at[c] == sheet.elected_at[one]}
        else:
            continue
        level = tuple(c for c in sorted(rivals) if earlier[-1][c] == earlier[-1][one])
        always = tuple(c for c in level if all(row[c] == row[one] for row in earlier))
        if always[1:]:
            recorded = lot_between(always, election.lots)
            ties[one] = Tie(always, "recorded_lot" if recorded else "random")
        elif level[1:]:
            ties[one] = Tie(level, "countback")
    return Transcript(1, tuple(stages), decisions, ties)


def _decisions(election: Election, sheet: Sheet, quota: int) -> Iterator[Decision]:
    elected, excluded = sheet.elected_at.tolist(), sheet.excluded_at.tolist()
    final = "remaining"
    if not all(elected[one] or excluded[one] for one in election.standing):
        final = "uncatchable"
    for stage, (source, totals) in enumerate(zip(sheet.source, sheet.votes, strict=True), 1):
        out = [one for one, at in enumerate(excluded) if at == stage]
        won = sorted((c for c, at in enumerate(elected) if at == stage), key=lambda c: -totals[c])
        yield from (Decision(stage, one, "excluded", "lowest") for one in out if one == source)
        yield from (Decision(stage, one, "elected", "quota") for one in won if totals[one] >= quota)
        yield from (Decision(stage, one, "excluded", "lowest") for one in out if one != source)
        yield from (Decision(stage, one, "elected", final) for one in won if totals[one] < quota)
