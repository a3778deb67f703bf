"""Seats with the uncontested wards, and the corrected labels, against the published results."""

import polars as pl
import pytest

from seatgauge.resources import dataset
from seatgauge.sources.collections import LOADERS
from seatgauge.sources.pins import pins
from seatgauge.sources.results import read_councils

SNP, GREEN = "Scottish National Party", "Scottish Greens"
PARTIES = SNP, "Labour", "Conservative", "Liberal Democrats", GREEN


@pytest.mark.parametrize(
    ("year", "published", "councillors"),
    [
        (2012, [425, 394, 115, 71, 14], 1223),
        (2017, [431, 262, 276, 67, 19], 1227),
        (2022, [453, 282, 214, 87, 35], 1223),
    ],
)
def test_the_totals_are_the_published_ones(real, year, published, councillors):
    rows = real["seat_totals"].filter(year=year)
    assert [rows.filter(party=party)["seats"].sum() for party in PARTIES] == published
    assert rows["seats"].sum() == councillors
    assert rows["uncontested"].sum() == real["uncontested_winners"].filter(year=year).height
    polled = real["collection_party_results"].filter(collection="scotland", year=year)
    assert polled["seats"].sum() == councillors - rows["uncontested"].sum()


def test_five_island_wards_are_uncontested_though_marked_otherwise(real, fetched):
    source = read_councils(fetched["scotland"]["results_2022"][pins()["results_2022"].path])
    marks = {code: rows[0]["contested"] for own in source.values() for code, rows in own.items()}
    wards = real["uncontested_winners"].filter(year=2022).unique("ward_code")
    wrong = wards.filter(pl.col("ward_code").replace_strict(marks) == "1")["council_id"]
    assert sorted(wrong) == ["na-h-eileanan-siar"] * 3 + ["shetland-islands"] * 2
    assert wards.height == 8


def test_every_corrected_label_applies_and_is_noted(fetched):
    labels = {label["election"]: label for label in dataset("corrections")["label"]}
    entries = LOADERS["scotland"](fetched["scotland"], list(labels)).entries
    assert sum(len(labels[own.election_id]["parties"]) for own in entries) == 4
    for entry in entries:
        label, notes = labels[entry.election_id], " ".join(entry.notes)
        parties = {c.name: c.party for c in entry.election.candidates}
        assert label["parties"].items() <= parties.items()
        assert label["evidence"] in notes
        assert ("inferred" in notes) == (entry.election_id == "glasgow_2012_ward17")
        assert "The sources differ" not in notes


def test_glasgow_2012_has_the_candidates_of_the_preview(real):
    rows = real["party_results"].filter(council_id="glasgow-city", year=2012)
    assert [rows.filter(party=party)["candidates"].item() for party in ("Labour", GREEN)] == [
        45,
        21,
    ]
