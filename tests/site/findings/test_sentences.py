"""The sentences that the findings choose between."""

from seatgauge.site.findings.beyond import breakdowns, parties
from seatgauge.site.findings.optimality.view import failing, how_often
from seatgauge.site.findings.pages import coverage
from seatgauge.site.findings.places import view as places
from seatgauge.site.findings.records import Breakdown, Optimality
from seatgauge.site.findings.replication.records import Cause, Replicated
from seatgauge.site.findings.replication.view import comparison, tally
from seatgauge.site.findings.rules.view import Comparison, lead
from seatgauge.site.findings.truncation import limits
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

    assert how_often(psc(8, 0), RULES).endswith("does so in 8 (80%).")
    assert how_often(psc(9, 0), RULES).endswith(
        "SNTV does so most often, and Scottish STV least (8)."
    )
    assert failing(psc(8, 0), RULES) == "No rule fails PSC in any of the 10 elections."
    assert failing(psc(8, 1), RULES).endswith("in 1 election; Scottish STV fails it in none.")
    assert lead(None, 10).endswith("agree in all 10 elections.")
    assert lead(Comparison("psc", "seq_rcv", 5, 3, 1), 10).endswith("3, and Sequential RCV in 1.")


def test_breakdowns_and_parties():
    def group(name, elections, mean_gap):
        return record(Breakdown, group=name, elections=elections, mean_gap=mean_gap)

    groups = [group("2", 1, 0.9), group("3", 10, 0.05), group("4", 20, 0.0001)]
    assert breakdowns.summary(groups[:2], "").startswith("There are too few elections")
    assert breakdowns.summary(groups, " seats").endswith(
        "from under 0.001 (4 seats, 20 elections) to 0.050 (3 seats, 10 elections). "
        "That leaves out groups of fewer than 10."
    )

    def gains(by_rule, by_optimum):
        changes = {"sntv": by_rule, "psc": by_optimum}
        rows = [parties.PartySeats(key, "Labour", 5.0, change) for key, change in changes.items()]
        return parties.gains(rows, RULES)

    assert gains(0.0, 0.0) == "No party’s total changes with the rule."
    assert "2 seats, for Labour under SNTV. Under the PSC optimum" in gains(2.0, 3.5)


def test_a_limit_that_changes_nothing_or_fails_is_said_to():
    def answer(failures):
        costs = (
            record(limits.Cost, ranks=ranks, elections=10, changed=0, failures=0)
            for ranks in (3, 6)
        )
        return limits.answer([*costs, record(limits.Cost, ranks=2, failures=failures)])

    assert answer(0).endswith("six in 0. No limit from one to six makes any result fail PSC.")
    assert answer(4).endswith("With 2 ranks, the winners fail PSC in 4 elections.")


def test_other_places_star_only_proven_optima():
    def cell(value, proven, bounded=False):
        row = record(places.Standing, value=value, lowest=0.5, proven=proven)
        found = places.standing(row, 1e-7, bounded)
        return found.text, found.note

    assert cell(0.5 + 1e-8, True) == ("★ 0", "")
    assert cell(0.5, False) == ("0", "not proven")
    assert cell(0.6, True) == ("0.100", "")
    assert cell(0.6, True, bounded=True) == ("0.100", "not proven")


def test_replication_says_what_is_not_explained():
    causes = {"x": record(Cause, cause="x", certainty="Likely"), "y": record(Cause, cause="y")}

    def rows(ballots):
        marks = ("equal", None), ("different", "x"), ("different", "y")
        return [record(Replicated, ballots=ballots, status=s, cause=c) for s, c in marks]

    notes = [comparison(row, list(causes.values())).note for row in rows("cast")]
    assert notes == ["", "a cause: note 1", "still open: note 2"]
    assert "printed, and 2 differ. We can suggest a cause for 1" in tally(rows("cast"), causes)
    assert "0 more lie within" in tally(rows("completed"), causes)
