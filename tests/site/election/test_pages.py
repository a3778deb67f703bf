"""Elections' pages, read as files."""

import json
import re

import pytest

from tests.helpers import BONNYRIGG
from tests.site.checks import (
    text_of,
)


def test_the_bonnyrigg_page(real_output):
    text = text_of(real_output, f"elections/{BONNYRIGG}")
    in_order = [
        "Bonnyrigg, 2012",
        "A slightly more proportional result was possible",
        "Ian Baxter Scottish Greens Bob Constable Scottish National Party Derek Milligan Labour",
        "1,624 voters who put both Labour candidates above everyone else and won one seat. They "
        "have 47% of the support that would guarantee two",
        "With Louie Lorraine Milliken (Lab) in place of Ian Baxter (Green)",
        "ballots would have been enough",
        "of voters saw their first choice win",
        "Rounding loss",
        "The rules side by side",
        "The first that cannot be met is one seat for Baxter, at 0.392",
        "Sainte-Laguë",
        "Pick your own winners",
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
        ("elections/edinburgh_2022_ward17", "As proportional as these ballots allow"),
        ("elections/argyll_bute_2022_ward4", "540.03 votes for Kain against 539.71 for Meyer"),
        ("elections/argyll_bute_2022_ward4", "Phyl Meyer (Green) in place of Andrew Kain (Ind)"),
        ("elections/argyll_bute_2022_ward4", "Four of our five measures prefer those winners"),
        ("elections/argyll_bute_2022_ward4", "Local stability prefers the real result"),
        ("elections/shetland_2017_ward6", "No group has a serious claim"),
        ("elections/portland_2024_district4", "27 other sets of winners would score the same"),
        (
            "elections/portland_2024_district4",
            "any of 26 losing candidates could replace Eric Zimmerman without changing it, "
            "even L Christopher Regis, with 23 first preferences",
        ),
        ("elections/north_ayrshire_2022_arran", "we give no verdict on proportionality"),
        ("elections/cambridge_2023_council", "Stages 4–17. 14 candidates are excluded in turn"),
        ("elections/portland_2024_district1", "pools uncertified write-ins"),
    ],
)
def test_pages_say_what_the_data_says(real_output, address, sentence):
    assert sentence in text_of(real_output, address)


def test_the_open_sections_speak_of_winners_and_rank_no_election(example_output, examples):
    for key in examples["elections"]["election_id"]:
        text = text_of(example_output, f"elections/{key}").partition("The rules side by side")[0]
        note = examples["elections"].filter(election_id=key)["notes"][0] or ""
        assert "How close it was" in text
        assert not re.search(r"ommittee|more proportional than|minimum", text.replace(note, ""))


def test_the_explorers_data_is_the_bundles(real_output, real):
    data = json.loads((real_output / f"site/elections/{BONNYRIGG}/committees.json").read_bytes())
    rows = real["committees"].filter(election_id=BONNYRIGG, ballots="cast")
    assert data["committees"] == rows["committee"].to_list()
    for measure, own in data["measures"].items():
        assert own["shown"] == pytest.approx(rows[measure].to_list(), abs=1e-3)
        assert own["place"] == [1 + (rows[measure] < value - 1e-8).sum() for value in rows[measure]]
