"""The map of the councils."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Council, Source


@dataclass(frozen=True)
class CouncilMap:
    councils: Sequence[Council]
    view_box: str
    credit: str


def council_map(directory: Directory) -> CouncilMap | None:
    outlined = [council for council in directory.councils.values() if council.outline]
    if not outlined:
        return None
    box = view_box("".join(council.outline or "" for council in outlined))
    source = directory.one(Source, source="uk_geojson")
    return CouncilMap(outlined, box, f"{source.credit} ({source.licence})")


def view_box(outlines: str) -> str:
    """The box around outlines, which are made of a move and relative lines."""
    xs, ys = list[int](), list[int]()
    for ring in re.findall(r"M[^M]+", outlines):
        steps = [int(number) for number in re.findall(r"-?\d+", ring)]
        xs += accumulate(steps[0::2])
        ys += accumulate(steps[1::2])
    return f"{min(xs) - 2} {min(ys) - 2} {max(xs) - min(xs) + 4} {max(ys) - min(ys) + 4}"
