"""Prices by column generation, accepted only with a certificate.

The rows are the k winners (what each is paid), then each unelected candidate and rank (what their
supporters still hold). In the base scheme every voter pays the first winner they rank. Voters fall
into blocks by that winner, and a column is the change in every row when some of a block pay a later
winner instead, or keep their money.

Any mixture of each block's columns is a real payment scheme, so its largest load is an upper bound
on the price. Any weights on the rows give a lower bound: the weighted load when every voter
responds best. The simplex only proposes mixtures and weights. Both bounds are worked out from the
columns themselves, so drift in the simplex can delay an answer but not falsify it.
"""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import kernel, lowest_bit
from seatgauge.engine.measures.base import CANDIDATE, DUE, MASK, RANK, VOTERS
from seatgauge.engine.prefixes import PrefixTree

BY_PJR_BOUND, BY_DUAL_BOUND, UNCERTIFIED = range(3)
_GAP = 1e-9  # the relative gap at which the two bounds have met
_PIVOT = 1e-11
_SMOOTHING = 0.5  # how far trial weights lean towards those of the best lower bound


class Prices(NamedTuple):
    """The results, by committee."""

    price: Floats
    paid: Floats
    weights: Floats  # on the rows: the lower bound's half of the certificate
    path: Integers


class _Committee(NamedTuple):
    """One committee's view of the ballots. Loads are in units of its starting lower bound."""

    members: Integers
    first_row: Integers  # by candidate
    base: Floats
    head: Integers  # by block: one node at which its voters first meet a winner
    link: Integers  # by such a node: the block's next one


class _Master(NamedTuple):
    """Lower the largest load as far as possible, in a condensed simplex tableau.

    The rows are the loads, then one for each block, whose shares sum to at most 1. Variables from 0
    are the rows' slacks. Column j is the variable -1 - j, and column 0 is the amount lowered.
    """

    columns: Floats
    block: Integers  # by column
    tableau: Floats  # [non-basic variable, row]; the last row is the objective
    values: Floats
    basic: Integers
    non_basic: Integers


@kernel
def price_all(
    tree: PrefixTree,
    members: Integers,
    bounds: Integers,
    longest: int,
    splits: int,
    rounds: int,
    prices: Prices,
) -> None:
    """Fill `prices`. `bounds` holds each committee's worst PJR+ group, with S = W allowed.

    Each winner has `splits` blocks, by rank.
    """
    seats, rows = members.shape[1], prices.weights.shape[1]
    blocks, candidates = seats * splits, seats + (rows - seats) // longest
    room = min(2 * (rows + blocks), 200 + 12 * blocks)
    master = _Master(
        np.empty((room, rows + blocks)),
        np.zeros(room, np.int64),
        np.empty((room, rows + blocks + 1)),
        np.empty(rows + blocks + 1),
        np.empty(rows + blocks, np.int64),
        np.empty(room, np.int64),
    )
    first_row, link = np.zeros(candidates + 1, np.int64), np.empty(len(tree.depth), np.int64)
    for index in range(len(members)):
        bound, weights = bounds[index], prices.weights[index]
        if bound[VOTERS] == 0:  # Nobody ranks an unelected candidate.
            continue
        seated = 0
        for candidate in range(1, candidates + 1):
            if seated < seats and members[index, seated] == candidate:
                first_row[candidate] = seated
                weights[seated] = (bound[MASK] >> (candidate - 1) & 1) / bound[DUE]
                seated += 1
            else:
                first_row[candidate] = seats + (candidate - 1 - seated) * longest
        weights[first_row[bound[CANDIDATE]] + bound[RANK] - 1] = 1 / bound[DUE]
        unit = bound[VOTERS] / bound[DUE]
        committee = _Committee(members[index], first_row, np.zeros(rows), np.full(blocks, -1), link)
        _pay_first_winners(tree, committee, longest, unit)
        loads = committee.base.copy()
        price, path = _generate(tree, committee, master, longest, unit, rounds, weights, loads)
        prices.price[index], prices.path[index] = price * unit, path
        for seat in range(seats):
            prices.paid[index, seat] = max(0.0, loads[seat] * unit)


