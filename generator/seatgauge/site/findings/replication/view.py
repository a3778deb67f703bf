"""Each of the paper's figures beside ours."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.resources import dataset
from seatgauge.site.findings.labels import BALLOTS
from seatgauge.site.findings.replication.causes import (
    Explained,
    Unexplained,
    explained,
    unexplained,
)
from seatgauge.site.findings.replication.records import Cause, Replicated
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, plain_cells

_MARKS = {"equal": "✓ equal", "within_spread": "≈ within the spread", "different": "≠ different"}
_Causes = Mapping[str, Cause]


@dataclass(frozen=True)
class Topic:
    title: str
    table: Table
    causes: Sequence[Cause]  # its notes


@dataclass(frozen=True)
class Chance:
    """How far figures vary from one completion to the next."""

    seeds: int
    outside: float  # the share of a further run's figures that would fall outside the spread
    seed: int


@dataclass(frozen=True)
class Run:
    name: str
    tally: str
    chance: Chance | None
    topics: Sequence[Topic]


@dataclass(frozen=True)
class ReplicationView:
    """Only the paper's name, unless the build holds the whole study."""

    paper: str
    runs: Sequence[Run] = ()
    explained: Sequence[Explained] = ()
    unexplained: Sequence[Unexplained] = ()


def replication_view(directory: Directory) -> ReplicationView:
    scope, paper = directory.context.scope, dataset("project")["paper"]
    if not (scope and scope.whole_study):
        return ReplicationView(paper)
    seed = directory.collections[scope.collection].seed
    figures = {row.figure: row for row in directory.rows(Replicated)}
    causes = {row.cause: row for row in directory.rows(Cause)}
    runs = [_run(directory.rows(Replicated, ballots=key), causes, seed) for key in BALLOTS]
    return ReplicationView(
        paper, runs, explained(directory, figures), unexplained(directory, figures)
    )


def tally(rows: Sequence[Replicated], causes: _Causes) -> str:
    count, simulated = Counter(row.status for row in rows), rows[0].ballots == "completed"
    within = (
        f"{count['within_spread']} more lie within our run-to-run spread, " if simulated else ""
    )
    ballots = "completed ballots" if simulated else "the ballots as cast"
    known = sum(bool(row.cause and causes[row.cause].certainty) for row in rows)
    return (
        f"Of the paper’s {len(rows)} figures for {ballots}, "
        f"{count['equal']} equal ours to the precision printed, {within}and {count['different']} "
        f"differ. We can suggest a cause for {known} of those."
    )


def comparison(row: Replicated, notes: Sequence[Cause]) -> Cell:
    for place, cause in enumerate(notes, 1):
        if cause.cause == row.cause:
            pointer = "a cause:" if cause.certainty else "still open:"
            return Cell(_MARKS[row.status], f"{pointer} note {place}", "text bad")
    return Cell(_MARKS[row.status], style="text good")


def _run(rows: Sequence[Replicated], causes: _Causes, seed: int) -> Run:
    name, simulated, seeds = BALLOTS[rows[0].ballots], rows[0].ballots == "completed", rows[0].seeds
    heads = ["Figure", "Paper", "Ours", *(["Spread"] if simulated else []), "Comparison"]
    topics = []
    for title in dict.fromkeys(row.topic for row in rows):
        own = [row for row in rows if row.topic == title]
        notes = list(dict.fromkeys(causes[row.cause] for row in own if row.cause))
        lines = [_row(row, notes, simulated) for row in own]
        topics.append(Topic(title, Table(f"{name}: {title}", heads, lines, ["Comparison"]), notes))
    chance = Chance(seeds, 2 / (seeds + 1), seed) if simulated and seeds else None
    return Run(name, tally(rows, causes), chance, topics)


def _row(row: Replicated, notes: Sequence[Cause], simulated: bool) -> Row:
    spread = [f"{row.beside(row.spread_low)}–{row.beside(row.spread_high)}"] if simulated else []
    cells = plain_cells(row.printed, row.beside(row.ours), *spread)
    return Row(row.description, [*cells, comparison(row, notes)], style="wide")
