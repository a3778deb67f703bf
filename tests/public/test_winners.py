"""Our counts against the councils' declarations, and against other researchers' counts.

Graham-Squire, Jones and McCune published the winners of all 1,100 elections under three rules, with
"New Fairness Criteria for Truncated Ballots in Multi-Winner Ranked-Choice Elections". The file is
election_results_new.csv in MattJonesMath/Irrelevant_Voters_Project on GitHub, at commit
73e5c495169ea1691ca7831cb92d00f73c6046c5. Only a digest of each rule's winners is kept here.
"""

import hashlib
import json

import polars as pl
import pytest

from tests.helpers import cast

COLUMNS = {
    "scottish_stv": "Scottish STV Winners",
    "meek_stv": "Meek STV Winners",
    "ear": "Expanding Approvals Winners",
}
# Taken from that file, never from our own results.
PUBLISHED = {
    "scottish_stv": "a2e88a0a4574a341a00c81f29cb116ecdbd1c3b8fef3d760f4de1babe20049a8",
    "meek_stv": "223cd3a782c3940f08cabcfa4b045b4b5966911294307b2becee12481eb504ac",
    "ear": "789b6627ab7574ab6c50b30b76e661f24b6474624cfb2ef8f16962cc7ef8e944",
}


def digest(committees):
    lines = sorted(f"{election_id}:{committee}\n" for election_id, committee in committees.items())
    return hashlib.sha256("".join(lines).encode()).hexdigest()


def committees_in(rows, rule):
    return {
        row["Election"].removesuffix(".csv"): " ".join(
            map(str, sorted(json.loads(row[COLUMNS[rule]])))
        )
        for row in rows
    }


def scot_elex(public):
    """The 1,100 elections whose ballots McCune and MGGG compiled."""
    return public["elections"].filter(pl.col("source_url").str.contains("/mggg/scot-elex/"))


def our_committees(public, rule):
    rows = cast(public, "outcomes", rule=rule).join(scot_elex(public), "election_id", "semi")
    return dict(rows["election_id", "committee"].rows())


@pytest.mark.parametrize("rule", PUBLISHED)
def test_every_committee_is_the_published_one(public, rule):
    ours = our_committees(public, rule)
    assert len(ours) == 1100
    assert digest(ours) == PUBLISHED[rule], "some winners differ from those in the file named above"


@pytest.mark.parametrize("rule", PUBLISHED)
def test_the_digests_are_those_of_the_published_file(reference, rule):
    assert digest(committees_in(reference("published_winners"), rule)) == PUBLISHED[rule]


@pytest.mark.parametrize("rule", PUBLISHED)
def test_with_the_file_at_hand_a_difference_is_named(reference, public, rule):
    assert our_committees(public, rule) == committees_in(reference("published_winners"), rule)


def test_the_recount_elects_every_declared_winner(public):
    declared = dict(scot_elex(public).drop_nulls("declared")["election_id", "declared"].rows())
    ours = our_committees(public, "scottish_stv")
    assert len(declared) == 696
    assert {election_id: ours[election_id] for election_id in declared} == declared


def test_the_recount_gives_the_published_stage_totals(public):
    """Many transcriptions are rounded to whole votes."""
    checks = scot_elex(public)["published_stages"].drop_nulls().value_counts()
    assert dict(checks.rows()) == {"exact": 363, "rounded": 302, "differs": 3}
