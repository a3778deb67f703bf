"""From a folder of councils' files to Scottish elections."""

import shutil

import pytest

from seatgauge.errors import InputError
from tests.helpers import ballots_digest
from tests.sources.added.conftest import blt

STAMPED = "PreferenceProfile_V0001_Cupar_07052027_161539.blt"


def ids(added):
    return {entry.source_file: entry.election_id for entry in added.collection.entries}


def pasted(added):
    """The lines that the build gives for the table."""
    return added.remarks[-2]


def test_the_rehearsal_finds_every_ward_party_and_surname(add, shared, reference, latest):
    added = add({}, folder=shared / "samples/results_day")
    assert added.remarks == ["Added for 2027: 100 of 355 wards so far."]
    public = {entry.election_id: entry for entry in latest.entries}
    key = {row["file"]: public[row["election_id"]] for row in reference("results_day")}
    assert len(added.collection.entries) == len(key) == 100
    differing = []
    for entry in added.collection.entries:
        then = key[entry.source_file]
        assert (entry.ward_code, entry.ward_name) == (then.ward_code, then.ward_name)
        assert (
            entry.election_id == f"{then.election_id.split('_2022')[0]}_2027_ward{then.ward_number}"
        )
        assert (entry.election.rules, entry.in_study) == ("scottish", False)
        assert ballots_digest(entry.election) == ballots_digest(then.election)
        for now, before in zip(entry.election.candidates, then.election.candidates, strict=True):
            assert now.party == before.party
            surname = now.name.split()[-1]
            differing += [surname] * (surname != before.name.split()[-1])
    assert sorted(differing) == ["Donnghaile", "Maattanen-Bourke"]  # The sources differ in letters.


def test_the_codes_in_glasgows_workbook_are_parties(add, shared, tmp_path, of_2017):
    shutil.copy(*(shared / "faults").glob("PreferenceProfile*.xlsx"), tmp_path)
    (entry,) = add({}, folder=tmp_path).collection.entries
    (then,) = (own for own in of_2017.entries if own.election_id == "glasgow_2017_ward2")
    assert entry.election_id == "glasgow_2027_ward2"
    assert [c.party for c in entry.election.candidates] == [
        c.party for c in then.election.candidates
    ]


def test_a_doubtful_file_is_left_out_with_rows_that_settle_it(add):
    files = {"a.blt": "North East", "in/b, c.blt": "Blak Isle", "d.blt": "Cupar"}
    added = add(files)
    assert ids(added) == {"d.blt": "fife_2027_ward20"}
    assert "2 files (a.blt; b, c.blt)" in added.remarks[-1]
    head, dundee, glasgow, black_isle, *_ = pasted(added).splitlines()
    assert (dundee, glasgow) == ("a.blt,Dundee City,North East", "a.blt,Glasgow City,North East")
    with pytest.raises(InputError, match=r"(?s)no ward is certain for 2 files.*Dundee City"):
        add(files, strict=True)
    partly = add({"elections.csv": "Ward;Year;File;Council\nNorth East;;a.blt;Glasgow\n"})
    assert pasted(partly).startswith("Black Isle;;in/b, c.blt;Highland")
    settled = add({"elections.csv": "\n".join([head, glasgow, black_isle])}, strict=True)
    assert set(ids(settled).values()) == {
        "glasgow_2027_ward21",
        "highland_2027_ward9",
        "fife_2027_ward20",
    }


@pytest.mark.parametrize("table", ["", "b.blt,Fife,Cupar", "a.blt,Fife,Cupar\nb.blt,Fife,Cupar"])
def test_the_same_ward_twice_names_both_files(add, table):
    files = {"a.blt": "Cupar", "b.blt": "Ward 20 - Cupar"}
    with pytest.raises(InputError, match=r"(?s)a\.blt.*b\.blt"):
        add(files | {"elections.csv": f"file,council,name\n{table}"})


