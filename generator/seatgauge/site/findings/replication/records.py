"""The replication's rows, and how their figures are written."""

from dataclasses import dataclass

from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number


@dataclass(frozen=True)
class Replicated(Record):
    TABLE = "replication"
    figure: str
    topic: str
    description: str
    ballots: str
    paper: float
    decimals: int
    ours: float | None
    spread_low: float | None
    spread_high: float | None
    seeds: int | None
    status: str
    cause: str | None

    @property
    def printed(self) -> str:
        return number(self.paper, self.decimals)

    def beside(self, value: float | None) -> str:
        """One of our values: with a decimal more than the paper's, unless both are whole."""
        whole = not self.decimals and (self.ours is None or self.ours.is_integer())
        return "" if value is None else number(value, 0 if whole else self.decimals + 1)


@dataclass(frozen=True)
class Cause(Record):
    TABLE = "replication_causes"
    cause: str
    title: str
    certainty: str | None
    detail: str
    grounds: str | None


@dataclass(frozen=True)
class Evidence(Record):
    TABLE = "replication_evidence"
    figure: str
    value: float
    fits: bool
