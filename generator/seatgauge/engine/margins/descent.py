"""Change ballots until the count elects others: by descent on a plan's needs, or by plain rewrite.

`kernels` describes the arrays.
"""

import math

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import entrywise_kernel, kernel
from seatgauge.engine.margins.kernels import (
    ARRIVED,
    CHANGED,
    CLOSED,
    DOWN,
    ELECTED,
    END,
    FROM,
    LOG,
    MOVED,
    MOVES,
    NAME,
    NEEDS,
    NEVER,
    NODES,
    OWN,
    PARCELS,
    PARENT,
    PLACE,
    QUOTA,
    SENDER,
    SHORT,
    SOURCE,
    STAGE,
    STAGES,
    STATE,
    STAYING,
    THROUGH,
    TO,
    UP,
    VALUE,
    VOTERS,
    WORK,
    count,
    graft,
    shift,
)
from seatgauge.engine.rules.scottish_stv import UNIT

_PATIENCE = 10  # steps of a descent that may pass without progress


@kernel
def _appraise(
    tree: Integers,
    fate: Integers,
    votes: Integers,
    needs: Integers,
    info: Integers,
    pull: Floats,
    worth: Floats,
    ranking: Integers,
    softness: float,
) -> int:
    """How much one more ballot in each parcel would help the last count's needs, the worst most.

    Fills `worth` by node, and `ranking` with the most helpful ballot, whose length it returns.
    pull[stage, candidate] is the worth of a vote that arrives then, and pull[stage, 0] that of all
    the papers that move then. The last two rows are by stage too: the best ballot's worth and name.
    """
    size, stages, quota, parcels = len(fate), info[STAGES], info[QUOTA], info[PARCELS]
    for stage in range(stages + 1):
        for one in range(size):
            pull[stage, one] = 0.0
    worst = 0
    for row in range(info[NEEDS]):
        worst = max(worst, needs[row, SHORT])
    for row in range(info[NEEDS]):
        stage, up, down = needs[row, STAGE], needs[row, UP], needs[row, DOWN]
        distance = (worst - needs[row, SHORT]) / (softness * (worst + 2 * UNIT))
        if distance < 12:
            weight = math.exp(-distance) * (1 if up and down else 2)
            pull[stage, up] += weight
            pull[stage, down] -= weight
    for stage in range(stages - 1, -1, -1):
        pull[stage, 0] = 0.0
        for one in range(1, size):
            pull[stage, one] += pull[stage + 1, one]
    for place in range(parcels):
        node = tree[place, LOG]
        worth[node], tree[node, STAYING], tree[node, PLACE] = 0.0, tree[node, THROUGH], place
    place = parcels - 1
    for stage in range(stages - 1, -1, -1):
        while place and tree[tree[place, LOG], ARRIVED] == stage:
            node = tree[place, LOG]
            worth[node] += tree[node, THROUGH] * tree[node, VALUE] * pull[stage, tree[node, NAME]]
            pull[stage, 0] += worth[node]
            worth[tree[node, SENDER]] += worth[node]
            tree[tree[node, SENDER], STAYING] -= tree[node, THROUGH]
            place -= 1
        source = fate[stage, SOURCE]
        total = votes[stage, source]
        if fate[source, STATE] == ELECTED and total > quota:  # A vote more raises every paper.
            for earlier in range(stage):
                pull[earlier, source] += pull[stage, 0] * quota / total / (total - quota)
        pull[size, stage] = -np.inf
        for one in range(1, size):
            if fate[one, CLOSED] >= stage:
                gain, moved = pull[stage, one], fate[one, MOVED]
                if moved < stages and pull[size, moved] > 0:
                    passed = 0.999  # Of two equal ballots, the shorter is better.
                    if fate[one, STATE] == ELECTED:
                        passed = 1 - quota / max(votes[moved, one], quota)
                    gain += passed * pull[size, moved]
                if gain > pull[size, stage]:
                    pull[size, stage], pull[size + 1, stage] = gain, one
    worth[0] = 0.0
    for place in range(1, parcels):
        node = tree[place, LOG]
        gain = tree[node, VALUE] / UNIT * pull[tree[node, ARRIVED], tree[node, NAME]]
        worth[node] = worth[tree[node, SENDER]] + gain
    length = stage = 0
    while stage < stages and (stage == 0 or pull[size, stage] > 1e-4):
        ranking[length] = int(pull[size + 1, stage])
        stage = fate[ranking[length], MOVED]
        length += 1
    info[WORK] -= 3 * parcels + 2 * size * stages
    return length


