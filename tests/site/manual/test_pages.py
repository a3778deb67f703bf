"""The manual, as files and in Chromium."""

import pytest

from seatgauge.bundle.schema import schemas
from tests.site.checks import (
    LOOKS,
    check_page,
    text_of,
)


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
@pytest.mark.parametrize("address", ["methods/", "command-line-and-api/"])
def test_it_draws_and_is_accessible(visit, real_output, address, width, scheme):
    check_page(visit, real_output, address, width, scheme)


def test_formulas_are_typeset_and_the_dictionary_is_complete(example_output):
    methods = (example_output / "site/methods/index.html").read_text("utf-8")
    assert methods.count('display="block"') == 6
    assert "$" not in text_of(example_output, "methods")
    dictionary = text_of(example_output, "data-dictionary")
    assert all(column.description in dictionary for s in schemas().values() for column in s.columns)