def test_the_year_is_the_tables_then_the_options_then_the_stamps(add):
    with pytest.raises(InputError, match=r"nothing gives the year of .*a\.blt; give --year"):
        add({"a.blt": "Troon"}, year=None)
    added = add({STAMPED: "Cupar"}, year=None)
    assert set(ids(added).values()) == {"fife_2027_ward20", "south_ayrshire_2027_ward1"}
    added = add({"elections.csv": "file,year\na.blt,2027"}, year=2032)
    assert set(ids(added).values()) == {"fife_2032_ward20", "south_ayrshire_2027_ward1"}
    with pytest.raises(InputError, match=r"Cupar_07.*fife_2022_ward20\.blt are both.*--year"):
        add({}, year=2022)


def test_a_by_election_is_never_taken_for_a_regular_one(add):
    files = {
        "a_21112024_101010.blt": "Cupar",
        "b_07052027_101010.blt": blt("Troon", seats=1),
        "c_2025.blt": blt("Buckie By-Election", seats=1),
    }
    added = add(files, year=None)
    assert list(ids(added).values()) == ["moray_2025_by_election_ward3"]
    added = add({"elections.csv": pasted(added)}, year=None, strict=True)
    assert [entry.by_election for entry in added.collection.entries] == [True] * 3
    assert not added.collection.wards


def test_the_table_gives_new_renamed_and_uncontested_wards_and_winners(add):
    table = """file,council,name,number,winners
        a.blt,Moray,Keith and the Coast,2,
        b.blt,Moray,Lossiemouth,9,Ash; Birch; Oak
        ,Moray,Buckie,,"Eve MACKAY (SNP), Flo Fir (Scottish National Party (SNP)), Gil Gum"
    """
    added = add({"a.blt": "A", "b.blt": "B", "elections.csv": table}).collection
    renamed, new = added.entries
    assert (renamed.ward_name, renamed.ward_code) == ("Keith and the Coast", "S13003025")
    assert (new.election_id, new.ward_code, new.declared) == ("moray_2027_ward9", None, (1, 2, 4))
    (buckie,) = added.uncontested
    assert (buckie.ward_id, buckie.seats) == ("S13003026", 3)
    assert [c.party for c in buckie.elected] == [*["Scottish National Party"] * 2, ""]
    assert (added.ward_counts, len(added.missing_wards)) == ({2027: 356}, 354)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("a.blt,Morray,Buckie,,", "did you mean Moray"),
        ("a.blt,Moray,Buckiee,,", "did you mean 'Buckie'"),
        ("a.blt,Moray,,12,", "has no ward 12"),
        ("a.blt,Moray,Buckie,,Ash; Birch; Yew", "no candidate is 'Yew'"),
        (",Moray,Buckie,,", "give its winners"),
        (",,North Isles,,Ann Ash", "needs its council"),
        (",Moray,Buckie,,A; B; C; D", "4 winners for 3 seats"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(add, row, cause):
    with pytest.raises(InputError, match=rf"elections\.csv, line 2: .*{cause}"):
        add({"a.blt": "A", "elections.csv": f"file,council,name,number,winners\n{row}"})


def test_a_label_or_a_name_is_corrected_once_for_all_files(add):
    people = (
        "Jo MACCALLUM",
        "Fife First",
        "Al DEVITO",
        "Independent Green Voice",
        "Cy MacKie",
        "Grn",
    )
    files = {"a.blt": blt("Cupar", 2, people), "b.blt": blt("Troon", 2, people)}
    added = add(files)
    assert added.remarks[-2:] == [f"  {label} (2 candidates)" for label in people[1:4:2]]
    assert "corrections.csv" in added.remarks[-3]
    rows = "From,To\nfife first,Ind\nAl Devito,Al DeVito\nIndependent Green Voice,Green Voice\n"
    added = add({"corrections.csv": rows})
    assert len(added.remarks) == 1
    for entry in added.collection.entries:
        assert [(c.name, c.party) for c in entry.election.candidates] == [
            ("Jo MacCallum", "Independent"),
            ("Al DeVito", "Green Voice"),
            ("Cy MacKie", "Scottish Greens"),
        ]
    (entry, _) = add({"corrections.csv": "why,to,from\nseen,LAB,Fife First"}).collection.entries
    assert entry.election.candidates[0].party == "Labour"
    with pytest.raises(InputError, match=r"corrections\.csv, line 5: .*already corrected"):
        add({"corrections.csv": rows + "Fife First,Labour"})
