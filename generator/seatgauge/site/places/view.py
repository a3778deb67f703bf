"""Each collection, with its councils."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Collection, Council
from seatgauge.site.shared.render import Files, page


@dataclass(frozen=True)
class Place:
    collection: Collection
    councils: Sequence[Council]


@dataclass(frozen=True)
class PlacesView:
    synthetic: bool
    places: Sequence[Place]


def files(directory: Directory) -> Files:
    places = [Place(own, directory.councils_of(key)) for key, own in directory.collections.items()]
    return page("collections/", "places/page", PlacesView(directory.synthetic, places))
