"""The tables for finding a ward, and each ward's previous election. Nothing here is analysed."""

import math
import re
from itertools import accumulate, combinations

import numpy as np
import pytest
import shapely

from seatgauge.bundle.maps import map_tables
from seatgauge.bundle.succession import previous_elections
from seatgauge.sources.collections import LOADERS
from seatgauge.sources.records import Collection
from seatgauge.sources.ward_shapes import Atlas, project


@pytest.fixture(scope="module")
def atlas(scotland):
    return Atlas(scotland.maps)


@pytest.fixture(scope="module")
def tables(scotland, atlas):
    return map_tables([scotland], atlas)


def around(tables, place):
    found = tables["place_wards"].filter(place=place, year=2022)
    return (
        found.join(tables["wards"], ["council_id", "year", "ward_code"])
        .sort("position")["ward_name"]
        .to_list()
    )


def rings(outline):
    for part in outline.split("M")[1:]:
        steps = [int(number) for number in re.findall(r"-?\d+", part)]
        yield shapely.Polygon(zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True))


def test_the_projection_keeps_distances():
    glasgow, lerwick = project(np.array([(-4.25, 55.86), (-1.15, 60.155)]))
    assert math.dist(glasgow, lerwick) == pytest.approx(511.5, rel=0.005)  # by the great circle


def test_every_ward_has_an_outline_unless_it_was_redrawn(tables):
    wards, outlines = tables["wards"], tables["ward_outlines"]
    assert dict(wards["year"].value_counts().rows()) == {2007: 21, 2012: 353, 2017: 354, 2022: 355}
    assert wards["election_id"].is_null().to_list() == wards["uncontested"].to_list()
    bare = wards.join(outlines, ["year", "ward_code"], how="anti")
    redrawn = {"na-h-eileanan-siar", "orkney-islands", "shetland-islands", "north-ayrshire"}
    assert set(bare.select("council_id", "year").rows()) == {(c, 2022) for c in redrawn}
    for row in outlines.to_dicts():
        label, own = shapely.Point(row["label_x"], row["label_y"]), list(rings(row["outline"]))
        assert any(ring.intersects(label) for ring in own)
        assert shapely.box(0, 0, row["width"], row["height"]).covers(
            shapely.multipolygons(own).envelope
        )
        assert row["stand_in"] == (row["year"] == 2022)


def test_north_is_up_and_east_is_right(tables):
    def at(table, code, *columns):
        return tables[table].filter(ward_code=code, year=2022).select(columns).row(0)

    almond, portobello = (at("ward_outlines", c, "label_x") for c in ("S13002919", "S13002935"))
    assert almond < portobello
    kintyre, shetland = (at("ward_hexagons", c, "x", "y") for c in ("S13002516", "S13002772"))
    assert kintyre[0] < shetland[0]
    assert kintyre[1] > shetland[1]


def test_hexagons_never_overlap_and_only_one_councils_touch(tables):
    cells = tables["ward_hexagons"].select("council_id", "x", "y").rows()
    assert len(cells) == 355
    for (one, *a), (other, *b) in combinations(cells, 2):
        assert math.dist(a, b) > (0.99 if one == other else 1.7)


@pytest.mark.parametrize(
    ("place", "first"),
    [
        ("EH15", ["Portobello/Craigmillar"]),
        ("Stornoway", ["Steòrnabhagh a Deas", "Steòrnabhagh a Tuath"]),
        ("KA27", ["Arran"]),
        ("HS9", ["Barraigh agus Bhatarsaigh"]),
        ("PA34", ["Oban South and the Isles", "Oban North and Lorn"]),
    ],
)
def test_the_nearest_wards_come_first(tables, place, first):
    assert around(tables, place)[: len(first)] == first


def test_every_ward_can_be_found_by_a_postcode(tables):
    found = tables["place_wards"].filter(kind="postcode")
    assert tables["wards"].join(found, ["year", "ward_code"], how="anti").is_empty()
    assert ("na-h-eileanan-siar", "Western Isles") in tables["council_names"].rows()


def test_a_small_build_gives_no_far_postcode_its_wards(fetched, tables):
    part = LOADERS["scotland"](fetched["scotland"], ["midlothian_2022*"])
    own = map_tables([part], Atlas(part.maps))
    for name in "ward_outlines", "ward_hexagons", "place_wards":
        whole = tables[name].filter(council_id="midlothian", year=2022)
        assert set(own[name].drop("position", strict=False).rows()) == set(
            whole.drop("position", strict=False).rows()
        )


def test_without_the_sources_the_tables_are_empty(scotland):
    tables = map_tables([scotland], Atlas({}))
    assert [name for name, rows in tables.items() if rows.height] == ["wards", "council_names"]


def test_previous_elections(scotland, abroad, atlas):
    entries = {entry.election_id: entry for entry in scotland.entries} | abroad
    previous = previous_elections(scotland, atlas)
    for key in ("cambridge", "nsw"):
        own = tuple(entry for name, entry in abroad.items() if name.startswith(key))
        previous |= previous_elections(Collection(key, own), atlas)
    expected = {
        "edinburgh_2022_ward17": ("edinburgh_2017_ward17", False),
        "glasgow_2012_ward1": (
            next(n for n, e in entries.items() if e.year == 2007 and e.ward_name == "Linn"),
            False,
        ),
        "argyll_bute_2022_ward1": ("argyll_bute_2012_ward1", False),  # uncontested in 2017
        "edinburgh_2017_ward10": ("edinburgh_2012_ward10", None),  # under a new name
        "north_ayrshire_2017_ward4": ("north_ayrshire_2012_ward4", True),  # Saltcoats was cut off
        "edinburgh_2019_by_election_leith_walk": ("edinburgh_2017_ward12", False),
        "glasgow_2022_by_election_linn_ward": None,
        "midlothian_2012_ward1": None,
        "cambridge_2021_council": ("cambridge_2019_council", None),
        "cambridge_2011_school": ("cambridge_2007_school", None),
        "nsw_2024_city_of_cessnock_ward_b": ("nsw_2021_city_of_cessnock_b_ward", None),
        "nsw_2016_blue_mountains_city_council_ward_2": (
            "nsw_2012_blue_mountains_city_council_second_ward",
            None,
        ),
        "nsw_2024_city_of_maitland_ward_1": None,
    }
    assert expected.keys() <= entries.keys()
    assert {name: previous.get(name) and previous[name][:2] for name in expected} == expected
    skipped = {name: previous[name].skipped_years for name in expected if name in previous}
    assert {name: years for name, years in skipped.items() if years} == {
        "argyll_bute_2022_ward1": "2017",
        "cambridge_2011_school": "2009",
    }