@kernel
def _is_parcel(tree: Integers, info: Integers, node: int) -> bool:
    return bool(tree[node, PLACE] < info[PARCELS] and tree[tree[node, PLACE], LOG] == node)


@kernel
def _take(
    tree: Integers, info: Integers, worth: Floats, moves: Integers, new: int, wanted: int
) -> int:
    """Rewrite the least helpful ballots, the commonest first. Returns how many it could."""
    taken = 0
    while taken < wanted and info[MOVES] < len(moves):
        parcel, least = 0, np.inf
        for place in range(1, info[PARCELS]):
            node = tree[place, LOG]
            score = worth[node] - 1e-9 * tree[node, STAYING]
            if score < least and tree[node, STAYING] > 0 and node < info[NODES]:
                parcel, least = node, score
        if parcel == 0:
            break
        old, node, work = parcel, parcel + 1, info[PARCELS] + info[MOVES]
        while node < tree[parcel, END]:
            work += 1
            if tree[node, THROUGH] <= tree[old, OWN] or _is_parcel(tree, info, node):
                node = tree[node, END]
            else:
                if tree[node, OWN] > tree[old, OWN]:
                    old = node
                node += 1
        voters, row = min(wanted - taken, tree[old, OWN]), 0
        while row < info[MOVES] and (moves[row, FROM] != old or moves[row, TO] != new):
            row += 1
        if row == info[MOVES]:
            moves[row, FROM], moves[row, TO], moves[row, VOTERS] = old, new, 0
            info[MOVES] += 1
        moves[row, VOTERS] += voters
        shift(tree, old, new, voters)
        tree[parcel, STAYING] -= voters
        taken += voters
        info[WORK] -= work // 2
    return taken


@kernel
def _give_back(tree: Integers, info: Integers, worth: Floats, moves: Integers, wanted: int) -> None:
    """Undo the changes that help least."""
    while wanted > 0:
        weakest, parcel, least = 0, 0, np.inf
        for row in range(info[MOVES]):
            if moves[row, VOTERS]:
                old, new = moves[row, FROM], moves[row, TO]
                while not _is_parcel(tree, info, old):
                    old = tree[old, PARENT]
                while not _is_parcel(tree, info, new):
                    new = tree[new, PARENT]
                if worth[new] - worth[old] < least:
                    weakest, parcel, least = row, old, worth[new] - worth[old]
        voters = min(wanted, moves[weakest, VOTERS])
        moves[weakest, VOTERS] -= voters
        shift(tree, moves[weakest, TO], moves[weakest, FROM], voters)
        tree[parcel, STAYING] += voters
        wanted -= voters
        info[WORK] -= 3 * info[MOVES]


