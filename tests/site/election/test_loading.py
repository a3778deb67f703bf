"""What an election's page fetches and when, and what it does if that is slow or fails."""

import re

import pytest
from playwright.sync_api import expect

from tests.site.checks import WARD, check_charts

EXAMPLE = "elections/thimbleshire_2020_ward3/"
FETCHED = (
    "performance.getEntries().filter(e => e.decodedBodySize).map(e => [e.name, e.decodedBodySize])"
)
PICK = "[...document.querySelectorAll('.explorer input:checked')].map(box => box.value).join('-')"


def test_a_phone_fetches_little_before_the_reader_moves(visit, real_output):
    pages = sorted(
        (real_output / "site/elections").glob("*/index.html"), key=lambda p: p.stat().st_size
    )
    for key in (pages[0].parent.name, pages[-1].parent.name, "portland_2024_district3"):
        page = visit(real_output, f"elections/{key}/", 375, drawn=False)
        page.wait_for_load_state("networkidle")
        fetched = dict(page.evaluate(FETCHED))
        assert not re.search(r"vega|\.json", " ".join(fetched))
        assert 300_000 < sum(fetched.values()) <= 600_000, key


def test_the_search_works_once_it_is_wanted(visit, example_output):
    page = visit(example_output, EXAMPLE, 375, drawn=False)
    page.locator(".md-header__button[for=__search]").click()
    page.locator(".md-search__input").press_sequentially("Millpond")
    expect(page.locator(".md-search-result__item").first).to_contain_text("Millpond")


@pytest.mark.parametrize("width", [375, 1280])
def test_nothing_moves_when_the_charts_are_drawn(visit, real_output, width):
    page = visit(real_output, WARD, width, drawn=False)
    page.wait_for_load_state("networkidle")
    page.evaluate("document.querySelectorAll('.fold').forEach(fold => fold.open = true)")
    heights = "[...document.querySelectorAll('.chart')].map(chart => chart.offsetHeight)"
    before = page.evaluate(heights)
    assert page.locator(".drawn").count() == 0
    assert check_charts(page) == 7
    assert page.evaluate(heights) == pytest.approx(before, abs=4)


def test_every_chart_says_so_if_vega_cannot_be_had(visit, example_output):
    page = visit(example_output, EXAMPLE, missing="**/vega.js")
    for chart in page.locator(".chart").all():
        expect(chart).to_contain_text("The chart could not be loaded")
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".story p:visible")).to_contain_text("Stage 2.")
    page.get_by_role("button", name="Clear").last.click()
    expect(page.locator(".picked")).to_have_text("Pick 3 more.")


def test_back_restores_the_pick_that_the_address_holds(visit, example_output):
    page = visit(example_output, EXAMPLE)
    page.locator(".explorer .presets").get_by_role("button", name="SNTV").click()
    page.locator(".md-sidebar--secondary").get_by_role("link", name="How people voted").click()
    page.locator(".explorer input").first.check()
    assert "committee=1-4-5-6" in page.url
    page.go_back()
    expect(page.locator(".picked")).to_have_text("Your pick: Hammer, Anchor, Kite.")
    assert (page.evaluate(PICK), page.url.endswith("?committee=4-5-6#pick")) == ("4-5-6", True)
    page.go_forward()
    expect(page.locator(".picked")).to_contain_text("1 too many")


def test_a_pick_reaches_the_address_and_the_clipboard_without_its_data(visit, example_output):
    allowed = ["clipboard-read", "clipboard-write"]
    page = visit(example_output, EXAMPLE, missing="**/committees.json", permissions=allowed)
    page.locator(".explorer .presets").get_by_role("button", name="SNTV").click()
    expect(page.locator("tr[data-measure=psc] td").first).to_be_hidden()  # the result's value
    page.locator(".explorer").get_by_role("button", name="Copy link").click()
    expect(page.locator(".explorer")).to_contain_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()").endswith("?committee=4-5-6#pick")


def test_a_saved_chart_names_the_pick_and_gives_no_orders(visit, example_output):
    page = visit(example_output, f"{EXAMPLE}?committee=4-5-6")
    with page.expect_download() as saving:
        page.locator(".explorer").get_by_role("button", name="Save as SVG").click()
    words = " ".join(re.sub("<[^>]*>", " ", saving.value.path().read_text("utf-8")).split())
    assert "Your pick: Hammer, Anchor, Kite." in words
    assert "Click" not in words


def test_long_names_stay_apart_and_on_the_screen(visit, hostile_output):
    page = visit(hostile_output, "elections/long/", 375)
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    check_charts(page)
    for chart in ("paired_bars", "first_preferences", "flow", "coalitions"):
        labels = page.locator(f"[data-chart={chart}] .plot text").all_text_contents()
        named = [label for label in labels if "Side" in label]
        assert len(set(named)) == len(named) >= 4, chart


def test_no_axis_runs_below_zero(visit, hostile_output):
    page = visit(hostile_output, "elections/walkover/#pick")
    assert "0" in (ticks := "".join(page.locator(".explorer .role-axis-label").all_text_contents()))
    assert "−" not in ticks
