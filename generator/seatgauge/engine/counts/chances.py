"""Who wins, and how often, when a count that draws papers at random is repeated."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from seatgauge.election import Committee
from seatgauge.engine.counts.transcript import Transcript

# If the first draws all agree, no share has any standard error. If not, the further draws hold
# every share's under 1.2 points: the root of 0.25 / 2,000 is 0.0112.
FEWEST_DRAWS, MOST_DRAWS = 200, 2000

Draw = tuple[Committee, Callable[[], Transcript]]  # its winners, and how to get its transcript


def repeated(draws: Iterator[Draw], declared: Committee | None) -> Transcript:
    """A draw that elects the declared winners, or else the likeliest, with how all of them fell."""
    outcomes, first = Counter[Committee](), {}
    for more in FEWEST_DRAWS, MOST_DRAWS - FEWEST_DRAWS:
        for winners, transcript in islice(draws, more):
            outcomes[winners] += 1
            if winners not in first:
                first[winners] = transcript
        if list(outcomes) == [declared or winners]:
            break
    ordered = dict(sorted(outcomes.items(), key=lambda item: (-item[1], item[0])))
    shown = declared if declared and declared in first else next(iter(ordered))
    return replace(first[shown](), draws=ordered)
