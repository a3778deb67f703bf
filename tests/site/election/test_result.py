"""What the top of an election's page says."""

import pytest

from seatgauge.site.election.result.verdict import alternative, claim, comparison
from seatgauge.site.election.result.view import explanation, gauge, provenance, reassurance
from seatgauge.site.shared.records import Witness
from tests.site.records import ROSTER, collection, election, scope


@pytest.mark.parametrize(
    ("values", "witness", "words"),
    [
        ({}, None, "No group of voters"),
        ({}, Witness("4", 350, 1, 0), "to Dan Yew, who did not win: that is 70% of the support"),
        ({}, Witness("1 2", 700, 2, 1), "won one seat: that is 70% of the support that would"),
        ({}, Witness("2 4", 350, 1, 0), "saw none of them win"),
        ({}, Witness("1 2 3 4", 350, 3, 2), "350 voters ranked all four candidates"),
        ({"seats": 1}, Witness("4", 350, 1, 0), "70% of all voters."),
        ({"value": 1.0}, Witness("4", 501, 1, 0), "guarantee a seat under PSC"),
    ],
)
def test_the_claim(values, witness, words):
    assert words in claim(election(**values), ROSTER, witness)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"committees": 1}, "no other result was possible"),
        ({"lowest": 0.65}, "would have been a little more"),
        ({"lowest": 0.5, "seats": 1}, "Another winner would have been more"),
        ({}, "No other committee"),
        ({"proven": False}, "not exhaustive"),
    ],
)
def test_the_alternative(values, words):
    assert words in alternative(election(**values))


def test_a_result_is_compared_only_with_enough_others():
    ranked = election(share_higher=0.25)
    assert comparison(ranked, None) == comparison(ranked, scope(elections=9)) == ""
    assert comparison(ranked, scope()).endswith("25% of the 20 Scottish elections on this site.")
    assert comparison(ranked, scope(whole_study=True)).endswith("in the study.")
    assert comparison(election(share_higher=0.0), scope()).startswith("None of")
    assert comparison(election(seats=1, share_higher=0.25), scope()).startswith("With one seat")


@pytest.mark.parametrize(
    ("values", "kind", "ending"),
    [
        ({"rule": "declared", "recount_matches": True}, {}, "elects the same people."),
        ({"rule": "declared", "recount_matches": False}, {}, "as different rules can."),
        ({"recount_matches": True}, {}, "elects the declared winners."),
        ({"recount_matches": True, "published_stages": "exact"}, {}, "exactly."),
        ({"recount_matches": True, "published_stages": "rounded"}, {}, "within one vote."),
        ({"recount_matches": True, "published_stages": "differs"}, {}, "the winners do not."),
        ({"declared": "1 2"}, {}, "Ash, Elm. One of the two sources may be incomplete."),
        ({}, {"synthetic": True}, "an STV count by the Scottish rules."),
        ({}, {"official_rule": "scottish_stv"}, "no declared result to compare it with."),
        ({}, {}, "may have used another."),
    ],
)
def test_where_the_winners_come_from(values, kind, ending):
    assert provenance(election(**values), collection(**kind), ROSTER).endswith(ending)


def test_only_a_real_result_short_of_the_best_needs_reassurance():
    assert "does not question it" in reassurance(election(lowest=0.5), collection())
    assert reassurance(election(), collection()) == ""
    assert reassurance(election(lowest=0.5), collection(synthetic=True)) == ""


def test_the_gauge_stretches_past_one_and_marks_a_bound():
    shown = gauge(election(value=2.0, lowest=0.5, proven=False))
    assert (shown.value_at, shown.best_at, shown.one_at) == (1, 0.25, 0.5)
    assert (shown.best, shown.end) == ("Best found: 0.500", "Past 1, a seat is owed")


def test_the_explanation_rounds_a_share_up_and_knows_of_one_seat():
    assert "501 voters a seat" in explanation(election())
    assert "there is only one seat" in explanation(election(seats=1))
    assert "the best that we found is" in explanation(election(proven=False))
