"""A file finds its own ward or none, however its council words it."""

import re

import pytest

from seatgauge.resources import dataset
from seatgauge.sources.added.matching import Clue, council_named, fitting
from seatgauge.wording import plain

COUNCILS = dataset("councils")
TWICE = {"North East", "North Isles"}


def find(wards, title, *others):
    return fitting(Clue.of(title), [Clue.of(text) for text in others], wards)


def exported(text):
    return f"PreferenceProfile_V0001_{re.sub('[^A-Za-z0-9]', '_', text)}_07052027_161539"


# From a ward's number, name and council: a title, a file's name and any folders.
NUMBERED = {
    "dashed": lambda n, name, _: [title := f"Ward {n} - {name.replace('/', '-')}", exported(title)],
    "no commas": lambda n, name, _: [f"Ward {n} {name.replace(',', '')} Ward", f"W{n}"],
    "capitals": lambda n, name, _: [f"WARD {n:02}: {name.upper().replace(' AND ', ' & ')}", "a"],
    "en dash": lambda n, name, _: [f"Ward No. {n} \u2013 {name}".replace("'", "\u2019"), "a"],
    "number first": lambda n, name, _: [f"{n}. {plain(name)}", "Preference Profile (1)"],
    "council in title": lambda n, name, council: [f"{council} Council: {name} (Ward {n})", "a"],
    "council in name": lambda n, _, council: [f"Ward {n}", f"{council}27_Preference Profile_w{n}"],
    "council's folder": lambda n, name, council: [name, f"ward{n:02}", council, "downloads"],
    "ward's folder": lambda n, _, council: ["Results", "PreferenceProfile", f"Ward {n}", council],
}
NAMED = {
    "bare": lambda name: [name, exported(name)],
    "suffix": lambda name: [f"{name.replace('/', '-')} Ward", exported(f"{name} Ward")],
    "garbled": lambda name: [name.encode().decode("cp1252", "replace"), "a"],
    "run on": lambda name: [name.title().replace(" ", ""), "a"],
    "only in name": lambda name: ["Local Government Election 6 May 2027", exported(name)],
}


def test_every_ward_has_a_number_of_its_own(wards):
    assert len(wards) == 355
    for key in COUNCILS:
        numbers = sorted(ward.number for ward in wards if ward.council == key)
        assert numbers == list(range(1, len(numbers) + 1))
    unpolled = {"Caol and Mallaig": 11, "Buckie": 3, "Sgìre an Rubha": 11, "Shetland North": 2}
    assert unpolled.items() <= {ward.name: ward.number for ward in wards}.items()


@pytest.mark.parametrize("style", NUMBERED)
def test_every_ward_is_found_with_its_number(wards, style):
    def found(ward):
        return find(wards, *NUMBERED[style](ward.number, ward.name, COUNCILS[ward.council]["name"]))

    assert {str(ward): found(ward) for ward in wards if found(ward) != [ward]} == {}


@pytest.mark.parametrize("style", NAMED)
def test_a_name_alone_finds_every_ward_of_that_name(wards, style):
    for ward in wards:
        found = find(wards, *NAMED[style](ward.name))
        if (style, ward.name) == ("only in name", "Highland"):  # It may be the council.
            assert found == []
        else:
            assert found == [own for own in wards if own.name == ward.name]
            assert len(found) == 1 + (ward.name in TWICE)


def test_the_councils_own_titles_find_their_wards(wards, latest, of_2017):
    """Those of 2017 too, whose wards have since been redrawn or renumbered in places."""
    lost = 0
    for entry in (*latest.entries, *of_2017.entries):
        found = find(wards, entry.election.title, "a", entry.council.name)
        if entry.year == 2022:
            assert len(found) == 1, entry.election_id
        lost += not found
        for ward in found:
            assert COUNCILS[ward.council]["code"] == entry.council.code
            same = Clue.of(entry.ward_name).names(ward) or ward.code == entry.ward_code
            assert same, (entry.election.title, ward)
    assert 0 < lost < 20


@pytest.mark.parametrize(
    "texts",
    [
        ("Leith North", "a"),
        ("Ward 4 Stirling South", "a", "Stirling"),
        ("Ward 9 Atlantis", exported("Black Isle"), "Highland"),
        ("Black Isle", exported("Cromarty Firth")),
        ("Black Isle", "a", "Fife"),
        ("Ward 12 Leith", "a"),
        ("Ward 6 - North East", "a", "Glasgow"),
        ("Ward 5", "a"),
        ("Ward 5", "ward6", "Fife"),
        ("Ward 30", "a", "Fife"),
        ("Highland Council", "a"),
        ("Ward 3 Central", "a"),
        ("Blak Isle", "a"),
        ("", ""),
    ],
)
def test_what_is_doubtful_fits_nothing(wards, texts):
    assert find(wards, *texts) == []


@pytest.mark.parametrize(
    ("texts", "ward"),
    [
        (("North Isles", "shetland_north_isles"), "North Isles (Shetland Islands, ward 1)"),
        (("Ward 2 - Thurso", "a", "The Highland Council"), "Thurso and Northwest Caithness"),
        (("Highland Ward 4", "a"), "East Sutherland and Edderton"),
        (("Ward 4 - Highland", "a"), "Highland (Perth and Kinross"),
        (("Ward 1", "a", "EastRenfrewshire"), "Barrhead"),
        (("Ward 10 Black Isle", "a"), "Black Isle"),
        (("Ward 6 - North East", "012"), "North East (Dundee"),
        (("Paisley North West", "a"), "Paisley Northwest"),
        (("George Street / Harbour", "a"), "George St/Harbour"),
    ],
)
def test_what_is_said_in_other_ways(wards, texts, ward):
    (found,) = find(wards, *texts)
    assert str(found).startswith(ward)


def test_a_council_goes_by_any_of_its_names():
    for key, own in COUNCILS.items():
        for name in (own["name"], f"The {own['name']} Council", *own.get("other_names", ())):
            assert council_named(name) == key
    assert [council_named(name) for name in ("Ayrshire", "Glasgow North", "")] == [None] * 3
