"""Scottish councils. The count itself is one of the paper's rules: see rules/scottish_stv.py."""

from fractions import Fraction

import numpy as np

from seatgauge.election import Election
from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.sheet import Sheet, transcribe
from seatgauge.engine.counts.transcript import Share, Transcript
from seatgauge.engine.rules import scottish_stv


def count(election: Election) -> Transcript:
    done = scottish_stv.count(election)
    together = np.zeros_like(done.elected_at)  # Rule 50: the largest goes first, however new.
    sheet = Sheet(done.votes, done.source, done.elected_at, done.excluded_at, turn=together)
    return transcribe(election, sheet, scottish_stv.UNIT, _share, lambda _: "list_order")


def _share(_stage: int, surplus: int, total: int) -> Share:
    return Share("scaled", Fraction(surplus, total), scottish_stv.DECIMALS)  # Rule 49.


COUNTING = Counting(
    "the Scottish rules",
    "All of a winner’s papers move on, each at a fraction of its value, cut to five decimals. "
    "Papers with no next preference take their share of the surplus with them. The count ends "
    "when enough have the quota, or only enough are left.",
    lambda election, *_: count(election),
)
