"""Other courses that a count might take: plans, and the plans that differ by one decision."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.margins.kernels import (
    BARRED,
    CLOSED,
    ELECT,
    EXCLUDE,
    HOLD,
    KEPT,
    MOVED,
    NEEDS,
    NEVER,
    OUT,
    QUOTA,
    SHORT,
    SOURCE,
    STAGE,
    STAGES,
    STATE,
    TRANSFER,
)
from seatgauge.engine.rules.scottish_stv import UNIT


def free_plan(size: int) -> Integers:
    """The plan that forces nothing."""
    plan = np.full((4, size), NEVER, np.int64)
    plan[HOLD] = plan[:, 0] = 0
    return plan


def frozen(fate: Integers, plan: Integers) -> Integers:
    """The plan that forces every decision of the last count."""
    lost, closed, fixed = fate[:, STATE] == OUT, fate[:, CLOSED], np.empty_like(plan)
    fixed[EXCLUDE] = np.where(lost, closed, NEVER)
    fixed[TRANSFER] = np.where(lost, NEVER, fate[:, MOVED] - 1)
    fixed[ELECT] = fixed[HOLD] = np.where(lost, NEVER, closed)
    fixed[:, 0] = plan[:, 0]
    return fixed


@kernel
def turnings(
    fate: Integers,
    votes: Integers,
    needs: Integers,
    info: Integers,
    plan: Integers,
    first: int,
    allowed: int,
    found: Integers,
) -> int:
    """List the last count's decisions, from stage `first`, that `allowed` ballots might turn.

    A row of `found` is a kind, a candidate and a stage, as in a plan. Returns how many there are.
    """
    reach, last, rows = allowed * UNIT, info[STAGES] - 1, 0
    for row in range(info[NEEDS]):
        if needs[row, SHORT] > 2 * reach:  # No later decision can mend this.
            last = min(last, needs[row, STAGE])
    for stage in range(first, last + 1):
        source = fate[stage + 1, SOURCE] if stage + 1 < info[STAGES] else 0
        excluding = fate[source, STATE] == OUT
        for one in range(1, len(fate)):
            over, closed = votes[stage, one] - info[QUOTA], fate[one, CLOSED]
            elected = closed <= stage and fate[one, STATE] != OUT
            continuing = closed >= stage and not elected
            near = one != source and abs(votes[stage, one] - votes[stage, source]) <= 2 * reach
            for kind in range(4):
                if kind == EXCLUDE:
                    turns = near and excluding and continuing and one != plan[KEPT, 0]
                elif kind == TRANSFER:
                    turns = near and elected and fate[one, MOVED] > stage
                elif kind == ELECT:
                    turns = continuing and -over <= reach and one != plan[BARRED, 0]
                else:
                    turns = elected and closed == stage and over < reach
                if turns and source and rows < len(found):
                    found[rows, 0], found[rows, 1] = kind, one
                    found[rows, 2] = stage + 1 if kind == HOLD else stage
                    rows += 1
    return rows
