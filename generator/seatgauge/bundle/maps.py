"""Tables for finding a ward: the wards, their outlines and hexagons, and the places near them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import polars as pl

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables, schemas
from seatgauge.facts import facts_of
from seatgauge.sources import australia, hexagons, nsw, postcodes
from seatgauge.sources.records import Collection, Council, Entry, Ward
from seatgauge.sources.scottish_files import HEXAGONS, OLD_YEARS, POSTCODES, WHOLE_POSTCODES
from seatgauge.sources.ward_shapes import Atlas, draw, facts

_Rows = Iterator[dict[str, Any]]


def map_tables(collections: Sequence[Collection], atlas: Atlas) -> Tables:
    wards = [ward for collection in collections for ward in collection.wards]
    elections = {
        (entry.council, entry.year, entry.ward_code or entry.election_id): entry.election_id
        for collection in collections
        for entry in collection.entries
    }
    whole = _postcodes(wards, atlas)
    rows: dict[str, _Rows] = {
        "wards": (
            vars(w) | _key(w) | {"election_id": elections.get((w.council, w.year, w.ward_code))}
            for w in wards
        ),
        "ward_outlines": _outlines(wards, atlas),
        "ward_hexagons": _hexagons(wards, atlas),
        "place_wards": _places(wards, atlas, whole),
        "place_councils": _australian_places(collections, atlas),
        "council_names": (
            {"council_id": council_id, "name": name}
            for collection in collections
            for built in [{e.council.council_id for e in collection.entries if e.council}]
            for council_id, name in sorted(collection.other_names)
            if council_id in built
        ),
    }
    tables = {table: from_rows(table, own) for table, own in rows.items()}
    return tables | {
        "place_wards": tables["place_wards"].sort("place", "year", "position"),
        "place_councils": tables["place_councils"].sort("place", "position"),
        "postcodes": whole,
    }


def council_details(collections: Sequence[Collection], atlas: Atlas) -> dict[str, dict[str, Any]]:
    """By id, the columns of `councils` that New South Wales's ballot files do not give."""
    councils = _councils(collections)
    outlines = australia.outlines(data, councils) if (data := atlas.file(nsw.OUTLINES)) else {}
    return {own.council_id: {"outline": outlines.get(own), **nsw.history(own)} for own in councils}


def _entries(collections: Sequence[Collection], geography: str) -> list[Entry]:
    found = (own for own in collections if facts_of(own.key).geography == geography)
    return [entry for own in found for entry in own.entries]


def _councils(collections: Sequence[Collection]) -> list[Council]:
    entries = _entries(collections, "councils")
    return list(dict.fromkeys(entry.council for entry in entries if entry.council))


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
        if ward.year >= 2022 and ward.ward_code in centres:
            x, y = centres[ward.ward_code]
            yield _key(ward) | {"x": x, "y": y}


def _places(wards: list[Ward], atlas: Atlas, whole: pl.DataFrame) -> _Rows:
    listed: Counter[tuple[str, int]] = Counter()
    for near in postcodes.wards_around(atlas.file(POSTCODES), atlas, wards, whole):
        listed[near.place, near.ward.year] += 1
        yield near._asdict() | _key(near.ward) | {"position": listed[near.place, near.ward.year]}


def _postcodes(wards: list[Ward], atlas: Atlas) -> pl.DataFrame:
    if not (files := atlas.archive(WHOLE_POSTCODES)):
        return from_rows("postcodes", ())
    return schemas()["postcodes"].conform(postcodes.whole_postcodes(files, atlas, wards))


def _australian_places(collections: Sequence[Collection], atlas: Atlas) -> _Rows:
    councils = _councils(collections)
    senate = _entries(collections, "territories")
    found = australia.councils_replaced(councils)
    if data := atlas.file(nsw.OUTLINES):
        found += australia.councils_of_towns(data, councils)
    if data := atlas.file(nsw.POSTCODES):
        found += australia.councils_of_postcodes(data, councils, senate)
    listed: Counter[str] = Counter()
    for own in found + australia.territories_of_towns(senate):
        listed[own.place] += 1
        yield own._asdict() | {"position": listed[own.place]}
