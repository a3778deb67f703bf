"""Archives and their limits, folders of mixed files, and files in no known format."""

import tracemalloc
import zipfile

import pytest

from seatgauge import InputError, from_rankings
from seatgauge.formats import archives, read_bytes
from seatgauge.formats.base import ReadOptions
from seatgauge.sources import own_files
from tests.formats import writers
from tests.formats.writers import by_name, gzipped, zipped

CASE = from_rankings([["Ash", "Elm"], ["Elm"]], 1, weights=[2, 1])
BLT = writers.blt(CASE)


def read(data, name="x.zip", **options):
    data = data if isinstance(data, bytes) else data.encode()
    return read_bytes(data, name, ReadOptions(seats=1, **options))


def test_a_zip_of_several_elections_asks_which():
    other = BLT.replace("Ash", "Oak")
    data = zipped({"north.blt": BLT, "south.blt": other, "__MACOSX/._north.blt": "\0"})
    with pytest.raises(InputError, match=r"--contest with one of 'north.blt', 'south.blt'$"):
        read(data)
    assert read(data, contest="south").candidates[0].name == "Oak"


def test_a_workbook_is_no_archive_but_can_lie_in_one():
    book = writers.workbook(writers.by_rank(CASE))
    assert by_name(read(book)) == by_name(read(zipped({"a.xlsx": book}))) == by_name(CASE)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped({"in/a.blt": BLT.replace("1 2 0", "1 9 0")}), "^x.zip/in/a.blt, line 2: unknown"),
        (zipped({"a.zip": zipped({"b.gz": gzipped(BLT)})}), "more than 2 deep"),
        (zipped({"a.png": "", "b.json": "{}"}), "holds no ballot files"),
        (zipped({}), "holds no ballot files"),
        (zipped({"a.blt": BLT}, zipfile.ZIP_BZIP2), "other than deflate"),
        (zipped({"a.blt": BLT})[:-30], "damaged or cut short"),
        (zipped({"a.blt": BLT}, zipfile.ZIP_STORED).replace(b"2 1 2", b"7 1 2"), "damaged"),
        (gzipped(BLT)[:-9], "damaged or cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_archive_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_an_archive_past_a_limit_is_refused_in_little_memory(monkeypatch):
    monkeypatch.setattr(archives, "MAX_MEMBER_BYTES", 20_000_000)
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 30_000_000)
    large = bytes(21_000_000)
    many = zipped(dict.fromkeys(("a.blt", "b.blt"), large[:16_000_000]))
    cases = (gzipped(large), "20"), (zipped({"a.blt": large}), "20"), (many, "30")
    tracemalloc.start()
    for data, limit in cases:
        with pytest.raises(InputError, match=f"limit of {limit},000,000 bytes"):
            read(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8_000_000


def test_a_folder_holds_exports_and_archives_beside_files_of_other_kinds(tmp_path, capsys):
    writers.folder(tmp_path / "city.2024", writers.dominion(CASE))
    writers.folder(tmp_path / "county", writers.hart(CASE))
    ballots = {
        "a.blt.gz": gzipped(BLT),
        "b.zip": zipped(writers.dominion(CASE)),
        "c.json": writers.nist(CASE),
        "d.dat": writers.scottish_dat(CASE),
    }
    others = {"settings.json": "{}", "backup.zip": zipped({"a.blt": BLT, "b.blt": BLT})}
    others |= {"sitemap.xml": "<a/>", "game.dat": b"\0\1", "log.gz": gzipped("hello")}
    writers.folder(tmp_path, ballots | others)
    entries = own_files.read(own_files.find([tmp_path]), ReadOptions(seats=1)).entries
    assert [e.election_id for e in entries] == ["a", "b", "c", "city_2024", "county", "d"]
    assert all(by_name(entry.election) == by_name(CASE) for entry in entries)
    said = capsys.readouterr().err
    assert all(f"{name}: left out" in said for name in others)
    assert own_files.find([tmp_path / "county"]) == [tmp_path / "county"]


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("x.json", '{\n "candidates": ["Ash"],\n "ballots": [[0]]\n}', "kinds of JSON"),
        ("x.txt", '[["Ash", "Elm"], ["Elm"]]', "kinds of JSON"),
        ("x.json", '{"ranking": ["Ash"]}\n{"ranking": ["Elm"]}\n', "kinds of JSON"),
        ("x.json", "[1, 2]", "kinds of JSON"),
        ("x.csv", '<!DOCTYPE html>\n<html lang="en">', "a web page"),
        ("x.xml", '<?xml version="1.0"?>\n<CastVoteRecordReport/>', "NIST's CDF as XML"),
        ("x.xml", '<?xml version="1.0"?>\n<EML/>', "not Hart's"),
        ("x.blt", b"%PDF-1.7\n\xe2\xe3\xcf\xd3", "a PDF"),
        ("x.tar.gz", gzipped(bytes(257) + b"ustar\0"), "a tar archive"),
        ("x.bin", b"\x81\x00\xfe\xfe\xfe\xfeabcdef", "not a text file"),
        ("x.yaml", 'title: "Club\nballots:\n  - Ash\n', "BLT, PrefLib"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_in_no_known_format_is_told_so(name, content, kind):
    with pytest.raises(InputError, match=f"in no known format.*{kind}") as error:
        read(content, name)
    assert "cut short" not in str(error.value)
