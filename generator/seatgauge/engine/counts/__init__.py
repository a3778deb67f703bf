"""Each place's own counting rules: Election -> Transcript.

These are apart from `RULES`, the five that the paper compares. To add some, write their module and
list it here.
"""

import re
from contextlib import suppress

from seatgauge.election import Committee, Election
from seatgauge.engine.counts import (
    ers97,
    meek,
    minneapolis,
    nsw,
    nsw_2012,
    portland,
    scottish,
    senate,
)
from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.errors import InputError

SCOTTISH = "scottish"

COUNTS: dict[str, Counting] = {
    SCOTTISH: scottish.COUNTING,
    "nsw": nsw.COUNTING,
    "nsw-2012": nsw_2012.COUNTING,
    "senate": senate.COUNTING,
    "portland": portland.COUNTING,
    "minneapolis": minneapolis.COUNTING,
    "minneapolis-2013": minneapolis.OF_2013,
    "meek": meek.COUNTING,
    "ers97": ers97.COUNTING,
}


def rules_named(text: str) -> str:
    """The key of some counting rules, in whatever case it was typed."""
    if (key := re.sub("[ _]", "-", str(text).strip().lower())) not in COUNTS:
        *others, last = COUNTS
        raise InputError(f"the rules are {', '.join(others)} or {last}; not {text!r}")
    return key


def winners_by_rules(election: Election) -> dict[str, Committee]:
    """Under each set of rules that draws no papers at random, and can fill the seats."""
    found = {}
    for key, counting in COUNTS.items():
        if counting.steps:
            with suppress(InputError):
                found[key] = Count(election, traced=False).run(counting.steps).winners
    return found


def counting_seconds(election: Election, rules: str, recounts: int = 0) -> float:
    """About how long a count takes without the compiler, with its draws or with some recounts."""
    once = 1e-5 * (len(election.weights) + 3 * len(election.standing) ** 2)
    if COUNTS[rules].draws:
        return 500 * (once + 5e-7 * election.voters)
    return once * (1 + recounts)
