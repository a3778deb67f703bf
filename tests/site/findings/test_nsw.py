"""What the findings say of New South Wales follows from the figures."""

import pytest

from seatgauge.site.findings import sntv
from seatgauge.site.findings.groups import Counts, Group, Score
from seatgauge.site.findings.nsw import summary
from seatgauge.site.findings.nsw.conclusions import Reading
from seatgauge.site.findings.nsw.verdict import KINDS, verdict
from seatgauge.site.findings.nsw.view import cell, partial
from tests.site.records import record


@pytest.mark.parametrize(
    ("marks", "words"),
    [
        ("yyyy", "Carries over"),
        ("nnnn", "Does not carry over"),
        ("yynn", "Carries over only with up to four seats"),
        ("nnyy", "Carries over only with five seats or more"),
        ("ynyn", "Carries over only with no voting above the line"),
        ("ynnn", "Carries over only with up to four seats and no voting above the line"),
        ("yyyn", "Carries over, except with five seats or more and voting above the line"),
        ("????", "Too few elections to say"),
        (
            "yy??",
            "Carries over where we can tell. There are too few elections with five seats or more",
        ),
    ],
)
def test_a_verdict_follows_from_the_four_kinds_of_election(marks, words):
    readings = [Reading("", "", mark != "n", 19 if mark == "?" else 20) for mark in marks]
    assert verdict(dict(zip(KINDS, readings, strict=True))) == words


def test_a_small_group_gets_its_figure_but_no_mark():
    assert [cell(Reading("50%", "", True, n)).text for n in (0, 19, 20)] == ["–", "50%", "✓ 50%"]


def test_a_partial_build_of_either_place_is_named():
    whole, part = (record(Counts, elections=count, in_source=904) for count in (904, 903))
    assert partial(whole, None) == ""
    assert "only 903 of the 904" in partial(part, None)
    assert partial(whole, 6) == "Scotland’s figures are for only 6 elections."


def group(runner_up_decides=0, **scores):
    counts = record(
        Counts, elections=100, fewest_seats=5, most_seats=9, runner_up_decides=runner_up_decides
    )
    keys = [(rule, m) for rule in ("sntv", "scottish_stv", "result") for m in ("psc", "ejr_plus")]
    return Group(
        counts, dict.fromkeys(keys, record(Score, **{"optimal": 80, "failures": 0} | scores))
    )


def test_failures_are_told_only_where_there_are_some():
    sound, failing = group(), group(failures=7)
    assert summary.sntv_failures({"large": sound}, sound).endswith("never fails PSC here.")
    assert summary.sntv_failures({"large": failing}, None).endswith("100 elections with 5–9 seats.")
    assert summary.sntv_failures({"large": failing}, sound).endswith("it never does.")
    assert summary.sntv_failures({"large": failing}, failing).endswith("it fails in 7.")
    assert "never fail" in summary.declared(sound, {"psc": "PSC"})
    assert summary.declared(failing, {"psc": "PSC"}).endswith("fail PSC in 7.")


def test_sntv_is_explained_only_where_the_explanation_holds():
    home, failing = group(41), group(failures=7)
    assert "In 41 of the 80 elections" in sntv.why(home)
    assert "fairer" not in sntv.why(home)
    assert sntv.why(group(40)) == ""
    assert "outright in 7 of 100" in sntv.elsewhere(home, failing, failing)
    assert sntv.elsewhere(home, group(), group()) == ""
