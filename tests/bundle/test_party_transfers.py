"""Transfers between parties, against following each ballot by hand."""

import random
from collections import Counter
from dataclasses import replace

import polars as pl
import pytest

from seatgauge.bundle.catalogue import catalogue
from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.party_results import NO_PARTY
from seatgauge.bundle.party_transfers import transfer_tables
from seatgauge.sources.records import Collection, Council, Entry, renamed
from tests.helpers import random_election

SNP, GREEN = "Scottish National Party", "Scottish Greens"


def entry(seed):
    chance, election = random.Random(seed), random_election(seed)
    parties = "Red", "Red", "Blue", "Independent", "Independent", ""
    people = [replace(c, party=chance.choice(parties)) for c in election.candidates]
    groups = {n: "A" for n, c in enumerate(people, 1) if not c.party and chance.random() < 0.7}
    place = {"council": Council(name := "ab"[seed % 2], name), "year": 2020, "groups": groups}
    return Entry(str(seed), renamed(election, people), "", "", by_election=seed % 7 == 0, **place)


def by_hand(entries):
    voters, available = Counter(), Counter()
    for own in entries:
        parties = {n: c.party or NO_PARTY for n, c in enumerate(own.election.candidates, 1)}
        if own.by_election or set(parties.values()) == {NO_PARTY}:
            continue
        side = {n: p if p in ("Red", "Blue") else own.groups.get(n, n) for n, p in parties.items()}
        for (first, *rest), weight in own.election.ballots:
            to = next((parties[n] for n in rest if side[n] != side[first]), None)
            voters[parties[first], to] += weight
            for other in {None, *(parties[n] for n in parties if side[n] != side[first])}:
                available[parties[first], other] += weight
    return {flow: (voters[flow], count) for flow, count in available.items()}


def flows(frame):
    rows = frame.filter(pl.col("available") > 0)["from_party", "to_party", "voters", "available"]
    return {(row[0], row[1]): row[2:] for row in rows.iter_rows()}


def test_every_flow_is_that_of_following_each_ballot():
    entries = [entry(seed) for seed in range(80)]
    collections = [Collection("own", tuple(entries))]
    won = [(own.election_id, "cast", "scottish_stv", "1") for own in entries]
    outcomes = pl.DataFrame(won, ["election_id", "ballots", "rule", "committee"], orient="row")
    results = {"outcomes": outcomes} | {t: from_rows(t, []) for t in ("stages", "official_actions")}
    found = transfer_tables(collections, results | catalogue(collections, results, 0))
    assert flows(found["party_transfers"]) == (expected := by_hand(entries))
    assert expected["Independent", "Independent"][0] > 0
    assert ("Red", "Red") not in expected
    assert flows(found["council_party_transfers"].filter(council_id="b")) == by_hand(entries[1::2])


@pytest.mark.parametrize(("year", "green", "nobody"), [(2012, 5.7, 41.1), (2022, 29.1, 29.0)])
def test_where_the_snps_voters_went(real, year, green, nobody):
    rows = real["party_transfers"].filter(collection="scotland", year=year, from_party=SNP)
    shares = {to: 100 * n / rows["voters"].sum() for to, n in rows["to_party", "voters"].rows()}
    assert (round(shares[GREEN], 1), round(shares[None], 1)) == (green, nobody)


def test_every_scottish_ballot_goes_somewhere_once(real):
    keys, councils = ["council_id", "year", "party"], real["councils"].filter(collection="scotland")
    moved = real["council_party_transfers"].rename({"from_party": "party"})
    totals = moved.group_by(keys).agg(pl.sum("voters"))
    both = real["party_results"].join(councils, "council_id", "semi").join(totals, keys, "left")
    assert both["voters"].to_list() == both["first_preferences"].to_list() != []
