"""The seats that parties gain or lose under other rules, and under the optima."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from seatgauge.site.findings.common import runs, scope_of
from seatgauge.site.findings.fold import Fold, fold
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number, signed
from seatgauge.wording import counted, listed


@dataclass(frozen=True)
class PartySeats(Record):
    TABLE = "findings_parties"
    chooser: str
    party: str
    seats: float
    change: float


def gains(rows: Sequence[PartySeats], rules: Mapping[str, str]) -> str:
    gain = max((row for row in rows if row.chooser in rules), key=lambda row: row.change)
    optima = (row for row in rows if row.chooser == "psc")
    best = max(optima, key=lambda row: row.change, default=None)
    text = "No party’s total changes with the rule."
    if gain.change > 0:
        text = (
            f"The largest gain from a change of rule is {counted(int(gain.change), 'seat')}, "
            f"for {gain.party} under {rules[gain.chooser]}."
        )
    if best and best.change > 0:
        most = number(best.change, 1)
        text += f" Under the PSC optimum the largest gain is {most}, for {best.party}."
    return text


def mostly_tied(directory: Directory, ballots: str) -> list[str]:
    """The measures that have several optimal committees in most elections.

    Seats shared out among those follow who stood, more than anything that the measure prefers.
    """
    covered = directory.tables["findings_gaps"].filter(ballots=ballots)
    shares = (
        directory.tables["optima"]
        .join(covered, ["election_id", "ballots"], "semi")
        .group_by("measure", "election_id")
        .agg(tied=pl.len() > 1)
        .group_by("measure")
        .agg(pl.mean("tied"))
    )
    tied = set(shares.filter(pl.col("tied") > 1 / 2)["measure"])
    return [key for key in directory.context.measures if key in tied]


def cast_gains(directory: Directory) -> str:
    tied = mostly_tied(directory, "cast")
    rows = [row for row in directory.rows(PartySeats, ballots="cast") if row.chooser not in tied]
    return gains(rows, directory.context.counted_names)


def party_folds(directory: Directory) -> list[Fold]:
    rules = {k: name for k, name in directory.context.counted_names.items() if k != STUDY_RULE}
    measures, folds = directory.context.measure_names, []
    for ballots, name in runs(directory).items():
        rows, tied = directory.rows(PartySeats, ballots=ballots), mostly_tied(directory, ballots)
        optima = "each measure’s optimum (tied optima share an election)"
        if tied:
            names = listed([measures[key] for key in tied])
            optima += f". Left out, as several committees tie in most elections: {names}"
        choosers = {
            "each rule": rules,
            optima: {k: v for k, v in measures.items() if k not in tied},
        }
        tables = [
            _table(f"{name}: seats gained or lost under {what}", rows, others, directory)
            for what, others in choosers.items()
        ]
        if shown := [table for table in tables if table.rows]:
            folds.append(fold(ballots, shown))
    return folds


def _table(
    caption: str, found: Sequence[PartySeats], others: Mapping[str, str], directory: Directory
) -> Table:
    rows = []
    for real in sorted((r for r in found if r.chooser == STUDY_RULE), key=lambda r: -r.seats):
        changes = [r.change for r in found if r.party == real.party and r.chooser in others]
        if not any(changes):
            continue
        texts = (signed(change, 0 if change.is_integer() else 1) for change in changes)
        colour = directory.colour(scope_of(directory).collection, real.party)
        rows.append(Row(real.party, plain_cells(number(real.seats), *texts), colour=colour))
    return Table(caption, ["Party", "Seats under Scottish STV", *others.values()], rows)
