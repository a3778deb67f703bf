"""The finder in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.site.checks import serious

PORTOBELLO = "elections/edinburgh_2022_ward17/"
FIRST = {
    "EH15 1AB": PORTOBELLO,
    "eh151ab": PORTOBELLO,
    " eh15 1": PORTOBELLO,
    "EH15 2017": "elections/edinburgh_2017_ward17/",
    "Stornoway": "elections/eilean_siar_2022_ward10/",
    "steornabhagh a deas": "elections/eilean_siar_2022_ward10/",
    "Western Isles": "councils/na-h-eileanan-siar/",
    "western isles 2022 ward 10": "elections/eilean_siar_2022_ward10/",
    "portobelo": PORTOBELLO,
    "protobello 2012": "elections/edinburgh_2012_ward17/",
    "Edinburgh": "councils/city-of-edinburgh/",
    "edinbrugh council": "councils/city-of-edinburgh/",
    "Louie Milliken": "elections/midlothian_2017_ward2/",
    "Ku-ring-gai": "councils/nsw-ku-ring-gai/",
    "barraigh": "councils/na-h-eileanan-siar/#not-included-2022",
}


@pytest.fixture
def page(visit, few_output):
    return visit(few_output, "", 375)


def find(page, text):
    page.locator(".finder [role=status]").evaluate("status => status.replaceChildren()")
    page.locator("#finder").fill(text)
    page.wait_for_selector(".finder [role=status]:not(:empty)")
    return page.locator(".finder li a")


def test_postcodes_towns_other_names_typos_and_candidates(page):
    found = {
        text: find(page, text).first.get_attribute("href").split("/site/")[1] for text in FIRST
    }
    assert found == FIRST


def test_the_newest_come_first(page):
    for text in ("Edinburgh", "Midlothian", "EH15", "craigmilar"):
        links = find(page, text)
        while page.get_by_role("button", name="Show more").is_visible():
            page.get_by_role("button", name="Show more").click()
        named = [
            own for own in links.all_inner_texts() if not re.search("In or around|centre of", own)
        ]
        years = re.findall(r", (20\d\d)", " ".join(named))
        assert len(set(years)) > 1
        assert years == sorted(years, reverse=True), text


def test_it_claims_no_more_than_it_knows(page):
    status = page.locator(".finder [role=status]")
    expect(find(page, "barraigh").first).to_contain_text("Uncontested")
    expect(find(page, "Leith Walk 2022").first).to_contain_text("Not in this build")
    find(page, "portobelo")
    expect(status).to_contain_text("guesses, by a similar spelling")
    for text, words in (("SW1A 1AA", "only for Scotland"), ("portobello 2013", "Nothing found")):
        expect(find(page, text)).to_have_count(0)
        expect(status).to_contain_text(words)
    links = find(page, "EH15")
    expect(status).to_contain_text("wards around the postcode district EH15")
    page.keyboard.press("Enter")  # It does not choose a ward for the reader.
    expect(links.first).to_be_focused()
    page.keyboard.press("ArrowDown")
    expect(links.nth(1)).to_be_focused()
    assert serious(page) == []


def test_enter_opens_a_ward_that_was_named(page):
    find(page, "govan")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("/elections/glasgow_2007_govan/$"))


def test_a_guess_is_marked_and_enter_does_not_follow_it(page):
    first = find(page, "Cllr Louie Millikan").first
    expect(first).to_contain_text("Louie Lorraine Milliken")
    expect(first.locator("mark")).to_have_text("a guess")
    page.keyboard.press("Enter")
    expect(first).to_be_focused()
    assert serious(page) == []


def test_the_query_survives_a_reload_and_back_and_fetches_one_district(page):
    asked = []
    page.on("request", lambda request: asked.append(request.url.split("/site/")[-1]))
    find(page, "EH15 1AB, Edinburgh")
    assert [name for name in asked if "postcodes/" in name] == ["assets/postcodes/EH15.json"]
    assert page.url.endswith("/site/?find=EH15+1AB%2C+Edinburgh")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(f"/{PORTOBELLO}$"))
    for step in page.go_back, page.reload:
        step()
        expect(page.locator("#finder")).to_have_value("EH15 1AB, Edinburgh")
        expect(page.locator(".finder li a").first).to_contain_text("The ward of EH15 1AB")
    page.locator("#finder").fill("")
    expect(page).to_have_url(re.compile("/site/$"))


def test_the_header_search_knows_a_councils_other_names(visit, few_output):
    page = visit(few_output, "collections/")
    page.get_by_placeholder("Search").press_sequentially("Western Isles")
    expect(page.locator(".md-search-result a").first).to_have_attribute(
        "href", re.compile("councils/na-h-eileanan-siar/"), timeout=30_000
    )
