"""One election's results as table rows. They depend on its ballots, never on its names."""

from collections.abc import Iterator

import numpy as np

from seatgauge.election import Committee, Election, to_mask
from seatgauge.engine import preferences
from seatgauge.engine.analysis import Analysis, analyse_runs
from seatgauge.engine.blocks import Block, Blocks
from seatgauge.engine.measures.base import ABSENT, PATHS
from seatgauge.engine.measures.thresholds import METHODS
from seatgauge.engine.rules import scottish_stv
from seatgauge.engine.rules.base import Outcome

DECLARED = "declared"
_Rows = Iterator[tuple[str, Block]]


def result_blocks(
    election_id: str, election: Election, seed: int, declared: Committee | None
) -> Blocks:
    """Analyse the ballots as cast and completed. `declared` is scored beside the rules."""
    runs = analyse_runs(election_id, election, seed, [declared] if declared else [])
    cast = runs["cast"]
    parts = [("cast", _analysis(cast, declared)), ("cast", _count(cast)), ("cast", _ballots(cast))]
    if completed := runs.get("completed"):
        parts.append(("completed", _analysis(completed, None)))
    blocks: Blocks = {}
    for ballots, rows in parts:
        for table, block in rows:
            blocks.setdefault(table, []).append(
                block | {"election_id": election_id, "ballots": ballots}
            )
    return blocks


def _analysis(analysis: Analysis, declared: Committee | None) -> _Rows:
    batch = analysis.batch
    outcomes = analysis.outcomes | ({DECLARED: Outcome(declared, False)} if declared else {})
    places = [batch.committees.index(outcome.committee) for outcome in outcomes.values()]
    values = {key: scores.values for key, scores in analysis.scores.items()}
    ties = [outcome.tie_broken for outcome in outcomes.values()]
    chosen = {"rule": list(outcomes), "committee": batch.masks[places], "tie_broken": ties}
    yield "outcomes", chosen | {key: column[places] for key, column in values.items()}
    committees: Block = {"committee": batch.masks, **values}
    for key, scores in analysis.scores.items():
        witnesses = scores.witnesses._asdict()
        index = scores.witnesses.committee
        witnesses["witness"] = np.arange(len(index)) - np.searchsorted(index, index) + 1
        witnesses["weight"] = scores.witnesses.weight.round(12)
        yield "witnesses", witnesses | {"committee": batch.masks[index], "measure": key}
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
    for key, optimum in analysis.optima.items():
        yield (
            "optima",
            {
                "measure": key,
                "value": optimum.value,
                "committee": np.array([to_mask(committee) for committee in optimum.committees]),
                "status": "optimal" if optimum.proven else "best_found",
                "lower_bound": optimum.lower_bound,
                "all_listed": optimum.all_listed,
            },
        )
    coalitions = batch.profile.coalitions
    yield "coalitions", {"candidates": coalitions.mask, "voters": coalitions.voters}
    yield from _thresholds(analysis)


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
                "committee": np.array([to_mask(apportionment.committee)]),
                "tie_broken": apportionment.tie_broken,
            },
        )
        yield (
            "thresholds",
            {
                "method": key,
                "position": np.arange(1, len(table.mask) + 1),
                "candidates": table.mask,
                "voters": table.voters,
                "seats": table.seats,
                "divisor": table.divisor,
                "threshold": table.thresholds(election),
                "status": apportionment.statuses(),
            },
        )


def _count(analysis: Analysis) -> _Rows:
    count = analysis.outcomes["scottish_stv"]
    assert isinstance(count, scottish_stv.Transcript)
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
