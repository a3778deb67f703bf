"""What the registry holds for each set of counting rules."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from seatgauge.election import Committee, Election, check_strict
from seatgauge.engine.counts.chances import Draw, repeated
from seatgauge.engine.counts.count import Count, Steps
from seatgauge.engine.counts.transcript import Transcript


@dataclass(frozen=True)
class Counting:
    name: str  # as it stands in a sentence
    description: str  # what sets these rules apart
    steps: Steps | None
    # In place of steps, if papers are drawn at random: the count, again and again, from a seed.
    draws: Callable[[Election, int], Iterator[Draw]] | None = None
    # How the law reads a ballot, where it says: the defaults of --overvote and --max-skips.
    overvote: str | None = None
    max_skips: int | None = None

    def count(
        self, election: Election, seed: int = 0, declared: Committee | None = None
    ) -> Transcript:
        """The seed and the declared winners matter only if papers are drawn at random."""
        check_strict(election, f"a count by {self.name}")
        if self.steps:
            return Count(election).run(self.steps)
        assert self.draws
        return repeated(self.draws(election, seed), declared)
