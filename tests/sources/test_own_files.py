"""Users' files in a build: several as one, declared winners, and uncontested wards."""

import json

import pytest

import seatgauge
from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.sources import own_files
from tests.formats import writers
from tests.helpers import run

NORTH = '3 2\n40 1 2 0\n25 2 1 0\n35 3 0\n2 0\n0\n"Ash"\n"Elm"\n"Oak"\n"North"\n'
SOUTH = NORTH.replace("40", "10").replace("North", "South")


def read(folder, **options):
    return own_files.read(own_files.find([folder]), ReadOptions(**options))


def stv(results):
    document = json.loads(writers.stv(seatgauge.from_rankings([["A", "B"], ["B"], ["C"]], 2)))
    document["metadata"]["results"] = results
    return json.dumps(document)


@pytest.mark.parametrize(
    "table", ["file,name\nn.blt; s,City", "File 1,File 2,name\nn.blt,s.blt,City"]
)
def test_a_row_may_name_several_files(tmp_path, table):
    writers.folder(tmp_path, {"n.blt": NORTH, "s.blt": SOUTH, "elections.csv": table})
    for entry in (
        *read(tmp_path).entries,
        *read(tmp_path / "s.blt").entries,
        own_files.read_one([tmp_path / "s.blt", tmp_path / "n.blt"], ReadOptions()).entry,
    ):
        assert (entry.ward_name, entry.election.first_preferences) == ("City", (50, 50, 70))
    (tmp_path / "elections.csv").write_text("file,name\nn.blt; N,City")
    with pytest.raises(InputError, match="given twice"):
        read(tmp_path)


def test_a_value_must_match_in_some_file(tmp_path):
    writers.folder(tmp_path, {"n.blt": NORTH, "s.blt": SOUTH.replace("Oak", "Yew")})
    entries = read(tmp_path, withdraw=("Yew",)).entries
    assert [entry.election.standing for entry in entries] == [(1, 2, 3), (1, 2)]
    with pytest.raises(InputError, match="'Fir' matches no candidate"):
        read(tmp_path, withdraw=("Fir",))


def test_declared_winners_stand_only_for_the_files_own_election(tmp_path):
    writers.folder(tmp_path, {"a.stv": stv([2, 0])})
    assert read(tmp_path).entries[0].declared == (1, 3)
    assert read(tmp_path, seats=1).entries[0].declared is None
    assert read(tmp_path, withdraw=("A",)).entries[0].declared is None


def test_a_site_with_declared_winners_and_uncontested_wards(tmp_path):
    files = {
        "north.blt": NORTH,
        "south.dat": "South\n2 2 0 0\nDi <b>Elm</b>, Con\nEd Oak, SNP\n",
        "west.blt": '1 2\n0\n"Jo Yew"\n"West"\n',
        "city.stv": stv([2, 0]),
        "elections.csv": "file,council,year\nnorth,Fen,2027\nsouth,Fen,2027",
    }
    run("build", writers.folder(tmp_path / "in", files), "--out", tmp_path / "out")

    def page(address):
        return (tmp_path / "out/site" / address / "index.html").read_text("utf-8")

    assert "uncontested: two candidates stood for two seats" in page("elections/south")
    assert "<b>Elm" not in page("elections/south")
    assert "one candidate stood for two seats" in page("elections/west")
    assert all("elections/south/" in page(own) for own in ("", "councils/fen", "collections/own"))
    assert "102 records = 100 ballots counted + 2 blank." in page("elections/north")
    elections = seatgauge.open_bundle(tmp_path / "out/bundle")["elections"]
    assert elections.filter(election_id="city")["declared"].item() == "1 3"


FOUR = '4 1\n5 1 0\n4 2 0\n10 3 0\n7 4 0\n0\n"Ash"\n"Birch"\n"Cedar"\n"Elm"\n"T"\n'


