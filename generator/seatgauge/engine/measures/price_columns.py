"""Prices by column generation, accepted only with a certificate.

The rows are the k winners (what each is paid), then each unelected candidate and rank (what their
supporters still hold). In the base scheme every voter pays the first winner they rank. Voters fall
into blocks by that winner, and a column is the change in every row when some of a block pay a later
winner instead, or keep their money.

Any mixture of each block's columns is a real payment scheme, so its largest load is an upper bound
on the price. Any weights on the rows give a lower bound: the weighted load when every voter
responds best. The simplex only proposes mixtures and weights. Both bounds are worked out from the
columns themselves, so drift in the simplex can delay an answer but not falsify it. For the same
reason the simplex can watch only the rows that some mixture has overloaded.
"""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import add_multiple, entries, kernel, unsigned
from seatgauge.engine.prefixes import PrefixTree, Small

BY_PJR_BOUND, BY_DUAL_BOUND, BY_PROGRAMME, BOUNDED = range(4)  # as in PATHS
GAP = 1e-9  # the relative gap at which the two bounds have met
_UNUSED = -2
_PIVOT = 1e-11
_SMOOTHING = 0.8  # how far trial weights lean towards those of the best lower bound
_WATCHED_AT_FIRST = 60  # With no more rows than this that could bind, all of them are watched.
_WATCHED = 250  # at most, beside the winners' rows
_WATCHED_AT_A_TIME = 6


class Prices(NamedTuple):
    """By committee: the bounds on the price, and the two halves of their certificate."""

    lower: Floats
    upper: Floats
    paid: Floats
    weights: Floats  # on the rows
    path: Integers


class _Committee(NamedTuple):
    """One committee's view of the ballots. Loads are in units of its starting lower bound."""

    members: Integers
    first_row: Integers  # by candidate
    firsts: Small  # the nodes at which voters reach their first winner
    base: Floats
    longest: int
    unit: float


class _Master(NamedTuple):
    """Lower the largest watched load as far as possible, in a condensed simplex tableau.

    Its lines are the objective; one for each block, whose shares sum to at most 1; and the watched
    rows. Variables from 1 are the lines' slacks. Column j is the variable -1 - j, and column 0 is
    the amount lowered.
    """

    columns: Floats
    block: Integers  # by column; _UNUSED if there is none in that place
    watched: Integers  # by line: its row, or -1 - its block
    tableau: Floats  # [non-basic variable, line]
    values: Floats
    basic: Integers
    non_basic: Integers


@kernel
def price_all(
    tree: PrefixTree,
    support: Integers,
    members: Integers,
    chosen: Integers,
    schemes: Floats,
    rounds: int,
    ceiling: float,
    prices: Prices,
) -> None:
    """Narrow the bounds of the chosen committees, until they meet or pass `ceiling`.

    Each starts from a scheme, [part, rank, candidate]. Part 0 is the base scheme, and the rest are
    a column for each block; a winner has equally many blocks, by rank. Rank 0 is what a winner is
    paid, and a later rank is the change from the one before in what a loser's supporters hold.
    """
    seats, rows, longest = members.shape[1], prices.weights.shape[1], support.shape[1] - 1
    blocks = schemes.shape[1] - 1
    lines = 1 + blocks + min(rows, seats + _WATCHED)
    room = lines + 2 * blocks
    master = _Master(
        np.empty((room, rows)),
        np.zeros(room, np.int64),
        np.zeros(lines, np.int64),
        np.empty((room, lines)),
        np.zeros(lines),
        np.zeros(lines, np.int64),
        np.zeros(room, np.int64),
    )
    first_row, firsts = np.zeros(len(support), np.int64), np.empty(len(tree.depth), np.int32)
    master.columns[0] = 1.0
    for place, index in enumerate(chosen):
        unit, seated, height = prices.lower[index], 0, 1 + blocks + seats
        if unit > ceiling:
            continue
        for line in range(1, height):
            master.watched[line] = -line if line <= blocks else line - 1 - blocks
        for candidate in range(1, len(support)):
            if seated < seats and members[index, seated] == candidate:
                first_row[candidate] = seated
                seated += 1
                continue
            first_row[candidate] = seats + (candidate - 1 - seated) * longest
            for rank in range(1, longest + 1):
                if support[candidate, rank] > max(unit, support[candidate, rank - 1]):
                    master.watched[min(height, lines - 1)] = first_row[candidate] + rank - 1
                    height += 1
        if height > min(lines, 1 + blocks + seats + _WATCHED_AT_FIRST):
            height = 1 + blocks + seats
        node = found = 0
        while node < len(firsts):
            wins = first_row[unsigned(tree.candidate[unsigned(node)])] < seats
            firsts[unsigned(found)], found = node, found + wins
            node = tree.after[unsigned(node)] if wins else node + 1
        committee = _Committee(
            members[index], first_row, firsts[:found], np.zeros(rows), longest, unit
        )
        _as_loads(schemes[place, 0], committee, committee.base)
        master.block[:], master.block[0] = _UNUSED, -1
        for block in range(blocks):
            _as_loads(schemes[place, 1 + block], committee, master.columns[1 + block])
            master.block[1 + block] = block
        _generate(tree, committee, master, blocks, height, rounds, ceiling / unit, prices, index)


