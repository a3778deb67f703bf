"""The short verdict, and what a page says of how firm it is."""

import html
import re

import polars as pl
import pytest

from seatgauge.site.election.closeness.firmness import figures, fragility
from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import Resampling
from seatgauge.site.election.result.brief import brief
from seatgauge.site.shared.records import Candidate, Witness
from seatgauge.site.shared.roster import roster_of
from tests.site.records import ROSTER, election

LABOUR = Witness("1 2", 700, 2, 1)


def test_it_names_the_claim_and_better_winners():
    assert brief(election(lowest=0.4), Naming(ROSTER, {}), LABOUR, "1 2") == (
        "The best claim to another seat is from the 700 voters who put both Labour candidates "
        "above the rest: they have 70% of the votes that would guarantee it. With Bob Elm (Lab) in "
        "place of Cat Oak, the best claim would be 40%."
    )


def test_long_names_give_way_to_the_limit():
    people = [Candidate(n, f"{'very ' * 30}long {n}", None, 1, False) for n in range(1, 5)]
    naming = Naming(roster_of(people, {}, surnames=False), {})
    text = brief(election(lowest=0.4), naming, LABOUR, "1 2")
    assert "the same two candidates above the rest" in text
    assert "With one of the winners changed" in text


def test_every_real_verdict_is_at_most_fifty_words_and_then_the_gauge(real_output):
    for path in (real_output / "site/elections").glob("*/index.html"):
        page = path.read_text("utf-8")
        shown = page[page.index('class="verdict"') : page.index('id="why"')]
        [words] = re.findall(r"<p[^>]*>(.*?)</p>", shown, re.DOTALL)
        assert len(html.unescape(words).split()) <= 50, path


@pytest.mark.parametrize(
    ("values", "same", "optimal", "could"),
    [
        ({}, 0.8, 0.8, None),
        ({}, 0.6, 0.9, "elected someone else,"),
        ({}, 1, 0.5, "made others the most proportional winners,"),
        ({"lowest": 0.5}, 1, 0, None),
        ({"lowest": 0.5}, 0.5, 0.4, "elected someone else or made these the most proportional"),
        ({"seats": 1}, 1, 0.5, None),
        ({}, 1, None, None),
    ],
)
def test_only_a_fragile_result_or_verdict_gets_its_sentence(values, same, optimal, could):
    said = fragility(election(**values), Resampling(200, same, optimal))
    assert f"turnout could well have {could}" in said if could else not said


def test_the_figures_are_counts_of_draws():
    said = figures(election(), Resampling(200, 0.615, 1))
    assert "same winners in 123. Those winners were the most proportional, by PSC, in all" in said


def test_every_scottish_election_is_redrawn(real):
    contested = real["elections"].filter(collection="scotland").filter(pl.col("committees") > 1)
    redrawn = {key for key in real["resampling"]["election_id"] if "stack_exchange" not in key}
    assert redrawn == set(contested["election_id"])
    assert set(real["resampling"]["draws"]) == {200}
