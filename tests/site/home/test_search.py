"""What the finder answers. Its scripts are asked directly, all in one page."""

import csv
import random
import re
import string
import tarfile

import polars as pl

VARIANTS = """
Clark Clarke, Ian Iain, Steven Stephen, Stewart Stuart, White Whyte, Brown Browne, Reid Read,
Thomson Thompson, Alan Allan, Graham Graeme, Ann Anne, Catherine Katherine, Neil Neal,
Philip Phillip, Johnston Johnstone, Millar Miller, Paterson Patterson, Gray Grey, Smith Smyth,
Jim James, Bill William, Tom Thomas, Bob Robert, Alistair Alasdair, Davidson Davison,
Lesley Leslie, Derek Derrick, Sean Shaun"""
TOWNS = {
    "Port Glasgow": "inverclyde_2022_ward2",
    "Pitlochry": "perth_kinross_2022_ward4",
    "Portree": "highland_2022_eilean_a_che",
    "Campbeltown": "argyll_bute_2022_ward1",
    "Saint Andrews, Fife": "fife_2022_ward18",
    "Tobermory": "argyll_bute_2022_ward4",
    "Broughty Ferry": "dundee_2022_ward8",
    "Newburgh, Fife": "fife_2022_ward16",
    "Pitlochry 2012": "perth_kinross_2012_ward4",
}


def leads_to(result):
    return result["found"][0]["address"].removeprefix("elections/").removesuffix("/")


def variants(name, chance):
    swaps = [pair.split() for pair in VARIANTS.split(",")]
    for one, other in swaps + [pair[::-1] for pair in swaps]:
        yield re.sub(rf"\b{one}\b", other, name)
    yield re.sub(r"\bMac(?=\w{3})", "Mc", name)
    yield re.sub(r"\bMc", "Mac", name)
    if chance.random() < 0.1 and len(name.split()[-1]) > 5:  # two letters swapped
        yield name[:-3] + name[-2] + name[-3] + name[-1]


def test_everyday_variants_of_names_find_their_election(ask, real_output, real):
    chance = random.Random(0)
    made = [
        (f"{chance.choice(['', '', 'Cllr ', 'Dr '])}{variant}", name, key)
        for key, name in real["candidates"].select("election_id", "name").rows()
        for variant in variants(name, chance)
        if variant != name
    ]
    sample = chance.sample(made, 335)
    results = ask(real_output, *(text for text, _, _ in sample))
    hits = [
        any(
            own["address"] == f"elections/{key}/" and name.lower() in own["note"].lower()
            for own in results[text]["found"]
        )
        for text, name, key in sample
    ]
    assert sum(hits) >= 0.95 * len(sample)
    assert not [t for t, own in results.items() if own["certain"] and own["found"][0]["guess"]]


def slip(word, chance):
    at, letter = chance.randrange(len(word) - 1), chance.choice(string.ascii_lowercase)
    one, other = word[at : at + 2]
    typed = chance.choice([other, letter + other, one + letter + other, other + one])
    return word[:at] + typed + word[at + 2 :]


def test_a_slip_in_each_of_two_names_is_found_as_a_guess(ask, real_output, real):
    chance = random.Random(0)
    names = real["candidates"].filter(pl.col("name").str.contains(r"^\w{2,} \w{2,}$"))["name"]
    meant = {
        " ".join(slip(word, chance) for word in name.split()): name
        for name in chance.sample(names.to_list(), 100)
    }
    results = ask(real_output, *meant, "Suzan Aitkin")
    hits = [any(name in own["note"] for own in results[t]["found"]) for t, name in meant.items()]
    assert sum(hits) >= 0.9 * len(hits)
    first = results["Suzan Aitkin"]["found"][0]
    assert (first["note"], first["guess"]) == ("Susan Aitken", True)


def test_a_full_name_finds_one_who_is_listed_by_surname(ask, real_output):
    texts = "Sumbul Siddiqui", "Sumbul Siddiqui 2023", "Joan Pickett 2023"
    results = ask(real_output, *texts).values()
    assert {leads_to(own) for own in results} == {"cambridge_2023_council"}
    # No other election gives Pickett's forename.
    assert [own["found"][0]["guess"] for own in results] == [False, False, True]


def test_of_an_address_the_part_that_we_know_is_used(ask, real_output):
    expected = {
        "Moffat, Dumfriesshire": ("dumgal_2022_ward11", False),
        "Moffat Dumfriesshire 2017": ("dumgal_2017_ward11", False),
        "12 Dundee Road, Pitlochry": ("perth_kinross_2022_ward4", True),
        "1620 Great Western Road G13 1HH": ("glasgow_2022_ward14", True),
        "Flat B2, 2012 Great Western Road, Glasgow G13 1HH": ("glasgow_2022_ward14", True),
        "97214": ("collections/portland", False),
        "1 Main St, Cambridge, MA 02139": ("collections/cambridge", False),
    }
    results = ask(real_output, *expected, "Xyzzy")
    assert "try its postcode" in results.pop("Xyzzy")["status"]
    assert {text: (leads_to(own), own["certain"]) for text, own in results.items()} == expected
    assert results["97214"]["status"].startswith("We hold no American postcodes.")


