"""One election's results as table rows. They depend on its ballots, never on its names."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine import meek_variant, preferences
from seatgauge.engine.analysis import Analysis, analyse_runs, satisfying
from seatgauge.engine.blocks import Block, Blocks
from seatgauge.engine.margins.rows import margin_rows
from seatgauge.engine.measures.base import ABSENT, PATHS
from seatgauge.engine.measures.thresholds import METHODS
from seatgauge.engine.rules import scottish_stv
from seatgauge.engine.rules.base import Outcome
from seatgauge.engine.sets import masks_of, set_text

DECLARED = "declared"
# Tables that an election may have no rows in.
SOMETIMES_EMPTY = (
    "bounded_values",
    "satisfying",
    "deciding_moments",
    "margins",
    "margin_changes",
    "findings_meek_variant",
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
) -> Blocks:
    """All of an election's results.

    `declared` are winners by some other counting rule. They are scored beside our rules' winners,
    and our own count's margins are then of no interest. The paper's elections, which are
    `in_study`, also get the count that explains its Meek figures.
    """
    blocks: Blocks = {}
    for ballots, run in analyse_runs(election_id, election, seed, declared, exhaustive).items():
        cast = ballots == "cast"
        parts = [_outcomes(run, declared if cast else None), _scores(run), _optima(run)]
        parts += [_coalitions(run, _MOST_COALITIONS[exhaustive]), _thresholds(run)]
        parts += [_count(run), _ballots(run), _satisfying(run)] if cast else []
        parts += [_margins(run)] if cast and not declared else []
        parts += [_meek_variant(run)] if in_study else []
        for table, block in chain.from_iterable(parts):
            keys = {"election_id": election_id, "ballots": ballots}
            blocks.setdefault(table, []).append(block | keys)
    return blocks


def _outcomes(analysis: Analysis, declared: Committee | None) -> _Rows:
    batch = analysis.batch
    outcomes = analysis.outcomes | ({DECLARED: Outcome(declared, False)} if declared else {})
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


def _margins(analysis: Analysis) -> _Rows:
    return margin_rows(analysis.batch.election, _transcript(analysis))


def _meek_variant(analysis: Analysis) -> _Rows:
    winners = meek_variant.winners(analysis.batch.election)
    yield "findings_meek_variant", {"committee": set_text(winners)}


def _transcript(analysis: Analysis) -> scottish_stv.Transcript:
    count = analysis.outcomes["scottish_stv"]
    assert isinstance(count, scottish_stv.Transcript)
    return count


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


def _count(analysis: Analysis) -> _Rows:
    count = _transcript(analysis)
    stages, standing = (
        np.arange(1, len(count.votes) + 1),
        np.array(analysis.batch.election.standing),
    )
    yield (
        "transfers",
        {
            "stage": stages,
            "action": [scottish_stv.ACTIONS[action] for action in count.action],
            "from_candidate": np.where(count.source > 0, count.source, ABSENT),
            "non_transferable": count.votes[:, 0] / scottish_stv.UNIT,
            "rounding_loss": count.rounding_loss / scottish_stv.UNIT,
            "tie_broken": count.by_lot,
        },
    )
    stage, candidate = stages.repeat(len(standing)), np.tile(standing, len(stages))
    reached = [
        (at[candidate] > 0) & (at[candidate] <= stage)
        for at in (count.elected_at, count.excluded_at)
    ]
    yield (
        "stages",
        {
            "stage": stage,
            "candidate": candidate,
            "votes": count.votes[stage - 1, candidate] / scottish_stv.UNIT,
            "status": np.select(reached, ["elected", "excluded"], "continuing").tolist(),
        },
    )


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
