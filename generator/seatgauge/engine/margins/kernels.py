"""A Scottish count that can be steered, and the descent that changes ballots until it need not be.

A plan forces some of the count's decisions. The count then lists its *needs*: pairs of totals that
must stand in a certain order for those decisions to be the lawful ones, with no tie. Changing
ballots until every need is met gives a real count with the plan's winners.

These kernels call each other, so they must share a file. `Counter` makes their arrays.
"""

import math

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import entrywise_kernel, kernel
from seatgauge.engine.rules.scottish_stv import UNIT

NEVER = 1 << 30
# tree[node]: the prefix tree in depth-first order; END is the node after its subtree. THROUGH
# ballots begin with its prefix, and OWN end there. Each new ranking is a chain after the real
# nodes. A node whose ballots reach its candidate together is a parcel, and fills the other columns.
NAME, END, PARENT, THROUGH, OWN, VALUE, ARRIVED, BELOW, SENDER, STAYING, PLACE, LOG = range(12)
# fate[candidate]: CLOSED is the last stage at which they could receive papers, and MOVED the stage
# at which theirs moved. SOURCE goes by stage. Stages are from 0, and a surplus of 0 takes one.
STANDING, WON, STATE, PILE, CLOSED, MOVED, SOURCE = range(7)
OUT, CONTINUING, SURPLUS, ELECTED = range(4)
# plan[kind, candidate]: the stage from which to force it; for HOLD, until which to deny the quota.
# Column 0 has the loser who must win (KEPT) and the winner who must lose (BARRED).
EXCLUDE, TRANSFER, ELECT, HOLD = range(4)
KEPT, BARRED = range(2)
# needs[row]: at STAGE, UP must pass DOWN; 0 is the quota. One ballot makes up 2 UNITs of SHORT.
STAGE, UP, DOWN, SHORT = range(4)
# info: the election's constants, the work left, and what the last count found.
SEATS, QUOTA, LOOK_BACK, NODES, WORK, MOVES, PARCELS, STAGES, NEEDS, PATH, CHANGED = range(11)
# moves[row]: VOTERS ballots that end at the node FROM now end at TO.
FROM, TO, VOTERS = range(3)
_PRIME = 1_125_899_906_842_597
_PATIENCE = 10  # steps of a descent that may pass without progress


