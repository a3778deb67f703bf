"""The simplex that proposes mixtures of columns, and weights on the rows, to price_columns."""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import add_multiple, kernel

GAP = 1e-9  # the relative gap at which a price's two bounds have met
UNUSED = -2
_PIVOT = 1e-11
_WATCHED_AT_A_TIME = 6


class Master(NamedTuple):
    """Lower the largest watched load as far as possible, in a condensed simplex tableau.

    Its lines are the objective; one for each block, whose shares sum to at most 1; and the watched
    rows. Variables from 1 are the lines' slacks. Column j is the variable -1 - j, and column 0 is
    the amount lowered.
    """

    columns: Floats
    block: Integers  # by column; UNUSED if there is none in that place
    watched: Integers  # by line: its row, or -1 - its block
    tableau: Floats  # [non-basic variable, line]
    values: Floats
    basic: Integers
    non_basic: Integers


@kernel
def watch(master: Master, loads: Floats, height: int, fixed: int) -> int:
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
def add_line(master: Master, room: float, count: int, new: int) -> None:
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
def drop_columns(master: Master, count: int, most: int) -> int:
    """Drop the least promising columns not in use, down to `most`. Returns their number."""
    while count > most:
        worst, cost = -1, -np.inf
        for other in range(count):
            if master.non_basic[other] < -1 and master.tableau[other, 0] > cost:
                worst, cost = other, master.tableau[other, 0]
        if worst < 0:
            break
        count -= 1
        master.block[-1 - master.non_basic[worst]] = UNUSED
        master.non_basic[worst] = master.non_basic[count]
        for line in range(master.tableau.shape[1]):
            master.tableau[worst, line] = master.tableau[count, line]
    return count


@kernel
def restart(master: Master, base: Floats, highest: float, height: int) -> int:
    """Solve afresh, without drift. Returns the number of columns."""
    master.values[0], master.tableau[0, 0], master.non_basic[0] = 0.0, -1.0, -1
    count = len(master.block[:1])  # As a literal, numba would compile every callee twice.
    for line in range(1, height):
        row = master.watched[line]
        master.basic[line], master.values[line] = line, highest - base[row] if row >= 0 else 1.0
        master.tableau[0, line] = row >= 0
    for column in range(1, len(master.block)):
        if master.block[column] != UNUSED:
            _enter(master, column, count, height)
            count += 1
    optimise(master, count, height)
    return count


@kernel
def _entry(master: Master, column: int, line: int) -> float:
    row = master.watched[line]
    if row >= 0:
        return float(master.columns[column, row])
    return 1.0 if master.block[column] == -1 - row else 0.0


@kernel
def offer(master: Master, change: Floats, block: int, count: int, height: int) -> bool:
    """Take the column if it would improve the mixture."""
    column, gain = 1, 0.0
    while master.block[column] != UNUSED:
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
        master.block[column] = UNUSED
    return gain > _PIVOT


@kernel
def _enter(master: Master, column: int, count: int, height: int) -> None:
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
def optimise(master: Master, count: int, height: int) -> bool:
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
def _pivot(master: Master, count: int, height: int, entering: int, leaving: int) -> None:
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
def mix(
    master: Master,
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
