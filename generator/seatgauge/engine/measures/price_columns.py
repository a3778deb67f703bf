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
from seatgauge.engine.compiled import entries, kernel, unsigned
from seatgauge.engine.measures.price_simplex import (
    GAP,
    UNUSED,
    Master,
    add_line,
    drop_columns,
    mix,
    offer,
    optimise,
    restart,
    watch,
)
from seatgauge.engine.prefixes import PrefixTree, Small

BY_PJR_BOUND, BY_DUAL_BOUND, BY_PROGRAMME, BOUNDED = range(4)  # as in PATHS
_SMOOTHING = 0.8  # how far trial weights lean towards those of the best lower bound
_WATCHED_AT_FIRST = 60  # With no more rows than this that could bind, all of them are watched.
_WATCHED = 250  # at most, beside the winners' rows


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
) -> int:
    """Narrow the chosen committees' bounds until they meet or pass `ceiling`. Returns the steps.

    Each starts from a scheme, [part, rank, candidate]. Part 0 is the base scheme, and the rest are
    a column for each block; a winner has equally many blocks, by rank. Rank 0 is what a winner is
    paid, and a later rank is the change from the one before in what a loser's supporters hold.
    """
    seats, rows, longest = members.shape[1], prices.weights.shape[1], support.shape[1] - 1
    blocks = schemes.shape[1] - 1
    lines = 1 + blocks + min(rows, seats + _WATCHED)
    room = lines + 2 * blocks
    master = Master(
        np.empty((room, rows)),
        np.zeros(room, np.int64),
        np.zeros(lines, np.int64),
        np.empty((room, lines)),
        np.zeros(lines),
        np.zeros(lines, np.int64),
        np.zeros(room, np.int64),
    )
    first_row, firsts = np.zeros(len(support), np.int64), np.empty(len(tree.depth), np.int32)
    master.columns[0], steps = 1.0, 0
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
        master.block[:], master.block[0] = UNUSED, -1
        for block in range(blocks):
            _as_loads(schemes[place, 1 + block], committee, master.columns[1 + block])
            master.block[1 + block] = block
        top = ceiling / unit
        steps += _generate(tree, committee, master, blocks, height, rounds, top, prices, index)
    return steps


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
    master: Master,
    blocks: int,
    height: int,
    rounds: int,
    ceiling: float,
    prices: Prices,
    index: int,
) -> int:
    base, seats, best_weights = committee.base, len(committee.members), prices.weights[index]
    rows, lower, path, lean = len(base), 1.0, BY_PJR_BOUND, _SMOOTHING
    loads, trial, duals = np.zeros(rows), np.zeros(rows), np.zeros(rows)
    change = np.zeros(rows)
    changes = np.zeros((blocks, committee.longest + 1, len(committee.first_row)))
    highest = 0.0
    for load in base:
        highest = max(highest, load)
    count, steps = restart(master, base, highest, height), 0
    for _ in range(rounds):
        steps += 10 * len(tree.depth) + 8 * blocks * rows + 30 * count * height
        for _ in range(_WATCHED):
            upper = mix(master, base, count, height, blocks, loads, duals)
            before, height = height, watch(master, loads, height, blocks + seats)
            if height == before:
                break
            for line in range(before, height):
                add_line(master, highest - base[master.watched[line]], count, line)
            if height < before or not optimise(master, count, height):
                count = restart(master, base, highest, height)
        if upper * committee.unit < prices.upper[index]:
            prices.upper[index] = upper * committee.unit
            for seat in range(seats):
                prices.paid[index, seat] = max(0.0, loads[seat] * committee.unit)
        if not lower * (1 + GAP) < upper or lower > ceiling:
            break
        for row in range(rows):
            trial[row] = lean * best_weights[row] + (1 - lean) * duals[row]
        count = drop_columns(master, count, height)
        bound, before = _weigh(trial, base), count
        _respond(tree, committee, trial, changes)
        for block in range(blocks):
            if trial[block * seats // blocks] > 0:
                _as_loads(changes[block], committee, change)
                bound += _weigh(trial, change)
                count += offer(master, change, block, count, height)
        if bound > lower * (1 + GAP / 10):
            lower, path = bound, BY_DUAL_BOUND
            for row in range(rows):
                best_weights[row] = trial[row]
        stalled = count == before and lean == 0
        lean = _SMOOTHING if count > before else 0.0
        if stalled or not optimise(master, count, height):
            count = restart(master, base, highest, height)
    prices.lower[index] = lower * committee.unit
    met = abs(prices.upper[index] - prices.lower[index]) <= prices.lower[index] * GAP * 1.01
    prices.path[index] = path if met else BOUNDED
    return steps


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
    # By depth on the current path: its candidate; the first cell of its rank, or of the first
    # winner's if that is later; the costs of waiting so far, of never paying, and of the best
    # payment; that payment's depth; and how many of the `weighted` candidates are on it.
    whole, costs = np.zeros((5, width + 1), np.int64), np.zeros((3, width))
    name_at, best_depth, cell_at = entries(whole[0]), entries(whole[1]), entries(whole[4])
    waited, kept, best_cost = entries(costs[0]), entries(costs[1]), entries(costs[2])
    groups_at, weighted = entries(whole[2]), entries(whole[3])
    flat = changes.reshape(-1)  # block after block
    flat[:], cells = 0.0, entries(flat)
    for node in entries(committee.firsts):
        first, end, above = tree.depth[node], tree.after[node], tree.parent[node]
        if fee[tree.candidate[node]] <= 0:  # Nothing is cheaper than the base scheme.
            continue
        block = (first_row[tree.candidate[node]] * splits + min(first, splits) - 1) * len(weight)
        keep, groups, cell = 0.0, 0, tree.rank[node] * names
        for place in range(first - 1, 0, -1):
            name_at[place] = weighted[groups] = tree.candidate[above]
            keep += onwards[cell + name_at[place]]
            groups += onwards[cell + name_at[place]] > 0
            above, cell_at[place] = tree.parent[above], cell
        waited[first - 1], kept[first - 1], groups_at[first - 1] = 0.0, keep, groups
        best_cost[first - 1] = np.inf
        while node < end:
            here = unsigned(node)
            depth, candidate = tree.depth[here], tree.candidate[here]
            level, up, cell = unsigned(depth), unsigned(depth - 1), tree.rank[here] * names
            wait, groups, cell_at[level] = waited[up], groups_at[up], cell
            keep = kept[up] + onwards[unsigned(cell + candidate)]
            name_at[level] = weighted[unsigned(groups)] = candidate
            groups += onwards[unsigned(cell + candidate)] > 0
            cost = min(best_cost[up], wait + fee[unsigned(candidate)])
            choice = best_depth[up] + (depth - best_depth[up]) * (cost < best_cost[up])
            while cell <= tree.last[here] * names:
                for group in range(groups):
                    wait += weight[unsigned(cell + weighted[unsigned(group)])]
                cell += names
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
                paid_at = cell_at[unsigned(choice)]
                for place in range(1, choice):
                    cell = block + name_at[unsigned(place)]
                    cells[unsigned(cell + cell_at[unsigned(place)])] += voters
                    cells[unsigned(cell + paid_at)] -= voters
            else:
                for place in range(1, depth + 1):
                    cell = block + name_at[unsigned(place)]
                    cells[unsigned(cell + cell_at[unsigned(place)])] += voters
