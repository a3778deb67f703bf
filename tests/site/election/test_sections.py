"""What the rest of an election's page says, and what it depends on."""

import json
import pickle
from dataclasses import replace

import polars as pl
import pytest

from seatgauge.site.election import page
from seatgauge.site.election.ballots.heat import HeatCell, contest, leading
from seatgauge.site.election.ballots.view import effect, lengths
from seatgauge.site.election.coalitions.view import stopping, summary
from seatgauge.site.election.count.stages import Standing
from seatgauge.site.election.count.view import cell, count_view, footnote, passed_over, rounding
from seatgauge.site.election.explorer.view import invitation, place
from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import (
    Action,
    Apportionment,
    BallotLength,
    Optimum,
    Threshold,
)
from seatgauge.site.election.related.nearby import nearby
from seatgauge.site.election.rows import election_rows, excerpt, rows_of
from seatgauge.site.election.rules.values import optimum_cell, value_cell
from seatgauge.site.election.rules.view import agreement, best_notes
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell
from seatgauge.site.shared.records import Candidate
from seatgauge.site.shared.roster import roster_of
from tests.site.records import ROSTER, election, record

NAMING = Naming(ROSTER, {})
PROVEN = record(Optimum, value=0.5, lower_bound=0.5, status="optimal", all_listed=True)
BOUNDED = record(Optimum, value=0.6, lower_bound=0.4567, status="best_found")


def test_a_page_is_made_from_its_own_rows_alone(examples, example_output):
    key = "thimbleshire_2020_ward2"
    whole = Directory(examples)
    own = excerpt(whole, [key])
    assert {each for table in own.tables.values() for each in table["election_id"]} == {key}
    (rows,) = rows_of(pickle.loads(pickle.dumps(own)))
    assert [rows] == [
        r for r in election_rows(whole, whole.elections) if r.election == rows.election
    ]
    files = page.files(rows, pickle.loads(pickle.dumps(whole.context)))
    assert f"elections/{key}/index.md" in files
    for name, text in files.items():
        assert text == (example_output / "docs" / name).read_text("utf-8")


def test_the_counts_footnote():
    assert footnote(election(blank_ballots=2), "").endswith("ranked nobody: not counted.")
    lost = [[record(Action, rounding_loss=0.1, decimals=cut)] for cut in (5, 4, None)]
    assert [rounding(each).split(" to ")[1] for each in lost] == [
        "five decimals.",
        "four decimals.",
        "whole votes.",
    ]
    assert rounding([record(Action, rounding_loss=0, decimals=5)]) == ""


def test_a_new_mayor_is_not_just_called_withdrawn():
    roster = replace(ROSTER, withdrawn=("Eve Fir",))
    assert passed_over(election(collection="own"), roster).startswith("Withdrawn")
    told = passed_over(election(collection="nsw"), roster)
    assert "passes over Eve Fir" in told
    assert "just been elected mayor" in told


def test_the_count_adds_up_by_eye(examples):
    directory = Directory(examples)
    for rows in election_rows(directory, directory.elections):
        view = count_view(rows, directory.context)
        assert {cell.text for cell in view.totals} == {f"{rows.election.voters:,}"}
        last = [float(bar.split()[-1]) for bar in view.stepper.content.data["rows"]["totals"]]
        assert sum(last) == pytest.approx(rows.election.voters, abs=0.1)


def test_a_candidates_cells_in_the_count():
    assert cell(Standing(1200, "elected", 0, True), 1) == Cell("1,200", "✓ elected", "good")
    assert cell(Standing(900, "elected", -300, False), 2) == Cell("900.00", "−300.00", "good")
    assert cell(Standing(5.5, "continuing", 1.5, False), 2) == Cell("5.50", "+1.50")
    assert cell(Standing(0, "excluded", -9, True), 2) == Cell(note="excluded")
    assert cell(Standing(0, "excluded", 0, False), 3) == Cell()


def test_the_rules_in_words():
    assert agreement(["1 2"] * 3).endswith("three counting rules all elect the same committee.")
    assert agreement(["1 2", "1 3", "1 2"]).endswith("elect two different committees.")
    assert value_cell(1.0, optimal=True) == Cell("1.000", "fails", "bad")
    assert value_cell(0.9999, optimal=True) == Cell("★ 0.999", style="good")
    assert best_notes(PROVEN, 4) == []
    assert best_notes(record(Optimum, status="optimal"), 5) == [
        "or 1 more, in the download",
        "Others may be as good",
    ]


