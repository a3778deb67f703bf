"""Why the paper's figures differ: each cause with its evidence, and what has none."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.findings.labels import BALLOTS
from seatgauge.site.findings.replication.records import Cause, Evidence, Replicated
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, plain_cells
from seatgauge.wording import counted

_BOUND = "impossible_distance"  # Its evidence is a least value, and no match.
Tried = Sequence[tuple[Replicated, Evidence]]


@dataclass(frozen=True)
class Explained:
    cause: Cause
    accounts_for: str
    evidence: Table
    on_completed: str  # how it fares on ballots that allow no exact test
    completed: Table | None


@dataclass(frozen=True)
class Unexplained:
    cause: Cause
    figures: str


def explained(directory: Directory, figures: Mapping[str, Replicated]) -> list[Explained]:
    found = []
    for cause in directory.rows(Cause):
        if evidence := directory.rows(Evidence, cause=cause.cause):
            tried = [(figures[row.figure], row) for row in evidence]
            exact = [pair for pair in tried if pair[0].ballots == tried[0][0].ballots]
            rough = tried[len(exact) :]
            count = sum(row.cause == cause.cause for row in figures.values())
            found.append(
                Explained(
                    cause,
                    counted(count, "figure"),
                    _table(cause, exact, marked=True),
                    nearer(rough) if rough else "",
                    _table(cause, rough, marked=False) if rough else None,
                )
            )
    return found


def unexplained(directory: Directory, figures: Mapping[str, Replicated]) -> list[Unexplained]:
    """Those on the ballots as cast come first."""
    groups = [
        (cause, [row for row in figures.values() if row.cause == cause.cause])
        for cause in directory.rows(Cause)
        if not cause.certainty
    ]
    groups.sort(key=lambda group: group[1][0].ballots)
    return [Unexplained(cause, differences(rows)) for cause, rows in groups]


def differences(rows: Sequence[Replicated]) -> str:
    """A few figures in full; of more, only how many."""
    if len(rows) > 2:
        return f"{counted(len(rows), 'figure')} differ."
    return " ".join(
        f"{row.description}: {row.printed} in the paper, {row.beside(row.ours)} here."
        for row in rows
    )


def nearer(tried: Tried) -> str:
    closer = sum(
        abs(own.value - row.paper) < abs((row.ours or 0) - row.paper) for row, own in tried
    )
    return (
        f"On completed ballots, which are random, no exact match can be expected. There it comes "
        f"nearer to the paper than our own count does in {closer} of {len(tried)} figures."
    )


def _table(cause: Cause, tried: Tried, marked: bool) -> Table:
    bound = cause.cause == _BOUND
    rows = []
    for row, own in tried:
        result = Cell(row.beside(own.value))
        if marked and not bound:
            mark, style = ("✓", "good") if own.fits else ("≠", "bad")
            result = Cell(f"{mark} {result.text}", style=style)
        cells = [*plain_cells(row.printed, row.beside(row.ours)), result]
        rows.append(Row(row.description, cells))
    last = "Least possible" if bound else "With this cause"
    caption = f"{cause.title}: {BALLOTS[tried[0][0].ballots].lower()}"
    return Table(caption, ("Figure", "Paper", "Ours", last), rows)
