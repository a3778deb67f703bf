import io
import tracemalloc
import zipfile

import pytest

from seatgauge import InputError
from seatgauge.election import Irregularities
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from tests.formats.writers import by_name, names, workbook
from tests.helpers import ballots_of

END = '0\n"A"\n"B"\n"C"\n"Title"\n'
SOI = "# NUMBER ALTERNATIVES: 2\n# NUMBER VOTERS: 5\n"
SOI += "# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n"


def read(text, name="x.blt", **options):
    return read_bytes(
        text if isinstance(text, bytes) else text.encode(), name, ReadOptions(**options)
    )


def sheet(text, **options):
    return read(text, "x.csv", seats=1, **options)


@pytest.mark.parametrize(
    ("line", "name", "party"),
    [
        ('"Red Kite" "Bird Party"', "Red Kite", "Bird Party"),
        ('"""Red Kite"" ""Bird Party"" "', "Red Kite", "Bird Party"),
        ('"Red Kite ""Bird Party (BP)"""', "Red Kite", "Bird Party (BP)"),
        ('"BP ""Red Kite"" "', "Red Kite", "BP"),
        ("Red Kite    (BP)", "Red Kite", "BP"),
        ("Red Kite (Bird Party) (BP)", "Red Kite", "BP"),
        ("# ALTERNATIVE NAME 1: Red Kite (BP)", "Red Kite", "BP"),
        ('"Red Kite (RK)"  # a nickname', "Red Kite (RK)", ""),
        ('"Kite #2"', "Kite #2", ""),
    ],
)
def test_blt_candidate_lines(line, name, party):
    [candidate] = read(f"1 1\n3 1 0\n0\n{line}\nTitle").candidates
    assert (candidate.name, candidate.party, candidate.source_text) == (name, party, line)


@pytest.mark.parametrize(
    "text",
    [
        f"3 1\n2 2 3 0\n1 3 0\n{END}",
        f"# note\n3 1 # sizes\n/* a\nblock */\n1 2 3 0\n1 3 0 # last\n1 2 3 0\n{END}",
        f"3 1\n(a) 2 3 0\n(b) 2 3 0\n(c 7) 3 0\n{END}",
        f"3 1\n[nick a b c]\n[tie 3 2 1]\n2 b c 0\n1 c 0\n{END}",
        f"3 1\n-1\n2 1 2 3 0\n1 1=3 0\n{END}",
        f"3 1\n[withdrawn 1]\n2 2 1 3 0\n1 3 0\n{END}",
        '3 1\n2 2 3 0\n1 3 0\n0 "A" "B" "C" "Title"',
        '3 1 2 2 3 0 1 3 0 0 "A" "B" "C" "Title"',
        "3 1,\n2 2 3 0,\n1 3 0,\n0,\nA,\nB,\nC,\nTitle,",
    ],
)
def test_blt_dialects(text):
    found = read(text)
    assert (ballots_of(found), names(found)) == ([(2, (2, 3)), (1, (3,))], ["A", "B", "C"])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("x.blt", f"3 1\n2 1 - 3 0\n3 2 1 2 0\n4 3 1=2 0\n5 0\n{END}"),
        ("x.csv", "rank1,rank2,rank3,count\nA,,C,2\nB,A,B,3\nC,overvote,A,4\nundervote,,,5\n"),
        ("x.csv", 'A,B,C,count\n1st,,3rd,2\n2nd,"1st, 3rd",,3\n2,2,1,4\n,,,5\n'),
    ],
)
def test_one_policy_for_irregular_ballots(name, text):
    found = read(text, name, seats=1)
    assert by_name(found) == [(2, ["A", "C"]), (3, ["B", "A"]), (4, ["C"])]
    assert found.irregularities == Irregularities(
        skipped_rank=2, repeated_name=3, overvote=4, blank=5
    )
    assert found.voters == 9


@pytest.mark.parametrize(
    "text",
    [
        "Ash,Elm\n1,2\n,1\n",
        "id,Ash,Elm,Age\n1,1,2,34\n2,,1,51\n",
        "Time,Q [Ash],Q [Elm],Notes\n9:00,First choice,Second choice,ok\n9:01,,First choice\n",
        "Timestamp,Q [1st choice],Q [2nd choice]\n1/5/24,Ash,Elm\n1/5/24,Elm\n",
        "Choice 2,Choice 1\nElm,Ash\n,Elm\n",
        "1,2\nAsh,Elm\nElm\n",
        "sep=;\nFirst;Second\nAsh;Elm\nElm;Ash = Elm\n",
        "valid,rank1,rank2\nt,Ash,Elm\nf,Ash\nt,Elm,Exhausted\n",
    ],
)
def test_sheet_layouts(text):
    assert by_name(sheet(text)) == [(1, ["Ash", "Elm"]), (1, ["Elm"])]


