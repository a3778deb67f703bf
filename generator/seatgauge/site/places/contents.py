"""A collection in brief, for the home page and the list of places."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.facts import facts_of
from seatgauge.site.council.map import CouncilMap, council_map
from seatgauge.site.council.view import newest_first, span
from seatgauge.site.shared.audience import body_word
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ElectionLink
from seatgauge.site.shared.records import Collection, Council, Election
from seatgauge.wording import counted

_ELECTIONS_SHOWN = 30
_COUNCILS_UNFOLDED = 40


@dataclass(frozen=True)
class Contents:
    collection: Collection
    size: str
    councils: Sequence[Council]
    folded: str  # the words that unfold a long list of councils
    elections: Sequence[ElectionLink]
    map: CouncilMap | None  # in the place of a list that is folded


def contents(collection: Collection, directory: Directory, *, elections: bool) -> Contents:
    """With `elections`, a collection lists those, unless several councils hold them all."""
    councils, own = (
        directory.councils_of(collection.collection),
        directory.elections_of(collection.collection),
    )
    direct = elections and (len(councils) < 2 or not all(e.council_id for e in own))
    named = direct and not facts_of(collection.collection).anonymous
    shown = newest_first(own)[:_ELECTIONS_SHOWN] if named else []
    folded = len(councils) > _COUNCILS_UNFOLDED and not direct
    body = body_word((council.council_id for council in councils), directory)
    return Contents(
        collection=collection,
        size=size(own),
        councils=() if direct else councils,
        folded=f"All {len(councils)} {body}s" * folded,
        elections=[ElectionLink(e.election_id, e.label) for e in shown],
        map=council_map(collection.collection, directory) if folded else None,
    )


def size(elections: Sequence[Election]) -> str:
    ballots = counted(sum(election.voters for election in elections), "ballot")
    return f"{counted(len(elections), 'election')} and {ballots}{span(elections)}"
