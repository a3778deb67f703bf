"""How close a count was, as rows: its deciding moment, and a change that would have been enough."""

from collections.abc import Iterator

from seatgauge.election import Election
from seatgauge.engine.blocks import Block
from seatgauge.engine.counts import COUNTS, SCOTTISH
from seatgauge.engine.counts.transcript import Transcript
from seatgauge.engine.margins.proposals import propose_margin
from seatgauge.engine.margins.search import find_margin
from seatgauge.engine.margins.turns import Recounts, closest_turn
from seatgauge.engine.sets import set_text


def margin_rows(election: Election, rules: str, count: Transcript) -> Iterator[tuple[str, Block]]:
    """None for a count that draws papers at random, which cannot be repeated."""
    if not (steps := COUNTS[rules].steps):
        return
    recounts = Recounts(election, steps, count)
    if turn := closest_turn(recounts):
        totals = count.stages[turn.stage - 1].totals
        yield (
            "moments",
            {
                "stage": turn.stage,
                "decision": turn.decision,
                "ahead": turn.ahead,
                "behind": turn.behind,
                "ahead_votes": totals[turn.ahead] / count.unit,
                "behind_votes": totals[turn.behind] / count.unit,
                "committee": set_text(recounts.reversing(turn)),
            },
        )
    # The search that is tuned to the Scottish rules finds smaller changes than the general one.
    if margin := find_margin(election, count) if rules == SCOTTISH else propose_margin(recounts):
        winners = set_text(margin.committee)
        yield "margins", {"ballots_changed": margin.ballots_changed, "committee": winners}
        yield (
            "margin_changes",
            {
                "from_ranking": [set_text(change.from_ranking) for change in margin.changes],
                "to_ranking": [set_text(change.to_ranking) for change in margin.changes],
                "voters": [change.voters for change in margin.changes],
            },
        )