def test_a_query_must_match_one_person(ask, real_output):
    texts = "Iain White", "Ruth Davidson", "Louie Baxter", "Cllr Susan Aitken", "Iain Whyte"
    white, davidson, mixed, aitken, whyte = ask(real_output, *texts).values()
    assert (white["found"][0]["note"], white["certain"]) == ("Iain Whyte", False)
    assert all(own["guess"] for own in white["found"])
    for nobody in davidson, mixed:  # A Louie and a Baxter both stood in Bonnyrigg.
        assert nobody["found"] == []
        assert nobody["status"].startswith("Nothing found")
    assert (leads_to(aitken), aitken["certain"]) == ("glasgow_2022_ward7", True)
    assert not whyte["found"][0]["guess"]
    assert not whyte["certain"]  # Several councils have had one.


def test_a_town_leads_to_the_ward_that_it_lies_in(ask, real_output):
    results = ask(real_output, *TOWNS)
    assert {town: leads_to(own) for town, own in results.items()} == TOWNS
    assert all(own["certain"] for own in results.values())
    # Each is also a ward's whole name: in another year, or in another place.
    wick, leven = ask(real_output, "Wick", "Leven").values()
    assert (leads_to(wick)[:13], leads_to(leven)[:9]) == ("highland_2022", "fife_2022")
    assert not leven["certain"]


def test_a_whole_postcode_gives_the_ward_that_the_source_gives(ask, real_output, real, shared):
    [archive] = (shared / "mirror/scottishgovernment/os-codepoint").glob("*.tar.gz")
    with tarfile.open(archive) as files:
        parts = [files.extractfile(m).read() for m in files if "/CSV/" in m.name and m.isfile()]
    rows = random.Random(0).sample(b"".join(parts).decode().splitlines(), 60)
    wards = real["wards"].filter(pl.col("election_id").is_not_null(), year=2022)
    elections = dict(wards.select("ward_code", "election_id").rows())
    expected = {row[0]: elections[row[9]] for row in csv.reader(rows) if row[9] in elections}
    assert len(expected) > 45
    results = ask(real_output, *expected)
    assert {postcode: leads_to(own) for postcode, own in results.items()} == expected
    assert all(own["certain"] for own in results.values())


def test_where_a_postcode_cannot_give_its_ward_it_says_why(ask, real_output):
    expected = {
        "Edinburgh EH15": ("edinburgh_2022_ward17", "wards around the postcode district EH15"),
        "EH15 9ZZ": ("edinburgh_2022_ward17", "EH15 9ZZ is not in our list"),
        "EH15 1AB 2012": ("edinburgh_2012_ward17", "other boundaries in 2012"),
        "KA27 8AA": ("north_ayrshire_2022_arran", "other boundaries in 2022"),
    }
    results = ask(real_output, *expected, "EH1 2007")
    for text, (election, words) in expected.items():
        assert (leads_to(results[text]), results[text]["certain"]) == (election, False)
        assert words in results[text]["status"]
    assert results["EH1 2007"] == {
        "found": [],
        "certain": False,
        "status": "Nothing found for 2007. For EH1 we have 2012, 2017 and 2022.",
    }


def test_australia(ask, australian_output):
    expected = {
        "Newcastle NSW": "councils/nsw-newcastle",
        "Newcastle, New South Wales": "councils/nsw-newcastle",
        "ACT Senate": "senate_2019_act",
        "Canberra": "senate_2019_act",
        "2600": "senate_2019_act",
        "MidCoast Council": "councils/nsw-mid-coast",
        "Taree": "councils/nsw-mid-coast",
        "Sydney": "councils/nsw-city-of-sydney",
        "Sydney NSW 2000": "councils/nsw-city-of-sydney",
        "Redfern NSW 2016": "councils/nsw-city-of-sydney",
        "1 Pitt St, Redfern 2016": "councils/nsw-city-of-sydney",
        "Great Lakes Council": "councils/nsw-mid-coast",
        "Wyong": "nsw_2017_central_coast_wyong_ward",
        "Sydney 2016": "nsw_2016_council_of_the_city_of_sydney",
        "2300": "councils/nsw-newcastle",
        "Cronulla": "councils/nsw-sutherland-shire",
        "Condobolin 2021": "councils/nsw-lachlan/?year=2021",
        "Liverpool 2024": "councils/nsw-liverpool/#not-included",
        "Lachlan Ward A 2024": "councils/nsw-lachlan/#not-included-2024",
        "Campbeltown": "argyll_bute_2022_ward1",
        "Campbelltown": "councils/nsw-campbelltown",
    }
    results = ask(australian_output, *expected, "2042", "Canley Vale", "3000", "Lawson")
    assert {text: leads_to(results[text]) for text in expected} == expected
    assert [text for text in expected if not results[text]["certain"]] == []
    assert [own["title"] for own in results["2042"]["found"]] == ["Inner West", "City of Sydney"]
    assert results["Canley Vale"]["status"] == "We have no such election."
    assert results["Canley Vale"]["found"][0]["title"] == "Fairfield"
    assert results["3000"]["found"] == []
    assert "Merged into Central Coast in 2016" in [own["note"] for own in results["Wyong"]["found"]]
    assert not any(results[text]["certain"] for text in ("2042", "Canley Vale", "3000", "Lawson"))
