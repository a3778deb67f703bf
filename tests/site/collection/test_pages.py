"""Collections' pages in Chromium."""

import pytest

from tests.site.checks import (
    LOOKS,
    check_no_markup,
    check_page,
)


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, real_output, width, scheme):
    check_page(visit, real_output, "collections/scotland/", width, scheme)


def test_users_text_stays_text(visit, hostile_output):
    check_no_markup(visit(hostile_output, "collections/own/"))
