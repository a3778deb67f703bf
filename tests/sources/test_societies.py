"""The two collections that have no parties."""

import json

from seatgauge.sources.archives import read_members
from seatgauge.sources.collections import load_collection
from seatgauge.sources.origins import sources_of
from seatgauge.sources.pins import pins


def test_stack_exchanges_winners_are_opavotes(shared, whole):
    archive = shared / "mirror" / pins()["stack_exchange_ballots"].mirror_path
    reports = read_members(archive.read_bytes(), "testdata/*.json")
    entries = whole("stack-exchange").entries
    assert len(entries) == len(reports) == 7
    for entry in entries:
        report, election = json.loads(reports[entry.source_file[:-3] + "json"]), entry.election
        names = [election.candidates[number - 1].name for number in entry.declared]
        assert names == [report["candidates"][place] for place in report["winners"]]
        assert (election.voters, election.rules) == (report["n_valid_votes"], "meek")
        assert entry.ward_name in report["title"]
        assert report["title"].endswith(str(entry.year))


def test_nothing_is_claimed_of_the_anonymous_elections(whole):
    entries = whole("ers").entries
    assert (len(entries), sum(entry.election.seats > 1 for entry in entries)) == (87, 67)
    assert {(e.year, e.council, e.declared, e.election.rules) for e in entries} == {(None,) * 4}
    assert {c.name.split()[0] for e in entries for c in e.election.candidates} == {"Candidate"}


def test_an_election_from_an_archive_is_credited(shared):
    [election] = load_collection("ers", only="ers_a01", mirror=shared / "mirror").values()
    assert (election.title, sources_of([election])) == ("Election A1", ["ievs"])
