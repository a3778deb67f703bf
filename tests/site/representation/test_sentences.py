"""Which years are compared, and what is said of the wards that are missing."""

from seatgauge.site.representation.coverage import (
    Poll,
    caution,
    comparable,
    coverage,
    unequal_seats,
)
from seatgauge.site.representation.parties import Side, changes
from seatgauge.site.representation.records import PartyResult, Representation
from seatgauge.site.representation.view import heading, many_independents, summary
from tests.site.records import election, record

LABOUR = PartyResult("Labour", False, 4, 0.4, 0.5)
UNNAMED = PartyResult("No party named", True, 8, 1, 1)


def poll(year, wards, missing=None, parties=(LABOUR,), councils=("Fife",), **figures):
    """`wards` are names. A ward follows the one of its name five years before."""
    usual = {"seats": 8, "gallagher": 4.26, "first_choice_won": 0.75, "previous_year": year - 5}
    elections = [
        election(
            election_id=f"{name}{year}",
            previous_election_id=f"{name}{year - 5}",
            ward_name=name,
            council=councils[index % len(councils)],
            voters=1000 * (index + 1),
        )
        for index, name in enumerate(wards)
    ]
    counts = {"year": year, "wards": len(wards), "wards_missing": missing}
    return Poll(record(Representation, **usual | counts | figures), parties, elections)


def test_coverage_gives_each_cause():
    assert coverage(poll(2022, "AB", 0)) == "These figures cover all 2 wards."
    assert coverage(poll(2022, "AB", 3, wards_uncontested=1)).startswith(
        "These figures cover 2 of 5 wards: 1 was uncontested, "
        "and this site has no ballots for 2 more."
    )
    assert coverage(poll(2022, "AB")) == "These figures cover 8 seats, in A and B."
    assert "may not be all" in coverage(poll(2022, "ABCD"))


def test_a_country_is_not_compared_with_one_council():
    country = poll(2012, "ABCD", 0, councils=("Fife", "Glasgow"), previous_year=None)
    glasgow = poll(2007, "B", 3, councils=("Glasgow",))
    assert not comparable(country, glasgow)
    assert caution(country, glasgow).endswith("2007, for which we have only Glasgow.")
    assert heading(glasgow, several=True) == "2007: Glasgow only"


def test_where_no_source_lists_the_wards_only_the_same_ones_are_compared():
    assert comparable(poll(2022, "AB"), poll(2017, "AB"))
    assert not comparable(poll(2022, "AB"), poll(2017, "A"))
    assert not comparable(poll(2022, "A"), poll(2017, "B"))


def test_an_uncontested_seat_is_not_a_seat_lost():
    side = Side("Labour", "Lab", "", [PartyResult("Labour", False, 3, 0.412, 0.5)], True)
    whole, short, earlier = poll(2022, "ABCD", 0), poll(2022, "ABC", 1), poll(2017, "ABCD", 0)
    assert changes(side, whole, earlier) == ("+1.2 points", "no change", "−1")
    assert changes(side, short, earlier) == ("+1.2 points", "no change", "")
    assert caution(whole, earlier) == ""
    assert "which wards are counted" in caution(short, earlier)
    assert not comparable(poll(2022, "AB", 2), earlier)


def test_the_index_needs_parties():
    now, unnamed = poll(2022, "A"), poll(2017, "A", parties=[UNNAMED], first_choice_won=0.8)
    assert "against 80% in 2017. The Gallagher index is 4.3;" in summary(now, unnamed)
    assert "is 4.3, against 9.0;" in summary(now, poll(2017, "A", gallagher=9))
    assert "Gallagher" not in summary(unnamed, None)
    assert "names no party in 2017" in caution(now, unnamed)


def test_readers_are_warned_where_the_index_misleads():
    assert "says little" in many_independents(poll(2022, "A", independent_vote_share=0.7))
    assert not many_independents(poll(2022, "A", independent_vote_share=0.1))
    assert "from 500 to 2,000 ballots" in unequal_seats(poll(2022, "ABCD", councils="XY"))
    assert not unequal_seats(poll(2022, "AB", councils="XY"))
