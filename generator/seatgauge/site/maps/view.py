"""A map whose wards are links: a council's outlines, or a hexagon for each ward."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from seatgauge.site.council.absent import AbsentWard, Ward, absent_wards
from seatgauge.site.maps.shading import NO_BALLOTS, Shade, shading
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Election, Record, Source
from seatgauge.site.shared.text import sentences
from seatgauge.wording import counted

CHOICES = {
    "gap": ("Gap", "Gap to the most proportional winners"),
    "closeness": ("Closeness", "Ballots that would have been enough to change a winner"),
    "party": ("Leading party", "Most first preferences, with each independent counted alone"),
}
_WIDTH = 20  # of a hexagon
_HEXAGON = "l10 5.8v11.5l-10 5.8-10-5.8v-11.5z"
_NAME_SIZE, _NAME_WIDTH = 9, 12
_MAJOR_COUNCIL = 17  # wards
_NUMBER_SIZE = 0.036  # of the map's longer side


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
class Area:
    address: str
    name: str
    facts: str
    path: str
    shades: Mapping[str, Shade]
    empty: bool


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


@dataclass(frozen=True)
class Choice:
    key: str
    name: str
    title: str
    legend: Sequence[tuple[Shade, int]]


@dataclass(frozen=True)
class WardMap:
    key: str  # unique in its page
    title: str
    view_box: str
    areas: Sequence[Area]
    labels: Sequence[Label]
    label_size: float
    note: str
    credits: Sequence[Source]
    warning: str = ""

    @property
    def choices(self) -> list[Choice]:
        return [
            Choice(key, name, title, legend(area.shades[key] for area in self.areas))
            for key, (name, title) in CHOICES.items()
        ]


def legend(shades: Iterable[Shade]) -> list[tuple[Shade, int]]:
    return sorted(Counter(shades).items(), key=lambda own: (own[0].order, -own[1], own[0].label))


def council_wards(council_id: str, year: int, directory: Directory) -> WardMap | None:
    """Outlines where there are any; otherwise hexagons, which only one year has."""
    title = f"The wards of {directory.councils[council_id].council} in {year}"
    wards = _wards(council_id, year, directory)
    if outlines := directory.lookup(Outline, council_id=council_id, year=year):
        size = round(max(outlines[0].width, outlines[0].height) * _NUMBER_SIZE)
        spots = [(wards[own.ward_code], own.label_x, own.label_y) for own in outlines]
        elections = [directory.elections[own] for own in wards.values() if isinstance(own, str)]
        numbers = _numbers(spots, directory)
        labels = apart(numbers, size)
        undrawn = len(wards) - len(outlines)
        return WardMap(
            key=str(year),
            title=title,
            view_box=f"-8 -8 {outlines[0].width + 16} {outlines[0].height + 16}",
            areas=[_area(wards[own.ward_code], own.outline, directory) for own in outlines],
            labels=labels,
            label_size=size,
            warning=stand_in(year, elections) if outlines[0].stand_in else "",
            note=sentences(
                f"We have no outline for {counted(undrawn, 'ward')}." * bool(undrawn),
                "The smallest are easier to pick from the table." * (labels != numbers),
            ),
            credits=_credits(directory, "uk_geojson", *["council17"] * (year >= 2017)),
        )
    if hexagons := directory.lookup(Hexagon, council_id=council_id, year=year):
        spots = [(wards[own.ward_code], *_centre(own)) for own in hexagons]
        return WardMap(
            key=str(year),
            title=title,
            view_box=_box(hexagons),
            areas=[_area(wards[own.ward_code], _path(own), directory) for own in hexagons],
            labels=_numbers(spots, directory),
            label_size=_WIDTH / 3.5,
            note=f"We have no outlines for the wards as drawn in {year}, so each is a hexagon, "
            "in no geographical order.",
            credits=_credits(directory, "hexmaps"),
        )
    return None


def all_wards(directory: Directory) -> WardMap | None:
    if not (hexagons := directory.rows(Hexagon)):
        return None
    year = hexagons[0].year
    councils = dict.fromkeys(own.council_id for own in hexagons)
    wards = {code: w for key in councils for code, w in _wards(key, year, directory).items()}
    return WardMap(
        key="wards",
        title=f"{counted(len(hexagons), 'Scottish ward')} in {year}",
        view_box=_box(hexagons),
        areas=[
            _area(
                wards[own.ward_code],
                _path(own),
                directory,
                directory.councils[own.council_id].council,
            )
            for own in hexagons
        ],
        labels=[
            _council_name(
                directory.councils[key].council, directory.lookup(Hexagon, council_id=key)
            )
            for key in councils
        ],
        label_size=_NAME_SIZE,
        note="Each hexagon is a ward, and each cluster is a council. It is a diagram: for where "
        "a ward really lies, see its council’s page.",
        credits=_credits(directory, "hexmaps"),
    )


def stand_in(year: int, elections: Iterable[Election]) -> str:
    altered = "; ".join(own.ward_name for own in elections if own.boundary_changed)
    return sentences(
        f"Stand-in outlines: these are the boundaries of 2017, shown for {year}.",
        altered and f"Altered since: {altered}.",
    )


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


def _wards(council_id: str, year: int, directory: Directory) -> dict[str, str | AbsentWard]:
    """By code, each ward's election id, or why it has none."""
    listed = directory.lookup(Ward, council_id=council_id, year=year)
    wards: dict[str, str | AbsentWard] = {
        w.ward_code: w.election_id for w in listed if w.election_id
    }
    return wards | {own.ward_code: own for own in absent_wards(council_id, year, directory)}


