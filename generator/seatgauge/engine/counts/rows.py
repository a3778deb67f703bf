"""A transcript as rows. The bundle decides which tables they go to."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from seatgauge.election import Election
from seatgauge.engine.blocks import Block
from seatgauge.engine.counts.transcript import NOBODY, Tie, Transcript, Transfer
from seatgauge.engine.sets import set_text

_LARGEST = 10**15  # Whole numbers up to here are exact in any program that reads the tables.
_OPTIONAL = (
    *("candidate", "ground", "tied", "tie_settled_by", "revaluing", "numerator", "denominator"),
    *("decimals", "exhausted_fraction", "only_value", "only_stage"),
)


def transcript_rows(election: Election, count: Transcript) -> Iterator[tuple[str, Block]]:
    yield "stages", _stages(election, count)
    actions = [dict.fromkeys(_OPTIONAL) | action for action in _actions(count)]
    yield "actions", {name: [row[name] for row in actions] for name in actions[0]}
    moves = [
        (number, transfer.source, recipient, gain)
        for number, stage in enumerate(count.stages, 1)
        for transfer in stage.transfers
        for recipient, gain in transfer.moves.items()
        if recipient != NOBODY
    ]
    if moves:
        stages, sources, recipients, gains = np.array(moves).T
        pair = {"from_candidate": sources, "to_candidate": recipients}
        yield "transfers", {"stage": stages, **pair, "votes": gains / count.unit}


def _stages(election: Election, count: Transcript) -> Block:
    votes = np.array([stage.totals for stage in count.stages]) / count.unit
    status = np.full(votes.shape, "continuing", object)
    for decision in count.decisions:
        status[decision.stage - 1 :, decision.candidate] = decision.status
    standing = list(election.standing)
    return {
        "stage": np.arange(1, len(votes) + 1).repeat(len(standing)),
        "candidate": np.tile(standing, len(votes)),
        "votes": votes[:, standing].ravel(),
        "status": status[:, standing].ravel().tolist(),
    }


def _actions(count: Transcript) -> Iterator[dict[str, Any]]:
    gone = lost = 0
    surpluses = {t.source for s in count.stages if s.action == "surplus" for t in s.transfers}
    for number, stage in enumerate(count.stages, 1):
        sources = {transfer.source for transfer in stage.transfers}
        decided = [decision for decision in count.decisions if decision.stage == number]
        before = [decision for decision in decided if decision.candidate in sources]
        after = [decision for decision in decided if decision.candidate not in sources]
        for step, event in enumerate([*before, *(stage.transfers or [None]), *after], 1):
            row: dict[str, Any] = {"stage": number, "step": step, "action": stage.action}
            row["quota"] = stage.quota / count.unit
            if isinstance(event, Transfer):
                gone, lost = gone + event.moves.get(NOBODY, 0), lost + event.lost
                tie = count.ties.get(event.source) if event.source in surpluses else None
                row |= _moving(event) | _tie(tie)
            elif event:
                row |= {"action": event.status, "candidate": event.candidate}
                tie = None if event.candidate in surpluses else count.ties.get(event.candidate)
                row |= {"ground": event.ground} | _tie(tie)
            yield row | {"non_transferable": gone / count.unit, "rounding_loss": lost / count.unit}


def _moving(transfer: Transfer) -> dict[str, Any]:
    row: dict[str, Any] = {"candidate": transfer.source, "only_stage": transfer.only_stage}
    if transfer.only_value is not None:
        row["only_value"] = float(transfer.only_value)
    if share := transfer.share:
        ratio = share.fraction.limit_denominator(_LARGEST).as_integer_ratio()
        row |= zip(("numerator", "denominator"), ratio, strict=True)
        row |= {"revaluing": share.method, "decimals": share.decimals}
        if share.exhausted is not None:
            row["exhausted_fraction"] = float(share.exhausted)
    return row


def _tie(tie: Tie | None) -> dict[str, str]:
    return {"tied": set_text(tie.candidates), "tie_settled_by": tie.settled_by} if tie else {}
