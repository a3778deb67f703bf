"""The seats that parties gain or lose under other rules, and under the optima."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.findings.common import runs, scope_of
from seatgauge.site.findings.fold import Fold, fold
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number, signed
from seatgauge.wording import counted


@dataclass(frozen=True)
class PartySeats(Record):
    TABLE = "findings_parties"
    chooser: str
    party: str
    seats: float
    change: float


def gains(rows: Sequence[PartySeats], rules: Mapping[str, str]) -> str:
    gain = max((row for row in rows if row.chooser in rules), key=lambda row: row.change)
    best = max((row for row in rows if row.chooser == "psc"), key=lambda row: row.change)
    text = "No party’s total changes with the rule."
    if gain.change > 0:
        text = (
            f"The largest gain from a change of rule is {counted(int(gain.change), 'seat')}, "
            f"for {gain.party} under {rules[gain.chooser]}."
        )
    if best.change > 0:
        most = number(best.change, 1)
        text += f" Under the PSC optimum the largest gain is {most}, for {best.party}."
    return text


def party_folds(directory: Directory) -> list[Fold]:
    rules = {k: name for k, name in directory.context.counted_names.items() if k != STUDY_RULE}
    choosers = {
        "each rule": rules,
        "each measure’s optimum (tied optima share an election)": directory.context.measure_names,
    }
    folds = []
    for ballots, name in runs(directory).items():
        rows = directory.rows(PartySeats, ballots=ballots)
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
