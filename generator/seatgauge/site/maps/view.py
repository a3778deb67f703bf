"""A map whose wards are links: a council's outlines, or a hexagon for each ward."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.maps.shading import AWAITED, NO_BALLOTS, Shade, shading
from seatgauge.site.maps.shapes import (
    HEXAGON_WIDTH,
    NAME_SIZE,
    Hexagon,
    Label,
    Outline,
    apart,
    box_around,
    centre,
    council_label,
    hexagon_path,
)
from seatgauge.site.shared.absent import TO_COME, AbsentWard, Ward, absent_wards
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Election, Source
from seatgauge.site.shared.text import sentences
from seatgauge.wording import counted

CHOICES = {
    "gap": ("Gap", "Gap to the most proportional winners"),
    "closeness": ("Closeness", "Ballots that would have been enough to change a winner"),
    "party": ("Leading party", "Most first preferences, with each independent counted alone"),
}
_NUMBER_SIZE = 0.036  # of the map's longer side


@dataclass(frozen=True)
class Area:
    address: str
    name: str
    facts: str
    path: str
    shades: Mapping[str, Shade]
    empty: bool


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
    """Outlines where there are any; otherwise hexagons, which begin in 2022."""
    title = f"The wards of {directory.councils[council_id].council} in {year}"
    wards = _wards(council_id, year, directory)
    if outlines := directory.lookup(Outline, council_id=council_id, year=year):
        size = round(max(outlines[0].width, outlines[0].height) * _NUMBER_SIZE)
        spots = [(wards[own.ward_code], own.label_x, own.label_y) for own in outlines]
        elections = [e for e in directory.by_council[council_id] if 2017 < (e.year or 0) <= year]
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
        spots = [(wards[own.ward_code], *centre(own)) for own in hexagons]
        return WardMap(
            key=str(year),
            title=title,
            view_box=box_around(hexagons),
            areas=[_area(wards[own.ward_code], hexagon_path(own), directory) for own in hexagons],
            labels=_numbers(spots, directory),
            label_size=HEXAGON_WIDTH / 3.5,
            note=f"We have no outlines for the wards as drawn in {year}, so each is a hexagon, "
            "in no geographical order.",
            credits=_credits(directory, "hexmaps"),
        )
    return None


def all_wards(directory: Directory) -> WardMap | None:
    """Of the latest year."""
    if not (year := max((own.year for own in directory.rows(Hexagon)), default=0)):
        return None
    hexagons = directory.rows(Hexagon, year=year)
    councils = dict.fromkeys(own.council_id for own in hexagons)
    wards = {code: w for key in councils for code, w in _wards(key, year, directory).items()}
    return WardMap(
        key="wards",
        title=f"{counted(len(hexagons), 'Scottish ward')} in {year}",
        view_box=box_around(hexagons),
        areas=[
            _area(
                wards[own.ward_code],
                hexagon_path(own),
                directory,
                directory.councils[own.council_id].council,
            )
            for own in hexagons
        ],
        labels=[
            council_label(
                directory.councils[key].council,
                directory.lookup(Hexagon, council_id=key, year=year),
            )
            for key in councils
        ],
        label_size=NAME_SIZE,
        note="Each hexagon is a ward, and each cluster is a council. It is a diagram: for where "
        "a ward really lies, see its council’s page.",
        credits=_credits(directory, "hexmaps"),
    )


def stand_in(year: int, elections: Iterable[Election]) -> str:
    altered = "; ".join(dict.fromkeys(own.ward_name for own in elections if own.boundary_changed))
    return sentences(
        f"Stand-in outlines: these are the boundaries of 2017, shown for {year}.",
        altered and f"Altered since: {altered}.",
    )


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
        awaited = ward.cause == TO_COME
        shades = dict.fromkeys(CHOICES, AWAITED if awaited else NO_BALLOTS)
        facts = "Still to come." if awaited else f"No ballots: {ward.cause}."
        return Area(ward.address, ward.name + where, facts, path, shades, True)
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


def _credits(directory: Directory, *sources: str) -> list[Source]:
    return [own for source in sources for own in directory.lookup(Source, source=source)]