@kernel
def _as_loads(part: Floats, committee: _Committee, loads: Floats) -> None:
    """One part of a scheme, as loads on the rows."""
    for candidate in range(1, len(committee.first_row)):
        row, held = committee.first_row[candidate], 0.0
        if row < len(committee.members):
            loads[row] = part[0, candidate] / committee.unit
            continue
        for rank in range(1, committee.longest + 1):
            held += part[rank, candidate]
            loads[unsigned(row + rank - 1)] = held / committee.unit


@kernel
def _generate(
    tree: PrefixTree,
    committee: _Committee,
    master: _Master,
    blocks: int,
    height: int,
    rounds: int,
    ceiling: float,
    prices: Prices,
    index: int,
) -> None:
    base, seats, best_weights = committee.base, len(committee.members), prices.weights[index]
    rows, lower, path, lean = len(base), 1.0, BY_PJR_BOUND, _SMOOTHING
    loads, trial, duals = np.zeros(rows), np.zeros(rows), np.zeros(rows)
    change = np.zeros(rows)
    changes = np.zeros((blocks, committee.longest + 1, len(committee.first_row)))
    highest = 0.0
    for load in base:
        highest = max(highest, load)
    count = _restart(master, base, highest, height)
    for _ in range(rounds):
        for _ in range(_WATCHED):
            upper = _mix(master, base, count, height, blocks, loads, duals)
            before, height = height, _watch(master, loads, height, blocks + seats)
            if height == before:
                break
            for line in range(before, height):
                _add_line(master, highest - base[master.watched[line]], count, line)
            if height < before or not _optimise(master, count, height):
                count = _restart(master, base, highest, height)
        if upper * committee.unit < prices.upper[index]:
            prices.upper[index] = upper * committee.unit
            for seat in range(seats):
                prices.paid[index, seat] = max(0.0, loads[seat] * committee.unit)
        if not lower * (1 + GAP) < upper or lower > ceiling:
            break
        for row in range(rows):
            trial[row] = lean * best_weights[row] + (1 - lean) * duals[row]
        count = _drop_columns(master, count, height)
        bound, before = _weigh(trial, base), count
        _respond(tree, committee, trial, changes)
        for block in range(blocks):
            if trial[block * seats // blocks] > 0:
                _as_loads(changes[block], committee, change)
                bound += _weigh(trial, change)
                count += _offer(master, change, block, count, height)
        if bound > lower * (1 + GAP / 10):
            lower, path = bound, BY_DUAL_BOUND
            for row in range(rows):
                best_weights[row] = trial[row]
        stalled = count == before and lean == 0
        lean = _SMOOTHING if count > before else 0.0
        if stalled or not _optimise(master, count, height):
            count = _restart(master, base, highest, height)
    prices.lower[index] = lower * committee.unit
    met = abs(prices.upper[index] - prices.lower[index]) <= prices.lower[index] * GAP * 1.01
    prices.path[index] = path if met else BOUNDED


@kernel
def _weigh(weights: Floats, loads: Floats) -> float:
    total = 0.0
    for row in range(len(loads)):
        total += weights[row] * loads[row]
    return total


@kernel
def _respond(tree: PrefixTree, committee: _Committee, weights: Floats, changes: Floats) -> None:
    """Each block's column, as in a scheme, when its voters do what costs least under these weights.

    Paying a winner costs that winner's weight, plus the weights of the groups that the voter is in
    at the ranks above the winner. A subtree is skipped once no later choice can be cheaper. The
    walk treats winners and losers alike, because a branch that cannot be predicted costs more.
    """
    seats, longest = len(committee.members), committee.longest
    first_row, weights = entries(committee.first_row), entries(weights)
    splits, width, names = len(changes) // seats, longest + 1, len(first_row)
    # By cell, which is a rank and a candidate: the row's weight, and that of the rows from it on.
    weight, onwards = entries(np.zeros(width * names)), entries(np.zeros(width * names))
    fee = entries(np.full(names, np.inf))  # by candidate
    # The candidates who are weighted at the last rank.
    last_bits, last_weights = entries(np.zeros(64, np.int64)), entries(np.zeros(64))
    cheapest, lasts = np.inf, 0
    for candidate in range(1, names):
        start, total = first_row[candidate], 0.0
        if start < seats:
            fee[candidate], cheapest = weights[start], min(cheapest, weights[start])
            continue
        for rank in range(longest, 0, -1):
            total += weights[start + rank - 1]
            weight[rank * names + candidate] = weights[start + rank - 1]
            onwards[rank * names + candidate] = total
        if candidate <= 64 and weights[start + longest - 1] > 0:
            last_bits[lasts], last_weights[lasts] = candidate - 1, weights[start + longest - 1]
            lasts += 1
    # By depth on the current path: its candidate; the costs of waiting so far, of
    # never paying, and of the best payment; that payment's depth; and how many of the `weighted`
    # candidates are on it.
    whole, costs = np.zeros((4, width + 1), np.int64), np.zeros((3, width))
    name_at, best_depth = entries(whole[0]), entries(whole[1])
    waited, kept, best_cost = entries(costs[0]), entries(costs[1]), entries(costs[2])
    groups_at, weighted = entries(whole[2]), entries(whole[3])
    flat = changes.reshape(-1)  # block after block
    flat[:], cells = 0.0, entries(flat)
    for node in entries(committee.firsts):
        first, end, above = tree.depth[node], tree.after[node], tree.parent[node]
        if fee[tree.candidate[node]] <= 0:  # Nothing is cheaper than the base scheme.
            continue
        block = (first_row[tree.candidate[node]] * splits + min(first, splits) - 1) * len(weight)
        keep, groups = 0.0, 0
        for rank in range(first - 1, 0, -1):
            name_at[rank] = weighted[groups] = tree.candidate[above]
            keep += onwards[first * names + name_at[rank]]
            groups += onwards[first * names + name_at[rank]] > 0
            above = tree.parent[above]
        waited[first - 1], kept[first - 1], groups_at[first - 1] = 0.0, keep, groups
        best_cost[first - 1] = np.inf
        while node < end:
            here = unsigned(node)
            depth, candidate = tree.depth[here], tree.candidate[here]
            level, up, cell = unsigned(depth), unsigned(depth - 1), depth * names
            wait, groups = waited[up], groups_at[up]
            keep = kept[up] + onwards[unsigned(cell + candidate)]
            name_at[level] = weighted[unsigned(groups)] = candidate
            groups += onwards[unsigned(cell + candidate)] > 0
            cost = min(best_cost[up], wait + fee[unsigned(candidate)])
            choice = best_depth[up] + (depth - best_depth[up]) * (cost < best_cost[up])
            for group in range(groups):
                wait += weight[unsigned(cell + weighted[unsigned(group)])]
            least_keep = keep
            for last in range(lasts):
                least_keep += (tree.later[here] >> last_bits[last] & 1) * last_weights[last]
            waited[level], kept[level], groups_at[level] = wait, keep, groups
            best_cost[level], best_depth[level] = cost, choice
            if cost <= min(least_keep, wait + cheapest):
                voters, node = tree.voters[here], tree.after[here]
            else:
                voters, node = tree.ending[here], node + 1
                choice *= cost <= keep
            if voters == 0 or choice == first:
                continue
            # These voters hold their money from the first winner on, until their choice if any.
            cells[unsigned(block + name_at[unsigned(first)])] -= voters
            if choice:
                cells[unsigned(block + name_at[unsigned(choice)])] += voters
                for rank in range(1, choice):
                    cell = block + name_at[unsigned(rank)]
                    cells[unsigned(cell + max(rank, first) * names)] += voters
                    cells[unsigned(cell + choice * names)] -= voters
            else:
                for rank in range(1, depth + 1):
                    cell = block + name_at[unsigned(rank)]
                    cells[unsigned(cell + max(rank, first) * names)] += voters


@kernel
def _watch(master: _Master, loads: Floats, height: int, fixed: int) -> int:
    """Watch the rows that the mixture overloads most, if any. Returns the new number of lines."""
    level = 0.0
    for line in range(1, height):
        if master.watched[line] >= 0:
            level = max(level, loads[master.watched[line]])
    level, previous = max(level, 1.0) * (1 + GAP / 10), np.inf
    for _ in range(_WATCHED_AT_A_TIME):
        worst, load = -1, level
        for row in range(len(loads)):
            if load < loads[row] < previous:
                worst, load = row, loads[row]
        if worst < 0:
            break
        if height == len(master.watched):  # Make room by forgetting the older half.
            forgotten = (height - fixed) // 2
            for line in range(1 + fixed, height - forgotten):
                master.watched[line] = master.watched[line + forgotten]
            return height - forgotten
        master.watched[height], previous = worst, load
        height += 1
    return height


@kernel
def _add_line(master: _Master, room: float, count: int, new: int) -> None:
    """Express a newly watched row in the current basis. `room` is its slack in the base scheme."""
    master.basic[new], master.values[new] = new, room
    for other in range(count):
        column = -1 - master.non_basic[other]
        master.tableau[other, new] = _entry(master, column, new) if column >= 0 else 0.0
    for line in range(1, new):
        if master.basic[line] < 0:
            factor = _entry(master, -1 - master.basic[line], new)
            master.values[new] -= factor * master.values[line]
            for other in range(count):
                master.tableau[other, new] -= factor * master.tableau[other, line]


@kernel
def _drop_columns(master: _Master, count: int, most: int) -> int:
    """Drop the least promising columns not in use, down to `most`. Returns their number."""
    while count > most:
        worst, cost = -1, -np.inf
        for other in range(count):
            if master.non_basic[other] < -1 and master.tableau[other, 0] > cost:
                worst, cost = other, master.tableau[other, 0]
        if worst < 0:
            break
        count -= 1
        master.block[-1 - master.non_basic[worst]] = _UNUSED
        master.non_basic[worst] = master.non_basic[count]
        for line in range(master.tableau.shape[1]):
            master.tableau[worst, line] = master.tableau[count, line]
    return count


@kernel
def _restart(master: _Master, base: Floats, highest: float, height: int) -> int:
    """Solve afresh, without drift. Returns the number of columns."""
    master.values[0], master.tableau[0, 0], master.non_basic[0] = 0.0, -1.0, -1
    count = len(master.block[:1])  # As a literal, numba would compile every callee twice.
    for line in range(1, height):
        row = master.watched[line]
        master.basic[line], master.values[line] = line, highest - base[row] if row >= 0 else 1.0
        master.tableau[0, line] = row >= 0
    for column in range(1, len(master.block)):
        if master.block[column] != _UNUSED:
            _enter(master, column, count, height)
            count += 1
    _optimise(master, count, height)
    return count


@kernel
def _entry(master: _Master, column: int, line: int) -> float:
    row = master.watched[line]
    if row >= 0:
        return float(master.columns[column, row])
    return 1.0 if master.block[column] == -1 - row else 0.0


@kernel
def _offer(master: _Master, change: Floats, block: int, count: int, height: int) -> bool:
    """Take the column if it would improve the mixture."""
    column, gain = 1, 0.0
    while master.block[column] != _UNUSED:
        column += 1
    for row in range(len(change)):
        master.columns[column, row] = change[row]
    master.block[column] = block
    for other in range(count):
        if master.non_basic[other] >= 0:
            gain -= _entry(master, column, master.non_basic[other]) * master.tableau[other, 0]
    if gain > _PIVOT:
        _enter(master, column, count, height)
    else:
        master.block[column] = _UNUSED
    return gain > _PIVOT


@kernel
def _enter(master: _Master, column: int, count: int, height: int) -> None:
    """Express a column in the current basis, as the tableau's newest non-basic variable."""
    new = master.tableau[count]
    for line in range(1, height):
        new[line] = _entry(master, column, master.basic[line]) if master.basic[line] >= 0 else 0.0
    new[0], master.non_basic[count] = 0.0, -1 - column
    for other in range(count):
        if master.non_basic[other] >= 0:
            factor = _entry(master, column, master.non_basic[other])
            add_multiple(new, factor, master.tableau[other], height)


@kernel
def _optimise(master: _Master, count: int, height: int) -> bool:
    """Pivot to the optimum, first mending overloaded lines. False if the simplex breaks down."""
    tableau, values, mending = master.tableau, master.values, True
    for _ in range(50 + 10 * count):
        entering, leaving = 0, 1
        for line in range(1, height if mending else 0):
            if values[line] < values[leaving]:
                leaving = line
        mending = mending and values[leaving] < -_PIVOT
        if mending:
            entering = _ratio_test(tableau[:count, leaving], tableau[:count, 0], 0, -1.0)
        else:
            for other in range(count):
                if tableau[other, 0] < tableau[entering, 0]:
                    entering = other
            if tableau[entering, 0] >= -_PIVOT:
                return True
            leaving = _ratio_test(tableau[entering, :height], values, 1, 1.0)
        if entering < 0 or leaving < 0:
            break
        _pivot(master, count, height, entering, leaving)
    return False


@kernel
def _ratio_test(direction: Floats, values: Floats, start: int, sign: float) -> int:
    """Harris's: of the entries that bind almost first, the one with the largest pivot."""
    step, chosen, largest = np.inf, -1, _PIVOT
    for place in range(start, len(direction)):
        if sign * direction[place] > _PIVOT:
            step = min(step, (max(values[place], 0.0) + _PIVOT / 100) / (sign * direction[place]))
    for place in range(start, len(direction)):
        pivot = sign * direction[place]
        if pivot > largest and values[place] <= step * pivot:
            chosen, largest = place, pivot
    return chosen


@kernel
def _pivot(master: _Master, count: int, height: int, entering: int, leaving: int) -> None:
    direction = master.tableau[entering]
    pivot = direction[leaving]
    for other in range(count + 1):
        if other == entering:
            continue
        target = master.values if other == count else master.tableau[other]
        factor = target[leaving] / pivot
        add_multiple(target, -factor, direction, height)
        target[leaving] = factor
    for line in range(height):
        direction[line] /= -pivot
    direction[leaving] = 1 / pivot
    master.basic[leaving], master.non_basic[entering] = (
        master.non_basic[entering],
        master.basic[leaving],
    )


@kernel
def _mix(
    master: _Master,
    base: Floats,
    count: int,
    height: int,
    blocks: int,
    loads: Floats,
    duals: Floats,
) -> float:
    """Set the mixture's loads and the rows' weights, made feasible. Returns the largest load."""
    rows, mixed = len(base), np.zeros(blocks)
    for row in range(rows):
        loads[row], duals[row] = base[row], 0.0
    for line in range(1, height):
        column = -1 - master.basic[line]
        if column > 0 and master.values[line] > 0:
            share = min(master.values[line], 1 - mixed[master.block[column]])
            mixed[master.block[column]] += share
            add_multiple(loads, share, master.columns[column], rows)
    total = upper = 0.0
    for other in range(count):
        if master.non_basic[other] > blocks and master.tableau[other, 0] > _PIVOT / 100:
            duals[master.watched[master.non_basic[other]]] = master.tableau[other, 0]
            total += master.tableau[other, 0]
    for row in range(rows):
        duals[row] /= total or 1.0
        upper = max(upper, loads[row])
    return upper
