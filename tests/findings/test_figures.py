"""The findings on small cases. tests/public has their figures for the real elections."""

import statistics

import polars as pl
import pytest

from seatgauge.findings.replication import status
from tests.helpers import figure, numbers


@pytest.mark.parametrize(
    ("ours", "cut", "expected"),
    [
        (0.4744, False, "equal"),
        (0.4747, True, "equal"),
        (0.4747, False, "different"),
        (None, False, "not_compared"),
    ],
)
def test_status_compares_at_the_papers_precision(ours, cut, expected):
    row = {"paper": 0.474, "decimals": 3, "ours": ours}
    assert status(row, cut=cut) == expected
    assert (
        status(row | {"ours": 0.5, "spread_low": 0.47, "spread_high": 0.5}, cut=cut)
        == "within_spread"
    )
    assert (
        status(row | {"ours": 0.5, "spread_low": 0.48, "spread_high": 0.5}, cut=cut) == "different"
    )


def test_findings_beyond_the_paper_equal_a_plain_recount(examples):
    elections = examples["elections"].filter(pl.col("seats") > 1)
    outcomes = examples["outcomes"].filter(ballots="cast").join(elections, "election_id")
    party = {
        (e, c): p
        for e, c, p in examples["candidates"][["election_id", "candidate", "party"]].rows()
    }

    def seats(rule):
        rows = outcomes.filter(rule=rule)[["election_id", "committee"]].rows()
        return sum(
            party[e, c] == "Orchard Party" for e, committee in rows for c in numbers(committee)
        )

    change = figure(examples, "parties", "change", chooser="seq_rcv", party="Orchard Party")
    assert change == seats("seq_rcv") - seats("scottish_stv") != 0
    totals = examples["findings_parties"].group_by("ballots", "chooser").agg(pl.col("seats").sum())
    assert totals["seats"].to_list() == pytest.approx(
        [elections["seats"].sum()] * totals.height, abs=1e-4
    )
    stv = outcomes.filter(rule="scottish_stv")
    median = figure(examples, "breakdowns", "median_value", group="2020", measure="psc")
    assert median == pytest.approx(statistics.median(stv.filter(year=2020)["psc"]))
    for election_id, value in stv[["election_id", "psc"]].rows():
        row = examples["findings_standings"].filter(election_id=election_id, measure="psc")
        assert row["share_higher"].item() == pytest.approx((stv["psc"] > value).mean())
