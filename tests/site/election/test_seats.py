"""What a page says of votes against seats."""

from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import PartyResult, Representation, Shares
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.election.seats.bars import pairs
from seatgauge.site.election.seats.view import change, gallagher, summary, table
from tests.site.records import ROSTER, election, record


def shares(when, labour_votes, labour_seats, seats=2, index=10.0):
    rest = 1000 - labour_votes, seats - labour_seats
    parties = (
        PartyResult(
            "Labour",
            False,
            2,
            labour_votes,
            labour_seats,
            labour_votes / 1000,
            labour_seats / seats,
        ),
        PartyResult("Independent", True, 2, *rest, rest[0] / 1000, rest[1] / seats),
    )
    return Shares("ward", when, parties, Representation(seats, index, 0.6, rest[0] / 1000))


NOW = shares("2022", 700, 1)


def test_independents_are_never_one_party():
    def bars(groups):
        own = {"election": election(voters=1000), "roster": ROSTER, "shares": NOW}
        rows = record(ElectionRows, **own, naming=Naming(ROSTER, groups))
        return [(pair.label, pair.vote_share, pair.seat_share) for pair in pairs(rows)]

    assert bars({}) == [("Labour", 0.7, 0.5), ("Oak", 0.2, 0.5), ("Yew", 0.1, 0)]
    assert bars({3: "B", 4: "B"}) == [("Labour", 0.7, 0.5), ("Group B", 0.3, 0.5)]
    assert table(NOW, None).rows[1].head == "Independent: 2 candidates, not one party"
    assert "not as one party" in gallagher(NOW)
    assert "says little about parties: 80%" in gallagher(shares("2022", 200, 1))


def test_without_parties_there_is_only_the_first_choice():
    unnamed = Shares("ward", "2022", NOW.parties[1:], Representation(2, None, 0.6, None))
    assert summary(unnamed).startswith(
        "60% of voters saw their first choice win. The source names no"
    )
    assert change(NOW, unnamed, False) == "The share whose first choice won stayed at 60%."


def test_the_change_since_the_last_election():
    before = shares("2017", 800, 3, seats=3, index=20.0)
    assert change(NOW, before, True) == (
        "The boundary has changed, so this is not like for like. There were three seats then. "
        "Seats: independents up one; Labour down two. Of the parties that stood both times, Labour "
        "moved most: its vote went from 80% to 70%. The share whose first choice won stayed at "
        "60%, and the index went from 20.0 to 10.0."
    )
    assert [cell.note for cell in table(NOW, before).rows[0].cells] == ["", "−10.0 points", "−2"]


def test_a_by_election_gains_and_loses_no_seats():
    single, before = shares("2019", 700, 1, seats=1), shares("2017", 800, 3, seats=3)
    assert change(single, before, None).endswith("its vote went from 80% to 70%.")
    assert change(single, before, None).startswith("The boundary may have changed.")
    assert "Seats:" not in change(single, before, None)
    assert table(single, before).rows[0].cells[2].note == ""
