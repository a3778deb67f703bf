"""What is known so far in the hunt for one measure's optimum. Limits are in voters per seat."""

import math

import numpy as np

from seatgauge.election import Committee
from seatgauge.engine.measures.base import Batch, Measure, Profile, Scores

_STEP = 1e-6  # in voters per seat: less than the gap between any two ratios


class Contenders:
    def __init__(self, profile: Profile, measure: Measure) -> None:
        self.profile, self.measure = profile, measure
        self.seat_size = profile.election.voters / profile.election.seats
        self.best = math.inf
        self.values: dict[Committee, float] = {}
        self.lowers: dict[Committee, float] = {}  # also of those left at a floor or a ceiling
        self._margin = measure.tolerance * self.seat_size or _STEP

    @property
    def to_beat(self) -> float:
        """The limit that only better committees are within."""
        return self.best * self.seat_size - self._margin

    @property
    def to_equal(self) -> float:
        return self.best * self.seat_size + self._margin

    def record(self, batch: Batch, measure: Measure, scores: Scores, ceiling: float) -> None:
        """The scores are on this measure or one of its floors."""
        rows = zip(batch.committees, scores.lower.tolist(), scores.values.tolist(), strict=True)
        for committee, lower, value in rows:
            self.lowers[committee] = lower
            if measure is self.measure and lower <= ceiling:
                self.values[committee], self.best = value, min(self.best, value)

    def is_optimal(self, committee: Committee) -> bool:
        return self.values.get(committee, math.inf) <= self.best + self.measure.tolerance

    def optimal(self) -> tuple[Committee, ...]:
        return tuple(sorted(filter(self.is_optimal, self.values)))

    def ties_are_certain(self) -> bool:
        """Of those scored. A value that a work limit left between bounds might be a tie."""
        within = (c for c, lower in self.lowers.items() if lower * self.seat_size <= self.to_equal)
        return all(self.is_optimal(c) or self.values[c] == self.lowers[c] for c in within)

    def least(self) -> float:
        """A bound on the optimum: one of any k + 1 candidates is left out."""
        bound, seats = self.measure.if_unelected, self.profile.election.seats
        return float(np.sort(bound(self.profile))[-1 - seats] / self.seat_size) if bound else 0.0

    def required(self, limit: float) -> list[int]:
        """The candidates whom every committee within the limit has."""
        bound = self.measure.if_unelected
        return np.flatnonzero(bound(self.profile) > limit).tolist() if bound else []
