"""An election's page in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.site.checks import (
    LOOKS,
    OTHER_LOOKS,
    WARD,
    check_charts,
    check_page,
)
from tests.site.conftest import HOSTILE, HOSTILE_TITLE

VARIED = "north_ayrshire_2022_arran orkney_2022_ward3 eilean_siar_2022_ward3 glasgow_2012_ward5"
VARIED += " perth_kinross_2016_by_election_ward9 ireland_2002_meath"
VARIED += " portland_2024_district3 cambridge_2023_council"


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, real_output, width, scheme):
    check_page(visit, real_output, WARD, width, scheme)


@pytest.mark.parametrize(("width", "scheme"), OTHER_LOOKS)
def test_the_examples_page_draws_and_is_accessible(visit, example_output, width, scheme):
    check_page(visit, example_output, "elections/thimbleshire_2020_ward2/", width, scheme)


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


@pytest.mark.parametrize("election", ["walkover", "alone"])
def test_the_smallest_elections_draw(visit, hostile_output, election):
    page = visit(hostile_output, f"elections/{election}/")
    check_charts(page)
    expect(page.locator(".verdict")).to_contain_text("no other result was possible")
