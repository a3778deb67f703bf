"""Each collection, with its councils."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.places.contents import Contents, contents
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files, page, unlisted
from seatgauge.site.shared.wards import whose_winners


@dataclass(frozen=True)
class Place:
    contents: Contents
    winners: str


@dataclass(frozen=True)
class PlacesView:
    synthetic: bool
    places: Sequence[Place]


def files(directory: Directory) -> Files:
    places = [
        Place(
            contents(own, directory, elections=False),
            whose_winners(directory.elections_of(key), own, marked=False),
        )
        for key, own in directory.collections.items()
    ]
    names = "; ".join(own.name for own in directory.collections.values())
    view = PlacesView(directory.synthetic, places)
    made = page("collections/", "places/page", view, f"Where the elections come from: {names}.")
    return made if directory.councils or len(places) > 1 else unlisted(made)
