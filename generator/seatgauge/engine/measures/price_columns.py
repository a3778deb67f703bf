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
from seatgauge.engine.compiled import kernel
from seatgauge.engine.prefixes import PrefixTree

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
    splits: int,
    rounds: int,
    ceiling: float,
    prices: Prices,
) -> None:
    """Narrow the bounds of the chosen committees, until they meet or pass `ceiling`.

    Each winner has `splits` blocks, by rank.
    """
    seats, rows, longest = members.shape[1], prices.weights.shape[1], support.shape[1] - 1
    blocks = seats * splits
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
    first_row = np.zeros(len(support), np.int64)
    master.columns[0] = 1.0
    for index in chosen:
        unit, seated, height = prices.lower[index], 0, 1 + blocks + seats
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
        committee = _Committee(members[index], first_row, np.zeros(rows), longest, unit)
        _pay_first_winners(tree, committee)
        _generate(tree, committee, master, blocks, height, rounds, ceiling / unit, prices, index)


@kernel
def _pay_first_winners(tree: PrefixTree, committee: _Committee) -> None:
    seats, load = len(committee.members), committee.base
    path, node = np.zeros(committee.longest + 1, np.int64), 0
    while node < len(tree.depth):
        depth, row = tree.depth[node], committee.first_row[tree.candidate[node]]
        if row >= seats:
            path[depth] = row
            load[row + depth - 1] += tree.voters[node]
            node += 1
            continue
        load[row] += tree.voters[node]
        for above in range(1, depth):
            load[path[above] + depth - 1] -= tree.voters[node]
        node = tree.after[node]
    _accumulate(load, committee)


@kernel
def _accumulate(load: Floats, committee: _Committee) -> None:
    """From changes rank by rank, in voters, to loads."""
    for start in range(len(committee.members), len(load), committee.longest):
        for row in range(start + 1, start + committee.longest):
            load[row] += load[row - 1]
    for row in range(len(load)):
        load[row] /= committee.unit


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
    changes = np.zeros((blocks, rows))
    master.block[:], master.block[0] = _UNUSED, -1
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
                _accumulate(changes[block], committee)
                bound += _weigh(trial, changes[block])
                count += _offer(master, changes[block], block, count, height)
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
    """Each block's change when its voters do what costs least under these weights.

    Paying a winner costs that winner's weight, plus the weights of the groups that the voter is in
    at the ranks above the winner. A subtree is skipped once no later choice can be cheaper.
    """
    seats, first_row, longest = len(committee.members), committee.first_row, committee.longest
    splits = len(changes) // seats
    onwards = np.zeros(len(weights))  # by row: its weight and that of the candidate's later rows
    last_bits, last_weights = np.zeros(64, np.int64), np.zeros(64)  # those weighted at the end
    cheapest, lasts = np.inf, 0
    for candidate in range(1, len(first_row)):
        start, total = first_row[candidate], 0.0
        if start < seats:
            cheapest = min(cheapest, weights[start])
            continue
        for row in range(start + longest - 1, start - 1, -1):
            total += weights[row]
            onwards[row] = total
        if candidate <= 64 and weights[start + longest - 1] > 0:
            last_bits[lasts], last_weights[lasts] = candidate - 1, weights[start + longest - 1]
            lasts += 1
    # By depth on the current path: its row; the costs of waiting so far, of never paying, and of
    # the best payment; that payment's depth; and how many of the `weighted` rows are on it.
    row_at, best_depth = np.zeros(longest + 1, np.int64), np.zeros(longest + 1, np.int64)
    waited, kept, best_cost = np.zeros(longest + 1), np.zeros(longest + 1), np.zeros(longest + 1)
    groups_at, weighted = np.zeros(longest + 1, np.int64), np.zeros(longest + 1, np.int64)
    changes[:] = 0.0
    node = end = first = block = 0
    while node < len(tree.depth):
        depth, row = tree.depth[node], first_row[tree.candidate[node]]
        wait, keep, groups = waited[depth - 1], kept[depth - 1], groups_at[depth - 1]
        if row >= seats and onwards[row + depth - 1] > 0:
            weighted[groups] = row
            groups += 1
            keep += onwards[row + depth - 1]
        row_at[depth], groups_at[depth] = row, groups
        if node >= end:  # No winner is above this node.
            if row >= seats or weights[row] <= 0:  # Or nothing is cheaper than the base scheme.
                node = node + 1 if row >= seats else tree.after[node]
                continue
            first, end, block = depth, tree.after[node], row * splits + min(depth, splits) - 1
            wait, keep, cost, choice = 0.0, 0.0, weights[row], depth
            for group in range(groups):
                keep += onwards[weighted[group] + depth - 1]
        else:
            cost, choice = best_cost[depth - 1], best_depth[depth - 1]
            if row < seats and wait + weights[row] < cost:
                cost, choice = wait + weights[row], depth
        for group in range(groups):
            wait += weights[weighted[group] + depth - 1]
        least_keep = keep
        for last in range(lasts):
            least_keep += (tree.later[node] >> last_bits[last] & 1) * last_weights[last]
        waited[depth], kept[depth], best_cost[depth], best_depth[depth] = wait, keep, cost, choice
        if cost <= min(least_keep, wait + cheapest):
            voters, node = tree.voters[node], tree.after[node]
        else:
            voters, node = tree.ending[node], node + 1
            choice = choice if cost <= keep else 0
        if voters == 0 or choice == first:
            continue
        # These voters hold their money from the first winner on, until their choice if any.
        changes[block, row_at[first]] -= voters
        if choice:
            changes[block, row_at[choice]] += voters
        for rank in range(1, choice if choice else depth + 1):
            if row_at[rank] >= seats:
                changes[block, row_at[rank] + max(rank, first) - 1] += voters
                if choice:
                    changes[block, row_at[rank] + choice - 1] -= voters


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
    return float(master.columns[column, row] if row >= 0 else master.block[column] == -1 - row)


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
            factor, old = _entry(master, column, master.non_basic[other]), master.tableau[other]
            for line in range(height):
                new[line] += factor * old[line]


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
        for line in range(height):
            target[line] -= factor * direction[line]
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
            for row in range(rows):
                loads[row] += share * master.columns[column, row]
    total = upper = 0.0
    for other in range(count):
        if master.non_basic[other] > blocks and master.tableau[other, 0] > _PIVOT / 100:
            duals[master.watched[master.non_basic[other]]] = master.tableau[other, 0]
            total += master.tableau[other, 0]
    for row in range(rows):
        duals[row] /= total or 1.0
        upper = max(upper, loads[row])
    return upper