@pytest.mark.parametrize(
    ("first", "alias"), [("Ash", ("Ash=Birch",)), ("Ash", ("Ash=skipped",)), ("Abstain", ())]
)
def test_a_number_is_the_files_own(tmp_path, first, alias):
    files = {"w.blt": FOUR.replace("Ash", first), "elections.csv": "file,winners\nw.blt,3"}
    writers.folder(tmp_path, files)
    [entry] = read(tmp_path, alias=alias).entries
    assert [entry.election.candidates[n - 1].name for n in entry.declared] == ["Cedar"]
    election = seatgauge.read_election(tmp_path / "w.blt", alias=alias, withdraw=[3])
    assert [c.name for c in election.candidates if c.withdrawn] == ["Cedar"]
    assert any("numbered afresh" in note for note in election.notes)


def test_a_committee_goes_by_the_files_numbers(tmp_path):
    (file := tmp_path / "w.blt").write_text(FOUR)
    done = run("analyse", file, "--alias", "Ash=Birch", "--committee", "4", "--json")
    found = json.loads(done.stdout)
    assert [found["candidates"][n - 1]["name"] for n in found["committee"]["committee"]] == ["Elm"]


def test_a_withdrawal_in_one_of_several_files_gets_a_note(tmp_path):
    writers.folder(tmp_path, {"n.blt": NORTH, "s.blt": SOUTH.replace("3 2\n", "3 2\n-3\n", 1)})
    notes = seatgauge.read_election([tmp_path / "n.blt", tmp_path / "s.blt"]).notes
    assert "'Oak' has withdrawn only in s.blt, but was passed over in all." in notes


def test_what_a_build_wrote_is_passed_over(tmp_path):
    for name in ("old/bundle/.seatgauge.json", "old/bundle/x.csv", f"c/v1/downloads/{'0' * 64}"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("a,b")
    (tmp_path / "old/n.blt").write_text(NORTH)
    assert own_files.find([tmp_path]) == [tmp_path / "old/n.blt"]


def test_advice_for_one_file_of_a_folder_can_be_saved_as_its_table(tmp_path):
    files = {"a.csv": "Rank 1,Rank 2\nAsh,Elm\nElm,Ash", "b.csv": "Order\nAsh>Elm\nElm>Ash\nElm"}
    writers.folder(tmp_path, files)
    with pytest.raises(InputError, match=r"elections\.csv") as refusal:
        read(tmp_path, seats=1)
    table = "\n".join(refusal.value.cause.splitlines()[-2:])
    (tmp_path / "elections.csv").write_text(f"Here it is:\n```csv\n{table}\n```\n")
    entries = read(tmp_path, seats=1).entries
    assert [entry.election.first_preferences for entry in entries] == [(1, 1), (1, 2)]


def test_a_row_gives_any_option_for_its_file_alone(tmp_path):
    points = "Ash,Elm,Oak,Yew\n4,3,2,1\n4,1,2,3\n1,2,4,3"
    table = "file,Seats,highest first,--withdraw,alias 1,alias 2\na.csv,1,yes,Elm; Yew,Ash=A,Oak=O"
    writers.folder(tmp_path, {"a.csv": points, "n.blt": NORTH, "elections.csv": table})
    a, n = (entry.election for entry in read(tmp_path).entries)
    assert (a.first_preferences, a.standing, n.standing) == ((2, 0, 1, 0), (1, 3), (1, 2, 3))
    assert [c.name for c in a.candidates] == ["A", "Elm", "O", "Yew"]
    (tmp_path / "elections.csv").write_text("file,seats,withdraw\na.csv,1,\nn.blt,,Yew")
    with pytest.raises(InputError, match=r"elections\.csv, line 3: --withdraw: 'Yew' matches no"):
        read(tmp_path)


def test_a_rows_rules_bring_their_law_and_a_row_can_turn_a_flag_off(tmp_path):
    grid = "Ash,Elm,Oak\n1,2,3\n1,3,2\n1,2,3\n2,1,3\n1,1,2"
    table = "file,rules,highest-first\na.csv,portland,no\nb.csv,,no\nc.csv,,"
    writers.folder(tmp_path, {"a.csv": grid, "b.csv": grid, "c.csv": grid, "elections.csv": table})
    entries = read(tmp_path, seats=1, rules="nsw", highest_first=True).entries
    assert [e.election.first_preferences for e in entries] == [(3, 1, 1), (3, 1, 0), (0, 1, 4)]
