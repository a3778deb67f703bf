"""What the page about luck concludes."""

import pytest

from seatgauge.site.findings.chance.view import verdict
from seatgauge.site.shared.luck import chance


@pytest.mark.parametrize(
    ("upsets", "opening"),
    [
        ([], "No: the likeliest"),
        ([0, -0.1], "No."),
        ([0, 0.1, -0.1], "Not on the whole"),
        ([0, 0, 0.1], "Sometimes."),
        ([0, 0.1, 0.1], "Yes."),
    ],
)
def test_the_answer_follows_from_the_draws_that_went_against_the_odds(upsets, opening):
    assert verdict(upsets).startswith(opening)


def test_a_chance_never_rounds_up_onto_a_line():
    shown = [chance(share) for share in (0.9485, 0.95, 0.4975, 0.5, 0.9395, 0.001)]
    assert shown == ["94%", "95%", "49%", "50%", "94%", "under 1%"]
