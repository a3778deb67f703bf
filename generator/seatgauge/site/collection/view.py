"""A collection's councils or elections, its votes against seats, what it lacks, and its sources."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.facts import OWN, facts_of
from seatgauge.site.collection.above_the_line import above_the_line
from seatgauge.site.council.map import CouncilMap, council_map
from seatgauge.site.council.view import at_their_best, newest_first, span
from seatgauge.site.places.contents import size
from seatgauge.site.representation.view import (
    VotesAgainstSeats,
    by_year,
    collection_polls,
    years_table,
)
from seatgauge.site.shared.absent import NO_FILE, UNCONTESTED, Unopposed, all_absent, uncontested
from seatgauge.site.shared.audience import body_word
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ElectionLink, Table
from seatgauge.site.shared.records import Collection, Council, Election, Source
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.text import sentences
from seatgauge.site.shared.wards import Key, WardTable, key_for, ward_table, whose_winners
from seatgauge.wording import counted

_FEW_ELECTIONS = 40  # are listed, however many councils hold them


@dataclass(frozen=True)
class Conflict:
    link: ElectionLink
    text: str


@dataclass(frozen=True)
class CollectionView:
    collection: Collection
    size: str
    added: str
    summary: str
    councils: Sequence[Council]
    body: str  # the word for one of those
    map: CouncilMap | None
    elections: WardTable | None
    winners: str
    key: Key
    compared: bool  # in the findings, with other places
    above_the_line: Table | None
    years: Table | None
    votes: Sequence[VotesAgainstSeats]
    uncontested: Sequence[Unopposed]
    missing: Sequence[str]
    conflicts: Sequence[Conflict]
    sources: Sequence[Source]


def files(directory: Directory) -> Files:
    pages: Files = {}
    for key, collection in directory.collections.items():
        view = collection_view(collection, directory)
        about = f"{collection.name}: how proportional were the results? {view.size}."
        pages |= page(f"collections/{key}/", "collection/page", view, about)
    return pages


def collection_view(collection: Collection, directory: Directory) -> CollectionView:
    key = collection.collection
    councils, elections = directory.councils_of(key), directory.elections_of(key)
    names = {council.council_id: council.council for council in councils}
    missing = [
        w
        for w in all_absent(directory)
        if w.council_id in names and w.cause in (NO_FILE, UNCONTESTED)
    ]
    listed = len(councils) < 2 or len(elections) <= _FEW_ELECTIONS
    listed = listed or not all(election.council_id for election in elections)
    table = (
        ward_table("The elections, newest first", newest_first(elections), directory)
        if listed
        else None
    )
    polls = collection_polls(key, directory)
    with_parties = [poll for poll in polls if poll.has_parties]
    votes = by_year(polls, directory)
    return CollectionView(
        collection=collection,
        size=size(elections),
        added=added(elections),
        summary=at_their_best(elections),
        councils=councils,
        body=body_word(names, directory),
        map=council_map(key, directory),
        elections=table,
        winners=whose_winners(elections, collection, marked=listed),
        key=key_for(elections, directory),
        compared=key != OWN and any(e.rule != STUDY_RULE and e.seats > 1 for e in elections),
        above_the_line=above_the_line(elections),
        years=years_table(polls) if with_parties and len(polls) > 1 else None,
        votes=[votes[poll.figures.year] for poll in with_parties],
        uncontested=uncontested(directory, collection=key),
        missing=[
            f"{ward.name}, {names[ward.council_id]}, {ward.year}: {ward.cause}."
            for ward in sorted(missing, key=lambda ward: (-ward.year, ward.cause == UNCONTESTED))
        ],
        conflicts=[
            Conflict(ElectionLink(election.election_id, election.full_label), text)
            for election in elections
            if election.source_url and collection.official_rule and (text := conflict(election))
        ],
        sources=directory.rows(Source, collection=key),
    )


def added(elections: Sequence[Election]) -> str:
    own = [e for e in elections if facts_of(e.collection).geography and not e.source_url]
    if not own:
        return ""
    return (
        f"{counted(len(own), 'election')}{span(own, ' of ')} came from files that whoever built "
        "this site took from the councils, not from the sources below."
    )


def conflict(election: Election) -> str:
    same = "; the winners are the same" if election.recount_matches else ""
    stages = f"Some transcribed stage totals differ from our recount{same}."
    return sentences(election.notes, stages if election.published_stages == "differs" else "")
