"""The home page."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.resources import dataset
from seatgauge.site.council.map import CouncilMap, council_map
from seatgauge.site.home.headlines import Headline, basis, headlines
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ElectionLink
from seatgauge.site.shared.records import Collection, Council
from seatgauge.site.shared.render import Files, page

_ELECTIONS_SHOWN = 30


@dataclass(frozen=True)
class Contents:
    """A collection lists its councils if it has several, and otherwise its elections."""

    collection: Collection
    councils: Sequence[Council] = ()
    elections: Sequence[ElectionLink] = ()


@dataclass(frozen=True)
class HomeView:
    synthetic: bool
    election_count: int
    headlines: Sequence[Headline]
    basis: str
    map: CouncilMap | None
    contents: Sequence[Contents]
    paper: str


def files(directory: Directory) -> Files:
    return page("", "home/page", home_view(directory))


def home_view(directory: Directory) -> HomeView:
    scope = directory.context.scope
    return HomeView(
        synthetic=directory.synthetic,
        election_count=len(directory.elections),
        headlines=headlines(directory) if scope else (),
        basis=basis(scope) if scope else "",
        map=council_map(directory),
        contents=[_contents(own, directory) for own in directory.collections.values()],
        paper=dataset("project")["paper"],
    )


def _contents(collection: Collection, directory: Directory) -> Contents:
    councils = directory.councils_of(collection.collection)
    if len(councils) > 1:
        return Contents(collection, councils=councils)
    shown = directory.elections_of(collection.collection)[:_ELECTIONS_SHOWN]
    return Contents(collection, elections=[ElectionLink(e.election_id, e.label) for e in shown])
