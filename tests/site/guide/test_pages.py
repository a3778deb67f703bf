"""The guide, as a file and in Chromium."""

from tests.site.checks import (
    PHONE,
    check_no_markup,
    check_page,
    text_of,
)


def test_it_draws_and_is_accessible(visit, real_output):
    check_page(visit, real_output, "guide/", *PHONE)


def test_it_says_what_the_data_says(real_output):
    text = text_of(real_output, "guide")
    assert "1,624 voters did so for both Labour candidates" in text


def test_users_text_stays_text(visit, hostile_output):
    check_no_markup(visit(hostile_output, "guide/"))


def test_it_spells_out_psc(example_output):
    assert "proportionality for solid coalitions (PSC)" in text_of(example_output, "guide")
