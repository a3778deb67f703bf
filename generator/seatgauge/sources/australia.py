"""New South Wales's councils on a map, and the council or territory of a town or a postcode."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from seatgauge.election import Floats
from seatgauge.resources import dataset
from seatgauge.sources import geography, nsw
from seatgauge.sources.records import Council, Entry, slug
from seatgauge.sources.towns import towns

_KM_PER_DEGREE = 111.0
_CORNER, _LATITUDE = (141.0, -28.0), -33.5  # of the map, and where it is true to scale
_UNITS_PER_KM = 5
_DOUBT = 1.0  # km: the outlines are coarse, so a town this near a border may be across it
_OFFSHORE = 10.0  # km: and a town on the coast may lie this far outside them all
_SLIVER = 0.01  # of a postcode's land
_NO_COUNCIL = "Unincorporated"
_STATE, _CAPITAL = "1", "8"  # the first digit of an area's code


class Within(NamedTuple):
    place: str
    kind: str
    area: str
    council_id: str | None
    distance_km: float | None = None


def outlines(data: bytes, councils: Sequence[Council]) -> dict[Council, str]:
    """SVG paths, for the councils that still exist."""
    current = _current(councils)

    def path(ring: Floats) -> str:
        points = (ring * _UNITS_PER_KM).round().astype(int).tolist()
        return geography.svg_path([(x, y) for x, y in points], least_corners=3)

    return {
        current[_key(name)]: "".join(map(path, rings))
        for name, rings in _rings(data).items()
        if _key(name) in current
    }


def councils_of_towns(data: bytes, councils: Sequence[Council]) -> list[Within]:
    """Nearest first; and of two towns with one name, the larger."""
    rings, current, known = _rings(data), _current(councils), towns("nsw")
    names = list(rings)
    areas = np.array([shapely.Polygon(shell, holes) for shell, *holes in rings.values()])
    centres = shapely.points(_project(np.array([(own.longitude, own.latitude) for own in known])))
    town, area = shapely.STRtree(areas).query(centres, "dwithin", _OFFSHORE)
    distances = shapely.distance(centres[town], areas[area]).round(2)
    least: dict[int, float] = {}
    corrections = dataset("town_corrections")
    pairs = [(place, name) for name, places in corrections["nsw"].items() for place in places]
    pairs += [(place, name) for place, own in corrections["nsw_divided"].items() for name in own]
    found = {(place, name): Within(place, "town", *_area(name, current)) for place, name in pairs}
    corrected = {place for place, _ in found}
    for distance, one, other in sorted(zip(distances.tolist(), town, area, strict=True)):
        place, name = known[one].name, names[other]
        near = distance <= least.setdefault(one, distance) + _DOUBT
        if near and place not in corrected and _NO_COUNCIL not in name:
            found.setdefault((place, name), Within(place, "town", *_area(name, current), distance))
    return list(found.values())


def councils_of_postcodes(
    data: bytes, councils: Sequence[Council], senate: Sequence[Entry]
) -> list[Within]:
    """The largest share of land first. A sliver is left out, unless a council has no more of any
    postcode: Broken Hill is a speck in its own."""
    import fastexcel

    sheet = fastexcel.read_excel(data).load_sheet("Table 3", header_row=None, dtypes="string")
    rows = [
        (float(share), postcode, code[0], name)
        for postcode, _, code, name, share, _ in sheet.to_polars().rows()
        if code and code[0] in (_STATE, _CAPITAL)
    ]
    most = {name: share for share, _, _, name in sorted(rows)}
    current, capital = _current(councils), _territories(senate).get("act")
    found = []
    for share, postcode, state, name in sorted(rows, reverse=True):
        if share < min(_SLIVER, most[name]):
            continue
        if state == _STATE and _NO_COUNCIL not in name:
            found.append(Within(postcode, "postcode", *_area(name, current)))
        elif state == _CAPITAL and capital:
            found.append(Within(postcode, "postcode", *capital))
    return found


def councils_replaced(councils: Sequence[Council]) -> list[Within]:
    """Those that were merged into one of these, whether or not we have an election of theirs."""
    formed = dataset("nsw_mergers")["formed"]
    return [
        Within(f"{old} Council", "council", own.name, own.council_id)
        for own in councils
        for old in formed.get(own.name, ())
    ]


def territories_of_towns(senate: Sequence[Entry]) -> list[Within]:
    return [
        Within(name, "town", *territory)
        for region, territory in _territories(senate).items()
        for name in dict.fromkeys(town.name for town in towns(region))
    ]


def _territories(senate: Sequence[Entry]) -> dict[str, tuple[str, str]]:
    """By the end of its elections' ids, each one's name and council."""
    return {
        entry.election_id.rpartition("_")[2]: (entry.ward_name, entry.council.council_id)
        for entry in senate
        if entry.council
    }


def _current(councils: Sequence[Council]) -> dict[str, Council]:
    return {_key(own.name): own for own in councils if "abolished" not in nsw.history(own)}


def _area(name: str, current: dict[str, Council]) -> tuple[str, str | None]:
    council = current.get(_key(name))
    return (council.name, council.council_id) if council else (_bare(name), None)


def _bare(name: str) -> str:
    """Without what the Bureau adds, as in 'Central Coast (C) (NSW)'."""
    return name.partition(" (")[0]


def _key(name: str) -> str:
    """The same for the Bureau's name and for ours."""
    return slug(re.sub(r"^City of | (City|Regional|Shire)$", "", nsw.place(_bare(name))[0].name))


def _rings(data: bytes) -> dict[str, list[Floats]]:
    """By name, each council's outer ring and then its holes. None has two parts."""
    topology = geography.parse(data)
    scale, origin = (topology["transform"][part] for part in ("scale", "translate"))
    arcs = [_project(np.cumsum(arc, axis=0) * scale + origin) for arc in topology["arcs"]]
    [layer] = topology["objects"].values()
    return {
        own["properties"]["LGA_NAME23"]: [
            np.concatenate([arcs[n] if n >= 0 else arcs[~n][::-1] for n in ring])
            for ring in own["arcs"]
        ]
        for own in layer["geometries"]
        if own["type"]
    }


def _project(degrees: Floats) -> Floats:
    """To kilometres east and south."""
    scale = np.array((math.cos(math.radians(_LATITUDE)), -1)) * _KM_PER_DEGREE
    return np.asarray((degrees - _CORNER) * scale)