@entrywise_kernel
def count(
    tree: Integers, fate: Integers, votes: Integers, needs: Integers, info: Integers, plan: Integers
) -> int:
    """Count by the plan. Returns the ballots that its worst need calls for: 0 if it is lawful."""
    size, seats, quota = len(fate), info[SEATS], info[QUOTA]
    kept, barred = plan[KEPT, 0], plan[BARRED, 0]
    left = waiting = listed = path = work = 0
    stage = source = len(fate) - size  # 0, but a literal would compile `_lead` three times.
    for one in range(size):
        fate[one, STATE], fate[one, PILE], votes[0, one] = fate[one, STANDING], -1, 0
        fate[one, CLOSED] = fate[one, MOVED] = NEVER * fate[one, STANDING] - 1
        left += fate[one, STANDING]
    fate[0, PILE], votes[0, 0], parcels = 0, quota, 1
    while True:
        node, total = fate[source, PILE], votes[stage, source]
        while node >= 0:
            value, child, end = tree[node, VALUE], node + 1, tree[node, END]
            if fate[source, STATE] == ELECTED:
                value = (total - quota) * value // total if total > quota else 0
            while child < end:
                work += 1
                one = tree[child, NAME]
                if fate[one, STATE] != CONTINUING:
                    child += 1
                    continue
                votes[stage, one] += tree[child, THROUGH] * value
                tree[child, VALUE], tree[child, ARRIVED], tree[child, SENDER] = value, stage, node
                tree[child, BELOW], fate[one, PILE] = fate[one, PILE], child
                tree[parcels, LOG] = child
                parcels += 1
                child = tree[child, END]
            node = tree[node, BELOW]
        for one in range(1, size):
            if fate[one, STATE] != CONTINUING:
                continue
            reserved = seats == 1 and one != kept and fate[kept, STATE] == CONTINUING
            over = votes[stage, one] - quota
            up, down, short = 0, 0, 0
            if one == barred or stage < plan[HOLD, one] or reserved or seats == 0:
                down, short = one, 2 * over + 1
            elif over >= 0 or stage >= plan[ELECT, one]:
                fate[one, STATE], fate[one, CLOSED] = SURPLUS, stage
                seats, left, waiting = seats - 1, left - 1, waiting + 1
                path = (path * 2003 + one) % _PRIME
                if stage >= plan[ELECT, one]:
                    up, short = one, -2 * over
            if up or down:
                needs[listed, STAGE], needs[listed, UP] = stage, up
                needs[listed, DOWN], needs[listed, SHORT] = down, short
                listed += 1
        if seats == 0 or left == seats:
            break
        among, kind, sign = (SURPLUS, TRANSFER, 1) if waiting else (CONTINUING, EXCLUDE, -1)
        source, forced = 0, False
        for one in range(1, size):
            if fate[one, STATE] != among or (one == kept and not waiting):
                continue
            if one == barred and left == seats + 1:
                source, forced = one, True
                break
            if stage >= plan[kind, one]:
                source, forced = one, True
            elif not forced:  # A lot falls as it does in the real count.
                lead = sign * _lead(votes, stage, one, source, info) if source else 1
                if lead > 0 or (lead == 0 and not waiting):
                    source = one
        for one in range(1, size):
            if fate[one, STATE] == among and one != source:
                up, down = (source, one) if waiting else (one, source)
                short = 1 - _lead(votes, stage, up, down, info)
                if (forced or one == kept or short > 0) and (
                    not waiting or votes[stage, one] > quota
                ):
                    needs[listed, STAGE], needs[listed, UP] = stage, up
                    needs[listed, DOWN], needs[listed, SHORT] = down, short
                    listed += 1
        if waiting:
            fate[source, STATE], waiting = ELECTED, waiting - 1
        else:
            fate[source, STATE], fate[source, CLOSED], left = OUT, stage, left - 1
        stage += 1
        fate[source, MOVED], fate[stage, SOURCE] = stage, source
        path = (path * 2003 + size + source) % _PRIME
        for one in range(size):
            votes[stage, one] = votes[stage - 1, one]
    changed = worst = 0
    for one in range(1, size):
        if fate[one, STATE] == CONTINUING:
            fate[one, STATE] = ELECTED if seats else OUT
        if fate[one, WON] and fate[one, STATE] == OUT:
            changed = 1
    for row in range(listed):
        worst = max(worst, needs[row, SHORT])
    info[PARCELS], info[STAGES], info[NEEDS] = parcels, stage + 1, listed
    info[PATH], info[CHANGED] = path, changed
    info[WORK] -= work + 2 * size * (stage + 2)
    return (worst + 2 * UNIT - 1) // (2 * UNIT)


@kernel
def _lead(votes: Integers, stage: int, one: int, other: int, info: Integers) -> int:
    """How far one is ahead of the other. A tie that looking back settles is a lead of 1 or -1."""
    lead = votes[stage, one] - votes[stage, other]
    while lead == 0 and info[LOOK_BACK] and stage > 0:
        stage -= 1
        info[WORK] -= 1
        lead = min(max(votes[stage, one] - votes[stage, other], -1), 1)
    return int(lead)


@kernel
def shift(tree: Integers, old: int, new: int, voters: int) -> None:
    """Take ballots that end at one node, and make them end at another."""
    tree[old, OWN] -= voters
    tree[new, OWN] += voters
    while old:
        tree[old, THROUGH] -= voters
        old = tree[old, PARENT]
    while new:
        tree[new, THROUGH] += voters
        new = tree[new, PARENT]


@kernel
def graft(tree: Integers, info: Integers, ranking: Integers, length: int) -> int:
    """The last node of the chain for a new ranking, made if need be; 0 if there is no room."""
    start = info[NODES]
    while start < tree[0, END]:
        same = 0
        if tree[start, END] == start + length:
            while same < length and tree[start + same, NAME] == ranking[same]:
                same += 1
        if same == length:
            return int(start + length - 1)
        start = tree[start, END]
    if start + length > len(tree):
        return 0
    for node in range(start, start + length):
        tree[node, NAME], tree[node, END] = ranking[node - start], start + length
        tree[node, PARENT] = node - 1 if node > start else 0
        tree[node, THROUGH] = tree[node, OWN] = 0
    tree[0, END] = start + length
    return int(start + length - 1)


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
