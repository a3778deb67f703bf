"""--overvote equal: every format that can hold a tie keeps it, and can be written with it."""

import random
from dataclasses import replace

import polars as pl
import pytest

from seatgauge import InputError, from_frame, from_rankings, read_election, write_election
from seatgauge.election import Irregularities, lost_to_ties
from seatgauge.formats.policy import with_withdrawals
from tests import definitions
from tests.engine.ties import tied_election
from tests.formats import writers

TREES = ["Ash", "Elm", "Oak", "Yew"]


def equal(*ballots, **options):
    return from_rankings(ballots, 1, candidates=TREES, **{"overvote": "equal"} | options)


def by_name(case):
    """Each ballot's weight, and its names by rank."""
    people = writers.names(case)
    ballots = definitions.ranked(case)
    return sorted((w, sorted((r, people[c - 1]) for c, r in own.items())) for w, own in ballots)


def groups(case):
    for ranking, weight in case.ballots:
        yield weight, [rank if isinstance(rank, tuple) else (rank,) for rank in ranking]


def voters(case, dense=True):
    """Each voter's ranks by candidate: 1, 1, 2 if `dense`, and otherwise 1, 1, 3."""
    for weight, ranks in definitions.ranked(case):
        closed = {rank: n if dense else rank for n, rank in enumerate(sorted({*ranks.values()}), 1)}
        yield from [{c: closed[rank] for c, rank in ranks.items()}] * weight


