"""The wards around each Scottish postcode district and town, and the ward of each whole postcode.

Of a district or a town we know only the centre. A district's ground is taken to be what is nearer
its centre than any other, stretched a little, and a town's is a circle that would hold its people.
A district also has each ward that holds one of its postcodes, and the wards cut from that one.
So whether a ward is listed does not depend on what else is built.
"""

import csv
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl
import shapely
from shapely import Geometry

from seatgauge.resources import dataset
from seatgauge.sources import towns
from seatgauge.sources.pins import Files
from seatgauge.sources.records import Ward, slug
from seatgauge.sources.ward_shapes import Atlas, project

_STRETCH = 1.2
_LEAST_REACH, _FARTHEST = 0.7, 60.0  # km
_IN_ENGLAND = ("Berwick-upon-Tweed", "Cornhill-on-Tweed")  # whose districts cross the border
_DENSITY = 2500  # people to a square km of town


class Near(NamedTuple):
    place: str
    kind: str
    ward: Ward
    distance_km: float


class _Place(NamedTuple):
    name: str
    kind: str
    centre: Geometry
    ground: Geometry
    population: int = 0


def wards_around(
    data: bytes | None, atlas: Atlas, wards: Sequence[Ward], whole: pl.DataFrame
) -> Iterator[Near]:
    """Nearest first: by the distance to the ward's edge, and then to its middle.

    `data` is the file of districts, and `whole` comes from `whole_postcodes`. Of two towns with one
    name, the larger leads.
    """
    places = _places(data) if wards else []
    centres = {place.name: place.centre for place in places if place.kind == "postcode"}
    located = [(ward, *found) for ward in wards if (found := _located(ward, atlas, centres))]
    if not located:
        return
    areas, middles = (np.array([row[n] for row in located]) for n in (1, 2))
    touching = shapely.STRtree(areas).query([own.ground for own in places], "intersects")
    holding = _holding(places, [_codes(row[0], atlas) for row in located], whole)
    place, ward = np.hstack((touching, np.array(holding, int).reshape(-1, 2).T))
    points = np.array([own.centre for own in places])[place]
    people = np.array([own.population for own in places])[place]
    edge, middle = (shapely.distance(points, to[ward]).round(2) for to in (areas, middles))
    seen = set()
    for pair in np.lexsort((ward, place, middle, -people, edge)).tolist():
        own = places[place[pair]]
        if (key := (own.name, ward[pair])) not in seen:
            seen.add(key)
            yield Near(own.name, own.kind, located[ward[pair]][0], float(edge[pair]))


def whole_postcodes(files: Files, atlas: Atlas, wards: Sequence[Ward]) -> pl.DataFrame:
    """From Code-Point Open, all the postcodes of each district that reaches one of these wards."""
    ward_codes = [code for ward in wards for code in _codes(ward, atlas)]
    rows = pl.read_csv(
        b"".join(files[name] for name in sorted(files)), has_header=False, infer_schema=False
    )
    written, code = pl.nth(0), pl.nth(9)
    district = written.str.head(-3).str.strip_chars()
    return (
        rows.filter(code != "")
        .filter(code.is_in(ward_codes).any().over(district))
        .select(postcode=district + " " + written.str.tail(3), ward_code=code)
    )


def _codes(ward: Ward, atlas: Atlas) -> list[str]:
    """Its own, and those of the wards that it was cut from."""
    area, shapes = atlas.shape(ward), atlas.shapes(ward.council, ward.year)
    drawn_as = [code for code, shape in shapes.items() if shape.area is area]
    cut_from = dataset("redrawn_wards").get(ward.ward_code, {}).get("from", ())
    return [ward.ward_code, *drawn_as, *cut_from]


def _holding(
    places: Sequence[_Place], codes: Sequence[Sequence[str]], whole: pl.DataFrame
) -> list[tuple[int, int]]:
    """The positions of a district and of a ward, where a postcode has one of the ward's codes."""
    positions = {own.name: at for at, own in enumerate(places) if own.kind == "postcode"}
    district = pl.col("postcode").str.head(-4).unique()
    districts = dict(whole.group_by("ward_code").agg(district).rows())
    return [
        (positions[name], ward)
        for ward, own in enumerate(codes)
        for code in own
        for name in districts.get(code, ())
        if name in positions
    ]


def _located(
    ward: Ward, atlas: Atlas, centres: dict[str, Geometry]
) -> tuple[Geometry, Geometry] | None:
    """The ground in which to find the ward, and its middle."""
    area, redrawn = atlas.shape(ward), dataset("redrawn_wards").get(ward.ward_code, {})
    if redrawn and (shapes := atlas.shapes(ward.council, ward.year)):
        area = shapely.union_all([shapes[code].area for code in redrawn["from"]])
    if area is None:
        return None
    return area, centres.get(redrawn.get("centre", "")) or shapely.centroid(area)


def _places(data: bytes | None) -> list[_Place]:
    """The file of districts names towns too. It serves for islands, and what GeoNames lacks."""
    districts = [own for own in _districts(data) if own.name not in _IN_ENGLAND] if data else []
    known = _towns()
    islands = {slug(own.name) for own in districts if own.name.startswith("Isle of")}
    known = [own for own in known if slug(own.name) not in islands]
    names = {slug(own.name) for own in known}
    return known + [own for own in districts if own.name and slug(own.name) not in names]


def _towns() -> list[_Place]:
    known = towns.towns("scotland")
    centres = shapely.points(project(np.array([(own.longitude, own.latitude) for own in known])))
    radii = [max(math.sqrt(own.population / _DENSITY / math.pi), _LEAST_REACH) for own in known]
    grounds = shapely.buffer(centres, radii, quad_segs=3)
    return [
        _Place(own.name, "town", centre, ground, own.population)
        for own, centre, ground in zip(known, centres, grounds, strict=True)
    ]


def _districts(data: bytes) -> Iterator[_Place]:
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
    for row, centre, ground in zip(rows, centres, grounds, strict=True):
        yield _Place(row["postcode"], "postcode", centre, ground)
        yield _Place(towns.spelling(row["town"]), "town", centre, ground)
