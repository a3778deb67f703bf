"""Where things go on a map: outlines, hexagons and labels."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from seatgauge.site.shared.records import Record

HEXAGON_WIDTH = 20
_HEXAGON = "l10 5.8v11.5l-10 5.8-10-5.8v-11.5z"
NAME_SIZE, _NAME_WIDTH = 9, 12
_MAJOR_COUNCIL = 17  # wards


@dataclass(frozen=True)
class Outline(Record):
    TABLE = "ward_outlines"
    ward_code: str
    outline: str
    label_x: int
    label_y: int
    width: int
    height: int
    stand_in: bool


@dataclass(frozen=True)
class Hexagon(Record):
    TABLE = "ward_hexagons"
    council_id: str
    year: int
    ward_code: str
    x: float
    y: float


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    lines: Sequence[str]
    minor: bool = False  # left off a small screen

    @property
    def rise(self) -> float:
        """Of the first line, in ems."""
        return (len(self.lines) - 1) / 2


def apart(labels: Iterable[Label], size: float) -> list[Label]:
    """Without those that would overprint another, as a town's wards do on a county's map."""
    listed = list(labels)
    return [
        own
        for own in listed
        if all(
            other is own
            or abs(own.y - other.y) >= size * 0.8
            or abs(own.x - other.x) >= size * 0.3 * len(own.lines[0] + other.lines[0])
            for other in listed
        )
    ]


def council_label(name: str, hexagons: Sequence[Hexagon]) -> Label:
    """Over the middle of its cluster."""
    x, y = (round(fmean(axis)) for axis in zip(*map(centre, hexagons), strict=True))
    short = name.removeprefix("City of ").removesuffix(" City").removesuffix(" Islands")
    lines = textwrap.wrap(short, _NAME_WIDTH, break_long_words=False, break_on_hyphens=False)
    return Label(x, y, lines, minor=len(hexagons) < _MAJOR_COUNCIL)


def centre(hexagon: Hexagon) -> tuple[int, int]:
    return round(hexagon.x * HEXAGON_WIDTH), round(hexagon.y * HEXAGON_WIDTH)


def hexagon_path(hexagon: Hexagon) -> str:
    return f"M{hexagon.x * HEXAGON_WIDTH:.0f} {hexagon.y * HEXAGON_WIDTH - 11.55:.1f}{_HEXAGON}"


def box_around(hexagons: Sequence[Hexagon]) -> str:
    xs, ys = zip(*map(centre, hexagons), strict=True)
    return f"{min(xs) - 14} {min(ys) - 14} {max(xs) - min(xs) + 28} {max(ys) - min(ys) + 28}"
