"""One election's results as table rows. They depend on its ballots, never on its names."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine import meek_variant, preferences
from seatgauge.engine.analysis import Analysis, analyse_runs, satisfying
from seatgauge.engine.blocks import Block, Blocks
from seatgauge.engine.counts import COUNTS, SCOTTISH, winners_by_rules
from seatgauge.engine.counts.rows import transcript_rows
from seatgauge.engine.counts.transcript import Transcript
from seatgauge.engine.margins.rows import margin_rows
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import PATHS, Batch
from seatgauge.engine.measures.thresholds import METHODS
from seatgauge.engine.rank_limits import rank_limit_rows
from seatgauge.engine.resampling import DRAWS, can_resample, resample
from seatgauge.engine.rules import scottish_stv
from seatgauge.engine.rules.base import Outcome
from seatgauge.engine.sets import masks_of, set_text

# In `outcomes`, beside the five rules.
DECLARED, OWN_RULES, STAND_IN = "declared", "own_rules", "stand_in"
# The rows of all counts go under this name. Each block has its `part`, its `rules` and its `role`:
# OWN_RULES, STAND_IN, or none for a Scottish count that is made only for comparison.
COUNTED = "counted"
# Tables that an election may have no rows in.
SOMETIMES_EMPTY = (
    "bounded_values",
    "satisfying",
    "stand_ins",
    "win_chances",
    "drawn_winners",
    "resampling",
    "findings_meek_variant",
    "findings_rank_limits",
)
# The coalitions that get a row, if an analysis is exhaustive and if not. Those with a twentieth of
# a seat's worth of voters, and those in a threshold table, always do.
_MOST_COALITIONS = {True: 200_000, False: 100}
_Rows = Iterator[tuple[str, Block]]


def result_blocks(
    election_id: str,
    election: Election,
    seed: int,
    declared: Committee | None,
    exhaustive: bool = True,
    in_study: bool = False,
    stand_in: str = SCOTTISH,
) -> Blocks:
    """All of an election's results.

    It is counted by its own rules, or by the `stand_in` if those are unknown. `declared` winners
    are scored beside our five rules' winners. Without any, so are that count's. Only a count that
    elects them is asked how close it was. The paper's elections, which are `in_study`, also get the
    count that explains its Meek figures, and their winners under limits on ranks. Ballots with
    equal rankings get no count.
    """
    rules, role = (election.rules, OWN_RULES) if election.rules else (stand_in, STAND_IN)
    count = COUNTS[rules].count(election, seed, declared) if election.tied is None else None
    others = {DECLARED: Outcome(declared, False)} if declared else {}
    # A recorded lot is all that can part the Scottish count from the paper's rule.
    papers_rule = scottish_stv.count(election).committee if count and rules == SCOTTISH else ()
    if count and not declared and count.winners != papers_rule:
        others = {role: Outcome(count.winners, bool(count.unrecorded_lots))}
    result = next((outcome.committee for outcome in others.values()), None)
    probed = count is not None and (not result or (role == OWN_RULES and result == count.winners))
    blocks: Blocks = {}
    for ballots, run in analyse_runs(election_id, election, seed, result, exhaustive).items():
        cast = ballots == "cast"
        parts = [_outcomes(run, others if cast else {}), _scores(run), _optima(run)]
        parts += [_coalitions(run, _MOST_COALITIONS[exhaustive]), _thresholds(run)]
        parts += [_ballots(run), _satisfying(run)] if cast else []
        if cast and count:
            parts += [_counts(election, rules, role, count, probed)]
            parts += [_chances(run, count)] if count.draws else []
            parts += [_rank_limits(election)] if in_study else []
        if cast and probed and exhaustive and can_resample(election):
            parts += [_firmness(run, f"{seed}:{election_id}:redrawn")]
        parts += [_meek_variant(run)] if in_study else []
        for table, block in chain.from_iterable(parts):
            keys = {"election_id": election_id, "ballots": ballots}
            blocks.setdefault(table, []).append(block | keys)
    return blocks


def _outcomes(analysis: Analysis, others: dict[str, Outcome]) -> _Rows:
    batch = analysis.batch
    outcomes = analysis.outcomes | others
    places = [batch.committees.index(outcome.committee) for outcome in outcomes.values()]
    ties = [outcome.tie_broken for outcome in outcomes.values()]
    chosen = {"rule": list(outcomes), "committee": batch.masks[places], "tie_broken": ties}
    yield "outcomes", chosen | {key: s.values[places] for key, s in analysis.scores.items()}


def _scores(analysis: Analysis) -> _Rows:
    batch = analysis.batch
    committees: Block = {"committee": batch.masks}
    for key, scores in analysis.scores.items():
        committees[key] = scores.values
        witnesses = scores.witnesses._asdict()
        index = scores.witnesses.committee
        witnesses["witness"] = np.arange(len(index)) - np.searchsorted(index, index) + 1
        witnesses["weight"] = scores.witnesses.weight.round(12)
        yield "witnesses", witnesses | {"committee": batch.masks[index], "measure": key}
        if (bounded := scores.lower < scores.values).any():
            bounds = {"lower_bound": scores.lower[bounded], "upper_bound": scores.values[bounded]}
            yield "bounded_values", bounds | {"committee": batch.masks[bounded], "measure": key}
        if payments := scores.payments:
            committees["price_path"] = [PATHS[path] for path in payments.path.tolist()]
            yield (
                "payments",
                {
                    "committee": batch.masks.repeat(batch.election.seats),
                    "candidate": batch.members.ravel(),
                    "paid": payments.paid.ravel().round(6),
                    "weight": payments.weight.ravel().round(12),
                },
            )
    yield "committees", committees


def _optima(analysis: Analysis) -> _Rows:
    for key, optimum in analysis.optima.items():
        yield (
            "optima",
            {
                "measure": key,
                "value": optimum.value,
                "committee": masks_of(optimum.committees, analysis.batch.profile.candidates),
                "status": "optimal" if optimum.proven else "best_found",
                "lower_bound": optimum.lower_bound,
                "all_listed": optimum.all_listed,
            },
        )


def _counts(election: Election, rules: str, role: str, count: Transcript, probed: bool) -> _Rows:
    def marked(rows: _Rows, **marks: str | None) -> _Rows:
        return ((COUNTED, block | marks | {"part": part}) for part, block in rows)

    yield from marked(transcript_rows(election, count), rules=rules, role=role)
    if probed:
        yield from marked(margin_rows(election, rules, count), rules=rules, role=role)
    if rules != SCOTTISH:  # The lots on record were drawn in another count.
        scottish = COUNTS[SCOTTISH].count(replace(election, lots=()))
        yield from marked(transcript_rows(election, scottish), rules=SCOTTISH, role=None)
    if role == STAND_IN:
        for key, winners in winners_by_rules(election).items():
            yield "stand_ins", {"rules": key, "committee": set_text(winners), "shown": key == rules}


def _firmness(analysis: Analysis, seed: str) -> _Rows:
    yield "resampling", {"draws": DRAWS, **vars(resample(analysis.batch.profile, seed))}


def _meek_variant(analysis: Analysis) -> _Rows:
    winners = meek_variant.winners(analysis.batch.election)
    yield "findings_meek_variant", {"committee": set_text(winners)}


def _rank_limits(election: Election) -> _Rows:
    yield "findings_rank_limits", rank_limit_rows(election)


def _satisfying(analysis: Analysis) -> _Rows:
    if counts := satisfying(analysis):
        yield "satisfying", {"measure": list(counts), "satisfying": list(counts.values())}


def _coalitions(analysis: Analysis, most: int) -> _Rows:
    profile, election = analysis.batch.profile, analysis.batch.election
    voters = profile.coalitions.voters
    large = np.count_nonzero(20 * election.seats * voters >= election.voters)
    named = (each.guarantees.coalition.max() + 1 for each in analysis.apportionments.values())
    shown = np.arange(min(len(voters), max(most, int(large), *named)))
    yield "coalitions", {"candidates": profile.coalition_masks(shown), "voters": voters[shown]}
    yield "coalition_counts", {"coalitions": len(voters), "listed": len(shown)}


def _thresholds(analysis: Analysis) -> _Rows:
    election = analysis.batch.election
    for key, apportionment in analysis.apportionments.items():
        table = apportionment.guarantees
        yield (
            "apportionments",
            {
                "method": key,
                "method_name": METHODS[key].name,
                "divisors": " ".join(
                    map(str, METHODS[key].divisor(np.arange(1, election.seats + 1)))
                ),
                "committee": masks_of([apportionment.committee], len(election.candidates)),
                "tie_broken": apportionment.tie_broken,
            },
        )
        yield (
            "thresholds",
            {
                "method": key,
                "position": np.arange(1, len(table.seats) + 1),
                "candidates": apportionment.masks,
                "voters": table.voters,
                "seats": table.seats,
                "divisor": table.divisor,
                "threshold": table.thresholds(election),
                "status": apportionment.statuses(),
            },
        )


def _chances(analysis: Analysis, count: Transcript) -> _Rows:
    standing, draws = analysis.batch.election.standing, sum(count.draws.values())
    shares = [count.chance(candidate) for candidate in standing]
    yield "win_chances", {"candidate": list(standing), "share": shares, "draws": draws}
    batch = Batch(analysis.batch.profile, list(count.draws))
    shares = [won / draws for won in count.draws.values()]
    values = batch.get(MEASURES["psc"].score).values
    yield "drawn_winners", {"committee": batch.masks, "share": shares, "psc": values}


def _ballots(analysis: Analysis) -> _Rows:
    election, tree = analysis.batch.election, analysis.batch.profile.tree
    size, standing = len(election.candidates), np.array(election.standing)
    one, other = standing[np.array(np.nonzero(standing[:, None] != standing))]
    yield (
        "preferences",
        {
            "candidate": one,
            "other": other,
            "second_preferences": preferences.second_preferences(tree, size)[one, other],
            "preferred_by": preferences.head_to_head(tree, size)[one, other],
        },
    )
    lengths = preferences.ballot_lengths(tree)
    yield "ballot_lengths", {"length": np.arange(1, len(lengths)), "voters": lengths[1:]}
