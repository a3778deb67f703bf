"""The findings in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.site.checks import (
    PHONE,
    check_no_markup,
    check_page,
)

FINDINGS = "axioms rules optimality values truncation beyond nsw places replication".split()
FINDINGS += ["questions"]


@pytest.mark.parametrize("address", ["findings/", *(f"findings/{name}/" for name in FINDINGS)])
def test_it_draws_and_is_accessible(visit, real_output, address):
    check_page(visit, real_output, address, *PHONE)


def test_the_examples_page_draws_and_is_accessible(visit, example_output):
    check_page(visit, example_output, "findings/rules/", 1280, "light")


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


@pytest.mark.parametrize("address", ["findings/beyond/", "findings/values/"])
def test_users_text_stays_text(visit, hostile_output, address):
    check_no_markup(visit(hostile_output, address))
