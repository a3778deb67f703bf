"""Beyond the paper: breakdowns, parties, and the results furthest from the optimum."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings import common
from seatgauge.site.findings.beyond.breakdowns import Section, breakdowns
from seatgauge.site.findings.beyond.parties import cast_gains, party_folds
from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.questions.answer import Answer
from seatgauge.site.findings.questions.sizes import ward_sizes
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ElectionLink, Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.wording import alpha


@dataclass(frozen=True)
class Gap(Record):
    TABLE = "findings_furthest"
    election_id: str
    value: float
    optimum: float


@dataclass(frozen=True)
class Widest:
    link: ElectionLink
    gap: Gap


@dataclass(frozen=True)
class BeyondView:
    breakdowns: Sequence[Section]
    sizes: Answer | None
    gains: str
    parties: Sequence[Fold]
    elections: int
    widest: Widest | None
    furthest: Sequence[Fold]


def beyond_view(directory: Directory) -> BeyondView:
    widest = None
    if gap := directory.first(Gap, ballots="cast", measure="psc"):
        label = directory.elections[gap.election_id].full_label
        widest = Widest(ElectionLink(gap.election_id, label), gap)
    return BeyondView(
        breakdowns=breakdowns(directory),
        sizes=ward_sizes(directory),
        gains=cast_gains(directory),
        parties=party_folds(directory),
        elections=common.scope_of(directory).elections,
        widest=widest,
        furthest=_furthest(directory),
    )


def _furthest(directory: Directory) -> list[Fold]:
    folds = []
    for ballots, kind in common.runs(directory).items():
        for key, name in directory.context.measure_names.items():
            if gaps := directory.rows(Gap, ballots=ballots, measure=key):
                table = Table(
                    f"The widest gaps between Scottish STV and the {name} optimum",
                    ("Election", "α", "Optimum", "Gap"),
                    [_row(gap, directory) for gap in gaps],
                )
                first = ballots == "cast" and key == "psc"
                folds.append(Fold(f"{name}: {kind.lower()}", [table], open=first))
    return folds


def _row(gap: Gap, directory: Directory) -> Row:
    cells = plain_cells(alpha(gap.value), alpha(gap.optimum), common.gap(gap.value - gap.optimum))
    return Row(directory.elections[gap.election_id].full_label, cells, gap.election_id)
