"""The map of a collection's councils."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import shapely

from seatgauge.facts import facts_of
from seatgauge.site.maps.shapes import Label
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Council, Source

_LETTER_WIDTH, _LINE_LETTERS = 3.2, 10  # of a name on the map, at the size that map.css gives it


@dataclass(frozen=True)
class Panel:
    name: str
    enlarged: bool
    councils: Sequence[Council]
    view_box: str
    labels: Sequence[Label] = ()


@dataclass(frozen=True)
class CouncilMap:
    panels: Sequence[Panel]
    note: str
    credit: str


def council_map(collection: str, directory: Directory) -> CouncilMap | None:
    outlined = {c.council_id: c for c in directory.councils_of(collection) if c.outline}
    if not outlined:
        return None
    councils = list(outlined.values())
    panels = [Panel(directory.collections[collection].name, False, councils, view_box(councils))]
    drawn = facts_of(collection).map
    if (edges := drawn.get("edges")) and all(key in outlined for key in edges):
        panels.append(enlarged(drawn["enlarged"], [outlined[key] for key in edges], councils))
    source = directory.one(Source, source=drawn["source"])
    return CouncilMap(panels, drawn.get("note", ""), f"{source.credit} ({source.licence})")


def enlarged(name: str, edges: Sequence[Council], councils: Sequence[Council]) -> Panel:
    """A council is named where its name fits."""
    box = shapely.multipoints(corners(edges)).envelope
    parts = {own: shapely.multipoints(corners([own])).convex_hull & box for own in councils}
    inside = {own: part for own, part in parts.items() if part.area}
    labels = []
    for own, part in inside.items():
        lines = textwrap.wrap(own.council, _LINE_LETTERS, break_long_words=False)
        middle = part.centroid
        across = part & shapely.LineString([(x, middle.y) for x in box.bounds[::2]])
        if across.length >= _LETTER_WIDTH * max(map(len, lines)):
            labels.append(Label(round(across.centroid.x), round(middle.y), lines))
    return Panel(name, True, list(inside), view_box(edges), labels)


def view_box(councils: Sequence[Council]) -> str:
    xs, ys = zip(*corners(councils), strict=True)
    return f"{min(xs) - 2} {min(ys) - 2} {max(xs) - min(xs) + 4} {max(ys) - min(ys) + 4}"


def corners(councils: Sequence[Council]) -> list[tuple[int, int]]:
    """Outlines are made of a move and relative lines."""
    found: list[tuple[int, int]] = []
    for ring in re.findall(r"M[^M]+", "".join(council.outline or "" for council in councils)):
        steps = [int(number) for number in re.findall(r"-?\d+", ring)]
        found += zip(accumulate(steps[0::2]), accumulate(steps[1::2]), strict=True)
    return found
