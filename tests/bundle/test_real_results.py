"""The real bundle against an independent implementation and declared results."""

import random
from collections import Counter

import polars as pl
import pytest

from seatgauge.engine.completion import complete
from seatgauge.sources.collections import PUBLIC
from seatgauge.sources.records import selected
from tests import definitions
from tests.helpers import BONNYRIGG, MEASURES, REAL_ONLY, cast, numbers


def test_every_election_that_is_read_is_in_the_bundle(real, entries):
    built = [key for key in real["elections"]["election_id"] if selected(key, REAL_ONLY)]
    assert sorted(built) == sorted(entries)
    assert real["elections"].filter(collection="scotland").height == 1102
    assert set(real["elections"]["collection"]) == set(PUBLIC)


def test_the_reference_outcomes_and_values(real, reference):
    outcomes = {
        (e, r): c for e, r, c in cast(real, "outcomes")[["election_id", "rule", "committee"]].rows()
    }
    for row in reference("outcomes"):
        assert outcomes[row["election_id"], row["rule"]] == row["committee"]
    values = {
        row[:2]: row[2:]
        for row in cast(real, "committees")[["election_id", "committee", *MEASURES]].rows()
    }
    rows = reference("committees")
    assert len({row["election_id"] for row in rows}) == 57
    for row in rows:
        expected = [float(row[measure]) for measure in MEASURES]
        assert values[row["election_id"], row["committee"]] == pytest.approx(expected, abs=1e-7)


def test_declared_winners_and_published_stage_totals(real, reference):
    ours = cast(real, "outcomes", rule="scottish_stv").join(real["elections"], "election_id")
    assert not ours.filter(collection="scotland")["tie_broken"].any()
    by_id = {row["election_id"]: row for row in ours.to_dicts()}
    rows = reference("wards")
    assert sum(bool(row["declared_winners"]) for row in rows) > 700
    for row in rows:
        own = by_id[row["election_id"]]
        assert row["declared_winners"] in ("", own["committee"])
        assert (own["published_stages"] or "") == row["published_stage_totals"].replace("none", "")


def test_every_stage_adds_up(real):
    totals = real["stages"].group_by("election_id", "stage").agg(pl.col("votes").sum())
    rows = totals.join(real["transfers"], ["election_id", "stage"]).join(
        real["elections"], "election_id"
    )
    gap = rows["votes"] + rows["non_transferable"] + rows["rounding_loss"] - rows["voters"]
    assert rows.height == real["transfers"].height
    assert gap.abs().max() < 1e-7


def test_the_inequalities_between_measures_hold(real):
    rows = real["committees"]
    for low, high in (("psc", "pjr_plus"), ("pjr_plus", "ejr_plus"), ("pjr_plus", "priceability")):
        assert (rows[low] <= rows[high]).all()


def test_no_price_on_complete_ballots_is_under_k_over_k_plus_one(real):
    rows = real["committees"].filter(ballots="completed").join(real["elections"], "election_id")
    assert rows["election_id"].n_unique() > 1100
    assert (rows["priceability"] > rows["seats"] / (rows["seats"] + 1) - 1e-9).all()


def test_other_places_score_their_declared_winners(real, entries):
    declared = cast(real, "outcomes", rule="declared").join(real["elections"], "election_id")
    declared = declared.filter(pl.col("collection").is_in(["ireland", "portland", "cambridge"]))
    declared = declared.filter(~pl.col("year").is_in([2017, 2019]) & (pl.col("seats") != 6))
    assert declared.height == 9
    assert not declared["in_study"].any()
    assert (
        declared.filter(pl.col("collection") != "cambridge")["recount_matches"].to_list()
        == [True] * 7
    )
    [committee] = declared.filter(election_id="portland_2024_district4")["committee"]
    names = [
        entries["portland_2024_district4"].election.candidates[c - 1].name
        for c in numbers(committee)
    ]
    assert names == ["Eric Zimmerman", "Mitch Green", "Olivia Clark"]
    assert set(real["optima"].join(declared, "election_id", "semi")["status"]) == {"optimal"}
    scottish = real["optima"].join(real["elections"].filter(collection="scotland"), "election_id")
    assert set(scottish["status"]) == {"optimal"}


def test_witnesses_recount_from_the_ballots(real, entries):
    """All of Bonnyrigg's, the smaller declared results', and a seeded sample of the rest."""
    keys = ["election_id", "ballots", "committee"]
    committees = real["committees"].filter(pl.col("election_id").is_in(list(entries)))
    scottish = committees.join(real["elections"].filter("in_study"), "election_id", "semi").sort(
        keys
    )
    chance, loose = random.Random(0), scottish.filter(price_path="dual_bound")
    small = real["elections"].filter(pl.col("ballot_types") < 11_000)
    declared = real["outcomes"].filter(rule="declared").join(small, "election_id", "semi")
    chosen = pl.concat(
        [
            committees.filter(election_id=BONNYRIGG),
            committees.join(declared, keys, "semi"),
            scottish[chance.sample(range(scottish.height), 80)],
            loose[chance.sample(range(loose.height), 40)],
        ]
    ).unique(keys)
    witnesses, payments = (real[t].join(chosen, keys, "semi") for t in ("witnesses", "payments"))
    for row in chosen.iter_rows(named=True):
        case, key = entries[row["election_id"]].election, {k: row[k] for k in keys}
        case = case if row["ballots"] == "cast" else complete(case, 0, row["election_id"])
        own = witnesses.filter(**key)
        for measure in definitions.EXACT:
            [witness] = own.filter(measure=measure).to_dicts()
            witness |= {name: numbers(witness[name]) for name in ("coalition", "winners")}
            definitions.check_witness(
                case, numbers(row["committee"]), measure, row[measure], witness
            )
        groups = own.filter(measure="priceability").to_dicts()
        definitions.check_price(
            case, row["priceability"], groups, payments.filter(**key).to_dicts()
        )


def test_in_portland_all_losers_but_one_could_replace_a_winner_at_no_cost(entries):
    case = entries["portland_2024_district4"].election
    number = {one.name: n for n, one in enumerate(case.candidates, 1)}
    kept, solid = {number["Mitch Green"], number["Olivia Clark"]}, Counter()
    for ranking, voters in case.ballots:
        for length in range(1, len(ranking) + 1):
            solid[frozenset(ranking[:length])] += voters
    largest = solid.most_common(100)

    def claim(name):
        winners = kept | {number[name]}
        return max(n / (len(group & winners) + 1) for group, n in largest if group - winners)

    real = claim("Eric Zimmerman")
    assert largest[-1][1] < real  # No smaller coalition can have a better claim.
    differ = {name for name in number if claim(name) != real}
    assert differ == {"Eli Arnold"}
    named = "L Christopher Regis", "Brandon Farley", "Uncertified Write In"
    assert [case.first_preferences[number[name] - 1] for name in named] == [23, 168, 232]
