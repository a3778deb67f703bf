"""The transcript of a count that a kernel made, as those that are repeated most are."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from seatgauge.election import Committee, Election, Integers
from seatgauge.engine.counts.transcript import (
    Decision,
    Elected,
    Settled,
    Share,
    Stage,
    Tie,
    Transcript,
    Transfer,
)
from seatgauge.engine.rules.base import droop_quota


class Sheet(NamedTuple):
    """A count that moves one candidate's papers at each stage after the first."""

    votes: Integers  # a row for each stage; column 0 holds the non-transferable votes
    source: Integers  # by stage
    elected_at: Integers  # by candidate: the stage, from 1; 0 if never
    excluded_at: Integers
    turn: Integers  # by candidate: only surpluses with the same turn can tie


def transcribe(
    election: Election,
    sheet: Sheet,
    unit: int,
    share_at: Callable[[int, int, int], Share],
    lot: Callable[[Committee], Settled],
) -> Transcript:
    """`share_at` takes a stage's index, its surplus and the total that held it. `lot` says what
    settled a lot between some candidates."""
    votes, sources = sheet.votes.tolist(), sheet.source.tolist()
    stages = [Stage("first_preferences", (), tuple(votes[0]))]
    for index, after in enumerate(votes[1:], 1):
        before, source = votes[index - 1], sources[index]
        held, kept = before[source], after[source]
        share = share_at(index, held - kept, held) if kept else None
        moves = {one: after[one] - was for one, was in enumerate(before) if after[one] > was}
        transfer = Transfer(source, moves, sum(before) - sum(after), share)
        stages.append(Stage("surplus" if share else "exclusion", (transfer,), tuple(after)))
    quota, ties = droop_quota(election) * unit, {}
    decisions = tuple(_decisions(election, sheet, quota))
    for place, decision in enumerate(decisions):
        one = decision.candidate
        earlier = votes[: sources.index(one)] if one in sources else votes
        if decision.status == "excluded":
            rivals = set(election.standing) - {d.candidate for d in decisions[:place]}
        elif one in sources:
            elected = (c for c in election.standing if 0 < sheet.elected_at[c] <= len(earlier))
            rivals = {c for c in elected if sheet.turn[c] == sheet.turn[one]}
        else:
            continue
        level = tuple(c for c in sorted(rivals) if earlier[-1][c] == earlier[-1][one])
        always = tuple(c for c in level if all(row[c] == row[one] for row in earlier))
        if level[1:]:
            ties[one] = Tie(always, lot(always)) if always[1:] else Tie(level, "countback")
    return Transcript(unit, quota, tuple(stages), decisions, ties)


def _decisions(election: Election, sheet: Sheet, quota: int) -> Iterator[Decision]:
    elected, excluded = sheet.elected_at.tolist(), sheet.excluded_at.tolist()
    final: Elected = "remaining"
    if not all(elected[one] or excluded[one] for one in election.standing):
        final = "uncatchable"
    for stage, (source, totals) in enumerate(zip(sheet.source, sheet.votes, strict=True), 1):
        out = [one for one, at in enumerate(excluded) if at == stage]
        won = sorted((c for c, at in enumerate(elected) if at == stage), key=lambda c: -totals[c])
        yield from (Decision(stage, one, "excluded", "lowest") for one in out if one == source)
        yield from (Decision(stage, one, "elected", "quota") for one in won if totals[one] >= quota)
        yield from (Decision(stage, one, "excluded", "lowest") for one in out if one != source)
        yield from (Decision(stage, one, "elected", final) for one in won if totals[one] < quota)
