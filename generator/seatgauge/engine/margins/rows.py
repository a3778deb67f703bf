"""How close a count was, as table rows."""

from collections.abc import Iterable, Iterator

from seatgauge.election import Election
from seatgauge.engine.blocks import Block
from seatgauge.engine.counts.count import Steps
from seatgauge.engine.counts.transcript import Transcript
from seatgauge.engine.margins.moment import Moment, closest_moment
from seatgauge.engine.margins.proposals import propose_margin
from seatgauge.engine.margins.search import Margin, find_margin
from seatgauge.engine.margins.turns import Recounts, closest_turn
from seatgauge.engine.rules import scottish_stv
from seatgauge.engine.sets import set_text

# Each table of the Scottish count, and its like for an election's own rules.
OFFICIAL = {
    "deciding_moments": "official_moments",
    "margins": "official_margins",
    "margin_changes": "official_margin_changes",
}
_Rows = Iterator[tuple[str, Block]]


def margin_rows(election: Election, transcript: scottish_stv.Transcript) -> _Rows:
    """Rows of the Scottish count's three tables, where there are any."""
    found = closest_moment(election, transcript), find_margin(election, transcript)
    return _rows(OFFICIAL.keys(), *found, scottish_stv.UNIT)


def official_margin_rows(election: Election, steps: Steps, transcript: Transcript) -> _Rows:
    recounts = Recounts(election, steps, transcript)
    found = closest_turn(recounts), propose_margin(recounts)
    return _rows(OFFICIAL.values(), *found, transcript.unit)


def _rows(tables: Iterable[str], moment: Moment | None, margin: Margin | None, unit: int) -> _Rows:
    moments, margins, changes = tables
    if moment:
        yield (
            moments,
            {
                "stage": moment.stage,
                "decision": moment.decision,
                "ahead": moment.ahead,
                "behind": moment.behind,
                "ahead_votes": moment.ahead_votes / unit,
                "behind_votes": moment.behind_votes / unit,
                "committee": set_text(moment.committee),
            },
        )
    if margin:
        winners = set_text(margin.committee)
        yield margins, {"ballots_changed": margin.ballots_changed, "committee": winners}
        yield (
            changes,
            {
                "from_ranking": [set_text(change.from_ranking) for change in margin.changes],
                "to_ranking": [set_text(change.to_ranking) for change in margin.changes],
                "voters": [change.voters for change in margin.changes],
            },
        )