@entrywise_kernel
def descend(
    tree: Integers,
    fate: Integers,
    votes: Integers,
    needs: Integers,
    info: Integers,
    plan: Integers,
    free: Integers,
    pull: Floats,
    worth: Floats,
    ranking: Integers,
    moves: Integers,
    found: Integers,
    allowed: int,
    softness: float,
) -> int:
    """Seek other winners with at most `allowed` changes, then with fewer. `free` forces nothing.

    Returns how many rows of `found` hold the best change, or 0. The ballots are left as they were.
    """
    rows = spent = stalled = 0
    closest, info[MOVES] = NEVER, 0
    while stalled < _PATIENCE and allowed > 0 and info[WORK] > 0:
        need = count(tree, fate, votes, needs, info, plan)
        length = _appraise(tree, fate, votes, needs, info, pull, worth, ranking, softness)
        if spent == allowed or (need == 0 and spent < allowed):
            if count(tree, fate, votes, needs, info, free) == 0 and info[CHANGED]:
                for row in range(info[MOVES]):  # Shrink: give back all that can be spared.
                    step = 1
                    while step and moves[row, VOTERS] and info[WORK] > 0:
                        step = min(step, moves[row, VOTERS])
                        shift(tree, moves[row, TO], moves[row, FROM], step)
                        if count(tree, fate, votes, needs, info, free) == 0 and info[CHANGED]:
                            moves[row, VOTERS] -= step
                            spent, step = spent - step, step * 2
                        else:
                            shift(tree, moves[row, FROM], moves[row, TO], step)
                            step //= 4
                    for column in range(3):
                        found[row, column] = moves[row, column]
                rows, allowed, closest, stalled = info[MOVES], spent - 1, NEVER, 0
                continue
            count(tree, fate, votes, needs, info, plan)  # The parcels that were appraised.
        if spent + need > allowed + allowed // 3 + 3:
            break
        closest, stalled = (need, 0) if need < closest else (closest, stalled + 1)
        step = min(max(need // (2 + stalled), 1), allowed)
        if spent < allowed:
            step = min(step, allowed - spent)
        excess = 1 if spent > allowed else max(spent + step - allowed, 0)
        if excess:
            _give_back(tree, info, worth, moves, excess)
            spent -= excess
            if spent == allowed:
                continue
        new = graft(tree, info, ranking, length)
        if new == 0:
            break
        spent += _take(tree, info, worth, moves, new, step)
    for row in range(info[MOVES]):
        shift(tree, moves[row, TO], moves[row, FROM], moves[row, VOTERS])
    return rows


@kernel
def _slack(fate: Integers, votes: Integers, info: Integers) -> int:
    """How many changed ballots it takes, at the least, to turn any decision of the last count."""
    least = NEVER * UNIT
    for stage in range(info[STAGES]):
        source = fate[stage + 1, SOURCE] if stage + 1 < info[STAGES] else 0
        for one in range(1, len(fate)):
            if fate[one, CLOSED] >= stage:
                least = min(least, abs(votes[stage, one] - info[QUOTA]))
            if source and one != source and fate[one, MOVED] > stage:
                least = min(least, abs(votes[stage, one] - votes[stage, source]) // 2)
    return int(max((least - UNIT // 2) // UNIT, 1))


@entrywise_kernel
def rewrite(
    tree: Integers,
    fate: Integers,
    votes: Integers,
    needs: Integers,
    info: Integers,
    free: Integers,
    papers: Integers,
    ranking: Integers,
    moves: Integers,
    taker: int,
    dropped: int,
    allowed: int,
) -> int:
    """Give ever more of the papers to the taker, without their first `dropped` preferences.

    A row of `papers` is a node and its ranking. Returns how many rows of `moves` hold the first
    change that elects others, or 0 if `allowed` ballots do not. The ballots are left as they were.
    """
    rows = spent = 0
    count(tree, fate, votes, needs, info, free)
    wanted, upset = _slack(fate, votes, info), False
    while spent < wanted <= allowed and info[WORK] > 0:
        if rows == 0 or tree[moves[rows - 1, FROM], OWN] == 0:
            if rows == len(papers):
                break
            ranking[0], length = taker, min(taker, 1)  # A literal would compile `graft` again.
            for place in range(1 + dropped, papers.shape[1]):
                if papers[rows, place] and papers[rows, place] != taker:
                    ranking[length] = papers[rows, place]
                    length += 1
            new = graft(tree, info, ranking, length)
            if new == 0:
                break
            moves[rows, FROM], moves[rows, TO], moves[rows, VOTERS] = papers[rows, 0], new, 0
            rows += 1
        voters = min(wanted - spent, tree[moves[rows - 1, FROM], OWN])
        shift(tree, moves[rows - 1, FROM], moves[rows - 1, TO], voters)
        moves[rows - 1, VOTERS] += voters
        spent += voters
        if spent == wanted:
            upset = count(tree, fate, votes, needs, info, free) == 0 and info[CHANGED] > 0
            wanted += 0 if upset else _slack(fate, votes, info)
    for row in range(rows):
        shift(tree, moves[row, TO], moves[row, FROM], moves[row, VOTERS])
    return rows if upset else 0
