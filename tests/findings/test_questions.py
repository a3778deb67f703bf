"""The tables that answer a reformer's questions."""

import polars as pl
import pytest

from seatgauge.findings.questions import ballot_order, too_few


@pytest.mark.parametrize(("seats", "expected"), [(3, (550, 16.14, 73.4)), (4, (493, 13.24, 78.0))])
def test_ward_sizes(real, seats, expected):
    [row] = real["findings_ward_sizes"].filter(collection="scotland", seats=seats).to_dicts()
    index, won = round(row["mean_gallagher"], 2), round(100 * row["first_choice_won"], 1)
    assert (row["elections"], index, won) == expected


def test_ward_sizes_within_councils(real):
    wards = real["elections"].filter(
        ~pl.col("by_election"), pl.col("year") > 2007, collection="scotland"
    )
    index = dict(real["election_representation"]["election_id", "gallagher"].rows())
    changes = []
    for _, own in wards.group_by("council_id", "year"):
        three, four = ([index[key] for key in own.filter(seats=n)["election_id"]] for n in (3, 4))
        if three and four:
            changes.append(sum(four) / len(four) - sum(three) / len(three))
    sizes = real["findings_ward_sizes"].filter(collection="scotland")
    assert sizes["elections"].sum() == wards.height == 1051
    expected = len(changes), sum(each < 0 for each in changes), sum(changes) / len(changes)
    found = sizes.filter(seats=4)["compared", "fairer", "gallagher_change"].row(0)
    assert found == pytest.approx(expected)


def test_ballot_order(real):
    found = real["findings_ballot_order"].filter(pl.col("year").is_in([2012, 2022]))
    assert found["higher_led", "pairs"].rows() == [(336, 423), (326, 393)]


def test_a_pair_is_a_partys_only_two_and_a_tie_is_no_lead():
    people = [
        *(("Led", 9, True), ("Led", 1, False), ("Tied", 5, False), ("Tied", 5, True)),
        *(("Both", 1, True), ("Both", 2, True), ("One", 9, True)),
        *[("Three", 3, False)] * 3,
        *(("Independent", 9, True), ("Independent", 1, False)),
    ]
    standing = (
        pl.DataFrame(people, ["party", "first_preferences", "won"], orient="row")
        .with_row_index("candidate")
        .with_columns(collection=pl.lit("scotland"), independent=pl.col("party") == "Independent")
        .with_columns(year=2022, election_id=1, by_election=False)
        .reverse()
    )
    found = ballot_order(standing)["pairs", "higher_led", "one_won", "higher_won"]
    assert found.rows() == [(3, 1, 2, 1)]


def test_too_few(real):
    found = real["findings_too_few"].join(real["elections"]["election_id", "year"], "election_id")
    assert (found.height, found.filter(party="Conservative", year=2017).height) == (8, 6)


def test_only_a_partys_whole_quotas_count():
    rows = [("Just", False, 1, 200), ("Short", False, 1, 199), ("Independent", True, 1, 300)]
    columns = ["party", "independent", "candidates", "first_preferences"]
    parties = pl.DataFrame(rows, columns, orient="row").with_columns(election_id=pl.lit("a"))
    elections = pl.DataFrame({"election_id": ["a"], "quota": [100]})
    found = too_few({"election_party_results": parties, "elections": elections})
    assert found["party", "votes_in_quotas"].rows() == [("Just", 2)]
