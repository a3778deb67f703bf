"""Each place's own counting rules: Election -> Transcript.

These are apart from `RULES`, the five that the paper compares. To add some, write their module and
list it here and in `election.COUNTING_RULES`.
"""

from seatgauge.election import Election
from seatgauge.engine.counts import minneapolis, nsw, nsw_2012, portland, scottish, senate
from seatgauge.engine.counts.base import Counting

SCOTTISH = "scottish"

COUNTS: dict[str, Counting] = {
    SCOTTISH: scottish.COUNTING,
    "nsw": nsw.COUNTING,
    "nsw-2012": nsw_2012.COUNTING,
    "senate": senate.COUNTING,
    "portland": portland.COUNTING,
    "minneapolis": minneapolis.COUNTING,
}


def counting_seconds(election: Election, rules: str, recounts: int = 0) -> float:
    """About how long a count takes without the compiler, with its draws or with some recounts."""
    once = 1e-5 * (len(election.weights) + 3 * len(election.standing) ** 2)
    if COUNTS[rules].sampled:
        return 500 * (once + 5e-7 * election.voters)
    return once * (1 + recounts * bool(COUNTS[rules].steps))
