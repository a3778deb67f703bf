"""The manual, as files and in Chromium."""

import re

import pytest

from seatgauge.bundle.schema import schemas
from tests.site.checks import (
    PHONE,
    check_page,
    text_of,
)


@pytest.mark.parametrize("address", ["methods/", "command-line-and-api/"])
def test_it_draws_and_is_accessible(visit, real_output, address):
    check_page(visit, real_output, address, *PHONE)


def test_formulas_are_typeset_and_the_dictionary_is_complete(example_output):
    methods = (example_output / "site/methods/index.html").read_text("utf-8")
    assert methods.count('display="block"') == 6
    assert "$" not in text_of(example_output, "methods")
    dictionary = text_of(example_output, "data-dictionary").replace(" ", "")
    for column in (column for schema in schemas().values() for column in schema.columns):
        assert re.sub("[ `]", "", column.description) in dictionary


def test_the_dictionary_lists_its_tables_and_keeps_names_whole(visit, example_output):
    page = visit(example_output, "data-dictionary/", 375)
    assert page.locator(".table-names a").all_inner_texts() == sorted(schemas())
    assert "`" not in page.locator("article").inner_text()
    lines = page.locator("article table code").evaluate_all(
        "all => all.filter((code) => /^\\w+$/.test(code.textContent))"
        ".map((code) => code.getClientRects().length)"
    )
    assert set(lines) == {1}
