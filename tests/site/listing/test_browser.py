"""The table of all elections in Chromium."""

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


def test_users_text_stays_text(visit, hostile_output):
    check_no_markup(visit(hostile_output, "elections/"))
