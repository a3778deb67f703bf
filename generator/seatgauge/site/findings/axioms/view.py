"""How many committees each axiom rules out, and what PSC demands."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.common import runs
from seatgauge.site.findings.records import Axioms
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, grid
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import fine_percent, number
from seatgauge.wording import counted, percent

_READINGS = {
    "granted_mean": "Guarantees granted, averaged over elections",
    "granted_pooled": "Guarantees granted, all together",
    "with_unmet_mean": "With the first unmet one, averaged",
    "unmet": "The first unmet one alone",
}


@dataclass(frozen=True)
class Demand(Record):
    TABLE = "findings_psc_demands"
    ballots: str
    seats: int
    elections: int


@dataclass(frozen=True)
class Singletons(Record):
    TABLE = "findings_singletons"
    ballots: str
    reading: str
    share: float


@dataclass(frozen=True)
class AxiomsView:
    ruled_out: str
    passing: Sequence[Table]
    constrained: str
    demands: Table
    single_share: float
    singletons: Table


def axioms_view(directory: Directory) -> AxiomsView:
    kinds, names = runs(directory), directory.context.measure_names
    psc = directory.one(Axioms, ballots="cast", measure="psc")
    strictest = max(directory.rows(Axioms, ballots="cast"), key=lambda row: row.ruled_out)
    demands = directory.rows(Demand)
    counts = {(row.seats, row.ballots): row.elections for row in demands}
    shares = {(row.reading, row.ballots): row.share for row in directory.rows(Singletons)}
    shown = {key: fine_percent(share) for key, share in shares.items()}
    return AxiomsView(
        ruled_out=ruled_out(psc, strictest, names[strictest.measure]),
        passing=[_passing(directory, ballots, name) for ballots, name in kinds.items()],
        constrained=constrained(psc, [row for row in demands if row.ballots == "cast"]),
        demands=grid(
            "Elections by the fewest seats that meet all of PSC’s demands",
            "Seats",
            {seats: str(seats) for seats in sorted({row.seats for row in demands})},
            kinds,
            lambda seats, ballots: Cell(number(counts.get((seats, ballots), 0))),
        ),
        single_share=shares["granted_mean", "cast"],
        singletons=grid(
            "The share of constraints that concern one candidate",
            "Constraints",
            _READINGS,
            kinds,
            lambda reading, ballots: Cell(shown.get((reading, ballots), "")),
        ),
    )


def ruled_out(psc: Axioms, strictest: Axioms, name: str) -> str:
    return (
        f"PSC rules out {percent(psc.ruled_out / psc.committees)} of all committees, and none at "
        f"all in {number(psc.elections - psc.below_100)} of {counted(psc.elections, 'election')}. "
        f"The strictest axiom here, {name}, rules out "
        f"{percent(strictest.ruled_out / strictest.committees)}."
    )


def constrained(psc: Axioms, demands: Sequence[Demand]) -> str:
    one = sum(row.elections for row in demands if row.seats == 1)
    more = sum(row.elections for row in demands if row.seats > 1)
    return (
        f"PSC constrains {counted(psc.below_100, 'election')}: one seat is enough to meet its "
        f"demands in {number(one)}, and more are needed in {number(more)}."
    )


def _passing(directory: Directory, ballots: str, name: str) -> Table:
    rows, found = [], directory.rows(Axioms, ballots=ballots)
    shown = 4 if any(row.none for row in found) else 3
    for row in found:
        counts = (row.below_25, row.below_50, row.below_100, row.none)[:shown]
        cells = [Cell(number(count), fine_percent(count, row.elections)) for count in counts]
        cells.append(Cell(number(row.ruled_out), f"of {number(row.committees)}"))
        rows.append(Row(directory.context.measures[row.measure].name, cells))
    shares = ["Under 25% pass", "Under 50% pass", "Not all pass", "None passes"][:shown]
    caption = f"{name}: elections by the share of committees that pass"
    caption += ". In every election, some committee does." * (shown == 3)
    return Table(caption, ["Axiom", *shares, "Committees ruled out"], rows)
