"""The elections that have no parties, against an independent implementation's figures."""

import pytest

import seatgauge
from seatgauge.site.findings.places.view import places_view
from seatgauge.site.home.finder_index import finder_index
from seatgauge.site.shared.directory import Directory
from tests.builds import built_once


@pytest.fixture
def directory(shared, tmp_path_factory):
    options = "--collection=ers", "--collection=stack-exchange", "--mirror", shared / "mirror"
    output = built_once(tmp_path_factory, "societies", "build", "--no-site", *options)
    return Directory(dict(seatgauge.open_bundle(output / "bundle")))


def test_the_sentence_to_quote(directory):
    found = places_view(directory).places.societies
    assert found.finding == (
        "In 67 multi-seat elections of British societies, with no parties, SNTV was optimal for "
        "PSC in 64, Scottish STV in 52 and Meek STV in 47, while sequential RCV failed PSC in 2."
    )
    assert set(directory.tables["optima"]["status"]) == {"optimal"}


def test_each_is_counted_by_its_own_rules_or_says_what_stands_in(directory):
    assert [e.rules_match for e in directory.elections_of("stack-exchange")] == [True] * 7
    assert {(e.rules, e.stand_in) for e in directory.elections_of("ers")} == {(None, "ers97")}


def test_the_finder_has_names_and_no_numbered_candidates(directory):
    people = {name for e in finder_index(directory)["entries"] for name in e.get("people", ())}
    assert "Samuel Liew" in people
    assert not [name for name in people if name.startswith("Candidate")]
