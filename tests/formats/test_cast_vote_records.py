"""Dominion's, NIST's and Hart's records, and the choice of a contest."""

import json

import pytest

from seatgauge import InputError, read_election
from seatgauge.election import Irregularities
from seatgauge.formats import contests, read_bytes
from seatgauge.formats.base import ReadOptions, Source
from tests.formats import writers
from tests.formats.writers import by_name, dominion_record, hart_sheet, nist_snapshot, zipped

TREES = ["Ash", "Elm", "Oak"]


def read(files, **options):
    return read_bytes(zipped(files), "x.zip", ReadOptions(seats=1, **options))


def nist(*records, people=TREES, **options):
    return read({"x.json": json.dumps(writers.nist_report(people, records))}, **options)


def rctab(shared, name):
    path = shared / f"samples/cast_vote_records/{name}_expected_detailed_report.json"
    report = json.loads(path.read_text("utf-8"))
    return [int(votes) for votes in report["results"][0]["tally"].values()], report


def test_dominion_agrees_with_rctab_as_a_folder_and_as_a_zip(shared):
    folder = shared / "samples/cast_vote_records/dominion_multi_file_input_data"
    tally, report = rctab(shared, "dominion_multi_file")
    files = {f"export/{path.name}": path.read_bytes() for path in folder.iterdir()}
    for election in read_election(folder, contest="district 3"), read(files, contest="13"):
        assert list(election.first_preferences) == tally
        assert election.irregularities.blank == report["summary"]["undervotes"]
        assert "Ballots may be missing: no CvrExport_4.json, and 1 more." in election.notes
    with pytest.raises(InputError, match=r"6 contests; give --contest .*SUPERVISORS DISTRICT 11"):
        read_election(folder)
    with pytest.raises(InputError, match="give its whole folder"):
        read_election(folder / "CvrExport_6.json")


def test_dominions_flags_are_true_or_false():
    def with_first(disabled):
        files = writers.dominion_files(TREES, [{"Original": dominion_record([(1, 2)])}])
        manifest = json.loads(files["CandidateManifest.json"])
        manifest["List"][0]["Disabled"] = disabled
        return read(files | {"CandidateManifest.json": json.dumps(manifest)})

    for value, withdrawn in (1, True), (True, True), (0, False), ("false", False), ("0", False):
        assert with_first(value).candidates[0].withdrawn == withdrawn
    with pytest.raises(InputError, match="'Disabled' in candidate 11 should be true or false"):
        with_first("n/a")


def test_dominion_follows_adjudication_and_the_one_policy():
    sessions = [
        {"Original": dominion_record([(1, 1)], False), "Modified": dominion_record([(1, 2)])},
        {"Original": dominion_record([(1, 1, ("IsAmbiguous", True)), (2, 3)])},
        {"Original": dominion_record([(2, 2), (2, 3), (1, 1), (3, 2)])["Cards"][0]},
        {"Original": {"Contests": [{"Id": 7, "Marks": "*** REDACTED ***"}, {"Id": 8}]}},
    ]
    election = read(writers.dominion_files(TREES, sessions))
    assert by_name(election) == [(1, ["Ash"]), (1, ["Elm"]), (1, ["Oak"])]
    assert election.irregularities == Irregularities(skipped_rank=1, overvote=1)
    assert election.notes == ("Ambiguous marks left out: 1.", "Redacted ballots left out: 1.")


def test_a_bad_dominion_export_is_refused_with_the_file_inside():
    files = writers.dominion_files(TREES, [{"Original": dominion_record([(1, 1)])}])
    ballots = files["CvrExport.json"]
    for changed, message in (
        ({"CvrExport_1.json": ballots}, "x.zip/CvrExport_1.json: this is a copy"),
        ({"CvrExport.json": ballots[:-9]}, "x.zip/CvrExport.json, line 1: .*cut short"),
        ({"CvrExport.json": ballots.replace(":11", ":5")}, r"Sessions\[0\] ranks candidate 5"),
    ):
        with pytest.raises(InputError, match=message):
            read(files | changed)
    del files["CandidateManifest.json"]
    with pytest.raises(InputError, match="has no CandidateManifest"):
        read(files)


