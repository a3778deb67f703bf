"""Each of the paper's figures beside ours."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.resources import dataset
from seatgauge.site.shared.context import BALLOTS
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number

_MARKS = {"equal": "✓ equal", "within_spread": "≈ within the spread", "different": "≠ different"}


@dataclass(frozen=True)
class Replicated(Record):
    TABLE = "replication"
    figure: str
    topic: str
    description: str
    paper: float
    decimals: int
    ours: float | None
    spread_low: float | None
    spread_high: float | None
    seeds: int | None
    status: str
    reason: str | None


@dataclass(frozen=True)
class Topic:
    title: str
    table: Table
    notes: Sequence[str]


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
    paper: str
    runs: Sequence[Run]  # none, unless the build holds the whole study


def replication_view(directory: Directory) -> ReplicationView:
    scope, runs = directory.context.scope, []
    if scope and scope.whole_study:
        seed = directory.collections[scope.collection].seed
        runs = [_run(directory.rows(Replicated, ballots=key), key, seed) for key in BALLOTS]
    return ReplicationView(dataset("project")["paper"], runs)


def tally(rows: Sequence[Replicated], simulated: bool) -> str:
    count = Counter(row.status for row in rows)
    within = (
        f"{count['within_spread']} more lie within our run-to-run spread, " if simulated else ""
    )
    meek = sum(row.status == "different" and "meek_stv" in row.figure for row in rows)
    return (
        f"Of the paper’s {len(rows)} figures, {count['equal']} equal ours to the precision "
        f"printed, {within}and {count['different']} differ. "
        f"Of those that differ, {meek} concern Meek STV."
    )


def comparison(row: Replicated, notes: Sequence[str]) -> Cell:
    if not row.reason:
        return Cell(_MARKS[row.status], style="text good")
    pointer = "not explained:" if row.reason.startswith("Not explained") else "see"
    return Cell(_MARKS[row.status], f"{pointer} note {notes.index(row.reason) + 1}", "text bad")


def _run(rows: Sequence[Replicated], ballots: str, seed: int) -> Run:
    name, simulated, seeds = BALLOTS[ballots], ballots == "completed", rows[0].seeds
    heads = ["Figure", "Paper", "Ours", *(["Spread"] if simulated else []), "Comparison"]
    topics = []
    for title in dict.fromkeys(row.topic for row in rows):
        own = [row for row in rows if row.topic == title]
        notes = list(dict.fromkeys(row.reason for row in own if row.reason))
        lines = [_row(row, notes, simulated) for row in own]
        topics.append(Topic(title, Table(f"{name}: {title}", heads, lines, ["Comparison"]), notes))
    chance = Chance(seeds, 2 / (seeds + 1), seed) if simulated and seeds else None
    return Run(name, tally(rows, simulated), chance, topics)


def _row(row: Replicated, notes: Sequence[str], simulated: bool) -> Row:
    """Ours has one decimal more than the paper's, unless both are whole."""
    whole = not row.decimals and (row.ours is None or row.ours.is_integer())
    ours, low, high = (
        "" if value is None else number(value, 0 if whole else row.decimals + 1)
        for value in (row.ours, row.spread_low, row.spread_high)
    )
    texts = [number(row.paper, row.decimals), ours, *([f"{low}–{high}"] if simulated else [])]
    return Row(row.description, [*plain_cells(*texts), comparison(row, notes)], style="wide")
