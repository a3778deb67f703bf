"""The wards around each Scottish postcode district and town.

The source gives only a district's centre. Its ground is taken to be what is nearer that centre than
any other, stretched a little, so a ward's place in the list does not depend on what else is built.
"""

import csv
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from seatgauge.resources import dataset
from seatgauge.sources.records import Ward
from seatgauge.sources.ward_shapes import Atlas, project

_STRETCH = 1.2
_LEAST_REACH, _FARTHEST = 0.7, 60.0  # km


class Near(NamedTuple):
    place: str
    kind: str
    ward: Ward
    distance_km: float


class _Districts(NamedTuple):
    names: list[str]
    towns: list[str]
    centres: list[Geometry]
    grounds: list[Geometry]


def wards_around(data: bytes, atlas: Atlas, wards: Sequence[Ward]) -> Iterator[Near]:
    """Nearest first: by the distance to the ward's edge, and then to its middle."""
    districts = _districts(data)
    centres = dict(zip(districts.names, districts.centres, strict=True))
    located = [(ward, *found) for ward in wards if (found := _located(ward, atlas, centres))]
    if not located:
        return
    areas, middles = (np.array([row[n] for row in located]) for n in (1, 2))
    district, ward = shapely.STRtree(areas).query(districts.grounds, "intersects")
    points = np.array(districts.centres)[district]
    edge, middle = (shapely.distance(points, to[ward]).round(2) for to in (areas, middles))
    seen = set()
    for pair in np.lexsort((ward, district, middle, edge)).tolist():
        own = located[ward[pair]][0]
        for kind, names in ("postcode", districts.names), ("town", districts.towns):
            if (place := names[district[pair]]) and (key := (place, ward[pair])) not in seen:
                seen.add(key)
                yield Near(place, kind, own, float(edge[pair]))


def _located(
    ward: Ward, atlas: Atlas, centres: dict[str, Geometry]
) -> tuple[Geometry, Geometry] | None:
    """The ground in which to find the ward, and its middle."""
    area, redrawn = atlas.shape(ward), dataset("redrawn_wards").get(ward.ward_code, {})
    if redrawn and (shapes := atlas.shapes(ward.council, ward.year)):
        area = shapely.union_all([shapes[code].area for code in redrawn["from"]])
    if area is None:
        return None
    return area, centres[redrawn["centre"]] if "centre" in redrawn else shapely.centroid(area)


def _districts(data: bytes) -> _Districts:
    rows = [
        r for r in csv.DictReader(data.decode("utf-8-sig").splitlines()) if r["country"] == "SCT"
    ]
    places = project(np.array([(row["longitude"], row["latitude"]) for row in rows], float))
    distinct, index = np.unique(places, axis=0, return_inverse=True)
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(distinct), ordered=True))
    centres = shapely.points(places)
    cells = shapely.intersection(cells[index], shapely.buffer(centres, _FARTHEST, quad_segs=3))
    corners, owner = shapely.get_coordinates(cells, return_index=True)
    shapely.set_coordinates(cells, places[owner] + (corners - places[owner]) * _STRETCH)
    grounds = shapely.union(cells, shapely.buffer(centres, _LEAST_REACH, quad_segs=3))
    towns = [dataset("corrections")["towns"].get(row["town"], row["town"]) for row in rows]
    return _Districts([row["postcode"] for row in rows], towns, list(centres), list(grounds))
