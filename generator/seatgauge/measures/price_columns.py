"""Prices by column generation, accepted only with a certificate.

The rows are the k winners (what each is paid), then each unelected candidate and rank (what their
supporters still hold). A column is the load on every row when each voter pays their whole budget
to one winner, or keeps it. Any mixture of columns is a real payment scheme, so its largest load is
an upper bound on the price. Any weights on the rows give a lower bound: the weighted load when
every voter responds best. The simplex only proposes mixtures and weights. Both bounds are worked
out from the columns themselves, so drift in the simplex can delay an answer but not falsify it.
"""

from typing import NamedTuple

import numpy as np

from seatgauge.compiled import kernel
from seatgauge.election import Floats, Integers
from seatgauge.measures.base import CANDIDATE, DUE, MASK, RANK, VOTERS
from seatgauge.prefixes import PrefixTree

BY_PJR_BOUND, BY_DUAL_BOUND, UNCERTIFIED = range(3)
_GAP = 1e-10  # the relative gap at which the two bounds have met
_PIVOT = 1e-9
_SMOOTHING = 0.6  # how far trial weights lean towards those of the best lower bound


class Prices(NamedTuple):
    """The results, by committee."""

    price: Floats
    paid: Floats
    weights: Floats  # on the rows: the lower bound's half of the certificate
    path: Integers


class _Master(NamedTuple):
    """Maximise the sum of u >= 0 with (columns) u <= 1, as a condensed simplex tableau.

    Variables from 0 are the rows' slacks; column j is the variable -1 - j.
    """

    tableau: Floats  # [non-basic variable, row]; the last row is the objective
    values: Floats
    basic: Integers
    non_basic: Integers


@kernel
def price_all(
    tree: PrefixTree,
    members: Integers,
    bounds: Integers,
    candidates: int,
    longest: int,
    max_columns: int,
    prices: Prices,
) -> None:
    """Fill `prices`. `bounds` holds each committee's worst PJR+ group, with S = W allowed."""
    seats, rows = members.shape[1], prices.weights.shape[1]
    columns = np.empty((max_columns, rows))
    master = _Master(
        np.empty((max_columns, rows + 1)),
        np.empty(rows + 1),
        np.empty(rows, np.int64),
        np.empty(max_columns, np.int64),
    )
    first_row = np.zeros(candidates + 1, np.int64)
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
        price, path = _generate(
            tree, first_row, longest, unit, columns, master, weights, prices.paid[index]
        )
        prices.price[index], prices.path[index] = price * unit, path


@kernel
def _generate(
    tree: PrefixTree,
    first_row: Integers,
    longest: int,
    unit: float,
    columns: Floats,
    master: _Master,
    best_weights: Floats,
    paid: Floats,
) -> tuple[float, int]:
    """One committee's price, in units of its starting lower bound."""
    rows = len(best_weights)
    for row in range(rows):
        master.values[row], master.basic[row] = 1.0, row
    master.values[rows] = 0.0
    lower, upper, path = 1.0, np.inf, BY_PJR_BOUND
    trial, duals, loads = best_weights.copy(), best_weights.copy(), np.zeros(rows)
    count, smooth = 0, True
    while count < len(columns):
        column = columns[count]
        _respond(tree, first_row, len(paid), longest, trial, column)
        bound = at_duals = 0.0
        for row in range(rows):
            column[row] /= unit
            bound += trial[row] * column[row]
            at_duals += duals[row] * column[row]
        if bound > lower * (1 + _GAP):
            lower, path = bound, BY_DUAL_BOUND
            for row in range(rows):
                best_weights[row] = trial[row]
        if at_duals < upper * (1 - _GAP / 10):
            count += 1
            if not _add_column(master, column, count):
                break
            upper, smooth = _mix(master, columns, count, loads, duals), True
        elif smooth:
            smooth = False
        elif not upper <= lower * (1 + _GAP):
            break
        if abs(upper - lower) <= lower * _GAP:
            for seat in range(len(paid)):
                paid[seat] = loads[seat] * unit
            return lower, path
        lean = _SMOOTHING if smooth else 0.0
        if upper < lower:  # Impossible for true bounds.
            break
        for row in range(rows):
            trial[row] = lean * best_weights[row] + (1 - lean) * duals[row]
    return np.nan, UNCERTIFIED