def lines(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def by_candidate(case, dense=True):
    rows = ([own.get(c, "") for c in case.standing] for own in voters(case, dense))
    return lines(writers.names(case), *rows)


def by_rank(case, joiner="="):
    header = ["Count", *(f"Rank {n}" for n in case.standing)]
    rows = ([w, *(joiner.join(f"C{c}" for c in rank) for rank in own)] for w, own in groups(case))
    return lines(header, *rows)


def long_form(case):
    rows = ((n, f"C{c}", r) for n, own in enumerate(voters(case), 1) for c, r in own.items())
    return lines(["Ballot", "Candidate", "Rank"], *rows)


def ovals(case):
    places = [(r, c) for r in case.standing for c in case.standing]
    rows = ([n, *(int(own.get(c) == r) for r, c in places)] for n, own in enumerate(voters(case)))
    return lines(["Record", *(f"C{c} - Rank {r}" for r, c in places)], *rows)


def scottish_dat(case):
    rows = [[w, *(own.get(c, 0) for c in case.standing)] for w, own in definitions.ranked(case)]
    head = ["1 Title", f"2 {len(case.standing)} {len(rows)} {case.voters}"]
    head += [f"{name}, Party" for name in writers.names(case)]
    return "\n".join([*head, *(" ".join(map(str, row)) for row in rows), ""])


def joined(case, line):
    for weight, ranks in groups(case):
        yield line.format(weight, ">".join("=".join(f"C{c}" for c in rank) for rank in ranks))


def marks(case):
    return [[(rank, c) for c, rank in own.items()] for own in voters(case)]


def nist(case):
    records = [{"CVRSnapshot": [writers.nist_snapshot(own)]} for own in marks(case)]
    return writers.compact(writers.nist_report(writers.names(case), records))


def dominion(case):
    sessions = [{"Original": writers.dominion_record(own)} for own in marks(case)]
    return writers.zipped(writers.dominion_files(writers.names(case), sessions))


def hart(case):
    options = ({f"C{c}": f"{10 ** (9 - rank):09}" for rank, c in own} for own in marks(case))
    sheets = {f"{n}.xml": writers.hart_sheet(n, {"Council": own}) for n, own in enumerate(options)}
    return writers.zipped(sheets)


FORMATS = {
    "dense.csv": by_candidate,
    "gaps.csv": lambda case: by_candidate(case, dense=False),
    "book.xlsx": lambda case: writers.workbook(by_candidate(case)),
    "signs.csv": by_rank,
    "bars.csv": lambda case: by_rank(case, " | "),
    "one_cell.csv": lambda case: "\n".join(["Count,Ranking", *joined(case, "{},{}"), ""]),
    "ward.dat": scottish_dat,
    "long.csv": long_form,
    "ovals.csv": ovals,
    "a.abif": lambda case: "\n".join([*joined(case, "{}:{}"), ""]),
    "nist.json": nist,
    "dominion.zip": dominion,
    "hart.zip": hart,
}


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_keeps_its_ties(name, tmp_path):
    options = {"layout": "ranks", "columns": "Ranking"} if name == "one_cell.csv" else {}
    for seed in range(8):
        case, path = tied_election(seed, 4 + seed % 4, 2, types=25), tmp_path / name
        content = FORMATS[name](case)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        assert by_name(read_election(path, 2, overvote="equal", **options)) == by_name(case), seed


@pytest.mark.parametrize("name", ["out.blt", "out.toi"])
def test_ties_are_written_and_read_back(name, tmp_path):
    for case in map(tied_election, range(20)):
        notes = write_election(case, tmp_path / name)
        assert "give --overvote equal" in notes[0]
        assert read_election(tmp_path / name, case.seats, overvote="equal").ballots == case.ballots


def test_ties_are_written_in_each_formats_own_notation(tmp_path):
    case = equal([3, [2, 1]], withdraw=["Yew"]), equal([3, [2, 1]])
    assert case[0].ballots == (((3,), 1),)
    for name, line in (("a.blt", "1 3 1=2 0"), ("a.toi", "1: 3,{1,2}")):
        write_election(case[1], tmp_path / name)
        assert line in (tmp_path / name).read_text().splitlines()
    for name in ("a.soi", "a.soc", "a.csv"):
        with pytest.raises(InputError, match=r"cannot hold equal rankings; write \.blt or \.toi"):
            write_election(case[1], tmp_path / name)


def test_names_that_are_never_ranked_alone_are_candidates(tmp_path):
    text = 'Rank 1,Rank 2\n"Ash, A=Elm, E",Oak\nOak,Yew=Fir\nOak,"Ash, A"\n'
    (path := tmp_path / "a.csv").write_text(text)
    assert by_name(read_election(path, 1, overvote="equal")) == [
        (1, [(1, "Ash, A"), (1, "Elm, E"), (3, "Oak")]),
        (1, [(1, "Oak"), (2, "Ash, A")]),
        (1, [(1, "Oak"), (2, "Fir"), (2, "Yew")]),
    ]


def test_an_overvote_without_names_still_ends_the_ballot(tmp_path):
    (path := tmp_path / "a.csv").write_text("Rank 1,Rank 2,Rank 3\nAsh,overvote,Elm\nElm,Oak,Ash\n")
    case = read_election(path, 1, overvote="equal")
    assert (case.ballots[0], case.irregularities.overvote) == (((1,), 1), 1)
    assert "does not say who is in a tie" in case.notes[-1]
    assert read_election(path, 1).cut_at_ties == 0


def test_a_sheet_full_of_ties_is_refused_with_the_option_to_give():
    frame = pl.DataFrame([(1, 1, 3), (2, 1, 1), (1, 2, 1), (1, 2, 3)], TREES[:3], orient="row")
    with pytest.raises(InputError, match="give --overvote equal"):
        from_frame(frame, 1)
    assert from_frame(frame, 1, overvote="equal").first_preferences == (2, 1, 1)


def test_a_question_full_of_ties_is_not_passed_over_as_ratings():
    headings = [f"{question} [{name}]" for question in ("Trees", "Again") for name in TREES[:3]]
    rows = [(1, 1, 3, 1, 2, 3), (2, 1, 1, 2, 1, 3), (1, 2, 1, 3, 2, 1)]
    with pytest.raises(InputError, match="--contest"):
        from_frame(pl.DataFrame(rows, headings, orient="row"), 1, overvote="equal")


def test_scores_and_ticks_are_still_refused():
    chance = random.Random(0)
    for most in (1, 5, 10):
        rows = [[chance.randint(0, most) for _ in TREES] for _ in range(40)]
        with pytest.raises(InputError, match=r"ticks|scores|points"):
            from_frame(pl.DataFrame(rows, TREES, orient="row"), 1, overvote="equal")


def test_a_tie_of_all_the_rest_says_nothing():
    case = equal([1, [2, 3, 4]], [[1, 2], [3, 4]], [[1, 2, 3, 4]], [[1, 2, 3], 4])
    assert [ranking for ranking, _ in case.ballots] == [(1,), ((1, 2),), ((1, 2, 3), 4)]
    assert case.set_aside == (("with all the candidates ranked equally", 1),)
    assert equal([1, [2, 3, 4]]).tied is None


def test_the_other_policies_apply_within_ties():
    case = equal([[1, 2], None, 3], [1, [1, 3]], max_skips=0)
    assert [ranking for ranking, _ in case.ballots] == [(1, 3), ((1, 2), 3)]
    assert case.irregularities == Irregularities(repeated_name=1)
    assert equal([[1, 2], None, None, 3], max_skips=0).ballots == ((((1, 2),), 1),)
    assert equal([[1, 2], 3], withdraw=["Ash"]).ballots == (((2, 3), 1),)
    assert equal([[1, 2], 3], alias={"Ash": "Elm"}).tied is None
    case = equal([[1, 2], 3], [[2, 3]])
    later = with_withdrawals(
        case, [replace(case.candidates[0], withdrawn=True), *case.candidates[1:]]
    )
    assert later.ballots == equal([[1, 2], 3], [[2, 3]], withdraw=["Ash"]).ballots


def test_any_collection_within_a_ranking_is_a_tie():
    for tie in (["Ash", "Elm"], ("Ash", "Elm"), {"Elm", "Ash"}):
        case = from_rankings([[tie, "Oak"], [["Oak"], []]], 1, overvote="equal")
        assert (writers.names(case), case.ballots) == (TREES[:3], ((((1, 2), 3), 1), ((3,), 1)))
    assert from_rankings([[3, [1, 2]], [4]], 1).ballots == (((3,), 1), ((4,), 1))
    with pytest.raises(InputError, match="a plain list of candidates"):
        from_rankings([[[1, [2]]]], 1)
    with pytest.raises(InputError, match="ranking 2: unknown candidate 'Fir'"):
        equal([1], [["Ash", "Fir"]])


def test_counting_rules_are_refused_with_the_reason():
    with pytest.raises(InputError, match="--rules scottish needs one candidate at each rank"):
        equal([[1, 2]], rules="scottish")
    assert equal([1, 2], rules="scottish").rules == "scottish"


def test_more_than_two_per_cent_cut_at_a_tie_is_said():
    def notice(cut, **options):
        ballots, weights = ([[1, 2]], [1, [2, 3, 4]], [2]), (cut, 50, 50 - cut)
        return lost_to_ties(equal(*ballots, weights=weights, **{"overvote": None} | options))

    assert notice(2) == notice(3, overvote="equal") == notice(3, overvote="skip") == ""
    assert notice(3).startswith("3 of 100 ballots (3.0%) lost preferences")
    assert notice(3).endswith("equally, give --overvote equal")
    assert notice(3, rules="scottish").endswith("leave out --rules and give --overvote equal")
