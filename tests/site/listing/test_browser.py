"""The table of all elections in Chromium."""

import polars as pl
import pytest
from playwright.sync_api import expect

from tests.site.checks import (
    OTHER_LOOKS,
    check_no_markup,
    check_page,
)


@pytest.mark.parametrize(("width", "scheme"), OTHER_LOOKS)
def test_the_examples_page_draws_and_is_accessible(visit, example_output, width, scheme):
    check_page(visit, example_output, "elections/", width, scheme)


def shown(page):
    links = page.locator(".listing tbody a").evaluate_all("links => links.map((a) => a.href)")
    return [link.split("/")[-2] for link in links]


def test_a_long_table_comes_in_parts(visit, real_output, real):
    page, count = visit(real_output, "elections/"), real["elections"].height
    expect(page.locator(".listing [role=status]")).to_contain_text(f"{count:,} of {count:,}")
    expect(page.locator(".listing tbody tr")).to_have_count(200)
    assert page.evaluate("document.querySelectorAll('tr').length") == 201  # none is hidden
    page.get_by_role("button", name=f"Show all {count:,}").click()
    expect(page.locator(".listing tbody tr")).to_have_count(count)
    page.reload()  # as Back does, once the browser has let the page go
    expect(page.locator(".listing tbody tr")).to_have_count(count)


def test_the_closest_results_link_to_as_many_as_they_promise(visit, real_output):
    page = visit(real_output, "collections/closest/")
    link = page.get_by_role("link", name="closest first").first
    promised = link.inner_text().split()[1].rstrip(",")
    link.click()
    expect(page.locator(".listing caption")).to_contain_text("closeness we know")
    expect(page.locator(".listing [role=status]")).to_contain_text(f"{promised} of ")


def test_filters_and_order_are_kept_in_the_address(visit, few_output, few):
    standings = few["findings_standings"].filter(measure="psc")
    gaps = dict(standings.select("election_id", pl.col("value") - pl.col("lowest")).rows())
    page = visit(few_output, "elections/")
    for name, value in (("council", "Midlothian"), ("gap", "Any gap")):
        page.locator(f"select[name={name}]").select_option(label=value)
    for _ in range(2):
        page.get_by_role("button", name="Gap").press("Enter")
    expected = [key for key, gap in gaps.items() if gap and key.startswith("midlothian")]
    expected.sort(key=gaps.get, reverse=True)
    assert len(expected) > 1
    assert shown(page) == expected
    assert page.url.endswith("?council=midlothian&gap=some&sort=gap&order=descending")
    page.reload()
    expect(page.locator("[aria-sort=descending]")).to_have_text("Gap")
    assert shown(page) == expected
    page.get_by_role("button", name="Start again").click()
    expect(page.locator(".listing tbody tr")).to_have_count(len(gaps))
    assert page.url.endswith("/elections/")


def test_a_strange_address_is_passed_over_and_blanks_sort_last(visit, few_output, few):
    page = visit(few_output, "elections/?council=nowhere&year=<b>&sort=enough&order=up")
    expect(page.locator("[aria-sort=ascending]")).to_have_text("Enough to change it")
    margins = dict(few["official_margins"].select("election_id", "ballots_changed").rows())
    blanks = [None] * (few["elections"].height - len(margins))
    assert [margins.get(key) for key in shown(page)] == sorted(margins.values()) + blanks
    expect(page.get_by_role("button", name="α")).to_have_count(0)


def test_on_a_phone_the_sorted_column_is_in_view_and_the_caption_follows(visit, few_output):
    page = visit(few_output, "elections/?council=midlothian&year=2017&gap=none&sort=ballots", 375)
    caption = page.locator(".listing caption")
    expect(caption).to_have_text("Elections in Midlothian, 2017, with no gap")
    page.locator(".listing .scroll").evaluate("table => table.scrollIntoView({block: 'center'})")
    for cell in "[aria-sort]", "td.sorted":
        expect(page.locator(cell).first).to_be_in_viewport(ratio=0.95)
    page.get_by_role("button", name="Start again").click()
    expect(caption).to_have_text("Every election on this site")


def test_without_a_script_every_row_is_there(visit, real_output, real):
    page = visit(real_output, "elections/", java_script_enabled=False)
    expect(page.locator(".listing tbody tr:visible")).to_have_count(real["elections"].height)
    expect(page.locator(".listing :is(form, button):visible")).to_have_count(0)


def test_users_text_stays_text(visit, hostile_output):
    check_no_markup(visit(hostile_output, "elections/"))
