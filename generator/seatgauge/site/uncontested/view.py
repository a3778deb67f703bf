"""A ward among a user's files in which every candidate had a seat."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.absent import Unopposed, uncontested
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files, page
from seatgauge.wording import spelt


@dataclass(frozen=True)
class UncontestedView:
    ward: Unopposed
    has_council_page: bool
    answer: str
    elected: Sequence[str]


def files(directory: Directory) -> Files:
    pages: Files = {}
    for ward in uncontested(directory):
        people = directory.lookup(Unopposed, ward_id=ward.ward_id)
        stood = f"{spelt(len(people), 'candidate')} stood for {spelt(ward.seats, 'seat')}"
        view = UncontestedView(
            ward,
            has_council_page=ward.council_id in directory.councils,
            answer=f"This election was uncontested: {stood}, so there was no poll.",
            elected=[one.name + f" ({one.party})" * bool(one.party) for one in people],
        )
        pages |= page(ward.address, "uncontested/page", view, f"{ward.label}. {view.answer}")
    return pages
