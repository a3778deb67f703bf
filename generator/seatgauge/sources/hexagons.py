"""The hexagon map of 2022's wards, with each council moved to about where it lies."""

import json
import math
from itertools import product

from seatgauge.resources import dataset

Cell = tuple[int, int]  # axial: along a row, and north-east from row to row

_REACH = 14  # cells; how far a council may be put from where it belongs
_AROUND = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (-1, 1))


def centres(data: bytes) -> dict[str, tuple[float, float]]:
    """By ward code, from the left and from the top. Each council keeps its own arrangement."""
    councils: dict[str, dict[str, Cell]] = {}
    for code, own in json.loads(data)["hexes"].items():
        # In the file's odd-r layout, rows run south to north and odd ones are shifted east.
        councils.setdefault(own["LAD22CD"], {})[code] = own["q"] - own["r"] // 2, own["r"]
    places = {code: _place(cell) for code, cell in _packed(councils).items()}
    left, top = map(min, zip(*places.values(), strict=True))
    return {code: (x - left, round(y - top, 3)) for code, (x, y) in places.items()}


def _packed(councils: dict[str, dict[str, Cell]]) -> dict[str, Cell]:
    """Largest first, each council to the nearest place to its own where it touches no other."""
    reach = range(-_REACH, _REACH + 1)
    steps = sorted(product(reach, reach), key=_length)
    packed: dict[str, Cell] = {}
    taken: set[Cell] = set()
    for council, cells in sorted(councils.items(), key=lambda own: -len(own[1])):
        east, south = dataset("hexagon_places")[council]
        row, middle = round(-south * 2 / math.sqrt(3)), _middle(cells)
        q, r = round(east - row / 2) - middle[0], row - middle[1]
        q, r = next(
            (q + a, r + b)
            for a, b in steps
            if taken.isdisjoint((x + q + a, y + r + b) for x, y in cells.values())
        )
        moved = {code: (x + q, y + r) for code, (x, y) in cells.items()}
        packed |= moved
        taken |= {(x + a, y + b) for x, y in moved.values() for a, b in _AROUND}
    return packed


def _middle(cells: dict[str, Cell]) -> Cell:
    q, r = (round(sum(axis) / len(cells)) for axis in zip(*cells.values(), strict=True))
    return q, r


def _place(cell: Cell) -> tuple[float, float]:
    return cell[0] + cell[1] / 2, -cell[1] * math.sqrt(3) / 2


def _length(cell: Cell) -> int:
    """The square of it."""
    return cell[0] ** 2 + cell[0] * cell[1] + cell[1] ** 2
