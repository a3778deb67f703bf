from seatgauge.site.collection.above_the_line import above_the_line
from seatgauge.site.collection.view import conflict
from tests.site.records import election


def test_a_conflict_says_the_winners_are_the_same_only_if_they_are():
    assert conflict(election(published_stages="rounded")) == ""
    assert conflict(election(published_stages="differs")).endswith("from our recount.")
    both = election(published_stages="differs", recount_matches=True, notes="A note.")
    assert conflict(both).startswith("A note. Some transcribed")
    assert conflict(both).endswith("the winners are the same.")


def test_a_year_has_a_share_above_the_line_only_if_every_election_has():
    rows = [(2012, None), (2012, 0), (2016, 50), (2016, 0)]
    table = above_the_line(
        [election(year=y, voters=100, above_the_line_ballots=n) for y, n in rows]
    )
    assert [(row.head, row.cells[-1].text) for row in table.rows] == [
        ("2016", "25%"),
        ("2012", "not known"),
    ]
    assert above_the_line([election()]) is None
