"""What was found; then the elections' sizes and the ballots' lengths."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.common import chart_data, scope_of
from seatgauge.site.findings.groups import covered
from seatgauge.site.findings.overview import found
from seatgauge.site.findings.records import Breakdown
from seatgauge.site.findings.sntv import Sntv, sntv
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Figure, Table, grid
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number
from seatgauge.wording import counted


@dataclass(frozen=True)
class Totals(Record):
    TABLE = "findings_scope"
    elections: int
    voters: int
    committees: int
    rank_one: float
    rank_fewer_than_seats: float
    rank_all: float


@dataclass(frozen=True)
class Size(Record):
    TABLE = "findings_sizes"
    candidates: int
    seats: int
    elections: int


@dataclass(frozen=True)
class OverviewView:
    lead: str
    points: Sequence[str]
    years: Table | None
    trend: str
    gaps_in_years: bool
    sntv: Sntv
    totals: Totals
    commonest: Size
    sizes: Table
    lengths: Figure


def overview_view(directory: Directory) -> OverviewView:
    sizes = directory.rows(Size)
    counts = {(size.candidates, size.seats): number(size.elections) for size in sizes}
    lengths = chart_data(rows=directory.tables["findings_lengths"])
    years = directory.rows(Breakdown, ballots="cast", grouping="year", measure="psc")
    own, scope = covered(directory), scope_of(directory)
    assert own
    return OverviewView(
        lead=found.lead(own),
        points=found.points(own),
        years=found.by_year(years) if years else None,
        trend=found.trend(years),
        gaps_in_years=scope.whole_study,
        sntv=sntv(directory),
        totals=directory.one(Totals),
        commonest=max(sizes, key=lambda size: size.elections),
        sizes=grid(
            "Elections by size",
            "Candidates",
            {size.candidates: str(size.candidates) for size in sizes},
            {seats: counted(seats, "seat") for seats in sorted({size.seats for size in sizes})},
            lambda candidates, seats: Cell(counts.get((candidates, seats), "")),
        ),
        lengths=Figure("lengths", "How many candidates voters ranked.", lengths),
    )
