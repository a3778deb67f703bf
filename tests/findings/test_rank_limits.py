"""The build's limits on ranks, against the public API and the paper's count of disagreements."""

import seatgauge
from seatgauge.site.findings.truncation.limits import costs
from seatgauge.site.shared.directory import Directory
from tests.helpers import cast, figure, numbers


def test_the_winners_are_those_of_counting_truncated_ballots(real, entries):
    rows = real["findings_rank_limits"]
    assert rows.height == 6 * 1070
    for row in rows.gather_every(37).to_dicts():
        election, ranks = entries[row["election_id"]].election, row["ranks"]
        rankings, weights = zip(*election.ballots, strict=True)
        short = seatgauge.from_rankings(
            [ranking[:ranks] for ranking in rankings],
            election.seats,
            candidates=[f"C{number}" for number in election.standing],
            weights=weights,
        )
        assert numbers(row["committee"]) == tuple(seatgauge.count(short).winners)
        assert row["shortened"] == sum(n for ranking, n in election.ballots if ranking[ranks:])


def test_one_rank_is_sntv(real):
    for row in costs(Directory(real)).filter(ranks=1).to_dicts():
        own = {"measure": row["measure"], "rule": "sntv"}
        both = cast(real, "findings_comparisons", **own, other_rule="scottish_stv")
        assert (row["changed"], row["better"], row["worse"]) == both[
            "disagree", "lower", "higher"
        ].row(0)
        assert row["optimal"] == figure(real, "optimality", "optimal", **own)
        assert row["failures"] == figure(real, "optimality", "failures", **own)
