"""Typed rows of the findings tables that more than one page reads."""

from dataclasses import dataclass

from seatgauge.site.shared.records import Record


@dataclass(frozen=True)
class Axioms(Record):
    TABLE = "findings_axioms"
    measure: str
    elections: int
    below_25: int
    below_50: int
    below_100: int
    none: int
    committees: int
    ruled_out: int


@dataclass(frozen=True)
class Optimality(Record):
    TABLE = "findings_optimality"
    measure: str
    rule: str
    elections: int
    optimal: int
    mean_distance: float
    failures: int


@dataclass(frozen=True)
class Spread(Record):
    TABLE = "findings_values"
    rule: str
    minimum: float
    lower_quartile: float
    median: float
    upper_quartile: float
    maximum: float


@dataclass(frozen=True)
class Pair(Record):
    elections: int
    disagree: int
    mean_distance: float


@dataclass(frozen=True)
class RulePair(Pair):
    TABLE = "findings_rule_pairs"
    rule: str
    other_rule: str


@dataclass(frozen=True)
class MeasurePair(Pair):
    TABLE = "findings_measure_pairs"
    measure: str
    other_measure: str


@dataclass(frozen=True)
class Breakdown(Record):
    TABLE = "findings_breakdowns"
    group: str
    measure: str
    elections: int
    optimal: int
    sntv_optimal: int
    mean_gap: float
    failures: int
    all_satisfy: int
    rules_disagree: int
