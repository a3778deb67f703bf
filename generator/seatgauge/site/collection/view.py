"""A collection's councils or elections, what it lacks, and its sources."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.council.map import CouncilMap, council_map
from seatgauge.site.council.wards import MissingWard, WardTable, ward_table
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ElectionLink
from seatgauge.site.shared.records import Collection, Council, Election, Source
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.text import sentences


@dataclass(frozen=True)
class Conflict:
    link: ElectionLink
    text: str


@dataclass(frozen=True)
class CollectionView:
    collection: Collection
    councils: Sequence[Council]
    map: CouncilMap | None
    elections: WardTable | None  # in place of the councils, unless there are several
    compared: bool  # in the findings, with other places
    missing: Sequence[str]
    conflicts: Sequence[Conflict]
    sources: Sequence[Source]


def files(directory: Directory) -> Files:
    pages: Files = {}
    for key, collection in directory.collections.items():
        view = collection_view(collection, directory)
        pages |= page(f"collections/{key}/", "collection/page", view)
    return pages


def collection_view(collection: Collection, directory: Directory) -> CollectionView:
    key = collection.collection
    councils, elections = directory.councils_of(key), directory.elections_of(key)
    names = {council.council_id: council.council for council in councils}
    missing = [ward for ward in directory.rows(MissingWard) if ward.council_id in names]
    caption = "The elections and their results"
    return CollectionView(
        collection=collection,
        councils=councils,
        map=council_map(directory) if any(council.outline for council in councils) else None,
        elections=None if len(councils) > 1 else ward_table(caption, elections, directory),
        compared=elections[0].rule == "declared",
        missing=[
            f"{ward.ward_name}, {names[ward.council_id]}, {ward.year}: {ward.cause}."
            for ward in sorted(missing, key=lambda ward: ward.uncontested)
        ],
        conflicts=[
            Conflict(ElectionLink(election.election_id, election.full_label), text)
            for election in elections
            if election.source_url and collection.official_rule and (text := conflict(election))
        ],
        sources=directory.rows(Source, collection=key),
    )


def conflict(election: Election) -> str:
    same = "; the winners are the same" if election.recount_matches else ""
    stages = f"Some transcribed stage totals differ from our recount{same}."
    return sentences(election.notes, stages if election.published_stages == "differs" else "")