def test_a_bound_is_never_called_an_optimum():
    assert optimum_cell(PROVEN) == Cell("0.500")
    assert optimum_cell(BOUNDED).note == "best found; the optimum is at least 0.456"
    assert best_notes(BOUNDED, 1) == ["The best found within the work limit"]
    assert effect(["EAR"], PROVEN, BOUNDED).endswith("α found for PSC goes from 0.500 to 0.600.")
    assert effect([], PROVEN, PROVEN).endswith("of the rules. The lowest α for PSC stays at 0.500.")


def test_a_bounded_value_is_marked_wherever_it_is_shown(examples):
    key = "thimbleshire_2020_ward1"
    result = Directory(examples).elections[key].committee
    bound = [(key, "cast", result, "priceability", 0.1239, 0.8761)]
    bounds = pl.DataFrame(bound, examples["bounded_values"].schema, orient="row")
    directory = Directory(examples | {"bounded_values": bounds})
    (rows,) = election_rows(directory, [key])
    files = page.files(rows, directory.context)
    text = files[f"elections/{key}/index.md"]
    assert text.count("≤ 0.877<small>a bound; at least 0.123") == 5
    assert "between 0.123 and 0.877" in text
    assert "That price is 12% of" in text
    assert "Priceability is not settled" in text
    assert text.count("only bounded are left out") >= 2
    lookup = json.loads(files[f"elections/{key}/committees.json"])
    assert lookup["bounds"] == {result: {"priceability": "between 0.123 and 0.877"}}


def test_a_large_field_is_named_by_its_groups():
    field = roster_of(
        [Candidate(n, f"C{n}", None, 0, False) for n in range(1, 21)], {}, surnames=False
    )
    naming = Naming(field, {n: "AB"[n > 8] for n in range(1, 17)})
    assert naming.describe(field.of("1 2 3 4 5 6 7 8")) == "all eight Group A candidates"
    assert naming.describe(field.of("1 2 3 4 5 6 9 11 20")) == (
        "the first six of eight Group A candidates, two of eight Group B candidates and C20"
    )
    labels = [naming.label(field.of(group)) for group in ("9 10 11", "9 11", "9")]
    assert labels == ["Group B: first 3", "C9, C11", "C9"]
    shown = leading(field, "19 20")
    assert [person.candidate for person in shown] == [*range(1, 13), 19, 20]


def test_where_the_guarantees_stop():
    def stop(method, status):
        return stopping(Threshold(method, "1 2", 700, 2, 0.7, status), NAMING)

    assert "two seats for Ash and Elm, at 0.700: the lowest α" in stop("dhondt", "unmet")
    assert stop("sainte_lague", "unmet").endswith("at 0.700.")
    assert "work limit" in stop("dhondt", "undecided")
    assert summary(record(Apportionment), 1, None, NAMING).startswith(
        "One guarantee is granted. That is all of them. The only committee"
    )
    assert summary(record(Apportionment, tie_broken=True), 2, None, NAMING).startswith(
        "Two guarantees are granted. That is all of them. One committee"
    )


def test_a_place_is_given_only_among_all_committees():
    large = election(all_listed=False, committees=20_000)
    assert (place(election(), 2), place(large, 2)) == ("2 of 6", "not known")
    assert "among all 6 possible committees" in invitation(election())
    assert "did not list all 20,000 possible committees" in invitation(large)


def test_the_ballots_in_words():
    rows = [BallotLength(length, 10 * length) for length in (1, 2, 3, 4)]
    assert "10% rank one candidate only, and 70% rank all" in lengths(rows, 4, 100)
    assert [contest(3, 1), contest(2, 2), contest(0, 0)] == [
        HeatCell("75", 60, True),
        HeatCell("50"),
        HeatCell("·"),
    ]


def test_a_by_election_is_near_its_ward_and_the_last_regular_election():
    own = election(ward_name="Leith & Docks", year=2019, by_election=True)
    others = [
        election(election_id="same", ward_name="Leith and Docks", year=2017),
        election(election_id="next_door", ward_name="Forth", year=2017),
        election(election_id="later", ward_name="Forth", year=2022),
    ]
    found = nearby(own, [own, *others])
    assert [link.election_id for link in found.other_years] == ["same"]
    assert (found.year, [link.election_id for link in found.neighbours]) == (2017, ["next_door"])
