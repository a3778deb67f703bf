"""How close a count was, as table rows."""

from collections.abc import Iterable, Iterator

from seatgauge.election import Election
from seatgauge.engine.blocks import Block
from seatgauge.engine.margins.moment import closest_moment
from seatgauge.engine.margins.search import find_margin
from seatgauge.engine.rules.scottish_stv import UNIT, Transcript


def margin_rows(election: Election, transcript: Transcript) -> Iterator[tuple[str, Block]]:
    """Rows of `deciding_moments`, `margins` and `margin_changes`, where there are any."""
    if moment := closest_moment(election, transcript):
        yield (
            "deciding_moments",
            {
                "stage": moment.stage,
                "decision": moment.decision,
                "ahead": moment.ahead,
                "behind": moment.behind,
                "ahead_votes": moment.ahead_votes / UNIT,
                "behind_votes": moment.behind_votes / UNIT,
                "committee": _text(moment.committee),
            },
        )
    if margin := find_margin(election, transcript):
        yield (
            "margins",
            {"ballots_changed": margin.ballots_changed, "committee": _text(margin.committee)},
        )
        yield (
            "margin_changes",
            {
                "from_ranking": [_text(change.from_ranking) for change in margin.changes],
                "to_ranking": [_text(change.to_ranking) for change in margin.changes],
                "voters": [change.voters for change in margin.changes],
            },
        )


def _text(candidates: Iterable[int]) -> str:
    return " ".join(map(str, candidates))
