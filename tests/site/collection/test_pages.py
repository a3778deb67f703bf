"""Collections' pages in Chromium."""

import pytest

from tests.site.checks import (
    LOOKS,
    check_no_markup,
    check_page,
    text_of,
)


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, few_output, width, scheme):
    check_page(visit, few_output, "collections/scotland/", width, scheme)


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
