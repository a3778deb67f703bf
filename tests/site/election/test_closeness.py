"""What a page says of how close the count was."""

import pytest

from seatgauge.site.election.closeness.view import changes, deciding, enough, gist, totals
from seatgauge.site.election.records import Change, Moment
from seatgauge.site.shared.margins import Margin
from tests.site.records import ROSTER, election


def moment(ahead, behind, decision="last_seat"):
    return Moment(4, decision, 3, 2, ahead, behind, "1 2")


@pytest.mark.parametrize(
    ("votes", "shown"),
    [
        ((540.034, 539.706), ("540.03", "539.71", "0.32")),
        ((1038.0, 951.0), ("1,038", "951", "87")),
        ((5.001, 5.0), ("5.00100", "5.00000", "0.00100")),
    ],
)
def test_two_totals_are_told_apart_and_their_lead_adds_up(votes, shown):
    assert totals(moment(*votes)) == shown


def test_the_deciding_moment():
    assert deciding(moment(10.5, 10), ROSTER, "1 3") == (
        "After stage 4, Cat Oak led Bob Elm by 0.50: 10.50 votes against 10.00. Elm was excluded, "
        "which settled the last seat. The other way round, the count would have elected Elm in "
        "place of Oak."
    )
    assert "were level on 10, so the rule for ties" in deciding(moment(10, 10), ROSTER, "1 3")
    assert deciding(moment(9, 1, "quota"), ROSTER, "1 3").endswith("Elm led the rest.")


def test_a_margin_is_enough_and_its_change_is_in_names():
    assert enough(Margin(12, "1 2"), election(), ROSTER, "1 3") == (
        "12 ballots would have been enough, if marked differently, to elect Elm in place of Oak "
        "(1.2% of the 1,001 cast)."
    )
    first, later = Change("3 1", "2 1", 2), Change("1 3", "1 2", 10)
    assert gist([first], ROSTER) == "Each would put Elm first instead of Oak."
    assert gist([later], ROSTER).endswith("first preference, and rank Elm where it had Oak.")
    assert gist([first, later], ROSTER) == gist([Change("1", "1 2", 1)], ROSTER) == ""
    top = changes([first, later], ROSTER).rows[0]
    assert [top.head, *(cell.text for cell in top.cells)] == ["10", "Ash › Oak", "Ash › Elm"]
    assert sum(int(row.head) for row in changes([first] * 30, ROSTER).rows) == 60
