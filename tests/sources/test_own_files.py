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
        own_files.read_one([tmp_path / "s.blt", tmp_path / "n.blt"], ReadOptions()),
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
