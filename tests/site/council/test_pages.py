"""Councils' pages, as files and in Chromium."""

import pytest

from tests.site.checks import (
    LOOKS,
    check_page,
    text_of,
)


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, real_output, width, scheme):
    check_page(visit, real_output, "councils/midlothian/", width, scheme)


def test_it_says_what_the_data_says(real_output):
    text = text_of(real_output, "councils/renfrewshire")
    assert "Renfrew North and Braehead (the source has no ballot file)" in text
