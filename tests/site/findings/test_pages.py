"""The findings, read as files."""

import pytest

from tests.site.checks import (
    text_of,
)


@pytest.mark.parametrize(
    ("address", "sentence"),
    [
        (
            "findings",
            "14% rank one candidate, 58% rank fewer than there are seats, and 13% are complete",
        ),
        ("findings/optimality", "by PSC in 856 of 1,070 elections"),
        (
            "findings/rules",
            "Of the 485 elections in which Scottish STV and Sequential RCV disagree",
        ),
        ("findings/places", "These are very few elections"),
        ("findings/replication", "says 125, but its list holds these 124"),
    ],
)
def test_pages_say_what_the_data_says(real_output, address, sentence):
    assert sentence in text_of(real_output, address)
