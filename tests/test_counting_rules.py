"""`--rules`, the `rules` column and `seatgauge.count`, as users meet them."""

import json

import pytest

import seatgauge
from seatgauge.engine.counts import COUNTS
from tests.helpers import run

# New South Wales passes all of Ash's surplus to Oak. In Scotland half of it runs out, and Elm wins.
BLT = '3 2\n30 1 0\n30 1 3 0\n29 2 0\n10 3 0\n0\n"Ash"\n"Elm"\n"Oak"\n"Town"\n'


@pytest.fixture
def ballots(tmp_path):
    (path := tmp_path / "town.blt").write_text(BLT)
    return path


def level(tmp_path, lots):
    metadata = {"candidates": [{"name": "Ash"}, {"name": "Elm"}], "vacancies": 1}
    cast = [{"candidates": [0], "n": 5}, {"candidates": [1], "n": 5}]
    document = {"metadata": metadata | {"tie_resolutions": lots}, "btl": cast, "atl": []}
    (path := tmp_path / "level.stv").write_text(json.dumps(document))
    return path


def test_the_help_knows_every_set_of_rules():
    words = "".join(run("analyse", "--help").stdout.split())
    assert all(key in words for key in COUNTS)


def test_count_gives_the_stages_and_the_winners(ballots):
    election = seatgauge.read_election(ballots)
    count = seatgauge.count(election, "NSW")
    assert (count.rules, count.quota, count.winners) == ("nsw", 34, (1, 3))
    first, second = count.stages
    assert (first.action, first.elected) == ("first_preferences", {1: "quota"})
    assert (second.sources, second.votes) == ((1,), {1: 34, 2: 29, 3: 36})
    assert seatgauge.count(election).winners == (1, 2)
    assert seatgauge.count(seatgauge.read_election(ballots, rules="nsw")) == count
    assert seatgauge.count(election, "nsw-2012").chances == {1: 1, 2: 0, 3: 1}


def test_unknown_rules_are_refused_with_the_choices(ballots):
    with pytest.raises(seatgauge.InputError, match="meek or ers97; not 'warren'"):
        seatgauge.count(seatgauge.read_election(ballots), "warren")
    assert "nsw-2012" in run("analyse", ballots, "--rules", "irish", code=2).stderr


@pytest.mark.parametrize(
    "lot", [[0, 1], {"increasing_favour": [[0], [1]]}, {"favoured": [1], "disfavoured": [0]}]
)
def test_a_files_lots_are_used(tmp_path, lot):
    count = seatgauge.count(seatgauge.read_election(level(tmp_path, [lot])), "nsw")
    assert (count.winners, count.stages[0].ties) == ((2,), {2: "recorded_lot"})
    count = seatgauge.count(seatgauge.read_election(level(tmp_path, [])), "nsw")
    assert (count.winners, count.stages[0].ties) == ((1,), {1: "list_order"})


@pytest.mark.parametrize("lot", [[0, 7], [0, 0], "Ash", {"winner": 1}])
def test_a_bad_lot_is_named(tmp_path, lot):
    with pytest.raises(seatgauge.InputError, match=r"tie_resolutions\[0\]"):
        seatgauge.read_election(level(tmp_path, [lot]))


def test_analyse_prints_the_count_and_scores_its_winners(ballots):
    printed = run("analyse", ballots, "--rules", "nsw").stdout
    assert "Surplus of Ash (1); elected Oak (3), with 36." in printed
    count = json.loads(run("analyse", ballots, "--rules", "nsw", "--json").stdout)["count"]
    assert count["winners"] == count["score"]["committee"] == [1, 3]


def test_a_row_of_the_table_overrides_the_option_and_new_rules_are_not_cached(ballots, tmp_path):
    (tmp_path / "village.blt").write_text(BLT)
    table, out = tmp_path / "elections.csv", tmp_path / ".out"

    def built(rules):
        table.write_text(f"file,name,rules\ntown.blt,Town,{rules}\nvillage.blt,Village,\n")
        files = ballots, tmp_path / "village.blt"
        run("build", *files, "--rules", "portland", "--no-site", "--out", out)
        bundle = seatgauge.open_bundle(out / "bundle")
        won = bundle["outcomes"].filter(rule="own_rules").join(bundle["elections"], "election_id")
        return won.sort("election_id")["rules", "committee"].rows()

    assert built("nsw") == [("nsw", "1 3"), ("portland", "1 2")]
    assert built("Senate") == [("senate", "1 2"), ("portland", "1 2")]
    table.write_text("file,name,rules\ntown.blt,Town,irish\n")
    assert "line 2" in run("build", ballots, "--out", out, code=2).stderr
