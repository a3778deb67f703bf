"""An election's page and the data that it loads on demand: a pure function of its own rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.ballots.view import BallotsView, ballots_view
from seatgauge.site.election.closeness.view import ClosenessView, closeness_view
from seatgauge.site.election.coalitions.view import CoalitionsView, coalitions_view
from seatgauge.site.election.count.view import CountView, count_view
from seatgauge.site.election.equals.view import EqualsView, equals_view
from seatgauge.site.election.explorer.view import ExplorerView, explorer_view
from seatgauge.site.election.follow.view import FollowView, follow_view
from seatgauge.site.election.related.view import RelatedView, related_view
from seatgauge.site.election.result.view import ResultView, result_view
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.election.rules.view import RulesView, rules_view
from seatgauge.site.election.seats.view import SeatsView, seats_view
from seatgauge.site.shared.context import SCOTTISH, Context
from seatgauge.site.shared.records import Collection, Election
from seatgauge.site.shared.render import Files, compact_json, page
from seatgauge.site.shared.text import sentences
from seatgauge.wording import listed

_NAMED = 4  # winners, in a description


@dataclass(frozen=True)
class ElectionView:
    election: Election
    collection: Collection
    title: Sequence[str]  # cut where a line may break
    ward: str
    candidates: int
    for_members: bool
    result: ResultView
    closeness: ClosenessView | None
    seats: SeatsView
    count: CountView | None
    follow: FollowView | None
    equals: EqualsView | None  # in place of the closeness, the count and following a vote
    rules: RulesView
    coalitions: CoalitionsView
    explorer: ExplorerView
    ballots: BallotsView
    related: RelatedView


def election_view(rows: ElectionRows, context: Context) -> ElectionView:
    number, tied = rows.election.ward_number, rows.election.tied_ballots
    is_ward = number and rows.election.rules == SCOTTISH
    return ElectionView(
        election=rows.election,
        collection=rows.collection,
        title=re.split(r"(?<=\w/)(?=\w)", rows.election.label),
        ward=f"Ward {number}" if is_ward else "",
        candidates=len(rows.roster.standing),
        for_members=rows.for_members,
        result=result_view(rows, context),
        closeness=None if tied else closeness_view(rows),
        seats=seats_view(rows),
        count=None if tied else count_view(rows, context),
        equals=equals_view(rows) if tied else None,
        follow=None if tied else follow_view(rows, context),
        rules=rules_view(rows, context),
        coalitions=coalitions_view(rows),
        explorer=explorer_view(rows, context),
        ballots=ballots_view(rows, context),
        related=related_view(rows),
    )


def description(view: ElectionView) -> str:
    result, close = view.result, view.closeness
    names = [winner.name for winner in result.winners]
    if len(names) > _NAMED + 1:
        names[_NAMED:] = [f"{len(names) - _NAMED} others"]
    return sentences(
        f"{view.election.full_label}. {result.headline}.",
        "A court later voided this election." if view.election.voided else "",
        f"{result.heading}: {listed(names)}.",
        f"{close.topic}: {close.brief}" if close and close.brief else "",
    )


def files(rows: ElectionRows, context: Context) -> Files:
    view, address = election_view(rows, context), f"elections/{rows.election.election_id}/"
    return page(address, "election/page", view, description(view)) | {
        f"{address}committees.json": compact_json(view.explorer.lookup),
        f"{address}coalitions.json": compact_json(view.coalitions.full_list),
    }
