"""The sites in Chromium. `visit` fails on any console error or request to another host."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.helpers import BONNYRIGG
from tests.site.conftest import HOSTILE, HOSTILE_TITLE

WARD = f"elections/{BONNYRIGG}/"
FINDINGS = "axioms rules optimality values truncation beyond places replication".split()
EACH_KIND = [
    "",
    "guide/",
    "councils/midlothian/",
    "collections/scotland/",
    "downloads/",
    WARD,
    "methods/",
]
EACH_KIND += ["command-line-and-api/", "findings/", *(f"findings/{name}/" for name in FINDINGS)]
VARIED = "north_ayrshire_2022_arran orkney_2022_ward3 eilean_siar_2022_ward3 glasgow_2012_ward5"
VARIED += " perth_kinross_2016_by_election_ward9 ireland_2002_meath"
VARIED += " portland_2024_district3 cambridge_2023_council"


def check_charts(page):
    """Every chart has marks, and the page does not scroll sideways."""
    marks = [chart.locator(".role-mark path").count() for chart in page.locator(".chart").all()]
    assert 0 not in marks
    assert "NaN" not in page.locator("article").inner_html()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return len(marks)


def serious(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (v["id"], v["nodes"][0]["html"][:200])
        for v in found
        if v["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])
@pytest.mark.parametrize("address", EACH_KIND)
def test_each_kind_of_page_draws_and_is_accessible(visit, real_output, address, width, scheme):
    page = visit(real_output, address, width, color_scheme=scheme)
    check_charts(page)
    assert serious(page) == []


@pytest.mark.parametrize(("width", "scheme"), [(1280, "dark"), (375, "light")])
@pytest.mark.parametrize(
    "address", ["", "elections/", "elections/thimbleshire_2020_ward2/", "findings/rules/"]
)
def test_the_examples_draw_and_are_accessible(visit, example_output, address, width, scheme):
    page = visit(example_output, address, width, color_scheme=scheme)
    assert page.locator("body").get_attribute("data-md-color-scheme") == {"dark": "slate"}.get(
        scheme, "default"
    )
    check_charts(page)
    assert serious(page) == []


@pytest.mark.parametrize("election", VARIED.split())
def test_varied_elections_draw(visit, real_output, election):
    assert check_charts(visit(real_output, f"elections/{election}/", 375)) >= 5


def test_picking_a_committee_by_keyboard_and_by_address(visit, real_output):
    page = visit(real_output, WARD)
    psc = page.locator("tr[data-measure=psc]")
    expect(psc).to_contain_text("0.475")
    page.get_by_role("checkbox", name="Ian Baxter").press("Space")
    expect(page.locator(".picked")).to_have_text("Pick 1 more.")
    for _ in range(4):
        page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(psc).to_contain_text("0.3921 of 35671 voters put Ian Baxter above everyone else")
    assert page.url.endswith("?committee=3-5-6#pick")
    page.reload()
    expect(psc).to_contain_text("0.392")
    page.get_by_role("button", name="Best for Local stability").click()
    expect(page.locator(".picked")).to_contain_text("(the result)")


def test_clicking_a_dot_picks_its_committee(visit, real_output):
    page = visit(real_output, WARD)
    page.locator(".explorer .role-mark path").first.dispatch_event("click")
    expect(page.locator(".picked")).to_have_text("Your pick: Aitchison, Baxter, Constable.")
    expect(page.locator("tr[data-measure=ejr_plus]")).to_contain_text("fails")


def test_the_full_list_loads_on_demand(visit, real_output):
    page = visit(real_output, WARD)
    assert not page.evaluate(
        "performance.getEntries().some(e => e.name.endsWith('coalitions.json'))"
    )
    details = page.locator(".full-list").last
    details.locator("summary").press("Enter")
    expect(details.locator("tbody tr")).to_have_count(124)
    expect(details.locator("tbody tr").first).to_have_text(
        "Milligan, Milliken1,6240.949✓ granted0.316✕ cannot be met"
    )


@pytest.mark.parametrize(
    ("words", "address"),
    [
        ("bonnyrigg 2012", WARD),
        ("louie milliken", WARD),
        ("Midlothian", "councils/midlothian/"),
        ("eilean a cheo 2022", "elections/highland_2022_eilean_a_che/"),
    ],
)
def test_search_finds_a_ward_a_candidate_or_a_council(visit, real_output, words, address):
    page = visit(real_output, "")
    page.get_by_label("Find an election").last.fill(words)
    expect(page.locator(".finder li a").first).to_have_attribute(
        "href", re.compile(f"/site/{address}$")
    )


def test_the_header_search_finds_elections_too(visit, real_output):
    page = visit(real_output, "guide/")
    page.get_by_placeholder("Search").press_sequentially("Bonnyrigg")
    expect(page.locator(f".md-search-result a[href*='{WARD}']")).to_be_visible(timeout=30_000)


def test_the_map_leads_to_a_council(visit, real_output):
    page = visit(real_output, "")
    expect(page.locator(".map a")).to_have_count(32)
    page.locator(".map a[aria-label=Aberdeenshire] path").click()
    expect(page.locator("h1")).to_have_text("Aberdeenshire")


def test_the_table_of_elections_filters_and_sorts(visit, real_output, real):
    page = visit(real_output, "elections/")
    rows = page.locator(".listing tbody tr:not([hidden])")
    expect(page.locator(".listing [role=status]")).to_contain_text("1,109 of 1,109")
    for name, value in (("council", "Midlothian"), ("year", "2012"), ("seats", "3")):
        page.locator(f"select[name={name}]").select_option(value)
    expect(rows).to_have_count(6)
    values = (
        real["outcomes"]
        .filter(ballots="cast", rule="scottish_stv")
        .filter(
            real["outcomes"]
            .filter(ballots="cast", rule="scottish_stv")["election_id"]
            .str.starts_with("midlothian_2012")
        )["psc"]
    )
    for value in (values.min(), values.max()):
        page.get_by_role("button", name="α (PSC)").press("Enter")
        expect(rows.first.locator("td").nth(5)).to_have_text(f"{value:.3f}")
    page.get_by_label("Rules disagree").check()
    page.get_by_label("α from").fill("0.47")
    page.get_by_label("α up to").fill("0.48")
    expect(rows.locator("th")).to_have_text(["Bonnyrigg"])


def test_the_pairwise_chart_follows_its_controls_and_links_to_elections(visit, real_output):
    page = visit(real_output, "findings/rules/")
    points = page.locator(".chart .mark-symbol.role-mark path")
    expect(points).to_have_count(3 * 485)
    page.locator("select[name=other_rule]").select_option("ear")
    expect(points).to_have_count(3 * 262)
    points.last.hover(force=True)
    expect(page.locator("#vg-tooltip-element")).to_contain_text("Optimum")
    points.last.click(force=True)
    page.wait_for_url(re.compile(r"/site/elections/\w+/$"))


def test_without_javascript_the_verdict_and_tables_are_there(visit, example_output):
    page = visit(example_output, "elections/thimbleshire_2020_ward3/", java_script_enabled=False)
    expect(page.locator(".verdict .lead")).to_contain_text("of the support that would guarantee")
    expect(page.locator("table:visible")).to_have_count(8)
    expect(page.locator("tr[data-measure=psc]")).to_contain_text("voters put")
    expect(page.locator(".explorer fieldset")).to_be_hidden()


def test_users_text_stays_text(visit, hostile_output):
    page = visit(hostile_output, "elections/hostile/?committee=1-2-3")
    assert page.locator("h1").text_content() == HOSTILE_TITLE
    assert page.title() == f"{HOSTILE_TITLE} - seatgauge"
    expect(page.locator(".picked")).to_have_text(f"Your pick: {', '.join(HOSTILE[:3])}.")
    page.locator(".full-list summary").first.click()
    page.locator(".chart .role-mark path").first.hover(force=True)
    for place in (".stages", ".heat", ".explorer fieldset", ".full-list table", ".plot"):
        for name in HOSTILE[:6]:
            expect(page.locator(place).first).to_contain_text(name)
    assert (
        page.locator("article img, article em, article a[href=y], article a[href=u]").count() == 0
    )


@pytest.mark.parametrize(
    "address",
    ["", "guide/", "elections/", "collections/own/", "findings/beyond/", "findings/values/"],
)
def test_users_text_stays_text_on_other_pages(visit, hostile_output, address):
    page = visit(hostile_output, address)
    if not address:
        page.locator("#finder").fill("onerror")
        expect(page.locator(".finder li a")).to_have_text(HOSTILE_TITLE + HOSTILE[6])
        page.get_by_placeholder("Search").press_sequentially("raw")
        expect(page.locator(".md-search-result")).to_contain_text(HOSTILE_TITLE, timeout=30_000)
    assert (
        page.locator("article img, article a[href=y], article a[href=u], article .x").count() == 0
    )


@pytest.mark.parametrize("election", ["walkover", "alone"])
def test_the_smallest_elections_draw(visit, hostile_output, election):
    page = visit(hostile_output, f"elections/{election}/")
    check_charts(page)
    expect(page.locator(".verdict")).to_contain_text("no other result was possible")