@kernel
def _respond(
    tree: PrefixTree, first_row: Integers, seats: int, longest: int, weights: Floats, load: Floats
) -> None:
    """The column in which every voter does what costs least under these weights.

    Paying a winner costs that winner's weight, plus the weights of the groups that the voter is in
    at the ranks above the winner. A subtree is skipped once no later choice can be cheaper.
    """
    bits, ranks = np.empty(len(weights), np.int64), np.empty(len(weights), np.int64)
    costs, active, cheapest = np.empty(len(weights)), 0, np.inf
    for candidate in range(1, len(first_row)):
        start = first_row[candidate]
        if start < seats:
            cheapest = min(cheapest, weights[start])
            continue
        for rank in range(longest):
            if weights[start + rank] > 0:
                bits[active], ranks[active] = 1 << (candidate - 1), rank + 1
                costs[active] = weights[start + rank]
                active += 1
    load[:] = 0.0
    # By depth along the current path: its row, the cost of waiting so far, and the best payment.
    row_at, best_depth = np.zeros(longest + 1, np.int64), np.zeros(longest + 1, np.int64)
    waited, best_cost = np.zeros(longest + 1), np.zeros(longest + 1)
    node = 0
    while node < len(tree.depth):
        depth, row = tree.depth[node], first_row[tree.candidate[node]]
        wait, choice, cost = waited[depth - 1], best_depth[depth - 1], best_cost[depth - 1]
        row_at[depth] = row
        if row >= seats:
            load[row + depth - 1] += tree.voters[node]
        elif choice == 0 or wait + weights[row] < cost:
            choice, cost = depth, wait + weights[row]
        following = node + 1
        if choice:
            later = 0.0
            for group in range(active):
                if tree.mask[node] & bits[group]:
                    wait += costs[group] * (ranks[group] == depth)
                    later += costs[group] * (ranks[group] > depth)
                elif tree.common[node] & bits[group]:
                    later += costs[group] * (ranks[group] == longest)
            payers = tree.ending[node] if cost <= wait + later else 0
            if cost <= wait + min(later, cheapest):
                payers, following = tree.voters[node], tree.after[node]
            if payers:
                load[row_at[choice]] += payers
                for above in range(1, depth + 1):
                    if row_at[above] >= seats:
                        load[row_at[above] + max(above, choice) - 1] -= payers
        waited[depth], best_depth[depth], best_cost[depth] = wait, choice, cost
        node = following
    for start in range(seats, len(load), longest):
        for row in range(start + 1, start + longest):
            load[row] += load[row - 1]


@kernel
def _add_column(master: _Master, column: Floats, count: int) -> bool:
    """Add the newest column and pivot to the optimum. False if the simplex breaks down."""
    rows, new = len(column), master.tableau[count - 1]
    for row in range(rows):
        new[row] = column[master.basic[row]] if master.basic[row] >= 0 else 0.0
    new[rows] = -1.0
    for other in range(count - 1):
        if master.non_basic[other] >= 0:
            factor, source = column[master.non_basic[other]], master.tableau[other]
            for row in range(rows + 1):
                new[row] += factor * source[row]
    master.non_basic[count - 1] = -count
    for _ in range(50 + 10 * count):
        entering = 0
        for other in range(count):
            if master.tableau[other, rows] < master.tableau[entering, rows]:
                entering = other
        if master.tableau[entering, rows] > -_GAP / 100:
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
            step = min(step, (max(values[row], 0.0) + _GAP / 1000) / direction[row])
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
def _mix(master: _Master, columns: Floats, count: int, loads: Floats, duals: Floats) -> float:
    """Set the mixture's loads and the rows' weights, each from shares that sum to 1."""
    rows = len(loads)
    loads[:], duals[:] = 0.0, 0.0
    shares = weight = upper = 0.0
    for row in range(rows):
        if master.basic[row] < 0 and master.values[row] > 0:
            share, column = master.values[row], columns[-1 - master.basic[row]]
            shares += share
            for other in range(rows):
                loads[other] += share * column[other]
    for other in range(count):
        if master.non_basic[other] >= 0 and master.tableau[other, rows] > 0:
            duals[master.non_basic[other]] = master.tableau[other, rows]
            weight += master.tableau[other, rows]
    if not (shares > 0 and weight > 0):
        return np.inf
    for row in range(rows):
        loads[row] /= shares
        duals[row] /= weight
        upper = max(upper, loads[row])
    return upper
