"""The single non-transferable vote: the highest first-preference totals win."""

from seatgauge.election import Election, first_shares
from seatgauge.engine.rules.base import Outcome, Rule


def count(election: Election) -> Outcome:
    votes = dict(enumerate(first_shares(election), 1))
    order = sorted(election.standing, key=lambda candidate: -votes[candidate])
    winners, losers = order[: election.seats], order[election.seats :]
    tied = bool(losers) and votes[losers[0]] == votes[winners[-1]]
    return Outcome(tuple(sorted(winners)), tied)


RULE = Rule("SNTV", "The candidates with the most first preferences win. No vote moves.", count)
