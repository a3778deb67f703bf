"""Sheets that mislead: each is read rightly and with a note, or refused."""

import io
import random
import zipfile

import polars as pl
import pytest
import xlsxwriter

from seatgauge import InputError, from_frame
from tests.formats.sheet.helpers import firsts, notes, read
from tests.formats.writers import by_name

TWO = "Rank 1,Rank 2 / "
COUNTED = "Rank 1,Rank 2,Count / Ash,Elm,12 / Elm,Ash,8 / "
TREES = "Ash,Elm,Oak / "
FULL = "1,2,3 / 2,1,3 / 3,1,2"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        # Scores and ticks
        (TREES + "5,4,0 / 5,5,1 / 0,3,5 / 1,5,2", "a score"),
        (TREES + "3,2,1 / 3,2, / ,3, / 2,,3", "may be scores"),
        (TREES + "1,1,0 / 1,0,0 / 0,1,1 / 1,0,0", "ticks"),
        (TREES + "1,2,9 / 9,1,2 / 1,2,9 / 2,9,1", "above 3"),
        ("Points [Ash],Points [Elm] / 1,2 / 2,1", "more may be better"),
        ("Choice 1,Choice 2,Choice 3 / Yes,No,Yes / No,No,Yes / Yes,Yes,No", "repeat a value"),
        (TWO + "1,0 / 0,1 / 1,1", "only 1 and 0"),
        # Results, and other tables
        ("Candidate,Round 1,Round 2 / Ash,40,52 / Elm,35,1", "table of results"),
        ("Name,Votes,Position / Ash,40,1 / Elm,35,2", "table of results"),
        ("Name,1st choice,2nd choice / Ash,40,12 / Elm,35,20 / Oak,25,31", "table of results"),
        (",Ash,Elm,Oak / Ash,,3,2 / Elm,1,,2 / Oak,2,1,", "head-to-head"),
        ("seat,candidate,rank / 1,Ash,1 / 1,Elm,2 / 2,Elm,1", "a row for each candidate"),
        ("Tree,Al,Bo,Cy,Di / Ash,1,2,3,3 / Elm,2,1,1,2 / Oak,3,3,2,1", "down each column"),
        ("id,height,kids / 1,170,1 / 2,180,2 / 3,160,1", "only one column"),
        ("Vote 1,Vote 2 / " + "Ash,Red / Elm,Tan / Ash,Tan / Elm,Red / " * 2, "separate contests"),
        # Names that are none
        (TWO + '"{""id"": 1}","{""id"": 2}"', "data from a program"),
        (TWO + "Ash,-1 / Elm,", "a figure"),
        (TWO + "Ash,99 / Elm,", "number among names"),
        (TWO + "1,2 / 2,99 / 3,1 / 3,", "code for no choice"),
        ("Count,Rank 1,Rank 2 / 1,200,Ash / 800,Elm,Ash", "number among names"),
        (TWO + "Ash,2025-03-01 10:00 / Elm,2025-03-01 10:05", "a date"),
        ("Rank 1,Rank 2,Rank 3 / Ash,leer,leer / Elm,Ash,leer / Oak,leer,leer", "fills the ends"),
        (TWO + "Best,Next / Ash,Elm / Elm,Ash / Ash,Elm / Ash,Elm", "second row of headings"),
        (TWO + "Ash,Elm / Elm,Ash / Exported on 3 May by the clerk", "a remark"),
        (TWO + " / ".join(f"Ash,v{n}x" for n in range(15)), "ids or comments"),
        # Several names in a cell
        ("First choice / Ash > Elm / Elm > Ash", "several names"),
        (TWO + '"Ash, Elm",Oak / "Elm, Ash",Oak', "several names"),
        (TWO + "Ash|Elm,Oak / Oak,Yew / Yew,Oak", "several names"),
        *((TWO + f"Ash{j}Elm,Oak / Ash,Elm", "several names") for j in (" & ", " and ", " ", "+")),
        # Columns that are taken or left wrongly
        ("Ash,Elm,Oak,Proxy name / 1,2,3, / 2,1,3,", "'Proxy name', could be"),
        ("Ash,Elm,Oak,Lunch / 1,2,3, / 2,1,3, / 3,1,2,", "'Lunch', could be"),
        ("Ash,Elm,Oak,Happy / 1,2,3,2 / 2,1,3,4 / 3,1,2,2 / 1,3,2,4 / 1,2,3,3", "'Happy' could"),
        ("rank0,rank1,rank2 / Ash,Elm,Oak", "start at 'rank0'"),
        ("Rank 1,Rank 2,Last / Ash,Elm,Oak / Elm,Oak,Ash", "'Last' holds candidates"),
        ("Ash,Elm,Why your first choice? / 1,2,nice / 2,1,tall", "may be the ballot"),
        (",Rank 1,Rank 2 / 12,Ash,Elm / 8,Elm,Ash", "column 1 holds whole numbers"),
        (TREES + FULL + " / 6,5,7", "above 3"),
    ],
)
def test_a_doubtful_sheet_is_refused_and_shows_its_first_ballots(text, cause):
    shown = r".* The first ballots would have been read as: line 2, .*--[a-z]+"
    with pytest.raises(InputError, match=rf"^x.csv, line \d+: .*{cause}{shown}"):
        read(text)


