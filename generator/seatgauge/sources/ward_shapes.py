"""Scottish wards as simplified shapes, in kilometres east and north."""

import math
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from seatgauge.election import Floats
from seatgauge.resources import dataset
from seatgauge.sources import geography, names
from seatgauge.sources.pins import Fetched, Files, pins
from seatgauge.sources.records import Council, Ward
from seatgauge.sources.scottish_files import OLD_WARDS, OLD_YEARS, outlines_pin

SIDE = 1000  # the longer side of a council's map
_KM_PER_DEGREE = 111.4
_CENTRE = -4.2, 57.0  # longitude and latitude
_FINEST = 0.04  # km: the older file's points lie on a grid of about 50 m by 70 m
_REMOTE = 50  # km: St Kilda and North Rona would shrink the map. Fair Isle is nearer.
_SPECK = 6  # the area on the map of the least island worth drawing


class Shape(NamedTuple):
    name: str
    area: Geometry


class Drawing(NamedTuple):
    outline: str
    label_x: int
    label_y: int
    width: int
    height: int


class Atlas:
    """Works out a council's shapes when they are first asked for."""

    def __init__(self, maps: Fetched) -> None:
        self._maps = maps
        self._shapes: dict[tuple[str, bool], dict[str, Shape]] = {}

    def file(self, name: str) -> bytes | None:
        return self._maps[name][pins()[name].path] if name in self._maps else None

    def archive(self, name: str) -> Files:
        return self._maps.get(name, {})

    def shapes(self, council: Council, year: int) -> dict[str, Shape]:
        """By code, the wards of 2007-2016 or of 2017; nothing, if their file was not had."""
        key, old = facts(council)["key"], year in OLD_YEARS
        if (key, old) not in self._shapes:
            found = self._old(facts(council)["old_code"]) if old else self._of_2017(key)
            self._shapes[key, old] = _simplified(found) if found else {}
        return self._shapes[key, old]

    def shape(self, ward: Ward) -> Geometry | None:
        """For a later ward, that of the ward of 2017 with its code or else its name."""
        shapes = self.shapes(ward.council, ward.year)
        if ward.ward_code in shapes:
            return shapes[ward.ward_code].area
        name = names.letters(ward.drawn_as or ward.ward_name)
        return next((s.area for s in shapes.values() if names.letters(s.name) == name), None)

    def _of_2017(self, key: str) -> dict[str, Shape]:
        if not (data := self.file(outlines_pin(key))):
            return {}
        found = {}
        for feature in geography.parse(data)["features"]:
            own = feature["properties"]
            name = own.get("Ward_Name") or own["NAME"].removesuffix(" Ward")
            parts = geography.polygons(feature["geometry"], "coordinates")
            found[own.get("Ward_Code") or own["CODE"]] = Shape(name, _area(parts, np.array))
        return found

    def _old(self, council_code: str) -> dict[str, Shape]:
        if not (topology := self._topology):
            return {}
        scale, origin = (topology["transform"][part] for part in ("scale", "translate"))
        arc = cache(lambda n: np.cumsum(topology["arcs"][n], axis=0) * scale + origin)

        def ring(arcs: list[int]) -> Floats:
            return np.concatenate([arc(n) if n >= 0 else arc(~n)[::-1] for n in arcs])

        return {
            own["WD13CD"]: Shape(own["WD13NM"], _area(geography.polygons(ward, "arcs"), ring))
            for ward in topology["objects"]["wards"]["geometries"]
            if (own := ward["properties"])["WD13CDO"].startswith(council_code)
        }

    @cached_property
    def _topology(self) -> Any:
        return geography.parse(data) if (data := self.file(OLD_WARDS)) else None


@cache
def facts(council: Council) -> dict[str, Any]:
    listed = dataset("councils").items()
    return next({"key": key, **own} for key, own in listed if own["code"] == council.code)


def project(degrees: Floats) -> Floats:
    """Longitudes and latitudes on an equidistant cone, true to scale within 0.3% in Scotland."""
    parallel = math.radians(_CENTRE[1])
    apex = math.degrees(1 / math.tan(parallel))
    radius = (apex + _CENTRE[1] - degrees[:, 1]) * _KM_PER_DEGREE
    angle = np.radians(degrees[:, 0] - _CENTRE[0]) * math.sin(parallel)
    return np.column_stack((radius * np.sin(angle), apex * _KM_PER_DEGREE - radius * np.cos(angle)))


def draw(areas: list[Geometry]) -> list[Drawing]:
    """A council's wards on one map, with north at the top."""
    west, south, east, north = shapely.total_bounds(areas)
    scale = SIDE / max(east - west, north - south)
    size = round((east - west) * scale), round((north - south) * scale)

    def points(geometry: Geometry) -> list[geography.Point]:
        placed = (shapely.get_coordinates(geometry) - (west, north)) * (scale, -scale)
        return [(x, y) for x, y in placed.round().astype(int).tolist()]

    drawings = []
    for area in areas:
        parts = shapely.get_parts(shapely.orient_polygons(area))
        outline = "".join(geography.svg_path(points(ring)) for ring in shapely.get_rings(parts))
        widest = shapely.maximum_inscribed_circle(parts[shapely.area(parts).argmax()], 4 / scale)
        drawings.append(Drawing(outline, *points(widest)[0], *size))
    return drawings


def _area(parts: Any, points: Callable[[Any], Floats]) -> Geometry:
    polygons = [[points(ring)[:, :2] for ring in part] for part in parts]
    return shapely.MultiPolygon(
        [
            shapely.Polygon(shell, [hole for hole in holes if len(hole) > 3])
            for shell, *holes in polygons
            if len(shell) > 3
        ]
    )


def _simplified(shapes: dict[str, Shape]) -> dict[str, Shape]:
    """To about a unit of the council's map; finer for a ward that is small on it."""
    areas = shapely.transform([shape.area for shape in shapes.values()], project)
    islands, owners = shapely.get_parts(areas, return_index=True)
    large = shapely.area(islands) > shapely.area(islands).max() / 50
    near = shapely.dwithin(
        shapely.envelope(islands)[:, None], shapely.envelope(islands[large]), _REMOTE
    ).any(axis=1)
    west, south, east, north = shapely.total_bounds(islands[near])
    unit, simple = max(east - west, north - south) / SIDE, {}
    for index, (code, shape) in enumerate(shapes.items()):
        parts = islands[near & (owners == index)]
        sizes = shapely.area(parts)
        kept = shapely.multipolygons(parts[sizes >= min(_SPECK * unit**2, sizes.max())])
        tolerance = max(min(unit, math.sqrt(sizes.max()) / 40), _FINEST)
        simple[code] = Shape(shape.name, shapely.simplify(kept, tolerance, preserve_topology=False))
    return simple
