"""Towns, and the tables that place Australia's towns and postcodes. Nothing here is analysed."""

import pytest

from seatgauge.resources import dataset
from seatgauge.sources import australia, nsw, towns
from seatgauge.sources.pins import pins


@pytest.fixture(scope="module")
def councils(abroad):
    return list({e.council for key, e in abroad.items() if key.startswith("nsw_")})


def source(shared, name):
    return (shared / "mirror" / pins()[name].mirror_path).read_bytes()


def areas(found, place):
    return [own.area for own in found if own.place == place]


def test_the_table_keeps_its_credit_and_only_our_regions():
    assert "GeoNames (https://www.geonames.org/), under CC BY 4.0" in towns.TOWNS.read_text("utf-8")
    place = {"name": "Perth", "longitude": -3.43139, "latitude": 56.39522, "population": 9}
    both = [place | {"countrycode": c, "admin1code": a} for c, a in (("GB", "SCT"), ("AU", "08"))]
    assert towns.select(both) == [("scotland", "Perth", -3.4314, 56.3952, 9)]


def test_every_correction_is_of_a_known_town_and_adds_none_twice():
    corrections = dataset("town_corrections")
    corrected = {name for names in corrections["nsw"].values() for name in names}
    assert corrected.isdisjoint(corrections["nsw_divided"])
    assert corrected | set(corrections["nsw_divided"]) <= {town.name for town in towns.towns("nsw")}
    names = [town.name for town in towns.towns("scotland")]
    twice = {name for name in corrections["scotland"] if names.count(name) > 1}
    assert twice == {"Hillhead", "Morningside"}  # GeoNames has villages of these names


def test_a_council_has_an_outline_unless_it_was_merged_away(shared, councils, abroad):
    outlines = australia.outlines(source(shared, nsw.OUTLINES), councils)
    for council in councils:
        history = nsw.history(council)
        years = {entry.year for entry in abroad.values() if entry.council == council}
        assert bool(outlines.get(council)) == ("abolished" not in history), council
        assert "abolished" not in history or years == {2012}
        assert "formed" not in history or min(years) == 2017
    assert set(dataset("nsw_mergers")["formed"]) <= {council.name for council in councils}


def test_every_town_has_a_council(shared, councils):
    found = australia.councils_of_towns(source(shared, nsw.OUTLINES), councils)
    assert {own.place for own in found} == {town.name for town in towns.towns("nsw")}
    assert {own.area for own in found if not own.council_id} == {"Fairfield"}
    assert areas(found, "Katoomba") == ["Blue Mountains"]
    assert areas(found, "Dubbo") == ["Dubbo Regional"]
    assert areas(found, "Nelson Bay") == ["Port Stephens"]
    assert areas(found, "Newtown") == ["Inner West", "City of Sydney"]  # which share it
    assert areas(found, "Wahroonga") == ["Ku-ring-gai", "Hornsby"]
    assert areas(found, "Lower Portland") == ["Hawkesbury", "The Hills Shire"]


def test_every_council_has_a_postcode(shared, councils):
    found = australia.councils_of_postcodes(source(shared, nsw.POSTCODES), councils, ())
    current = {own.name for own in councils if "abolished" not in nsw.history(own)}
    assert {own.area for own in found} == current | {"Fairfield"}
    assert areas(found, "2026") == ["Waverley"]
    assert areas(found, "2880") == ["Broken Hill"]
    assert areas(found, "2600") == []
