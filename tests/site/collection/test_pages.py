"""Collections' pages in Chromium."""

from tests.site.checks import (
    PHONE,
    check_no_markup,
    check_page,
    serious,
    text_of,
)


def test_it_draws_and_is_accessible(visit, few_output):
    check_page(visit, few_output, "collections/scotland/", *PHONE)


def test_users_text_stays_text(visit, hostile_output):
    check_no_markup(visit(hostile_output, "collections/own/"))


def test_2007_is_not_passed_off_as_scotland(few_output):
    text = text_of(few_output, "collections/scotland")
    assert "2007: Glasgow City only" in text
    assert "change since 2007" not in text


def test_new_south_wales_has_its_credit_and_its_shares_above_the_line(visit, few_output):
    text = text_of(few_output, "collections/nsw")
    assert "© State of New South Wales" in text
    assert "Ballots cast above the line" in text
    check_page(visit, few_output, "collections/nsw/", 375, "light")


def test_the_map_of_new_south_wales_leads_to_a_council(visit, australian_output):
    page = visit(australian_output, "collections/nsw/", 375)
    state, sydney = page.locator(".map svg").all()
    assert serious(page) == []
    assert state.locator("a[aria-label=Lachlan]").count() == 1
    assert state.locator("a[aria-label=Wyong]").count() == 0  # It is no more.
    assert sydney.locator("a[aria-label=Lachlan]").count() == 0
    sydney.locator("a[aria-label='City of Sydney'] path").click()
    assert page.locator("h1").inner_text() == "City of Sydney"
