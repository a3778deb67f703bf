"""A folder's table of names, councils, years and declared winners."""

import re
import shutil
from dataclasses import replace

import pytest

import seatgauge
from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.pipeline.build import build
from seatgauge.pipeline.request import Request
from seatgauge.sources import own_files
from tests.helpers import ROOT
from tests.site.checks import text_of

# The Scottish count elects 1 and 3.
BALLOTS = '3 2\n40 1 2 0\n25 2 1 0\n35 3 0\n0\n"Jo Ash"\n"Jo Elm"\n"Zoë OAK"\n"Ward A"\n'
HEAD = "file,council,year,name,winners\n"


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "in").mkdir()
    for name in "abc":
        (folder / f"{name}.blt").write_text(BALLOTS, "utf-8")
    return folder


def read(folder, table, name="elections.csv", encoding="utf-8", paths=None):
    (folder / name).write_bytes(table.encode(encoding))
    found = own_files.find(paths or [folder])
    return {e.election_id: e for e in own_files.read(found, ReadOptions()).entries}


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (HEAD + "a.blt,Fen,2027,Moor,Jo Ash; Zoë Oak", {"encoding": "utf-8-sig"}),
        (HEAD + 'a.blt,Fen,2027,Moor,"OAK, Zoë\nASH, Jo"\r\n,,,,\r\n', {"encoding": "cp1252"}),
        (HEAD + "A,Fen,2027.0,Moor,3 1", {"name": "wards.txt", "encoding": "utf-16"}),
        ("May 2027;;\nWard;Year;Council;File name;Elected\nMoor;2027;Fen;.\\a.blt;Ash, Oak", {}),
        ("file,council,year,name,Winner 1,Winner 2,Notes\na.blt,Fen,2027,Moor,Oak,1,x", {}),
    ],
)
def test_a_table_as_people_save_it(folder, table, options):
    entries = read(folder, table, **options)
    assert list(entries) == ["a", "b", "c"]
    a, b = entries["a"], entries["b"]
    assert (a.council.name, a.year, a.ward_name, a.declared) == ("Fen", 2027, "Moor", (1, 3))
    assert (b.council, b.year, b.ward_name, b.declared) == (None, None, "Ward A (b)", None)
    assert a.election.candidates[2].name == "Zoë OAK"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("bb.blt,Fen,2027,B,", "there is no file 'bb.blt' .* did you mean 'b.blt'"),
        ("A.BLT,Fen,2027,B,", "already has a row, line 2"),
        ("b.blt,FEN,2027,a,", "the same ward, council and year as line 2"),
        ("b.blt,Fen,27,B,", "'27' is not a year"),
        ("b.blt,Fen,06/05/2027,B,", "is not a year"),
        ("b.blt,Fen,,B,", "needs one"),
        (",Fen,2027,B,", "names no file"),
        ("b.blt,Fen,2027,B,Ash;Yew", "no candidate is 'Yew'.* 1 Jo Ash; 2 Jo Elm"),
        ("b.blt,Fen,2027,B,Jo;Oak", r"'Jo' could be Jo Ash \(1\) or Jo Elm \(2\)"),
        ("b.blt,Fen,2027,B,Ash", "1 member for 2 seats"),
        ("b.blt,Fen,2027,B,Ash;1", "twice"),
        ("b.blt,Fen,2027,B,Ash,Oak", "6 cells under 5 headings"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(folder, row, cause):
    with pytest.raises(InputError, match=rf"elections\.csv, line 3: .*{cause}"):
        read(folder, f"{HEAD}a.blt,Fen,2027,A,\n{row}\n")


def test_every_fault_is_reported_at_once(folder):
    (folder / "c.blt").write_text("3 2\n")
    with pytest.raises(InputError, match=r"(?s)2 rows .* 1 of 3 files.*line 2.*line 3.*c\.blt"):
        read(folder, f"{HEAD}a.blt,Fen,2027,A,Yew\nb.blt,Fen,x,B,\n")


def test_a_table_is_never_ballots_nor_ballots_a_table(folder):
    with pytest.raises(InputError, match="needs a column headed 'file'"):
        read(folder, "council,year\nFen,2027\n")
    with pytest.raises(InputError, match="a table of elections, not ballots"):
        read(folder, HEAD, paths=[folder / "elections.csv"])
    (folder / "elections.csv").write_text("rank1,rank2\nAsh,Elm\nElm,Ash\n")
    assert read(folder, "file,seats\nelections.csv,1", "t.csv")["elections"].election.voters == 2


def test_the_table_applies_to_a_file_that_is_named_alone(folder):
    entries = read(folder, f"{HEAD}a,Fen,2027,A,\nb,Fen,2027,B,", paths=[folder / "b.blt"])
    assert [(key, entry.ward_name) for key, entry in entries.items()] == [("b", "B")]


def test_councils_get_addresses_of_their_own(folder):
    entries = read(folder, "file,council,year\na,Αθήνα,2027\nb,Βόλος,2027\nc,ΒΌΛΟΣ,2027")
    assert [e.council.council_id for e in entries.values()] == ["council", "council-2", "council-2"]


def test_declared_winners_are_scored_unless_our_count_elects_them(folder, tmp_path, capsys):
    table = f"{HEAD}a,Fen,2027,Moor,Ash;Oak\nb,Fen,2027,Mere,Ash;Elm\n"
    (folder / "elections.csv").write_text(table)
    request = Request(tmp_path / "out", tmp_path / "cache", (folder,), jobs=1)
    build(request)
    assert re.findall(r"(\S+): the table's winners", capsys.readouterr().err) == ["b.blt"]
    bundle = seatgauge.open_bundle(request.out / "bundle")
    declared = bundle["outcomes"].filter(rule="declared")
    assert declared.select("election_id", "committee", "psc").rows() == [("b", "1 2", 0.7)]
    assert set(bundle["margins"]["election_id"]) == {"a", "c"}
    assert "Declared" not in text_of(request.out, "findings/rules")
    (folder / "elections.csv").write_text(table.replace("2027", "2028"))
    build(replace(request, site=False))
    assert 2028 in seatgauge.open_bundle(request.out / "bundle")["elections"]["year"]


def test_only_a_ward_counted_by_the_scottish_rules_reads_like_a_scottish_one(folder, tmp_path):
    rows = "a,Fen,2027,Moor,Ash;Oak,1,scottish\nb,Fen,2027,Mere,Ash;Elm,2,\n"
    rows += "c,Fen,2027,Marsh,Ash;Oak,3,\n"
    (folder / "elections.csv").write_text(f"{HEAD.strip()},number,rules\n{rows}")
    build(Request(out := tmp_path / "out", tmp_path / "cache", (folder,), jobs=1))
    confirmed, *assumed = (text_of(out, f"elections/{key}") for key in "abc")
    assert "Fen › Ward 1" in confirmed
    assert "✓ Our recount of the ballots elects the declared winners" in confirmed
    assert "own count" not in confirmed
    for page in assumed:
        assert "not the official one" in page
        assert "✓ Our recount" not in page


def test_a_council_named_like_a_public_one_has_its_own_page(folder, tmp_path):
    rows = "a,Thimbleshire,2027,Moor,Ash;Oak\nb,Thimbleshire,2027,Mere,\n"
    (folder / "elections.csv").write_text(HEAD + rows)
    only, out = ("?", "thimbleshire_2020_ward1"), tmp_path / "out"
    build(Request(out, tmp_path / "cache", (folder,), ("examples",), only, jobs=1))
    for council, wards in (("thimbleshire", {only[1]}), ("thimbleshire-own", {"a", "b"})):
        page = (out / "site/councils" / council / "index.html").read_text("utf-8")
        assert set(re.findall(r"elections/(\w+)/", page)) == wards


def test_the_manuals_table_with_councils_own_files(shared, tmp_path):
    (tmp_path / "wards").mkdir()
    samples = sorted((shared / "samples/blt").glob("PreferenceProfile_*"))
    for sample, name in zip(samples, ("black-isle.blt", "wards/bridge-of-don.blt"), strict=True):
        shutil.copy(sample, tmp_path / name)
    manual = (ROOT / "docs/own-elections.md").read_text("utf-8")
    entries = read(tmp_path, re.findall("```csv\n(.*?)```", manual, re.DOTALL)[0])
    for entry in entries.values():
        assert entry.declared == seatgauge.analyse(entry.election).rules["scottish_stv"].committee
    assert [(c.name, c.party) for c in entries["bridge_of_don"].election.candidates[:2]] == [
        ("Nurul Hoque Ali", "Labour"),
        ("Alison Alphonse", "Scottish National Party"),
    ]


def test_other_files_keep_their_names_and_parties(tmp_path):
    names = '"DJ ASH" "Scottish Dance Society"\n"Bo Elm" "Labour Club"\n"2027 union"'
    (tmp_path / "x.blt").write_text(f"2 1\n1 1 0\n0\n{names}\n")
    [entry] = own_files.read([tmp_path / "x.blt"], ReadOptions()).entries
    ash, elm = entry.election.candidates
    assert (entry.ward_name, ash.name, elm.party) == ("2027 union", "DJ ASH", "Labour Club")


def test_a_new_party_is_not_taken_for_an_old_one(tmp_path):
    names = '"Al ASH" "Independent Green Voice"\n"Bo ELM" "Scottish Green Party"\n"Ward 3 - Fen"'
    (tmp_path / "x.blt").write_text(f"2 1\n1 1 0\n0\n{names}\n")
    [entry] = own_files.read([tmp_path / "x.blt"], ReadOptions()).entries
    assert (entry.ward_number, entry.ward_name) == (3, "Fen")
    parties = [c.party for c in entry.election.candidates]
    assert parties == ["Independent Green Voice", "Scottish Greens"]
