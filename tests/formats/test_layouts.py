"""Official layouts, and what lies beside the ballots."""

import io
import struct
import zlib

import pytest
import xlsxwriter

from seatgauge import InputError, read_election
from seatgauge.formats import archives, members, read_bytes, senate
from tests.formats import writers
from tests.formats.sheet.helpers import firsts, notes, read
from tests.formats.writers import by_name, gzipped, zipped

SENATE = (
    "State,Division,Vote Collection Point Name,Vote Collection Point ID,Batch No,Paper No,"
    "A:Trees,B:,A:ASH,A:ELM,B:OAK,B:YEW,B:FIR,UG:BOX,UG:BAY\n"
) + "".join(
    f"NT,Top,Hall,1,1,{n},{marks}\n"
    for n, marks in enumerate(
        ["2,1", "1,,7,6,5,4,3,2,1", "/,3,1,2,3,4,5,5,6", "1,1", ",,1,2,3,4,5,6,8"]
    )
)


def test_the_senates_rules(tmp_path, monkeypatch):
    files = {"a.csv": SENATE, "b.gz": gzipped(SENATE), "c.zip": zipped({"x.csv": SENATE})}
    saved = [read(SENATE.replace(",", ";").encode("utf-16")), read(writers.workbook(SENATE))]
    # A stream is past the limits on what is held whole, and may take several blocks.
    monkeypatch.setattr(members, "MAX_FILE_BYTES", 10)
    monkeypatch.setattr(archives, "MAX_MEMBER_BYTES", 10)
    monkeypatch.setattr(senate, "_BLOCK", 2)
    streamed = [read_election(path, 1) for path in writers.folder(tmp_path, files).iterdir()]
    for found in saved + streamed:
        assert [r for r, _ in found.ballots] == [
            (1, 2),
            (1, 2, 3, 4, 5, 6),
            (3, 4, 5, 1, 2),
            (7, 6, 5, 4, 3, 2, 1),
        ]
        assert found.set_aside == (("informal", 1),)
        assert [c.party for c in found.candidates] == ["Trees", "Trees", *[""] * 5]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (SENATE.encode() + b"NT,Top,Ha", "line 7: 3 cells"),
        (SENATE.encode() + b"NT,Top,Hall,1,1,9,one", "line 7: 'one' is not a preference"),
        (gzipped(SENATE)[:-9], "damaged or cut short"),
        (SENATE.replace("A:Trees", "Preferences").encode(), "before 2019"),
    ],
    ids=range(4),
)
def test_a_bad_senate_file(tmp_path, data, cause):
    (tmp_path / "x.csv").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_election(tmp_path / "x.csv", 1)


def test_new_south_wales_above_the_line_and_informal():
    found = read(
        "VCBallotPaperID,PreferenceMark,PreferenceNumber,CandidateName,GroupCode,DrawOrder,"
        "Formality,Type / 1,1,1,Oak,B,1,Formal,BTL / 1,2,2,Elm,A,2,Formal,BTL / "
        "2,X,1,,A,,Formal,SATL / 1,3,3,Ash,A,1,Formal,BTL / 3,1,1,,B,,Formal,RATL / "
        "3,2,2,,A,,Formal,RATL / 3,1,1,Elm,A,2,Formal,RATL / 4,,,,,,Informal,"
    )
    assert [ranking for ranking, _ in found.ballots] == [(1, 2), (3, 1, 2), (3, 2, 1)]
    assert (list(firsts(found)), found.records) == (["Ash", "Elm", "Oak"], 4)


def test_a_row_for_each_preference_with_batches_counts_and_contests():
    text = (
        "Race,Batch,Ballot ID,Rank,Candidate Name,Count / Mayor,1,1,2,Elm,3 / Mayor,2,1,1,Elm,4 / "
        "Clerk,1,1,1,Oak,3 / Mayor,1,1,1,Ash,3"
    )
    with pytest.raises(InputError, match="2 contests"):
        read(text)
    found = read(text, contest="Mayor")
    assert (by_name(found), found.records) == ([(3, ["Ash", "Elm"]), (4, ["Elm"])], 10)
    with pytest.raises(InputError, match="several first choices"):
        read("voter,candidate,rank / 1,Ash,1 / 1,Elm,2 / 1,Elm,1 / 1,Ash,2")


def test_new_yorks_numbers_with_a_write_in():
    header = ",".join(f"DEM Mayor Choice {n} of 2 Citywide (0{n}1201)" for n in (1, 2))
    found = read(f"{header} / 217001,Write-in / 217350,217001 / overvote,217350 / 219999,undervote")
    assert firsts(found) == {"217001": 1, "Write-in": 0, "217350": 1, "219999": 1}


