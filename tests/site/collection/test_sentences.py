from seatgauge.site.collection.view import conflict
from tests.site.records import election


def test_a_conflict_says_the_winners_are_the_same_only_if_they_are():
    assert conflict(election(published_stages="rounded")) == ""
    assert conflict(election(published_stages="differs")).endswith("from our recount.")
    both = election(published_stages="differs", recount_matches=True, notes="A note.")
    assert conflict(both).startswith("A note. Some transcribed")
    assert conflict(both).endswith("the winners are the same.")
