"""The sentences that the findings choose between."""

from seatgauge.site.findings.beyond import breakdowns, parties
from seatgauge.site.findings.optimality.view import failing, how_often
from seatgauge.site.findings.pages import coverage
from seatgauge.site.findings.places import view as places
from seatgauge.site.findings.records import Optimality, Spread
from seatgauge.site.findings.replication.view import Replicated, comparison, tally
from seatgauge.site.findings.rules.view import Comparison, lead
from tests.site.records import election, record, scope

RULES = {"scottish_stv": "Scottish STV", "sntv": "SNTV"}


def test_part_of_the_study_is_never_taken_for_the_whole():
    wards = [election(council="Fife", year=year, in_study=True) for year in (2022, 2012, 2022)]
    part = coverage(scope(study=True), [*wards, election(council="Meath")])
    assert part.warning == "This build holds only part of the study:"
    assert part.text == "20 Scottish elections, from Fife, in 2012 and 2022."
    assert "cover all 20" in coverage(scope(study=True, whole_study=True), wards).text
    assert "of this build whose committees" in coverage(scope(), []).text


def test_rules_are_singled_out_only_where_they_differ():
    def psc(optimal, failures):
        stv = Optimality("psc", "scottish_stv", 10, 8, 0.0, 0)
        return [stv, Optimality("psc", "sntv", 10, optimal, 0.0, failures)]

    assert how_often(psc(8, 0), RULES).endswith("8 of 10 elections (80%).")
    assert how_often(psc(9, 0), RULES).endswith("most often (9), and Scottish STV least (8).")
    assert failing(psc(8, 0), RULES) == "No rule fails PSC in any of the 10 elections."
    assert failing(psc(8, 1), RULES).endswith("in 1 election; Scottish STV fails it in none.")
    assert lead(None, 10).endswith("agree in all 10 elections.")
    assert lead(Comparison("psc", "seq_rcv", 5, 3, 1), 10).endswith("3, and Sequential RCV in 1.")


def test_breakdowns_and_parties():
    three, four = breakdowns.Group("3", 1, 0.5, 0, 0), breakdowns.Group("4", 2, 0.25, 0, 0)
    assert breakdowns.summary([three], " seats").startswith("There is one group (3 seats)")
    assert breakdowns.summary([three, four], "").endswith(
        "from 0.250 (4, 2 elections) to 0.500 (3, 1 election)."
    )

    def gains(by_rule, by_optimum):
        changes = {"sntv": by_rule, "psc": by_optimum}
        rows = [parties.PartySeats(key, "Labour", 5.0, change) for key, change in changes.items()]
        return parties.gains(rows, RULES)

    assert gains(0.0, 0.0) == "No party’s total changes with the rule."
    assert "2 seats, for Labour under SNTV. Under the PSC optimum" in gains(2.0, 3.5)


def test_other_places_count_only_proven_optima():
    psc = [
        record(places.Standing, value=0.5, lowest=0.5, proven=True, share_satisfying=1.0),
        record(places.Standing, value=0.9, lowest=0.9, proven=False),
    ]
    scotland = Spread("scottish_stv", 0.1, 0.4, 0.6, 0.7, 0.8)
    assert "best possible in 1. This build has no Scottish" in places.summary(psc, None)
    assert places.summary(psc, scotland).endswith("between 0.400 and 0.700.")
    assert places.demands(psc, None).startswith("Of the 1 election whose")
    assert places.overlap(psc, scotland).startswith("By PSC, 1 of the 2 lie within")


def test_replication_says_what_is_not_explained():
    rows = [
        record(Replicated, figure="a", status="equal"),
        record(Replicated, figure="meek_stv", status="different", reason="A misprint."),
        record(Replicated, figure="b", status="different", reason="Not explained."),
    ]
    notes = [row.reason for row in rows[1:]]
    assert [comparison(row, notes).note for row in rows] == [
        "",
        "see note 1",
        "not explained: note 2",
    ]
    assert "printed, and 2 differ. Of those that differ, 1 concern" in tally(rows, simulated=False)
    assert "0 more lie within" in tally(rows, simulated=True)
