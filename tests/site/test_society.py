"""A society's site, as its members see it."""

import re
import shutil
from types import SimpleNamespace

import pytest

import seatgauge
from seatgauge.site.shared.audience import in_menu
from tests.builds import built_once
from tests.site.checks import check_page, text_of

PAGE, BODY = "elections/maplibre_2025/", "councils/maplibre/"
TABLE = """file,name,Organisation,year,rules
maplibre_2022.txt,Board,MapLibre,2022,
maplibre_2025.txt,Board,MapLibre,2025,meek
again.txt,Board,MapLibre,2024,
chair.blt,Chair,MapLibre,2025,ers97
"""


@pytest.fixture
def society(shared, tmp_path, tmp_path_factory):
    samples = shared / "samples/societies"
    for name in "maplibre_2022.txt", "maplibre_2025.txt":
        shutil.copyfile(samples / name, tmp_path / name)
    shutil.copyfile(samples / "maplibre_2025.txt", tmp_path / "again.txt")
    (tmp_path / "chair.blt").write_text('2 1\n9 1 0\n4 2 0\n0\n"Ash"\n"Elm"\n"Chair"\n')
    (tmp_path / "elections.csv").write_text(TABLE)
    return built_once(tmp_path_factory, "society", "build", tmp_path)


def test_the_menu_has_only_what_members_need_and_every_address_works(visit, society):
    page = visit(society, "reading-a-page/", drawn=False)
    menu = [text.strip() for text in page.locator(".md-nav--primary a").all_text_contents()]
    tabs = [text.strip() for text in page.locator(".md-tabs__link").all_text_contents()]
    assert tabs == ["Home", "Guide", "Elections", "Data", "Reading a page"]
    assert not {"Architecture", "Methods", "What we found", "Places"} & set(menu)
    for address in "architecture", "methods", "findings", "findings/rules", "collections":
        assert text_of(society, address)
    assert "architecture/" not in (society / "site/search/search_index.json").read_text("utf-8")


@pytest.mark.parametrize(
    ("collections", "elections", "listed"),
    [(["own"], 19, False), (["own"], 20, True), (["scotland", "own"], 2, True)],
)
def test_findings_join_the_menu_from_twenty_elections(collections, elections, listed):
    directory = SimpleNamespace(collections=collections, elections=range(elections))
    files = in_menu({"findings/index.md": "---\n---\n"}, directory)
    assert ("unlisted" not in files["findings/index.md"]) == listed


@pytest.mark.parametrize("address", [PAGE, "elections/again/", "elections/maplibre_2022/"])
def test_a_page_opens_at_most_900_words(visit, society, address):
    shown = visit(society, address).locator("article").inner_text()
    assert "Follow my vote" in shown
    assert 300 < len(shown.split()) <= 900
    assert not re.search("simulat|PJR|Priceability", shown)


def test_the_rest_is_folded_and_can_be_linked_to(visit, society):
    page = visit(society, f"{PAGE}#rules", drawn=False)
    page.locator("#measures summary").first.wait_for()
    assert "Priceability" not in page.locator("article").inner_text()
    visit(society, f"{PAGE}#completed", drawn=False).get_by_text("not a result").last.wait_for()
    check_page(visit, society, PAGE, 375, "dark")


@pytest.mark.parametrize("address", [PAGE, BODY, "", "guide", "elections", "collections/own"])
def test_nothing_is_about_parties_or_councils(society, address):
    assert re.findall(r"(?i)\b(?:part(?:y|ies)|council|ward)s?\b", text_of(society, address)) == []


def test_an_organisations_years_stand_side_by_side(visit, society):
    assert "Organisation" in text_of(society, "elections")
    rows = visit(society, BODY).locator("article table tr").all_text_contents()
    head, *years = (" ".join(row.split()) for row in rows)
    assert re.search("Winners.*α.*Best possible.*Enough to change it", head)
    assert [year[:11] for year in years] == [
        *(f"Board, {year}" for year in (2025, 2024, 2022)),
        "Chair, 2025",
    ]
    bundle = seatgauge.open_bundle(society / "bundle")
    [ballots] = bundle["official_margins"].filter(election_id="maplibre_2025")["ballots_changed"]
    assert re.search(rf"Frank Elsinga.*★ 0\.281 ?0\.281 ?{ballots} ballots? of 89", years[0])
    assert years[1].endswith("not known")  # Its rules were not given.
    assert "one seat" in years[3]
    check_page(visit, society, BODY, 375, "light")


def test_the_quota_is_that_of_the_elections_own_rules(society):
    assert "asks only for its quota (14.83)" in text_of(society, PAGE)  # 89 / 6
    assert "asks only for its quota (15)" in text_of(society, "elections/again")