def test_nist_reads_the_ballot_as_marked_or_adjudicated_and_not_a_round_of_a_count():
    snapshots = [
        nist_snapshot([(1, c)], Type=kind, **{"@id": kind})
        for c, kind in enumerate(("original", "modified", "interpreted"), 1)
    ]
    records = [{"CVRSnapshot": snapshots, "CurrentSnapshotId": s["@id"]} for s in snapshots]
    assert nist(*records).first_preferences == (1, 2, 0)


def test_nist_marks_that_are_not_allocable():
    void, absent = ("IsAllocable", "no"), ("HasIndication", "no")
    ballots = [
        [(1, 1), (2, 2, void), (2, 3, void), (3, 2)],
        [(1, 1, void), (1, 2), (2, 1, absent), (2, 3)],
    ]
    election = nist(*({"CVRSnapshot": [nist_snapshot(marks)]} for marks in ballots))
    assert by_name(election) == [(1, ["Ash"]), (1, ["Elm", "Oak"])]
    assert election.irregularities == Irregularities(overvote=1)


def test_rctabs_label_for_an_overvote_is_no_candidate_unless_it_is_asked_for():
    record, people = {"CVRSnapshot": [nist_snapshot([(1, 1), (2, 2)])]}, ["Ash", "overvote"]
    assert by_name(nist(record, people=people)) == [(1, ["Ash"])]
    assert by_name(nist(record, people=people, keep_names=("Overvote",))) == [(1, people)]


def test_hart_gives_a_digit_for_each_rank(tmp_path):
    files = {
        "a.xml": hart_sheet("a", {"Council": {"Ash": "010", "Oak": "100"}, "Tax": {"Yes": "1"}}),
        "b.xml": hart_sheet("b", {"Council": {"": "101", "Ash": "010"}}),
        "c.xml": hart_sheet("c", {"Council": {}}),
        "c.xml.sig.xml": "<Signature/>",
    }
    batches = {f"batch {name[0]}/{name}": text for name, text in files.items()}
    for name, text in files.items():
        writers.folder(tmp_path / "batches" / name[0], {name: text})
    folders = writers.folder(tmp_path / "flat", files), tmp_path / "batches"
    for election in read(batches), *(read_election(folder, 1) for folder in folders):
        assert by_name(election) == [(1, ["Oak", "Ash"]), (1, ["Write-in", "Ash"])]
        assert election.irregularities == Irregularities(repeated_name=1, blank=1)
    with pytest.raises(InputError, match=r"d\.xml: this is a copy of a\.xml"):
        read(files | {"d.xml": files["a.xml"]})


def test_hart_with_a_contest_for_each_rank():
    ranks = {"Ward 1\n2nd choice (if any)": {"Ash": "1"}, "Ward 1\n1st choice": {"Oak": "1"}}
    election = read({"a.xml": hart_sheet("a", ranks)})
    assert (election.title, by_name(election)) == ("Ward 1", [(1, ["Oak", "Ash"])])


def test_xml_entities_are_never_expanded():
    sheet = hart_sheet("a", {"Council": {"&e;": "10"}})
    with pytest.raises(InputError, match="document type"):
        read({"a.xml": sheet.replace("<Cvr", '<!DOCTYPE Cvr [<!ENTITY e "Ash">]><Cvr')})


NAMES = ["Ward 1", "Ward 11", "Mayor", "Deputy Mayor", "Board", "Board"]


def choose(wanted):
    return contests.choose(NAMES, Source(b"", ReadOptions(contest=wanted)), list("uvwxyz"))


@pytest.mark.parametrize(
    ("wanted", "place"), [("MAYOR", 2), ("1", 0), ("deput", 3), ("Board #6", 5), ("v", 1)]
)
def test_a_contest_is_chosen_by_name_id_or_part(wanted, place):
    assert choose(wanted) == place


@pytest.mark.parametrize(
    ("wanted", "message"),
    [
        (None, "holds 6 contests; give --contest with one of 'Ward 1', .*'Board #6'"),
        ("Ward", "several contests match 'Ward'; .* 'Ward 1', 'Ward 11'$"),
        ("Sheriff", "no contest is 'Sheriff'"),
    ],
)
def test_otherwise_the_contests_are_listed(wanted, message):
    with pytest.raises(InputError, match=message):
        choose(wanted)