@pytest.mark.parametrize(
    ("text", "option", "settled"),
    [
        ("P [Ash],P [Elm],Q [Oak],Q [Yew]\n1,2,2,1\n", "--columns", {"columns": ("P [",)}),
        (
            "Mayor rank 1,Mayor rank 2,Clerk rank 1\nAsh,Elm,Oak\n",
            "--columns",
            {"columns": ("Mayor",)},
        ),
        ("rank1,rank2,count,weight\nAsh,Elm,1,5\n", "--count-column", {"count_column": "count"}),
        ("Ward,Ash,Elm\n1,2,3\n", "--columns", {"columns": ("Ash", "Elm")}),
        ("Best,Next\nAsh,Elm\n", "--layout", {"layout": "ranks"}),
    ],
)
def test_an_ambiguous_sheet_names_the_option_that_settles_it(text, option, settled):
    with pytest.raises(InputError, match=option):
        sheet(text)
    assert by_name(sheet(text, **settled)) == [(1, ["Ash", "Elm"])]


def test_a_workbook_with_two_sheets_asks_which():
    data = workbook("rank1,rank2\nAsh,Elm", "rank1,rank2\nOak,Yew")
    with pytest.raises(InputError, match=r"--sheet.*Sheet1.*Sheet2"):
        sheet(data)
    assert names(sheet(data, sheet="Sheet2")) == ["Oak", "Yew"]
    assert names(sheet(workbook("Read me\nOur ballots", "rank1,rank2\nOak,Yew"))) == ["Oak", "Yew"]


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("x.blt", "3 1\n2 1 2 0\n1 3", 3, "cut short"),
        ("x.blt", "3 1\n2 1 2 0\n", 2, "cut short"),
        ("x.blt", '3 1\n2 1 0\n0\n"A"\n"B"\n', 5, "header says 3"),
        ("x.blt", f"3 1\n2 1 2\n1 3 0\n{END}", 2, "does not end with 0"),
        ("x.blt", f"3 1\n2 1 0\n0\n1 3 0\n{END}", 4, "after the 0"),
        ("x.blt", f"3 1\n2 1 0\n1 4 0\n{END}", 3, "unknown candidate number '4'"),
        ("x.blt", f"3 1\n-2 1 0\n{END}", 2, "negative weight"),
        ("x.blt", f"3 1\n1.5 1 0\n{END}", 2, "fractional weight"),
        ("x.blt", f"3 1\n1,200 1 0\n{END}", 2, "thousands"),
        ("x.blt", f"3 4\n1 1 0\n{END}", 1, "more seats"),
        ("x.blt", f"1000000000 1\n1 1 0\n{END}", 1, "limit is 500"),
        ("x.blt", f"3 1\n60000000 1 0\n60000000 2 0\n{END}", 3, "limit is 100,000,000"),
        ("x.soi", f"{SOI}4: 1,2\n", 2, "says 5, but the file holds 4"),
        ("x.soi", f"{SOI}5: 1,3\n", 5, "unknown candidate"),
        ("x.csv", "rank1,count\nAsh,2\nElm,-1\n", 3, "negative weight"),
        ("x.csv", "rank1,rank2\nAsh,Elm\nAsh,Elm,Oak\n", 3, "3 cells"),
        ("x.csv", 'rank1,rank2\nAsh,Elm\nAsh,"El', 3, "cut short"),
        ("x.csv", "rank1,rank2\nAsh,Willow\nAsh,Wil", 3, "cut short"),
        ("x.csv", "Ash,Elm\n1,2\n2,1\nx,1\n", 4, "'x' under 'Ash' is not a rank"),
        ("x.csv", "Ash,Elm,Oak\n0,1,2\n1,0,2\n", 2, "Number ranks from 1"),
        ("x.xlsx", workbook("Title\n\nrank1,count\nAsh,1.5"), 4, "fractional weight"),
        ("x.csv", "", 1, "empty"),
        ("x.csv", "Ash,Elm,Oak\ntop,2,3\ntop,3,2\n,1,2\n", 1, "'Ash', could be a candidate"),
        ("x.csv", "rank1\nZoë\n".encode() + "Zoë\n".encode("cp1252"), 3, "--encoding"),
        ("x.csv", "rank1\nБерёза\n".encode("cp1251"), 2, "--encoding"),
    ],
)
def test_a_bad_file_is_refused_with_its_line_and_cause(name, text, line, cause):
    with pytest.raises(InputError, match=f"^{name}, line {line}: .*{cause}"):
        read(text, name, seats=None if name == "x.blt" else 1)


def test_a_format_without_seats_asks_for_them():
    with pytest.raises(InputError, match="--seats"):
        read(f"{SOI}5: 1\n", "x.soi")


def test_a_huge_workbook_is_refused_in_little_memory():
    huge, sparse = io.BytesIO(), io.BytesIO()
    with (
        zipfile.ZipFile(huge, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as stream,
    ):
        for _ in range(260):
            stream.write(bytes(10**6))
    with zipfile.ZipFile(sparse, "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", '<c r="A1"/><c r="XFD1048576"/>')
    tracemalloc.start()
    for stream, cause in ((huge, "unpacks to"), (sparse, "spans")):
        with pytest.raises(InputError, match=cause):
            sheet(stream.getvalue())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000