def test_a_refusal_in_full():
    with pytest.raises(InputError) as caught:
        read(TREES + "5,4,0 / 3,5,5")
    assert str(caught.value) == (
        "x.csv, line 1: most rows do not run 1, 2, 3, ..., so the cells may be scores or totals, "
        "not ranks. The first ballots would have been read as: line 2, 'Elm' > 'Ash'; line 3, "
        "'Ash' > 'Elm' = 'Oak'. If the cells are ranks, with 1 for the first choice, give "
        "--layout candidates"
    )


@pytest.mark.parametrize(
    ("text", "asked", "option", "expected"),
    [
        (TREES + "2,3,3 / 3,2,", "--layout candidates", {"layout": "candidates"}, (1, 1, 0)),
        ("Order,Count / Ash > Elm,3 / Elm > Ash,2", "--layout ranks", {"layout": "ranks"}, (3, 2)),
        ('Order / "Ash, Elm" / "Elm, Ash" / Elm', "--layout ranks", {"layout": "ranks"}, (1, 2)),
        ("id,Order / 1,\"['A', 'B']\" / 2,\"['B', 'A']\"", "--layout", {"layout": "ranks"}, (1, 1)),
        (TWO + "A & B,C / A,B", "--candidate 'A & B'", {"keep_names": ("a & b",)}, (1, 0, 1, 0)),
        ("Price,Size,Weight / " + FULL, "--candidate", {"keep_names": ("Weight",)}, (1, 2, 0)),
        (COUNTED + "Oak,,20", "--candidate 'Oak'", {"keep_names": ("Oak",)}, (12, 8, 20)),
        (TWO + "Total,Ash / Ash,Total", "totals", {"keep_names": ("Total",)}, (1, 1)),
        ("Ash,Elm,Anzahl / 1,2,12 / 2,1,8", "'Anzahl'", {"count_column": "Anzahl"}, (12, 8)),
        ("Rank 1,Count / 1,5 / 1,4 / 2,2", "--layout ranks", {"layout": "ranks"}, (9, 2)),
        ("N,Rank 1 / 1,Ash / 2,Elm / 3,Ash", "column none", {"count_column": "none"}, (2, 1)),
    ],
)
def test_the_option_that_a_refusal_names_settles_it(text, asked, option, expected):
    with pytest.raises(InputError, match=asked):
        read(text)
    assert read(text, **option).first_preferences == expected


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        (TWO + "None,Ash / Elm,None", {"Ash": 1, "Elm": 1}, "give --candidate 'None'"),
        (TWO + "Ash,XXX / Elm,0", {"Ash": 1, "Elm": 1}, "'XXX' was read as a skipped rank"),
        (TWO + "Ash,Elm / ELM,Ash / Elm", {"Ash": 1, "Elm": 2}, "one candidate: 'Elm', 'ELM'"),
        (TWO + "Ash|Write-in,Elm / Ash,Elm", {"Elm": 0, "Ash": 1}, "equal rankings"),
        (TWO + "A & B,A / B,A & B", {"A & B": 1, "A": 0, "B": 1}, "'A & B' was read as a cand"),
        (TWO + "1917,Up / Up,1917", {"1917": 1, "Up": 1}, "names: '1917'"),
        (TWO + "101,102 / 102,105 / 105,101", {"101": 1, "102": 1, "105": 1}, "numbers"),
        (TWO + "1,3 / 3,1", {"1": 1, "2": 0, "3": 1}, "on no ballot: '2'"),
        (TREES + "1,2, / 2,1,", {"Ash": 1, "Elm": 1, "Oak": 0}, "on no ballot: 'Oak'"),
        ("Ash,Elm,Signature,More? / 1,2 / 2,1", {"Ash": 1, "Elm": 1}, "out: Signature, More?"),
        ("Ash,Elm / 1 - Best,N/A / 2,1 - Best", {"Ash": 1, "Elm": 1}, "no rank: 'N/A'"),
        ("Id,Ash,Elm,Oak / a,-,2,- / b,1,2,-", {"Ash": 1, "Elm": 1, "Oak": 0}, "no rank: '-'"),
        ("Spoilt?,Rank 1 / ,Ash / yes,Elm", {"Ash": 1}, "1 ballot with 'yes' under 'Spoilt?'"),
        ("Status,Rank 1 / valid,Ash / rejected,Elm", {"Ash": 1}, "Left out as invalid"),
        ('Rank 1,Count / Ash,"1,200" / Elm,2 500', {"Ash": 1200, "Elm": 2500}, "thousands"),
        *(
            (COUNTED + last, {"Ash": 12, "Elm": 8}, "Line 4 is the total")
            for last in ("Total,,20", ",,20", ",Sum,20", "All ballots,,20.0")
        ),
        (COUNTED + "Ash,,20", {"Ash": 32, "Elm": 8}, "counts the ballots"),
        (TREES + FULL + " / 6,4,8", {"Ash": 1, "Elm": 2, "Oak": 0}, "Line 5 is the total"),
        (TWO + "Ash,Elm / Elm,Ash / Total,2", {"Ash": 1, "Elm": 1}, "Line 4 is the total"),
        ("Ash,Elm,Oak / 1,1,0 / 1,0,0 / 0,1,2", {"Ash": 1, "Elm": 1, "Oak": 0}, "no rank: '0'"),
    ],
)
def test_a_guess_that_changes_a_number_has_a_note(text, expected, note):
    found = read(text)
    assert firsts(found) == expected
    assert note in notes(found)


