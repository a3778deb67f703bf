"""What a page says of votes against seats."""

from dataclasses import replace

import pytest

from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import PartyResult, Representation, Shares
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.election.seats.bars import pairs
from seatgauge.site.election.seats.view import change, gallagher, summary, table
from tests.site.records import ROSTER, election, record


def shares(when, labour_votes, labour_seats, seats=2, index=10.0, by_election=False):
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
    overall = Representation(seats, index, 0.6, rest[0] / 1000)
    return Shares("ward", when, parties, overall, by_election)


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
        "Seats: independents up one; Labour down two. Only Labour stood both times, and "
        "its vote went from 80% to 70%. The share whose first choice won stayed at "
        "60%, and the index went from 20.0 to 10.0."
    )
    assert [cell.note for cell in table(NOW, before).rows[0].cells] == ["", "−10.0 points", "−2"]


@pytest.mark.parametrize("vacancies", [1, 2])
def test_a_by_election_gains_and_loses_no_seats(vacancies):
    later = shares("2015", 700, 1, seats=vacancies, by_election=True)
    before = shares("2012", 800, 3, seats=4)
    assert change(later, before, None) == (
        "The boundary may have changed. A by-election fills only some seats, so just the votes are "
        "compared. Only Labour stood both times, and its vote went from 80% to 70%."
    )
    assert table(later, before).rows[0].cells[2].note == ""


def test_a_missing_election_is_named():
    told = change(NOW, shares("2019", 800, 2), False, "2022")
    assert told.startswith("That is not the election before: we have no ballots from 2022.")


@pytest.mark.parametrize(
    ("votes", "said"),
    [(703, "No party that stood both times moved by"), (650, "moved most: its vote went from")],
)
def test_no_party_moved_most_by_staying_put(votes, said):
    def two_parties(own):
        green = replace(own.parties[1], party="Green", independent=False)
        return replace(own, parties=(own.parties[0], green))

    assert said in change(two_parties(NOW), two_parties(shares("2017", votes, 1)), False)
