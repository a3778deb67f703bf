"""A site on results day: Midlothian is whole, Dundee partly in, and Moray has had no count."""

import json
import re
import shutil

import polars as pl
import pytest
from playwright.sync_api import expect

import seatgauge
from tests.builds import built_once

# Lochee's ballots stand in for Strathmartine's, so that something has changed.
TABLE = """file,council,name,number,winners
lochee.blt,Dundee,Strathmartine,,
ferry.blt,Dundee,Broughty Ferry,8,
west.blt,Dundee,Waterfront,9,
,Moray,Buckie,,Ann Ash (SNP); Bob Birch (CON); Cy Elm
"""
DUNDEE = {"lochee": "Lochee", "ferry": "The-Ferry", "west": "West-End", "doubt": "6---North-East"}


@pytest.fixture(scope="module")
def output(shared, tmp_path_factory):
    folder, samples = tmp_path_factory.mktemp("downloads"), shared / "samples/results_day"
    for file in (*samples.glob("Ward_*"), *samples.glob("*Bonnyrigg*")):
        shutil.copy(file, folder)
    for name, ward in DUNDEE.items():
        text = next(samples.glob(f"*{ward}*")).read_text("utf-8")
        (folder / f"{name}.blt").write_text(text.replace("Ward 6 - ", ""), "utf-8")
    (folder / "elections.csv").write_text(TABLE)
    only = (f"--only={own}" for own in ("midlothian_202*", "dundee_202*", "moray_2022_ward1"))
    arguments = "--add", folder, "--year", 2027, "--mirror", shared / "mirror"
    return built_once(tmp_path_factory, "added", "build", *only, *arguments)


@pytest.fixture(scope="module")
def tables(output):
    return dict(seatgauge.open_bundle(output / "bundle"))


def words(output, address, start="", end="\0"):
    page = (output / "docs" / address / "index.md").read_text("utf-8")
    text = " ".join(re.sub(r"<[^>]+>|\\", " ", page).split())
    return text[text.index(start) :].partition(end)[0]


def test_an_added_election_has_its_wards_history_and_stays_out_of_the_study(tables, output):
    added = tables["elections"].filter(year=2027)
    assert (added.height, set(added["collection"]), any(added["in_study"])) == (9, {"scotland"}, 0)
    assert dict(
        added.filter(council_id="dundee-city")["election_id", "previous_election_id"].rows()
    ) == {
        "dundee_2027_ward1": "dundee_2022_ward1",
        "dundee_2027_ward8": "dundee_2022_ward8",
        "dundee_2027_ward9": None,
    }
    assert tables["findings_scope"]["elections"].item() == 6 + 8 + 1
    assert list(tables["findings_ballot_order"]["year"]) == [2022]
    assert "Since 2022" in words(output, "elections/midlothian_2027_ward2")
    assert "boundary may have changed" in words(output, "elections/dundee_2027_ward8")
    assert "2027" in words(output, "collections/closest")


def test_only_a_whole_council_has_an_index_or_a_total_in_the_bundle(tables):
    figures = tables["council_representation"].filter(year=2027)
    assert dict(figures["council_id", "wards_missing"].rows()) == {
        "dundee-city": 6,
        "midlothian": 0,
    }
    indexes = tables["council_representation"].drop_nulls("gallagher")
    assert indexes.filter(year=2027)["council_id"].item() == "midlothian"
    assert indexes.filter(council_id="midlothian")["gallagher"].n_unique() == 1
    assert tables["collection_representation"].filter(year=2027)["gallagher"].item() is None
    assert set(tables["seat_totals"].filter(year=2027)["council_id"]) == {"midlothian"}


def test_part_of_a_council_is_set_only_against_the_same_wards(tables, output):
    year = words(output, "councils/dundee-city", "## 2027", "## 2022")
    assert "3 of 9 wards so far" in year
    assert "Still to come: Lochee; West End" in year
    assert "index is" not in year
    assert "Share of seats" not in year
    assert "since 2022, in the 2 wards that can be compared" in year

    def snp(*wards):
        rows = tables["election_party_results"].filter(
            pl.col("election_id").is_in([f"dundee_2022_ward{number}" for number in wards])
        )
        own = rows.filter(party="Scottish National Party")
        return 100 * own["first_preferences"].sum() / rows["first_preferences"].sum()

    shown = re.search(r"Scottish National Party ([\d.]+)% ([+\u2212][\d.]+) points", year)
    assert float(shown[1]) == round(snp(2, 8, 3), 1)
    assert float(shown[2].replace("\u2212", "-")) == round(snp(2, 8) - snp(1, 8), 1)
    assert "Gallagher index is" in words(output, "councils/midlothian", "## 2027", "## 2022")
    assert "2027: 1 of 8 wards so far" in words(output, "councils/moray")


def test_every_national_total_says_that_it_is_part(output):
    so_far = "10 of 356 wards so far"
    assert f"Scotland, 2027: {so_far}. Most seats, of 33:" in words(output, "", "", "When voters")
    assert re.search(f"{so_far} 30 not yet", words(output, "collections/scotland"))
    questions = words(output, "findings/questions")
    assert f"{so_far} elected 33 councillors, counting three in uncontested" in questions
    assert "In 2022, by the Gallagher index" in questions


def test_the_maps_and_the_finder_know_the_wards_to_come(visit, output):
    page = visit(output, "", drawn=False)
    assert page.locator(".by-gap li", has_text="Still to come").inner_text().endswith("(13)")
    page.fill("#finder", "EH19 3AA")
    first = page.locator(".finder li a").first
    expect(first).to_contain_text("Bonnyrigg, Midlothian, 2027")
    page.fill("#finder", "DD2 3AQ")  # in Lochee, beside a ward that is in
    expect(first).to_contain_text("Lochee, Dundee City, 2022")
    for name, label in ("Bonnyrigg", "Midlothian, 2027"), ("Lochee", "Dundee City, 2022"):
        page.fill("#finder", name)
        expect(first).to_contain_text(f"{name}, {label}")
    assert "Latest here" not in words(output, "elections/dundee_2022_ward2")
    assert "Latest here: Bonnyrigg, 2027" in words(output, "elections/midlothian_2022_ward2")
    entries = json.loads((output / "site/assets/finder.json").read_text("utf-8"))["entries"]
    (lochee,) = (own for own in entries if own["title"] == "Lochee, Dundee City, 2027")
    assert (lochee["note"], lochee["address"]) == (
        "Still to come",
        "councils/dundee-city/#not-included-2027",
    )