def test_columns_may_leave_out_the_favourite():
    found = read(TREES + "1,2,3 / 1,3,2 / 1,2,3", columns=("Elm", "Oak"))
    assert firsts(found) == {"Elm": 2, "Oak": 1}
    assert firsts(read(TWO + "1,2 / 1,2 / 2,1", columns=("Rank 1",))) == {"1": 2, "2": 1}


def test_a_word_for_no_choice_can_be_kept_as_a_candidate():
    found = read(TWO + "None,Ash / Elm,None", keep_names=("none",))
    assert by_name(found) == [(1, ["Elm", "None"]), (1, ["None", "Ash"])]
    frame = pl.DataFrame({"Rank 1": ["None", "Ash"]})
    assert firsts(from_frame(frame, 1, keep_names=["None"])) == {"None": 1, "Ash": 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (COUNTED + "Total,,21", "line 4: .*total of 21, but the rows above add up to 20"),
        (COUNTED + "Subtotal,,20 / Oak,,3", "line 4: .*looks like totals"),
        ("Who,Ash,Elm / a,1,2 / b,2,1 / Median,1,2", "line 4: .*summary"),
        ("Rank 1,Count / Ash,1.200", "line 2: .*fractional weight or thousands"),
        (TWO + "Ash,Elm / Ash,#N/A", "line 3: cell B3, under 'Rank 2', holds the error value #N/A"),
        (TREES + "1,2,#BEZUG! / 2,1,#BEZUG!", "line 2: cell C2"),
        ("Rank 1,Count / Ash,#DIV/0!", "line 2: cell B2"),
        ("Rejected,Rank 1 / ,Ash / unsigned,Elm", "line 3: .*is this ballot valid"),
        ('Dear all, / the vote, "on Friday / is number 1, or 2', "no known format"),
        ("Precinct,Rank 1,Rank 2", "no ballots below the header"),
        ("Minutes / Nothing was decided", "no known format"),
        ("0,1,2 / Ash,Elm,Oak / P,Q,R / (0,1) : 40 / (1,2) : 35", "no known format"),
    ],
)
def test_a_bad_sheet_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def with_formula(value):
    """A workbook whose table starts at C2, and has a formula in D4 and another beside it."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([["Rank 1", "Rank 2", "Notes"], ["Ash", "Elm"], ["Elm"]], 1):
            sheet.write_row(row, 2, cells)
        sheet.write_formula("D4", "=Z1", None, value)
        sheet.write_formula("E4", "=1/0", None, "#DIV/0!")
    return stream.getvalue()


def test_an_error_value_in_a_workbook_matters_only_in_the_ballot():
    with pytest.raises(InputError, match=r"line 4: cell D4, under 'Rank 2', .*#REF!"):
        read(with_formula("#REF!"))
    assert by_name(read(with_formula("Ash"))) == [(1, ["Ash", "Elm"]), (1, ["Elm", "Ash"])]


def test_a_formula_that_was_never_calculated_is_not_a_blank():
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(with_formula(7))) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</f><v>7</v>", b"</f><v />"))
    with pytest.raises(InputError, match=r"cell D4.*#UNCALCULATED!"):
        read(stream.getvalue())


def test_an_error_value_in_libreoffices_format():
    cell = '<table:table-cell office:value-type="string"{}><text:p>{}</text:p></table:table-cell>'
    error = ' office:string-value="" calcext:value-type="error"'
    cells = [cell.format("", "Rank 1"), cell.format(error, "#REF!"), cell.format("", "Ash")]
    rows = "".join(f"<table:table-row>{own}</table:table-row>" for own in cells)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="S">{rows}</table:table>')
    with pytest.raises(InputError, match=r"cell A2.*#REF!"):
        read(stream.getvalue())


def test_a_sheet_may_have_hundreds_of_candidates():
    names = [f"Tree {a}{b}" for a in "abcdefghijklmnopqrst" for b in "abcdefghijklmno"]
    orders = [random.Random(seed).sample(range(300), 300) for seed in range(5)]
    expected = sorted((1, [names[c] for c in order]) for order in orders)
    by_rank = [[f"Rank {n + 1}" for n in range(300)], *(ballot for _, ballot in expected)]
    by_candidate = [names, *([str(order.index(c) + 1) for c in range(300)] for order in orders)]
    for rows in (by_rank, by_candidate):
        assert by_name(read(" / ".join(map(",".join, rows)))) == expected
    with pytest.raises(InputError, match="'99' under 'Oak' is not a rank"):
        read(TREES + FULL + " / 1,,99")


NAMES = [
    ["Smith, John", "Smith, Jane", "James, Scott", "Scott, Mary", "Ward, Tom", "O'Neil, Pat"],
    ["Dune", "Dune: Part Two", "Total Recall", "Romeo + Juliet", "Face/Off", "All Is Lost"],
    ["Red", "Dark Red", "Blue", "Light Blue", "Jo Day (Green)", "None of the above"],
]


@pytest.mark.parametrize("seed", range(30))
def test_the_checks_let_ordinary_ballots_through(seed):
    draw, names = random.Random(seed), NAMES[seed % 3]
    ballots = [draw.sample(names, draw.randint(1, 6)) for _ in range(draw.choice([8, 30, 100]))]
    by_rank = [[f"Choice {n}" for n in range(1, 7)], *ballots]
    ranks = ([str(b.index(name) + 1) if name in b else "0" for name in names] for b in ballots)
    for rows in (by_rank, [names, *ranks]):
        found = read(" / ".join(",".join(f'"{cell}"' for cell in row) for row in rows))
        assert sorted(b for voters, b in by_name(found) for _ in range(voters)) == sorted(ballots)


NINE = {"Ash": 4, "Elm": 3, "Oak": 2}


@pytest.mark.parametrize(
    ("name", "expected", "irregular"),
    [
        ("clear_ballot", NINE, {}),
        ("dominion_marks", NINE, {}),
        ("qualtrics_labels", NINE, {}),
        ("bettervoting", NINE, {}),
        ("no_opinion", NINE, {}),
        ("ms_forms", {"Ash": 6, "Elm": 4, "Oak": 0}, {}),
        ("votekit_profile", {"Ash tree": 3, "Elm tree": 2}, {"overvote": 4}),
        ("overvote_comma_names", {"Ash, Red": 2, "Elm, Wych": 1}, {"overvote": 4}),
        ("xxx_blank", {"Ash": 20, "Elm": 5, "Oak": 4}, {}),
        ("invalid_column", {"Ash": 2, "Elm": 0}, {"invalid": 3}),
    ],
)
def test_samples_that_mislead(shared, name, expected, irregular):
    found = read((shared / f"samples/misread/{name}.csv").read_bytes())
    assert firsts(found) == expected
    assert vars(found.irregularities).items() >= irregular.items()


@pytest.mark.parametrize(
    ("name", "cause"), [("error_cells.xlsx", "cell A3"), ("tuple_counts.txt", "no known format")]
)
def test_samples_that_must_be_refused(shared, name, cause):
    with pytest.raises(InputError, match=cause):
        read((shared / "samples/misread" / name).read_bytes())


@pytest.mark.parametrize(
    "heading", ["Choice.{}", "Choice..{}", "Pref. {}", "Rank: {}", "Choice No. {}", "X{}th.choice"]
)
def test_headings_as_r_and_others_write_them(heading):
    found = read(f"{heading.format(2)},{heading.format(1)} / 2,3 / 1,3 / 3,1")
    assert firsts(found) == {"1": 1, "2": 0, "3": 2}


def test_a_repeated_heading_that_r_has_numbered_is_not_a_rank():
    with pytest.raises(InputError, match="'Choice', which may be the first choice"):
        read("Choice,Choice.1,Choice.2 / 2,3,1 / 1,3,2 / 3,1,2")


@pytest.mark.parametrize(
    "text",
    [
        "Ash,Jr,Elm,Oak / 1,2, / 2,1,3 / ,,1",
        "Ash, Jr,Elm, / 1,2, / 2,1, / ,1,",
        "Surname, name,Rank 1,Rank 2 / Doe,Ash,Elm / Roe,Elm,Ash / Poe,Elm,",
    ],
)
def test_a_header_that_is_longer_than_every_row_is_refused(text):
    with pytest.raises(InputError, match="4 headings over 3 cells"):
        read(text)


def test_a_voter_on_several_rows_gets_a_note_that_does_not_name_them():
    for heading, voter in ("Who", "{}@example.org"), ("Member no", "M-{}"):
        rows = (f"{voter.format(letter)},Ash,Elm" for letter in "aAbcd")
        found = notes(read(" / ".join([f"{heading},Rank 1,Rank 2", *rows])))
        assert "one entry is on 2 rows" in found
        assert voter.format("a").lower() not in found.lower()
    assert "rows" not in notes(read("Email,Rank 1 / anonymous,Ash / anonymous,Elm"))