def test_a_zero_is_a_skip_only_where_it_cannot_end_a_ballot():
    end = b'0\n"A"\n"B"\n"C"\n"T"'
    found = read_bytes(b"3 1\n1 2 0 3 0\n1 0 0 0 0\n1 1 2 3 0\n" + end, "x.blt")
    assert (found.ballots, found.records) == ((((1, 2, 3), 1), ((2, 3), 1)), 3)
    for ballots in b"1 2 0 1 3 0\n1 1 0\n", b"1 2 0 3 0\n5 1 0\n":
        with pytest.raises(InputError, match="a 0 in the middle"):
            read_bytes(b"3 1\n" + ballots + end, "x.blt")


def pictured(rows, *cells):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    parts = b"IHDR" + struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0), b"IDAT" + zlib.compress(b"\0\0")
    image, stream = b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (*parts, b"IEND"))), io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.add_worksheet().write(0, 0, "About")
        sheet = book.add_worksheet("R&D")
        for number, row in enumerate(rows.split(" / "), 1):
            sheet.write_row(number, 1, row.split(","))
        for cell in cells:
            sheet.insert_image(cell, "a.png", {"image_data": io.BytesIO(image)})
    return stream.getvalue()


def test_a_picture_on_an_empty_cell_is_a_write_in_and_a_logo_is_not():
    found = read(pictured("id,Rank 1,Rank 2 / 1,Ash, / 2,,Ash", "D3", "C4", "C1", "C9", "H3"))
    assert by_name(found) == [(1, ["Ash", "Write-in"]), (1, ["Write-in", "Ash"])]
    assert "Left out: 3 pictures" in notes(found)
    with pytest.raises(InputError, match="line 4: a picture"):
        read(pictured("Ash,Elm / 1,2 / ,1", "B4"))


@pytest.mark.parametrize(
    ("heading", "values", "said"),
    [
        ("Voting power", ("1.5", "2", "1"), "refused: .*may count the ballots"),
        ("Proxies held", ("", "2", ""), "refused: .*may count the ballots"),
        ("Sway", ("7", "2", "5"), "If 'Sway' counts the ballots, give --count-column 'Sway'"),
        ("State of play", ("ok", "superseded", "ok"), "may say which ballots count"),
        ("Duplicate?", ("", "yes", ""), "may say which ballots count"),
    ],
)
def test_a_column_that_may_hold_or_cancel_votes_is_not_passed_over(heading, values, said):
    rows = zip(values, ("Ash,Elm", "Elm,Ash", "Ash,Elm"), strict=True)
    text = f"voter,{heading},Rank 1,Rank 2 / " + " / ".join(f"v,{a},{b}" for a, b in rows)
    if said.startswith("refused: "):
        with pytest.raises(InputError, match=said.removeprefix("refused: ")):
            read(text)
    else:
        assert said in notes(read(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Rank 1,Rank 2 / 5:Ash,Elm / Elm,Ash", "line 2: .*start with a count"),
        ("Rank 1,Rank 2 / Elm,Ash / 12 x Ash,Elm", "line 3: .*start with a count"),
        ("wer,wen,Platz / 1,Ash,1 / 1,Elm,2 / 2,Elm,1 / 2,Ash,2", "'wen' as Candidate"),
        ("id,candidate,rank / 1,Ash,1 / 2,Elm,2 / 3,Oak,3", "a row for each candidate"),
        ("A,B,C,D / 3,2,0,0 / 0,0,3,1 / 0,0,0,3 / 3,2,1,0 / 0,3,2,1", "--highest-first"),
        ("2,1,3 / 1,2,3 / 3,1,2", "no header"),
        ("1, / 2,1 / 1,2", "no header"),
        ('{"title": "x"} / 3:A=B / 2:B / 1:A=C', "approval"),
    ],
)
def test_more_of_each_kind_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_markdown_around_a_file():
    found = read("Here they are: / ```csv / Rank 1,Rank 2 / Ash,Elm / Elm,Ash / ``` / Enjoy")
    assert (firsts(found), found.records) == ({"Ash": 1, "Elm": 1}, 2)
    assert "'Here they are:', 'Enjoy'" in notes(found)
    table = read("| Rank 1 | Rank 2 | / |:---|---:| / | Ash | Elm | / | Elm | Ash |")
    assert (firsts(table), table.records) == ({"Ash": 1, "Elm": 1}, 2)
