"""What every count must do, on seeded elections full of ties."""

from itertools import islice, pairwise, product

import polars as pl
import pytest

from seatgauge.bundle.frames import assemble
from seatgauge.engine.counts import COUNTS, nsw_2012
from seatgauge.engine.counts.rows import transcript_rows
from seatgauge.engine.margins.proposals import propose_margin
from seatgauge.engine.margins.search import changed
from seatgauge.engine.margins.turns import Recounts, closest_turn
from seatgauge.engine.results import COUNTED, OWN_RULES
from tests import helpers
from tests.counting import SAMPLED, STEPWISE, UNSAMPLED, count, followed, under
from tests.helpers import random_election


def elections(rules, how_many):
    for seed in range(how_many):
        size = {} if seed % 2 else {"candidates": 9, "types": 40, "heaviest": 60}
        yield under(rules, random_election(seed, **size))


def transcripts(election):
    if election.rules in SAMPLED:
        return [transcript() for _, transcript in islice(nsw_2012.draws(election, 0), 3)]
    return [count(election)]


def tables_of(election):
    rows = transcript_rows(election, count(election))
    marks = {"election_id": "e", "rules": election.rules, "role": OWN_RULES}
    return assemble([{COUNTED: [block | marks | {"part": part} for part, block in rows]}])


@pytest.mark.parametrize("rules", COUNTS)
def test_votes_are_conserved_and_the_right_number_win(rules):
    for election in elections(rules, 400):
        for ours in transcripts(election):
            assert len(ours.winners) == election.seats
            assert len({d.candidate for d in ours.decisions}) == len(ours.decisions)
            held, lost = list(ours.stages[0].totals), 0
            assert held[1:] == [votes * ours.unit for votes in election.first_preferences]
            for stage in ours.stages[1:]:
                for transfer in stage.transfers:
                    held[transfer.source] -= sum(transfer.moves.values()) + transfer.lost
                    lost += transfer.lost
                    for recipient, votes in transfer.moves.items():
                        held[recipient] += votes
                assert tuple(held) == stage.totals
                assert min(*held, lost) >= 0
                assert sum(held) + lost == election.voters * ours.unit
            assert not (lost and rules in SAMPLED)


@pytest.mark.parametrize("rules", COUNTS)
def test_each_ground_is_true(rules):
    for election in elections(rules, 300):
        for ours in transcripts(election):
            continuing, seats = set(election.standing), election.seats
            for d in ours.decisions:
                moved = any(t.source == d.candidate for t in ours.stages[d.stage - 1].transfers)
                stage = ours.stages[d.stage - 1 - moved]
                own, order = stage.totals[d.candidate], sorted(stage.totals[c] for c in continuing)
                ranking = sum(n for ballot, n in election.ballots if d.candidate in ballot)
                assert {
                    "quota": own >= stage.quota,
                    "remaining": len(continuing) == seats and own < stage.quota,
                    "active_vote": stage.quota > own >= sum(order) / (seats + 1),
                    "too_few_ballots": ranking * ours.unit < order[-seats],
                    "last_two": (seats, len(order), own) == (1, 2, order[-1]),
                    "uncatchable": own > sum(order[:-seats]),
                    "lowest": own == order[0],
                    "hopeless": own == order[0] < order[-1],
                }[d.ground]
                continuing.remove(d.candidate)
                seats -= d.status == "elected"


@pytest.mark.parametrize("rules", [key for key in UNSAMPLED if key != "meek"])
def test_any_ballot_can_be_followed_from_the_tables_alone(rules):
    for election in elections(rules, 40):
        tables = tables_of(election)
        actions = tables["official_actions"].to_dicts()
        worth, kinds = followed(election, actions)
        surpluses = {(row["stage"], row["candidate"]) for row in actions if row["only_stage"]}
        moves = tables["official_transfers"].drop("election_id").rows()
        credited = {tuple(move): votes for *move, votes in moves}
        for before, row in pairwise(actions):
            if gone := round(row["non_transferable"] - before["non_transferable"], 5):
                credited[row["stage"], row["candidate"], 0] = gone
        for move in worth.keys() | credited.keys():
            if rules == "ers97" and not move[2] and (move[0], move[1]) in surpluses:
                continue  # What the last batch cannot carry is non-transferable, on no paper.
            # Where totals are whole, each parcel loses less than a vote.
            slack = {"nsw": kinds[move], "senate": 1}.get(rules, 0)
            assert -1e-9 < worth[move] - credited.get(move, 0) < slack + 1e-9


@pytest.mark.parametrize("rules", UNSAMPLED)
def test_each_stage_of_the_tables_adds_up(rules):
    for election in elections(rules, 20):
        tables = tables_of(election)
        ends = tables["official_actions"].unique("stage", keep="last").sort("stage")
        held = tables["official_stages"].group_by("stage").agg(pl.sum("votes")).sort("stage")
        total = held["votes"] + ends["non_transferable"] + ends["rounding_loss"]
        assert total.to_list() == pytest.approx([election.voters] * ends.height)


@pytest.mark.parametrize("rules", STEPWISE)
def test_a_margin_is_a_real_change_that_elects_others(rules):
    found = 0
    for election in elections(rules, 60):
        recounts = Recounts(election, COUNTS[rules].steps, real := count(election))
        moment, margin = closest_turn(recounts), propose_margin(recounts)
        if election.seats == len(election.standing):
            assert (moment, margin) == (None, None)
            continue
        assert recounts.reversing(moment) != real.winners
        assert moment.gap >= 0
        if margin:
            found += 1
            other = changed(election, margin.changes)
            assert other.voters == election.voters
            assert count(other).winners == margin.committee != real.winners
            for change in margin.changes:
                assert len(set(change.to_ranking)) == len(change.to_ranking)
                assert change.to_ranking != change.from_ranking
    assert found > 35


@pytest.mark.parametrize(("rules", "first"), list(product(STEPWISE, (10, 11))))
def test_a_margin_never_rests_on_a_new_lot(rules, first):
    two = under(rules, helpers.election(2, 1, (6, [1]), (first, [2])))
    assert propose_margin(Recounts(two, COUNTS[rules].steps, count(two))).ballots_changed == 3
