"""The home page and the search in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.site.checks import (
    LOOKS,
    OTHER_LOOKS,
    WARD,
    check_no_markup,
    check_page,
)
from tests.site.conftest import HOSTILE, HOSTILE_TITLE


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, real_output, width, scheme):
    check_page(visit, real_output, "", width, scheme)


@pytest.mark.parametrize(("width", "scheme"), OTHER_LOOKS)
def test_the_examples_page_draws_and_is_accessible(visit, example_output, width, scheme):
    check_page(visit, example_output, "", width, scheme)


def test_search_finds_a_ward_a_candidate_or_a_council(visit, real_output):
    page = visit(real_output, "")
    for words, address in (
        ("bonnyrigg 2012", WARD),
        ("Midlothian", "councils/midlothian/"),
        ("louie milliken 2012", WARD),
        ("eilean a cheo 2022", "elections/highland_2022_eilean_a_che/"),
    ):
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
    expect(page.locator(".hero .map a")).to_have_count(32)
    page.locator(".map a[aria-label=Aberdeenshire] path").click()
    expect(page.locator("h1")).to_have_text("Aberdeenshire")


def test_users_text_stays_text(visit, hostile_output):
    page = visit(hostile_output, "")
    page.locator("#finder").fill("onerror")
    expect(page.locator(".finder li a")).to_have_text(HOSTILE_TITLE + HOSTILE[6])
    page.get_by_placeholder("Search").press_sequentially("raw")
    expect(page.locator(".md-search-result")).to_contain_text(HOSTILE_TITLE, timeout=30_000)
    check_no_markup(page)
