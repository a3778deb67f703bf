"""Elections' pages, read as files."""

import json

import pytest

from tests.helpers import BONNYRIGG
from tests.site.checks import (
    text_of,
)


def test_the_bonnyrigg_page(real_output):
    text = text_of(real_output, f"elections/{BONNYRIGG}")
    in_order = [
        "Bonnyrigg, 2012",
        "Ian Baxter Scottish Greens Bob Constable Scottish National Party Derek Milligan Labour",
        "1,624 voters put both Labour candidates above everyone else and won one seat: that is 47% "
        "of the support that would guarantee two.",
        "would have been a little more proportional",
        "of the 1,070 Scottish elections in the study",
        "What is α",
        "Rounding loss",
        "The rules side by side",
        "The first that cannot be met is one seat for Baxter, at 0.392",
        "Sainte-Laguë",
        "Pick your own committee",
        "Head to head",
        "This is a simulation",
        "This ward in other years: 2017 , 2022",
        "Dalkeith",
    ]
    position = 0
    for part in in_order:
        position = text.index(part, position)


@pytest.mark.parametrize(
    ("address", "sentence"),
    [
        ("elections/glasgow_2017_ward2", "Our recount of the ballots elects the declared winners"),
        ("elections/glasgow_2017_ward1", "Some stage totals differ"),
        (
            "elections/cambridge_2023_council",
            "This is our count by the Scottish rules, not the official one",
        ),
        ("elections/portland_2024_district1", "pools uncertified write-ins"),
    ],
)
def test_pages_say_what_the_data_says(real_output, address, sentence):
    assert sentence in text_of(real_output, address)


def test_the_explorers_data_is_the_bundles(real_output, real):
    data = json.loads((real_output / f"site/elections/{BONNYRIGG}/committees.json").read_bytes())
    rows = real["committees"].filter(election_id=BONNYRIGG, ballots="cast")
    assert data["committees"] == rows["committee"].to_list()
    for measure, own in data["measures"].items():
        assert own["shown"] == pytest.approx(rows[measure].to_list(), abs=1e-3)
        assert own["place"] == [1 + (rows[measure] < value - 1e-8).sum() for value in rows[measure]]
