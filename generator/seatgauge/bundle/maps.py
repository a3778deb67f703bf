"""Tables for finding a ward: the wards, their outlines and hexagons, and the places near them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables
from seatgauge.sources import hexagons, postcodes
from seatgauge.sources.records import Collection, Ward
from seatgauge.sources.scottish_files import HEXAGONS, OLD_YEARS, POSTCODES
from seatgauge.sources.ward_shapes import Atlas, draw, facts

_Rows = Iterator[dict[str, Any]]


def map_tables(collections: Sequence[Collection], atlas: Atlas) -> Tables:
    wards = [ward for collection in collections for ward in collection.wards]
    elections = {
        (entry.council, entry.year, entry.ward_code): entry.election_id
        for collection in collections
        for entry in collection.entries
    }
    rows: dict[str, _Rows] = {
        "wards": (
            vars(w) | _key(w) | {"election_id": elections.get((w.council, w.year, w.ward_code))}
            for w in wards
        ),
        "ward_outlines": _outlines(wards, atlas),
        "ward_hexagons": _hexagons(wards, atlas),
        "place_wards": _places(wards, atlas),
        "council_names": (
            {"council_id": council_id, "name": name}
            for collection in collections
            for built in [{e.council.council_id for e in collection.entries if e.council}]
            for council_id, name in sorted(collection.other_names)
            if council_id in built
        ),
    }
    tables = {table: from_rows(table, own) for table, own in rows.items()}
    return tables | {"place_wards": tables["place_wards"].sort("place", "year", "position")}


def _key(ward: Ward) -> dict[str, Any]:
    return {"council_id": ward.council.council_id, "year": ward.year, "ward_code": ward.ward_code}


def _outlines(wards: list[Ward], atlas: Atlas) -> _Rows:
    for (council, year), own in groupby(wards, lambda ward: (ward.council, ward.year)):
        if year > 2017 and facts(council).get("redrawn_in_2022"):
            continue
        if areas := {ward: area for ward in own if (area := atlas.shape(ward)) is not None}:
            drawn = {"drawn_for": OLD_YEARS[0] if year in OLD_YEARS else 2017}
            for ward, drawing in zip(areas, draw(list(areas.values())), strict=True):
                yield _key(ward) | drawing._asdict() | drawn | {"stand_in": year > 2017}


def _hexagons(wards: list[Ward], atlas: Atlas) -> _Rows:
    centres = hexagons.centres(data) if (data := atlas.file(HEXAGONS)) else {}
    for ward in wards:
        if ward.year == 2022 and ward.ward_code in centres:
            x, y = centres[ward.ward_code]
            yield _key(ward) | {"x": x, "y": y}


def _places(wards: list[Ward], atlas: Atlas) -> _Rows:
    if not (data := atlas.file(POSTCODES)):
        return
    listed: Counter[tuple[str, int]] = Counter()
    for near in postcodes.wards_around(data, atlas, wards):
        listed[near.place, near.ward.year] += 1
        yield near._asdict() | _key(near.ward) | {"position": listed[near.place, near.ward.year]}
