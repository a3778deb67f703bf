"""Scotland's boundary files (TopoJSON): the wards of 2007-2016, and council outlines for a map."""

import json
import math
from itertools import pairwise
from typing import Any

_PIXELS_PER_DEGREE = 150
_LATITUDE = 57.5  # where the map is true to scale
_NORTH = 60.9
_LEAST_STEP = 2.0  # pixels; nearer points are left out

Point = tuple[int, int]


def read_wards(data: bytes) -> dict[str, list[tuple[str, str]]]:
    """(code, name) pairs by the council's old-style code. Old-style codes run in ward order."""
    wards: dict[str, list[tuple[str, str]]] = {}
    geometries = json.loads(data)["objects"]["wards"]["geometries"]
    for ward in sorted((g["properties"] for g in geometries), key=lambda p: p["WD13CDO"]):
        wards.setdefault(ward["WD13CDO"][:4], []).append((ward["WD13CD"], ward["WD13NM"]))
    return wards


def read_outlines(data: bytes) -> dict[str, str]:
    """Each council's outline as an SVG path, by code. Neighbours share their simplified borders."""
    topology = json.loads(data)
    arcs = [_project(arc, topology["transform"]) for arc in topology["arcs"]]
    outlines = {}
    for geometry in topology["objects"]["lad"]["geometries"]:
        polygons = geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]
        rings = [
            [point for n in ring for point in (arcs[n] if n >= 0 else arcs[~n][::-1])]
            for polygon in polygons
            for ring in polygon
        ]
        outlines[geometry["properties"]["LAD13CD"]] = "".join(map(_path, rings))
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


def _path(ring: list[Point]) -> str:
    if len(set(ring)) < 4:  # A speck at this scale.
        return ""
    steps = [(x - a, y - b) for (a, b), (x, y) in pairwise(ring) if (a, b) != (x, y)]
    return f"M{ring[0][0]} {ring[0][1]}l{' '.join(f'{x} {y}' for x, y in steps)}z".replace(
        " -", "-"
    )
