"""The hexagon map of 2022's wards, with its widely scattered councils drawn closer together."""

import json
import math
from itertools import product

Cell = tuple[int, int]  # axial: along a row, and north-east from row to row

_SHRINK = 0.4  # of the distances between councils
_REACH = 14  # cells; how far a council may be put from where it belongs
_AROUND = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (-1, 1))


def centres(data: bytes) -> dict[str, tuple[float, float]]:
    """By ward code, from the left and from the top. Each council keeps its own arrangement."""
    councils: dict[str, dict[str, Cell]] = {}
    for code, own in json.loads(data)["hexes"].items():
        # In the file's odd-r layout, rows run south to north and odd ones are shifted east.
        councils.setdefault(own["LAD22CD"], {})[code] = own["q"] - own["r"] // 2, own["r"]
    places = {code: _place(cell) for code, cell in _packed(list(councils.values())).items()}
    left, top = map(min, zip(*places.values(), strict=True))
    return {code: (x - left, round(y - top, 3)) for code, (x, y) in places.items()}


def _packed(councils: list[dict[str, Cell]]) -> dict[str, Cell]:
    """From the largest council outwards, each to the nearest place where it touches no other."""
    origin, reach = _middle(max(councils, key=len)), range(-_REACH, _REACH + 1)
    steps = sorted(product(reach, reach), key=_length)
    packed: dict[str, Cell] = {}
    taken: set[Cell] = set()

    def offset(cells: dict[str, Cell]) -> Cell:
        q, r = _middle(cells)
        return q - origin[0], r - origin[1]

    for cells in sorted(councils, key=lambda cells: _length(offset(cells))):
        q, r = (round(distance * (_SHRINK - 1)) for distance in offset(cells))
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
