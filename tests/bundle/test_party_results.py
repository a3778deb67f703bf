"""Votes against seats, in cases worked by hand and in a real council."""

import math

import polars as pl
import pytest

from seatgauge.bundle.catalogue import catalogue
from seatgauge.bundle.frames import from_rows, set_text
from seatgauge.bundle.party_results import party_tables
from seatgauge.sources.collections import LOADERS

RED, BLUE, IND = "Red", "Blue", "Independent"


def tables(*elections, wards=()):
    """An election is its id, its winners by rule, and (party, votes, group) for each candidate."""
    rows = [
        (name, "here", name.split("_")[0], int(name.split("_")[1]), name.endswith("by"))
        for name, _, _ in elections
    ]
    people = [
        (name, number, party, votes, False, group)
        for name, _, own in elections
        for number, (party, votes, group) in enumerate(own, 1)
    ]
    outcomes = [(name, "cast", *item) for name, won, _ in elections for item in won.items()]

    def frame(data, columns):
        return pl.DataFrame(data, columns.split(), orient="row")

    given = {
        "elections": frame(rows, "election_id collection council_id year by_election"),
        "candidates": frame(
            people, "election_id candidate party first_preferences withdrawn ballot_group"
        ).cast({"party": pl.String, "ballot_group": pl.String}),
        "outcomes": frame(outcomes, "election_id ballots rule committee"),
        "parties": frame(
            [("here", party, party == IND) for party in (RED, BLUE, IND)],
            "collection party independent",
        ),
        "councils": frame(list({(row[2], "here") for row in rows}), "council_id collection"),
        "wards": from_rows("wards", wards),
    }
    return party_tables(given, {("here", 2020): 9})


def stv(winners):
    return {"scottish_stv": winners, "sntv": "1"}


def alone(*candidates):
    return [(party, votes, None) for party, votes in candidates]


FIRST = "a_2020_1", stv("1 3"), alone((RED, 40), (RED, 10), (IND, 30), (IND, 20))
SECOND = "a_2020_2", stv("1 2"), alone((RED, 50), (BLUE, 30), (IND, 20))


def test_independents_are_pooled_in_the_rows_but_not_in_the_index():
    found = tables(FIRST)
    assert found["party_results"].drop("council_id", "year").rows() == [
        (RED, False, 2, 50, 1, 0.5, 0.5),
        (IND, True, 2, 50, 1, 0.5, 0.5),
    ]
    [row] = found["election_representation"].to_dicts()
    # Pooled, the index would be 0. Apart, one is 20 points over and the other 20 under.
    assert (row["gallagher"], row["first_choice_won"]) == (20, 0.7)


def test_a_council_adds_its_wards_without_by_elections_and_counts_the_missing():
    wards = [
        {
            "council_id": "a",
            "year": 2020,
            "ward_code": str(n),
            "ward_name": "",
            "uncontested": not n,
        }
        for n in range(4)
    ]
    found = tables(FIRST, SECOND, ("a_2020_by", stv("1"), alone((BLUE, 99))), wards=wards)
    shown = found["party_results"].select("party", "first_preferences", "seats").rows()
    assert shown == [(RED, 100, 2), (BLUE, 30, 1), (IND, 70, 1)]
    [row] = found["council_representation"].to_dicts()
    assert row["gallagher"] == pytest.approx(math.sqrt((0 + 4 * 10**2) / 2))
    assert (row["wards"], row["wards_missing"], row["wards_uncontested"]) == (2, 2, 1)
    assert found["collection_representation"]["wards_missing"].to_list() == [7]
    assert found["election_representation"].height == 3


def test_declared_winners_stand_before_our_count():
    found = tables(("a_2020_1", {"scottish_stv": "1", "declared": "2"}, alone((RED, 6), (BLUE, 4))))
    assert found["party_results"].select("party", "seats").rows() == [(RED, 0), (BLUE, 1)]


def test_an_unnamed_group_is_one_list():
    people = [(None, 60, "A"), (None, 0, "A"), (RED, 30, "B"), (None, 10, None)]
    [index] = tables(("a_2020_1", stv("1 2 3"), people))["election_representation"]["gallagher"]
    assert index == pytest.approx(math.sqrt(((20 / 3) ** 2 + (10 / 3) ** 2 + 10**2) / 2))


def test_without_parties_there_is_no_index():
    found = tables(("a_2020_1", stv("1"), alone((None, 3), (None, 1))))
    row = found["council_representation"].select("gallagher", "first_choice_won", "wards_missing")
    assert row.rows() == [(None, 0.75, None)]


def test_years_are_compared_only_over_the_same_councils():
    names = "a_2012_1", "a_2016_1", "b_2016_1", "a_2020_1", "b_2020_1"
    found = tables(*((name, *FIRST[1:]) for name in names))
    assert found["collection_representation"]["previous_year"].to_list() == [None, None, 2016]
    assert found["council_representation"]["previous_year"].to_list()[:3] == [None, 2012, 2016]


def test_edinburgh_2022_has_its_declared_seats(fetched):
    city = LOADERS["scotland"](fetched["scotland"], ["edinburgh_2022_ward*"])
    won = [(e.election_id, "cast", "scottish_stv", set_text(e.declared)) for e in city.entries]
    outcomes = pl.DataFrame(won, ["election_id", "ballots", "rule", "committee"], orient="row")
    counts = {name: from_rows(name, []) for name in ("stages", "official_actions")}
    found = catalogue([city], {"outcomes": outcomes} | counts, 0)
    assert dict(found["party_results"].filter(pl.col("seats") > 0)["party", "seats"].rows()) == {
        "Scottish National Party": 19,
        "Labour": 13,
        "Liberal Democrats": 12,
        "Scottish Greens": 10,
        "Conservative": 9,
    }
    assert found["council_representation"]["wards", "wards_missing"].rows() == [(17, 0)]
    assert found["collection_representation"]["wards_missing"].to_list() == [355 - 17]
