"""What the registry holds for each set of counting rules."""

from collections.abc import Callable
from dataclasses import dataclass

from seatgauge.election import Committee, Election
from seatgauge.engine.counts.count import Count, Steps
from seatgauge.engine.counts.transcript import Transcript


@dataclass(frozen=True)
class Counting:
    name: str  # as it stands in a sentence
    description: str  # what sets these rules apart
    # The seed and the declared winners matter only to a count that draws papers at random.
    count: Callable[[Election, int, Committee | None], Transcript]
    steps: Steps | None = None  # if it is made of a `Count`'s steps, and so can be replayed
    sampled: bool = False


def by_steps(name: str, description: str, steps: Steps) -> Counting:
    return Counting(name, description, lambda election, *_: Count(election).run(steps), steps)
