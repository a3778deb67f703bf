"""What the top of an election's page says."""

import pytest

from seatgauge.site.election.naming import Naming
from seatgauge.site.election.result import verdict
from seatgauge.site.election.result.opinions import Opinions, preference
from seatgauge.site.election.result.ties import Ties, free_swaps
from seatgauge.site.election.result.view import (
    above_the_line,
    explanation,
    gauge,
    provenance,
    reassurance,
    stand_in_provenance,
)
from seatgauge.site.election.rows import election_rows
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Witness
from tests.site.records import ROSTER, collection, election

AGREED = Opinions(other=["PSC", "PJR+"], real=["local stability"])
DISPUTED = Opinions(other=["PSC"], real=["PJR+", "EJR+"])


@pytest.mark.parametrize(
    ("values", "opinions", "words"),
    [
        ({}, Opinions(level=["PSC"]), "As proportional as these ballots allow"),
        (
            {},
            Opinions(level=["PSC"], other=["PJR+", "EJR+"]),
            "As proportional as these ballots allow, on our main measure",
        ),
        ({"proven": False}, Opinions(), "The most proportional result that we found"),
        ({"lowest": 0.69}, AGREED, "Almost as proportional as these ballots allow"),
        (
            {"lowest": 0.69, "proven": False},
            AGREED,
            "A slightly more proportional result was possible",
        ),
        ({"lowest": 0.5}, AGREED, "A more proportional result was possible"),
        ({"lowest": 0.5}, DISPUTED, "The measures differ on which winners are most proportional"),
        ({"value": 1.0}, AGREED, "A large group of voters is short of a seat"),
        ({"seats": 1, "lowest": 0.1}, AGREED, "One seat, so nothing to share out"),
        ({"committees": 1}, Opinions(), "Every candidate won a seat"),
        ({"committees": None}, Opinions(), "As proportional as these ballots allow"),
    ],
)
def test_the_headline(values, opinions, words):
    assert verdict.headline(election(**values), opinions) == words


@pytest.mark.parametrize(
    ("values", "witness", "words"),
    [
        ({}, None, "No group of voters"),
        ({}, Witness("4", 350, 1, 0), "to Dan Yew, who did not win. They have 70% of the support"),
        ({}, Witness("1 2", 700, 2, 1), "guarantee two, at a full share of 501 voters a seat"),
        ({}, Witness("2 4", 350, 1, 0), "saw none of them win"),
        ({}, Witness("1 2 3 4", 350, 3, 2), "350 voters who ranked all four candidates"),
        ({"value": 0.2}, Witness("4", 100, 1, 0), "No group has a serious claim"),
    ],
)
def test_the_claim(values, witness, words):
    assert words in verdict.claim(election(**values), Naming(ROSTER, {}), witness)


def test_the_alternative_and_who_agrees():
    assert verdict.alternative(election(lowest=0.5), "Elm in place of Oak", AGREED) == (
        "With Elm in place of Oak, the best claim of any group would fall from 70% to 50%. Two of "
        "our three measures prefer those winners (PSC and PJR+). Local stability prefers the "
        "real result."
    )
    assert "from 70.0% to 69.8%" in verdict.alternative(election(lowest=0.698), "", DISPUTED)
    assert "not exhaustive" in verdict.no_alternative(election(proven=False), Opinions())
    split = Opinions(level=["PSC"], other=["EJR+"], unsettled=["priceability"])
    assert verdict.no_alternative(election(), split).endswith(
        "on PSC. EJR+ prefers other winners. Priceability is not settled: we have only bounds."
    )


def test_a_measure_takes_a_side_only_where_its_bounds_allow():
    others = [(0.1, 0.3), (0.6, 0.6), (0.45, 0.45), (0.4, 0.5)]
    found = [preference((0.4, 0.5), other, 0) for other in others]
    assert found == ["other", "real", "unsettled", "unsettled"]
    assert preference((0.4, 0.4), (0.4 + 1e-9, 0.4 + 1e-9), 1e-7) == "level"


def test_equal_scores_are_told_where_they_matter():
    swap = ROSTER.of("4 3")
    assert verdict.equals(election(lowest=0.5), Ties(2, True, swap)) == ""
    assert "so two other sets" in verdict.equals(election(), Ties(2, True, None))
    assert "at least 27 other sets of winners would score the same as this result: Dan Yew" in (
        verdict.equals(election(lowest=0.5), Ties(27, False, swap))
    )


def test_free_swaps_are_those_that_the_engine_scores_the_same(examples):
    directory, found = Directory(examples), 0
    for rows in election_rows(directory, directory.elections):
        values = dict(zip(rows.scores.committees, rows.scores.values["psc"], strict=True))
        real = set(rows.election.committee.split())
        expected = {
            (int(*set(other.split()) - real), int(*real - set(other.split())))
            for other, value in values.items()
            if len(real - set(other.split())) == 1 and value == values[rows.election.committee]
        }
        assert {(one.candidate, other.candidate) for one, other in free_swaps(rows)} == expected
        found += len(expected)
    assert found


def test_ballots_above_the_line():
    assert above_the_line(election(collection="nsw"), 901).startswith("901 ballots (90%) were cast")
    assert "does not say how many" in above_the_line(election(collection="nsw"), None)
    assert above_the_line(election(collection="nsw"), 0).startswith("No ballots")
    assert above_the_line(election(collection="scotland"), None) == ""


@pytest.mark.parametrize(
    ("values", "kind", "ending"),
    [
        ({"recount_matches": True}, {}, "elects the declared winners."),
        ({"recount_matches": True, "published_stages": "exact"}, {}, "exactly."),
        ({"recount_matches": True, "published_stages": "rounded"}, {}, "within one vote."),
        ({"recount_matches": True, "published_stages": "differs"}, {}, "the winners do not."),
        ({"declared": "1 2"}, {}, "Ash, Elm. One of the two sources may be incomplete."),
        ({}, {"synthetic": True}, "an STV count by the Scottish rules."),
        ({}, {"official_rule": "scottish_stv"}, "no declared result to compare it with."),
    ],
)
def test_where_the_winners_come_from(values, kind, ending):
    assert provenance(election(**values), collection(**kind), ROSTER).endswith(ending)


@pytest.mark.parametrize(
    ("values", "ending"),
    [
        ({"declared": "1 2", "committee": "1 2"}, "by those rules elects the same people."),
        ({"declared": "1 3"}, "elects Elm in place of Oak, as different rules can."),
        ({}, "from our own count, by those rules."),
    ],
)
def test_a_stand_in_is_only_compared_with_the_declared_winners(values, ending):
    assert stand_in_provenance(election(**values), ROSTER, "1 2", "those rules").endswith(ending)


def test_only_a_real_result_short_of_the_best_needs_reassurance():
    assert "does not question it" in reassurance(election(lowest=0.5), collection())
    assert reassurance(election(), collection()) == ""
    assert reassurance(election(lowest=0.5), collection(synthetic=True)) == ""


def test_the_gauge_stretches_past_one_and_marks_a_bound():
    shown = gauge(election(value=2.0, lowest=0.5, proven=False))
    assert (shown.value_at, shown.best_at, shown.one_at) == (1, 0.25, 0.5)
    assert (shown.best, shown.end) == ("Best found: 0.500", "Past 1, a seat is owed")


def test_the_explanation_marks_a_bound():
    assert "the best that we found is" in explanation(election(proven=False))
