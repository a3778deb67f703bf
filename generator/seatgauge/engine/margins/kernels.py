"""A Scottish count that can be steered, on ballots that can be changed.

A plan forces some of the count's decisions. The count then lists its *needs*: pairs of totals that
must stand in a certain order for those decisions to be the lawful ones, with no tie. Changing
ballots until every need is met gives a real count with the plan's winners.

`Counter` makes the arrays.
"""

from seatgauge.election import Integers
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
