"""Groups of elections, each with how every rule does in it."""

from collections.abc import Mapping
from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Record
from seatgauge.wording import percent

NSW, RESULT = "nsw", "result"


@dataclass(frozen=True)
class Counts(Record):
    TABLE = "findings_groups"
    collection: str
    seats: str
    above_the_line: str
    elections: int
    in_source: int | None
    voters: int
    fewest_seats: int
    most_seats: int
    psc_rules_out: int
    committees_counted: int
    one_committee: int
    satisfiable: int
    median_optimum: float
    middling_optimum: int
    counts_agree: int
    runner_up_decides: int


@dataclass(frozen=True)
class Score(Record):
    TABLE = "findings_group_rules"
    measure: str
    rule: str
    optimal: int
    failures: int
    undecided: int
    mean_gap: float
    same_winners: int


@dataclass(frozen=True)
class Group:
    counts: Counts
    scores: Mapping[tuple[str, str], Score]  # by rule and measure

    @property
    def elections(self) -> int:
        return self.counts.elections

    @property
    def seat_range(self) -> str:
        ends = dict.fromkeys((self.counts.fewest_seats, self.counts.most_seats))
        return "–".join(map(str, ends))

    def score(self, rule: str, measure: str = "psc") -> Score:
        return self.scores[rule, measure]

    def share(self, count: int) -> str:
        return percent(count / self.elections)

    def optimal(self, rule: str, measure: str = "psc") -> str:
        return self.share(self.score(rule, measure).optimal)


def group(
    directory: Directory, collection: str, seats: str = "all", above_the_line: str = "all"
) -> Group | None:
    """None if this build has no such elections."""
    keys = {"collection": collection, "seats": seats, "above_the_line": above_the_line}
    if not (counts := directory.first(Counts, **keys)):
        return None
    return Group(counts, {(s.rule, s.measure): s for s in directory.rows(Score, **keys)})


def covered(directory: Directory) -> Group | None:
    """The elections that the findings cover."""
    scope = directory.context.scope
    return group(directory, scope.collection) if scope else None


def scotland(directory: Directory) -> Group | None:
    scope = directory.context.scope
    return covered(directory) if scope and scope.study else None
