"""The pages that gather elections, as files."""

import json
import re

import polars as pl
from markdown import markdown

from seatgauge.site import pages
from seatgauge.site.shared.directory import Directory
from seatgauge.wording import percent
from tests.helpers import figure
from tests.site.checks import text_of

HOSTILE = ' "></title></script><img src=x onerror=alert(1)> [x](y) *a*'
PAGES = (
    "",
    "elections",
    "collections",
    "collections/closest",
    "collections/scotland",
    "collections/nsw",
    "councils/midlothian",
    "councils/nsw-ku-ring-gai",
)


def test_sntvs_figure_stands_by_stvs(few_output, few):
    stv, sntv = (
        percent(
            figure(few, "optimality", "optimal", measure="psc", rule=rule)
            / figure(few, "optimality", "elections", measure="psc", rule=rule)
        )
        for rule in ("scottish_stv", "sntv")
    )
    text = text_of(few_output, "")
    assert re.search(
        rf"{stv} of the time, the single transferable[^%]*\(SNTV\) does so {sntv}", text
    )
    assert "can score well because" in text


def test_each_page_has_its_own_description_and_speaks_of_winners(few_output):
    descriptions = set()
    for address in PAGES:
        page = (few_output / "site" / address / "index.html").read_text("utf-8")
        descriptions.add(re.search(r'<meta name="description" content="([^"]+)"', page)[1])
        assert not re.search(r"committee|minimum", text_of(few_output, address))
    assert len(descriptions) == len(PAGES)


def test_without_the_map_sources_no_map_or_postcode_is_promised(few):
    maps = "ward_outlines", "ward_hexagons", "place_wards", "place_councils", "postcodes"
    bare = few | {name: few[name].clear() for name in maps}
    bare["councils"] = few["councils"].with_columns(outline=pl.lit(None, pl.String))
    bare["sources"] = few["sources"].filter(source="scot_elex")
    with_maps, without = (
        {name: text for files in pages.KINDS for name, text in files(Directory(own)).items()}
        for own in (few, bare)
    )
    for name, words in (
        ("index.md", "postcode"),
        ("index.md", "<svg"),
        ("councils/midlothian/index.md", "<svg"),
    ):
        assert words in with_maps[name]
        assert words not in without[name]
    assert "Uncontested" in without["councils/na-h-eileanan-siar/index.md"]


def test_names_of_councils_wards_and_parties_stay_text(few):
    names = ("council", "ward_name", "party", "from_party", "to_party", "abbreviation", "name")
    hostile = {
        key: table.with_columns(pl.col(own) + HOSTILE for own in names if own in table.columns)
        for key, table in few.items()
    }
    directory = Directory(hostile)
    written = {name: text for files in pages.KINDS for name, text in files(directory).items()}
    for address in PAGES:
        _, body = written[f"{address}/index.md".lstrip("/")].split("\n---\n", 1)
        page = markdown(body, extensions=["attr_list"])
        assert "onerror" in page
        assert not re.search(r'<img|href="y"|<em>a</em>', page), address


def test_the_finder_and_the_maps_lead_only_to_what_is_there(few_output):
    site = few_output / "site"
    entries = json.loads((site / "assets/finder.json").read_bytes())["entries"]
    listed = [own["address"] for own in entries if "address" in own]
    drawn = re.findall(
        r'<a href="\./([^"]+)"[^>]* style=', (site / "index.html").read_text("utf-8")
    )
    assert len(drawn) > 30
    assert set(drawn) < set(listed)
    for address in listed:
        folder, _, anchor = address.partition("#")
        page = (site / folder / "index.html").read_text("utf-8")
        assert not anchor or f'id="{anchor}"' in page