@kernel
def _pay_first_winners(tree: PrefixTree, committee: _Committee, longest: int, unit: float) -> None:
    seats, load = len(committee.members), committee.base
    splits, path = len(committee.head) // seats, np.zeros(longest + 1, np.int64)
    node = 0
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
        block = row * splits + min(depth, splits) - 1
        committee.link[node], committee.head[block] = committee.head[block], node
        node = tree.after[node]
    _accumulate(load, seats, longest, unit)


@kernel
def _accumulate(load: Floats, seats: int, longest: int, unit: float) -> None:
    """From changes rank by rank, in voters, to loads."""
    for start in range(seats, len(load), longest):
        for row in range(start + 1, start + longest):
            load[row] += load[row - 1]
    for row in range(len(load)):
        load[row] /= unit


@kernel
def _generate(
    tree: PrefixTree,
    committee: _Committee,
    master: _Master,
    longest: int,
    unit: float,
    rounds: int,
    best_weights: Floats,
    loads: Floats,
) -> tuple[float, int]:
    rows, blocks = len(loads), len(committee.head)
    lower, path, lean = 1.0, BY_PJR_BOUND, _SMOOTHING
    trial, duals, changes = np.zeros(rows), np.zeros(rows), np.zeros((blocks, rows))
    count = _restart(master, committee.base, 1)
    for _ in range(rounds):
        upper = _mix(master, committee.base, count, loads, duals)
        if abs(upper - lower) <= lower * _GAP:
            return lower, path
        if count + blocks > len(master.columns):
            count = _restart(master, committee.base, count)
        if not lower < upper or count + blocks > len(master.columns):
            break
        for row in range(rows):
            trial[row] = lean * best_weights[row] + (1 - lean) * duals[row]
        bound, before = _weigh(trial, committee.base), count
        _respond(tree, committee, longest, trial, changes)
        for block in range(blocks):
            if trial[block * len(committee.members) // blocks] > 0:
                _accumulate(changes[block], len(committee.members), longest, unit)
                bound += _weigh(trial, changes[block])
                count += _offer(master, changes[block], block, count)
        if bound > lower * (1 + _GAP / 10):
            lower, path = bound, BY_DUAL_BOUND
            for row in range(rows):
                best_weights[row] = trial[row]
        stalled = count == before and lean == 0 and upper - lower > lower * _GAP
        if stalled or not _optimise(master, count):
            count = _restart(master, committee.base, count)
        lean = _SMOOTHING if count > before else 0.0
    return np.nan, UNCERTIFIED


@kernel
def _weigh(weights: Floats, loads: Floats) -> float:
    total = 0.0
    for row in range(len(loads)):
        total += weights[row] * loads[row]
    return total


@kernel
def _respond(
    tree: PrefixTree, committee: _Committee, longest: int, weights: Floats, changes: Floats
) -> None:
    """Each block's change when its voters do what costs least under these weights.

    Paying a winner costs that winner's weight, plus the weights of the groups that the voter is in
    at the ranks above the winner. A subtree is skipped once no later choice can be cheaper.
    """
    seats, first_row = len(committee.members), committee.first_row
    weighted = np.zeros(longest + 1, np.int64)  # by rank: the candidates whose row has a weight
    onwards = np.zeros(len(weights))  # by row: its weight and that of the candidate's later rows
    cheapest, losers = np.inf, 0
    for candidate in range(1, len(first_row)):
        start, total = first_row[candidate], 0.0
        if start < seats:
            cheapest = min(cheapest, weights[start])
            continue
        losers |= 1 << (candidate - 1)
        for rank in range(longest, 0, -1):
            total += weights[start + rank - 1]
            onwards[start + rank - 1] = total
            weighted[rank] |= np.int64(weights[start + rank - 1] > 0) << (candidate - 1)
    # By depth on the current path: its row; the costs of waiting so far, of never paying, and of
    # the best payment; and that payment's depth.
    row_at, best_depth = np.zeros(longest + 1, np.int64), np.zeros(longest + 1, np.int64)
    waited, kept, best_cost = np.zeros(longest + 1), np.zeros(longest + 1), np.zeros(longest + 1)
    for block in range(len(changes)):
        seat, change, top = block * seats // len(changes), changes[block], committee.head[block]
        if weights[seat] <= 0:  # Nothing is cheaper than the base scheme.
            continue
        change[:] = 0.0
        while top >= 0:
            first, above = tree.depth[top], tree.mask[top] & losers
            keep, rest = 0.0, above
            while rest:
                keep += onwards[first_row[lowest_bit(rest) + 1] + first - 1]
                rest &= rest - 1
            waited[first - 1], kept[first - 1] = 0.0, keep
            best_cost[first - 1], best_depth[first - 1] = weights[seat], first
            node, end = top, tree.after[top]
            while node < end:
                depth, row = tree.depth[node], first_row[tree.candidate[node]]
                wait, keep = waited[depth - 1], kept[depth - 1]
                cost, choice = best_cost[depth - 1], best_depth[depth - 1]
                if row >= seats:
                    keep += onwards[row + depth - 1]
                elif wait + weights[row] < cost:
                    cost, choice = wait + weights[row], depth
                row_at[depth], rest = row, tree.mask[node] & weighted[depth]
                while rest:
                    wait += weights[first_row[lowest_bit(rest) + 1] + depth - 1]
                    rest &= rest - 1
                least_keep, rest = keep, tree.common[node] & ~tree.mask[node] & weighted[longest]
                while rest:
                    least_keep += weights[first_row[lowest_bit(rest) + 1] + longest - 1]
                    rest &= rest - 1
                waited[depth], kept[depth] = wait, keep
                best_cost[depth], best_depth[depth] = cost, choice
                if cost <= min(least_keep, wait + cheapest):
                    voters, node = tree.voters[node], tree.after[node]
                else:
                    voters, node = tree.ending[node], node + 1
                    choice = choice if cost <= keep else 0
                if voters == 0 or choice == first:
                    continue
                # These voters hold their money from the first winner on, until their choice if any.
                change[seat] -= voters
                if choice:
                    change[row_at[choice]] += voters
                rest = above
                while rest:
                    row = first_row[lowest_bit(rest) + 1]
                    change[row + first - 1] += voters
                    if choice:
                        change[row + choice - 1] -= voters
                    rest &= rest - 1
                for rank in range(first + 1, choice if choice else depth + 1):
                    if row_at[rank] >= seats:
                        change[row_at[rank] + rank - 1] += voters
                        if choice:
                            change[row_at[rank] + choice - 1] -= voters
            top = committee.link[top]


@kernel
def _restart(master: _Master, base: Floats, count: int) -> int:
    """Solve afresh, without drift, from the columns now in use. Returns their number."""
    rows, kept, highest = len(base), 1, 0.0
    for old in range(1, count):
        for variable in master.basic:
            if variable == -1 - old:
                for row in range(len(master.basic)):
                    master.columns[kept, row] = master.columns[old, row]
                master.block[kept] = master.block[old]
                kept += 1
    for load in base:
        highest = max(highest, load)
    for row in range(len(master.basic)):
        master.basic[row], master.values[row] = row, highest - base[row] if row < rows else 1.0
        master.tableau[0, row] = row < rows
    master.values[-1], master.tableau[0, -1], master.non_basic[0] = 0.0, -1.0, -1
    for column in range(1, kept):
        _enter(master, column)
    _optimise(master, kept)
    return kept


@kernel
def _offer(master: _Master, change: Floats, block: int, count: int) -> bool:
    """Take the column if it would improve the mixture."""
    column, gain = master.columns[count], 0.0
    column[:] = 0.0
    for row in range(len(change)):
        column[row] = change[row]
    column[len(change) + block], master.block[count] = 1.0, block
    for other in range(count):
        if master.non_basic[other] >= 0:
            gain -= column[master.non_basic[other]] * master.tableau[other, -1]
    if gain > _PIVOT:
        _enter(master, count)
    return gain > _PIVOT


@kernel
def _enter(master: _Master, newest: int) -> None:
    """Express a column in the current basis, as the tableau's newest non-basic variable."""
    column, new = master.columns[newest], master.tableau[newest]
    for row in range(len(column)):
        new[row] = column[master.basic[row]] if master.basic[row] >= 0 else 0.0
    new[-1], master.non_basic[newest] = 0.0, -1 - newest
    for other in range(newest):
        if master.non_basic[other] >= 0 and column[master.non_basic[other]] != 0:
            factor = column[master.non_basic[other]]
            for row in range(len(new)):
                new[row] += factor * master.tableau[other, row]


@kernel
def _optimise(master: _Master, count: int) -> bool:
    """Pivot to the optimum. False if the simplex breaks down."""
    for _ in range(50 + 10 * count):
        entering = 0
        for other in range(count):
            if master.tableau[other, -1] < master.tableau[entering, -1]:
                entering = other
        if master.tableau[entering, -1] >= -_PIVOT:
            return True
        leaving = _leaving_row(master.tableau[entering], master.values)
        if leaving < 0:
            break
        _pivot(master, count, entering, leaving)
    return False


@kernel
def _leaving_row(direction: Floats, values: Floats) -> int:
    """Harris's ratio test: of the rows that bind almost first, the one with the largest pivot."""
    step, leaving = np.inf, -1
    for row in range(len(values) - 1):
        if direction[row] > _PIVOT:
            step = min(step, (max(values[row], 0.0) + _PIVOT / 100) / direction[row])
    for row in range(len(values) - 1):
        binds = direction[row] > _PIVOT and values[row] <= step * direction[row]
        if binds and (leaving < 0 or direction[row] > direction[leaving]):
            leaving = row
    return leaving


@kernel
def _pivot(master: _Master, count: int, entering: int, leaving: int) -> None:
    direction = master.tableau[entering]
    pivot = direction[leaving]
    for other in range(count + 1):
        if other == entering:
            continue
        target = master.values if other == count else master.tableau[other]
        factor = target[leaving] / pivot
        for row in range(len(target)):
            target[row] -= factor * direction[row]
        target[leaving] = factor
    for row in range(len(direction)):
        direction[row] /= -pivot
    direction[leaving] = 1 / pivot
    master.basic[leaving], master.non_basic[entering] = (
        master.non_basic[entering],
        master.basic[leaving],
    )


@kernel
def _mix(master: _Master, base: Floats, count: int, loads: Floats, duals: Floats) -> float:
    """Set the mixture's loads and the rows' weights, made feasible. Returns the largest load."""
    rows = len(base)
    unmixed = np.ones(len(master.basic) - rows)
    for row in range(rows):
        loads[row], duals[row] = base[row], 0.0
    for row in range(len(master.basic)):
        column = -1 - master.basic[row]
        if column > 0 and master.values[row] > 0:
            share, change = (
                min(master.values[row], unmixed[master.block[column]]),
                master.columns[column],
            )
            unmixed[master.block[column]] -= share
            for other in range(rows):
                loads[other] += share * change[other]
    total = upper = 0.0
    for other in range(count):
        if 0 <= master.non_basic[other] < rows and master.tableau[other, -1] > _PIVOT / 100:
            duals[master.non_basic[other]] = master.tableau[other, -1]
            total += master.tableau[other, -1]
    for row in range(rows):
        duals[row] /= total or 1.0
        upper = max(upper, loads[row])
    return upper
