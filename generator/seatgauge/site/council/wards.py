"""A table of elections with their winners, and the wards that are missing from it."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, ElectionLink
from seatgauge.site.shared.records import Election, Record
from seatgauge.site.shared.roster import People
from seatgauge.wording import alpha


@dataclass(frozen=True)
class MissingWard(Record):
    TABLE = "missing_wards"
    council_id: str
    year: int
    ward_name: str
    uncontested: bool

    @property
    def cause(self) -> str:
        return "uncontested" if self.uncontested else "the source has no ballot file"


@dataclass(frozen=True)
class WardRow:
    number: int | None
    link: ElectionLink
    winners: People
    cells: Sequence[Cell]


@dataclass(frozen=True)
class WardTable:
    caption: str
    rows: Sequence[WardRow]


def ward_table(
    caption: str, elections: Sequence[Election], directory: Directory, *, one_year: bool = False
) -> WardTable:
    """Within `one_year`, a ward goes by its number and name alone."""
    rows = [
        WardRow(
            number=election.ward_number if one_year and election.ward_code else None,
            link=ElectionLink(
                election.election_id, election.ward_name if one_year else election.label
            ),
            winners=directory.roster(election).of(election.committee),
            cells=standing_cells(election),
        )
        for election in elections
    ]
    return WardTable(caption, rows)


def standing_cells(election: Election) -> list[Cell]:
    """The result's α, the best possible, and whether the rules agree."""
    lowest = alpha(election.lowest)
    return [
        Cell(alpha(election.value)),
        Cell(lowest) if election.proven else Cell(f"{lowest} ", "best found"),
        Cell("disagree" if election.rules_disagree else "agree", style="text"),
    ]
