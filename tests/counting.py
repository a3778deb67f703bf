"""Helpers for the counts by each place's own rules."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from seatgauge.engine.counts import COUNTS

SAMPLED = [key for key, counting in COUNTS.items() if counting.draws]
STEPWISE = [key for key, counting in COUNTS.items() if counting.steps]
UNSAMPLED = [key for key in COUNTS if key not in SAMPLED]


def under(rules, election, **others):
    return replace(election, rules=rules, **others)


def scottish(election):
    return COUNTS["scottish"].count(election)


def count(election, declared=None, seed=0):
    return COUNTS[election.rules].count(election, seed, declared)


def decisions(transcript):
    return [(d.stage, d.candidate, d.ground) for d in transcript.decisions]


def totals(transcript):
    """By stage: the non-transferable votes, and then each candidate's."""
    return [[votes / transcript.unit for votes in stage.totals] for stage in transcript.stages]


def follow(ranking, actions):
    """One ballot through `official_actions`, as the manual says. Yields each move that it makes:
    the stage, from whom, to whom (0 for nobody), and its value."""
    holder, value, closed, arrived = ranking[0], Fraction(1), set(), 1
    for row in actions:
        if row["action"] in ("elected", "excluded"):
            closed.add(row["candidate"])
        elif row["candidate"] == holder and row["only_value"] in (None, float(value)):
            if row["only_stage"] not in (None, arrived):
                return
            arrived = row["stage"]
            source, holder = holder, next((one for one in ranking if one not in closed), 0)
            if row["revaluing"]:
                fraction = Fraction(row["numerator"], row["denominator"])
                if not holder and row["exhausted_fraction"] is not None:
                    fraction = Fraction(row["exhausted_fraction"])
                value = fraction * (value if row["revaluing"] == "scaled" else 1)
                if row["decimals"]:
                    value = Fraction(int(value * 10 ** row["decimals"]), 10 ** row["decimals"])
            yield row["stage"], source, holder, value


def followed(election, actions):
    """The worth of all the ballots that make each move, and the kinds of ballot that do."""
    worth, kinds = Counter(), Counter()
    for ranking, voters in election.ballots:
        for *move, value in follow(ranking, actions):
            worth[tuple(move)] += voters * value
            kinds[tuple(move)] += 1
    return worth, kinds
