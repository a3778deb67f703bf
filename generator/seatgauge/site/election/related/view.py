"""The election's download and source, and links to the elections near it."""

from dataclasses import dataclass

from seatgauge.site.election.related.nearby import Nearby
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.records import Election


@dataclass(frozen=True)
class RelatedView:
    election: Election
    source_name: str
    place: str
    caution: str
    nearby: Nearby


def related_view(rows: ElectionRows) -> RelatedView:
    election, file = rows.election, rows.election.source_file
    redrawn = election.in_study or election.by_election
    numbered = rows.election.confirmed and rows.election.ward_number
    place = "This ward" if rows.collection.official_rule or numbered else "This place"
    return RelatedView(
        election=election,
        source_name=file.rpartition("/")[2] if election.source_url else file,
        place=election.ward_name if rows.for_members else place,
        caution="Boundaries may have changed between them." if redrawn else "",
        nearby=rows.nearby,
    )