def _area(ward: str | AbsentWard, path: str, directory: Directory, council: str = "") -> Area:
    where = f", {council}" if council else ""
    if isinstance(ward, AbsentWard):
        shades = dict.fromkeys(CHOICES, NO_BALLOTS)
        return Area(
            ward.address, ward.name + where, f"No ballots: {ward.cause}.", path, shades, True
        )
    election = directory.elections[ward]
    own = shading(election, directory)
    return Area(
        f"elections/{ward}/", election.ward_name + where, own.facts, path, own.shades, False
    )


def _numbers(
    spots: Iterable[tuple[str | AbsentWard, float, float]], directory: Directory
) -> list[Label]:
    return [
        Label(x, y, [str(number)])
        for ward, x, y in spots
        if isinstance(ward, str) and (number := directory.elections[ward].ward_number)
    ]


def _council_name(name: str, hexagons: Sequence[Hexagon]) -> Label:
    """Over the middle of its cluster."""
    x, y = (round(fmean(axis)) for axis in zip(*map(_centre, hexagons), strict=True))
    short = name.removeprefix("City of ").removesuffix(" City").removesuffix(" Islands")
    lines = textwrap.wrap(short, _NAME_WIDTH, break_long_words=False, break_on_hyphens=False)
    return Label(x, y, lines, minor=len(hexagons) < _MAJOR_COUNCIL)


def _centre(hexagon: Hexagon) -> tuple[int, int]:
    return round(hexagon.x * _WIDTH), round(hexagon.y * _WIDTH)


def _path(hexagon: Hexagon) -> str:
    return f"M{hexagon.x * _WIDTH:.0f} {hexagon.y * _WIDTH - 11.55:.1f}{_HEXAGON}"


def _box(hexagons: Sequence[Hexagon]) -> str:
    xs, ys = zip(*map(_centre, hexagons), strict=True)
    return f"{min(xs) - 14} {min(ys) - 14} {max(xs) - min(xs) + 28} {max(ys) - min(ys) + 28}"


def _credits(directory: Directory, *sources: str) -> list[Source]:
    return [own for source in sources for own in directory.lookup(Source, source=source)]
