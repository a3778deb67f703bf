import re
import shutil

import pytest

import seatgauge
from seatgauge.facts import facts_of
from seatgauge.sources import names
from tests.helpers import BONNYRIGG, numbers, run


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Barn OWL", "Barn Owl"),
        ("Ba rn O WL", "Barn Owl"),
        ("Barn Mcowl", "Barn McOwl"),
        ("BARN MCOWL", "Barn McOwl"),
        ("Barn MacOWL", "Barn MacOwl"),
        ("Barn O'WL-LARK", "Barn O'Wl-Lark"),
        ("Barn DE LARK", "Barn de Lark"),
        ("Barn DÃ–VE", "Barn Döve"),
    ],
)
def test_names_are_tidied(text, name):
    assert names.person(text) == name


def test_every_ward_has_its_reference_name_and_code(entries, reference):
    rows = reference("wards")
    assert len(rows) == 1070
    for row in rows:
        entry = entries[row["election_id"]]
        name = "Eilean a' Cheò" if "Eilean" in row["ward_name"] else row["ward_name"]
        assert (entry.ward_code, entry.ward_name.split(" ")) == (row["ward_code"], name.split())
        if entry.year > 2012:
            assert entry.declared == numbers(row["declared_winners"])
    places = {
        (e.council, e.year, e.ward_number) for row in rows if (e := entries[row["election_id"]])
    }
    assert len(places) == 1070
    assert len({council for council, _, _ in places}) == 32


def test_no_wards_name_is_garbled(scotland):
    found = {entry.ward_name for entry in scotland.entries} | {w.ward_name for w in scotland.wards}
    assert {name for name in found if "Eilean" in name} == {"Eilean a' Cheò"}
    word = r"[A-Za-zÈÙàìò'/,&-]+"
    assert [name for name in found if not re.fullmatch(rf"{word}( {word})*", name)] == []


def test_names_are_whole_and_parties_have_one_spelling(entries, reference):
    for row in reference("midlothian_2012_names"):
        assert (
            entries[row["election"]].election.candidates[int(row["candidate"]) - 1].name
            == row["name"]
        )
    scottish = [e for e in entries.values() if e.in_study or e.by_election]
    candidates = [candidate for entry in scottish for candidate in entry.election.candidates]
    assert not [
        c.name for c in candidates if re.search(r"[A-Z]{2}|Mc[a-z]|[^\w .'-]|\b\w$", c.name)
    ]
    assert {c.party for c in candidates} - {""} <= set(facts_of("scotland").parties)
    assert "Stewart Adams" in {
        c.name for c in entries["aberdeenshire_2022_ward1"].election.candidates
    }
    assert entries[BONNYRIGG].election.candidates[0].source_text == "Jack AITCHISO (Ind)"


def test_conflicts_and_gaps_are_stated(real):
    notes = real["elections"]["notes"]
    assert notes.str.contains("correction to the ballot file").sum() == 3
    assert not notes.str.contains("The sources differ on").any()
    assert real["missing_wards"]["uncontested"].to_list() == [True] * 11


def test_irish_parties_come_from_the_end_of_each_name(entries):
    candidates = entries["ireland_2002_dublin_north"].election.candidates
    assert (candidates[9].name, candidates[9].party) == ("Trevor Sargent", "Green Party")
    assert all(candidate.party for candidate in candidates)


def test_cambridge_leaves_out_invalid_rows_and_exhausted(entries):
    case = entries["cambridge_2023_council"].election
    assert case.irregularities.invalid == 173
    assert "Exhausted" not in {candidate.name for candidate in case.candidates}


def test_without_secondary_sources_the_build_warns_unless_it_is_strict(shared, tmp_path):
    shutil.copytree(shared / "mirror/mggg", tmp_path / "mirror/mggg", copy_function=shutil.copyfile)
    options = (
        "--mirror",
        tmp_path / "mirror",
        "--cache",
        tmp_path / "cache",
        "--out",
        tmp_path / "out",
    )
    assert "cannot be read" in run("build", *options, "--strict", code=1).stderr
    done = run("build", *options, "--only", "aberdeenshire_2022_ward1")
    assert "ballot files' own names" in done.stderr
    bundle = seatgauge.open_bundle(tmp_path / "out/bundle")
    assert bundle["elections"].select("ward_name", "ward_code").row(0) == (
        "Banff and District",
        None,
    )
    assert "Stewart Adams" in bundle["candidates"]["name"]
    assert set(bundle["replication"]["status"]) == {"not_compared"}
    assert "only part of the study" in (tmp_path / "out/docs/findings/axioms/index.md").read_text(
        "utf-8"
    )


def test_each_example_shows_what_its_note_says(examples):
    def outcome(ward, rule):
        rows = examples["outcomes"].filter(
            election_id=f"thimbleshire_{ward}", ballots="cast", rule=rule
        )
        return rows.row(0, named=True)

    def committees(table, ward, **equal):
        return set(
            examples[table].filter(election_id=f"thimbleshire_{ward}", ballots="cast", **equal)[
                "committee"
            ]
        )

    def differ(ward, one, other):
        return outcome(ward, one)["committee"] != outcome(ward, other)["committee"]

    assert examples["elections"].height == 12
    assert not examples["elections"]["in_study"].any()
    assert committees("outcomes", "2020_ward1") <= committees("optima", "2020_ward1", measure="psc")
    assert outcome("2020_ward2", "seq_rcv")["psc"] >= 1
    assert outcome("2020_ward3", "sntv")["psc"] >= 1
    assert differ("2020_ward4", "scottish_stv", "meek_stv")
    assert differ("2020_ward5", "ear", "sntv")
    assert (
        examples["committees"]
        .filter(election_id="thimbleshire_2020_ward6", ballots="cast")["psc"]
        .max()
        < 1
    )
    assert outcome("2024_ward1", "scottish_stv")["committee"] not in committees(
        "optima", "2024_ward1", measure="psc"
    )
    assert len(committees("apportionments", "2024_ward2")) == 2
    assert not committees("optima", "2024_ward3", measure="psc") & committees(
        "optima", "2024_ward3", measure="ejr_plus"
    )
    assert differ("2024_ward4", "scottish_stv", "sntv")
    assert len(committees("outcomes", "2024_ward5")) >= 4
    assert (
        outcome("2024_ward6", "seq_rcv")["psc"]
        < 1
        <= outcome("2024_ward6", "seq_rcv")["local_stability"]
    )
