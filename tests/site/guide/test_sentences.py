"""The guide's sentences, which must fit whichever election it is worked on."""

from seatgauge.site.election.records import Coalitions
from seatgauge.site.guide.view import best_possible, example, nearest_miss, passing
from seatgauge.site.shared.records import Witness
from tests.site.records import ROSTER, election


def test_the_example_prefers_a_coalition_for_several_candidates():
    assert example(Coalitions(["1", "1 2"], [400, 350]), ROSTER).startswith(
        "Here 350 voters did so for both Labour candidates. That is out of 700"
    )
    assert example(Coalitions(["3"], [200]), ROSTER) == "Here 200 voters did so for Cat Oak."


def test_how_many_committees_pass():
    assert passing(election()) == ""
    assert "every one of the 6 possible sets" in passing(election(share_satisfying=1.0))
    assert "50% of the possible sets" in passing(election(share_satisfying=0.5))


def test_the_nearest_miss_and_the_best_possible():
    witness = Witness("4", 100, 1, 0)
    assert nearest_miss(election(), ROSTER, None).endswith("No group is short of a seat at all.")
    assert "Dan Yew first. They hold no seat. To be owed one they would need 501" in nearest_miss(
        election(), ROSTER, witness
    )
    assert "no winners with a lower α" in best_possible(election(), ROSTER, "1 3", witness)
    assert best_possible(election(lowest=0.2), ROSTER, "1 2", witness).endswith("fall to 0.200.")
    bounded = election(lowest=0.2, proven=False)
    assert best_possible(bounded, ROSTER, "1", None) == "Here the best we found is Ann Ash."
