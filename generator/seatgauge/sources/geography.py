"""Scotland's boundary files (TopoJSON): the wards of 2007-2016, and council outlines for a map."""

import json
import math
from collections.abc import Container
from functools import cache
from itertools import pairwise
from typing import Any

from seatgauge.formats import json_values

_PIXELS_PER_DEGREE = 150
_LATITUDE = 57.5  # where the map is true to scale
_NORTH = 60.9
_LEAST_STEP = 2.0  # pixels; nearer points are left out

Point = tuple[int, int]


def parse(data: bytes) -> Any:
    return json_values.parse(data.decode())


def polygons(geometry: Any, key: str) -> Any:
    return geometry[key] if geometry["type"] == "MultiPolygon" else [geometry[key]]


def _without_arcs(data: bytes) -> Any:
    """The pinned TopoJSON up to its arcs, which come after the objects and are most of it."""
    return json.loads(data[: data.rindex(b',"arcs":[[[', 0, data.rindex(b"[[[") + 3)] + b"}")


def read_wards(data: bytes) -> dict[str, list[tuple[str, str]]]:
    """(code, name) pairs by the council's old-style code. Old-style codes run in ward order."""
    wards: dict[str, list[tuple[str, str]]] = {}
    geometries = _without_arcs(data)["objects"]["wards"]["geometries"]
    for ward in sorted((g["properties"] for g in geometries), key=lambda p: p["WD13CDO"]):
        wards.setdefault(ward["WD13CDO"][:4], []).append((ward["WD13CD"], ward["WD13NM"]))
    return wards


def read_outlines(data: bytes, codes: Container[str]) -> dict[str, str]:
    """These councils' outlines as SVG paths. Neighbours share their simplified borders."""
    topology = parse(data)
    arc = cache(lambda n: _project(topology["arcs"][n], topology["transform"]))
    outlines = {}
    for geometry in topology["objects"]["lad"]["geometries"]:
        if geometry["properties"]["LAD13CD"] not in codes:
            continue
        rings = [
            [point for n in ring for point in (arc(n) if n >= 0 else arc(~n)[::-1])]
            for polygon in polygons(geometry, "arcs")
            for ring in polygon
        ]
        outlines[geometry["properties"]["LAD13CD"]] = "".join(map(svg_path, rings))
    return outlines


def _project(arc: list[list[int]], transform: Any) -> list[Point]:
    (x_scale, y_scale), south = transform["scale"], transform["translate"][1]
    x_scale *= _PIXELS_PER_DEGREE * math.cos(math.radians(_LATITUDE))
    points: list[Point] = []
    x = y = 0
    for position, (dx, dy) in enumerate(arc, 1):
        x, y = x + dx, y + dy
        point = round(x * x_scale), round((_NORTH - south - y * y_scale) * _PIXELS_PER_DEGREE)
        if not points or position == len(arc) or math.dist(point, points[-1]) >= _LEAST_STEP:
            points.append(point)
    return points


def svg_path(ring: list[Point], least_corners: int = 4) -> str:
    if len(set(ring)) < least_corners:  # A speck at this scale.
        return ""
    steps = [(x - a, y - b) for (a, b), (x, y) in pairwise(ring) if (a, b) != (x, y)]
    return f"M{ring[0][0]} {ring[0][1]}l{' '.join(f'{x} {y}' for x, y in steps)}z".replace(
        " -", "-"
    )
