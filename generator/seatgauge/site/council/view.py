"""A council's elections, year by year."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.council.seats import SeatsTable, Winners, seats_table
from seatgauge.site.council.wards import MissingWard, WardTable, ward_table
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import ByElection, Collection, Council
from seatgauge.site.shared.render import Files, page


@dataclass(frozen=True)
class Year:
    year: int | None
    wards: WardTable
    missing: str
    seats: SeatsTable | None


@dataclass(frozen=True)
class CouncilView:
    name: str
    collection: Collection
    rule_count: int
    years: Sequence[Year]
    by_elections: WardTable | None


def files(directory: Directory) -> Files:
    winners = ByElection(Winners, directory.tables["outcomes"].filter(ballots="cast"))
    pages: Files = {}
    for key, council in directory.councils.items():
        pages |= page(f"councils/{key}/", "council/page", council_view(council, winners, directory))
    return pages


def council_view(
    council: Council, winners: ByElection[Winners], directory: Directory
) -> CouncilView:
    elections = directory.by_council[council.council_id]
    regular = [election for election in elections if not election.by_election]
    missing = directory.rows(MissingWard, council_id=council.council_id)
    years = []
    for year in sorted({election.year for election in regular}, key=lambda year: -(year or 0)):
        own = [election for election in regular if election.year == year]
        years.append(
            Year(
                year=year,
                wards=ward_table(f"Results in {year}", own, directory, one_year=True),
                missing=not_included([ward for ward in missing if ward.year == year]),
                seats=seats_table(own, winners, directory),
            )
        )
    others = [election for election in elections if election.by_election]
    caption = "By-elections for which we have the ballots"
    return CouncilView(
        name=council.council,
        collection=directory.collections[council.collection],
        rule_count=len(directory.context.counted_names),
        years=years,
        by_elections=ward_table(caption, others, directory) if others else None,
    )


def not_included(wards: Sequence[MissingWard]) -> str:
    names = ", ".join(f"{ward.ward_name} ({ward.cause})" for ward in wards)
    return f"Not included: {names}." if wards else ""
