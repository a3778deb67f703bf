"""New South Wales against an independent implementation.

Analysing all of it takes minutes. So all of it is scored by PSC alone, and a sample is built.
tests/public checks that sample's findings, or those of a build that holds it all.
"""

import polars as pl
import pytest

from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.thresholds import METHODS, apportion
from seatgauge.engine.rules import sntv
from seatgauge.findings import findings
from seatgauge.site.findings import pages
from seatgauge.site.shared.directory import Directory
from tests.findings.nsw import EXPECTED, VOTERS, built_sample, facts_of


@pytest.fixture(scope="module")
def sample(shared, reference, tmp_path_factory):
    return built_sample(shared, reference, tmp_path_factory)


def rules_out(profile):
    """Whether some committee fails: it would if it held as few as it can of some coalition."""
    election, coalitions = profile.election, profile.coalitions
    k, m = election.seats, len(election.standing)
    size = profile.tree.depth[coalitions.node].astype(int)
    fewest = (k - m + size).clip(0)
    due = coalitions.voters * k >= election.voters * (fewest + 1)
    return bool((due & (fewest < size.clip(max=k))).any())


def test_every_election_by_psc(whole, reference):
    expected = {row["election_id"]: row for row in reference("nsw")}
    found = {name: [0, 0] for name in EXPECTED}
    for entry in whole("nsw").entries:
        profile = Profile(entry.election)
        best = apportion(profile, METHODS["dhondt"])
        assert best.decided
        batch = Batch(
            profile, [entry.declared, sntv.count(entry.election).committee, best.committee]
        )
        result, crude, optimum = batch.get(MEASURES["psc"].score).values.tolist()
        facts = facts_of(rules_out(profile), result, crude, optimum)
        for name, fact in zip(EXPECTED, facts, strict=True):
            found[name][entry.election.seats > 4] += fact
        if row := expected.pop(entry.election_id, None):
            assert str(facts[1]) == row["psc_rules_out_a_committee"]
            values = {"sntv_psc": crude, "optimum_psc": optimum}
            declared = Batch(profile, [entry.declared])
            for key in (key for key in MEASURES if row.get(key)):
                values[key] = declared.get(MEASURES[key].score).values[0]
            check(values, row)
    assert not expected
    assert found == EXPECTED
    assert sum(entry.election.voters for entry in whole("nsw").entries) == VOTERS


def check(values, row):
    given = {key: float(row[key]) for key in values if row[key]}
    assert {key: values[key] for key in given} == pytest.approx(given, abs=1e-7), row["election_id"]


def test_a_built_sample_has_the_references_values(sample, reference):
    expected = {row["election_id"]: row for row in reference("nsw")}
    stability = sample["findings_standings"].filter(measure="local_stability")
    stability = stability.select(
        "election_id", local_stability="value", optimum_local_stability="lowest"
    )
    rows = sample["findings_nsw"].join(stability, "election_id").to_dicts()
    assert len(rows) == 14
    for row in rows:
        own = expected[row.pop("election_id")]
        assert str(row["psc_rules_out"]) == own["psc_rules_out_a_committee"]
        check({key: value for key, value in row.items() if key in own}, own)


def test_a_partial_build_says_so_and_gives_no_verdict(sample):
    page = pages.files(Directory(sample))["findings/nsw/index.md"]
    assert "only 14 of the 904" in page
    assert "Too few elections to say" in page
    assert "arries over" not in page.replace("What carries over", "")
    assert "Scotland:" not in page


def test_bounds_never_count_as_proof(sample):
    def result(tables):
        keys = {"seats": "all", "above_the_line": "all", "measure": "psc", "rule": "result"}
        row = findings(tables)["findings_group_rules"].filter(**keys)
        return row.select("optimal", "failures", "undecided").row(0)

    optimal, _, undecided = result(sample)
    assert (optimal > 0, undecided) == (True, 0)
    unproven = sample["optima"].with_columns(status=pl.lit("best_found"), lower_bound=0.0)
    assert result(sample | {"optima": unproven}) == (0, 0, optimal)
    loose = sample["outcomes"].with_columns(psc=2.0)
    bounds = loose.select(
        "election_id",
        "ballots",
        "committee",
        measure=pl.lit("psc"),
        lower_bound=0.0,
        upper_bound=2.0,
    )
    assert result(sample | {"outcomes": loose, "bounded_values": bounds.unique()}) == (0, 0, 14)
