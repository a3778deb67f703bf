"""Choosing a committee that meets some demands, deterministically and within a work limit.

Nearly every question is settled by a short search of our own. CP-SAT gets the rest.
"""

from collections.abc import Sequence

import numpy as np

from seatgauge.election import Committee, Election, Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.cuts import Demand
from seatgauge.engine.sets import Flags
from seatgauge.engine.work import Budget

STEPS_PER_QUESTION = 200_000_000  # for our own search
_UNITS_PER_QUESTION = 0.5  # and then for CP-SAT, in its own deterministic measure of work
_STEPS_PER_UNIT = 4e9
_STEPS_PER_CELL = 2  # for each branch, inequality and candidate
_STEPS_TO_ASK, _BRANCHES_TO_ASK = 100_000, 25  # what it takes to put a question to our search
_STEPS_TO_MODEL = 1000  # and each of its coefficients to CP-SAT
MAX_CHOICES = 300_000
_STEPS_TO_LIST = 2_000_000_000
_OUT, _FREE, _IN = -1, 0, 1
_UNDECIDED = -1
_CONFLICT, _MET = -2, -1


class UndecidedError(Exception):
    """The solver reached its work limit."""


def choose(
    election: Election,
    demands: Sequence[Demand],
    budget: Budget,
    preferred: Sequence[int] = (),
    required: Sequence[int] = (),
) -> Committee | None:
    """A committee that meets the demands, or None if it is proven that none does.

    `preferred` is the order in which to try the standing candidates.
    """
    if budget.left <= 0:
        raise UndecidedError
    found = np.zeros((1, len(election.candidates) + 1), np.bool_)
    count, steps = _run(election, demands, preferred, required, STEPS_PER_QUESTION, found)
    budget.meter.spend(steps)
    if count == _UNDECIDED:
        return _by_cp_sat(election, demands, budget, required)
    return tuple(np.flatnonzero(found).tolist()) if count else None


def every_choice(
    election: Election,
    demands: Sequence[Demand],
    budget: Budget,
    preferred: Sequence[int],
    required: Sequence[int],
) -> Flags | None:
    """A row for each committee that meets the demands, or None if they are too many to list."""
    found = np.zeros((MAX_CHOICES + 1, len(election.candidates) + 1), np.bool_)
    most = int(min(_STEPS_TO_LIST, budget.left))
    count, steps = _run(election, demands, preferred, required, most, found)
    budget.meter.spend(steps)
    return found[:count] if 0 <= count <= MAX_CHOICES else None


def _run(
    election: Election,
    demands: Sequence[Demand],
    preferred: Sequence[int],
    required: Sequence[int],
    steps: int,
    found: Flags,
) -> tuple[int, int]:
    state = np.full(len(election.candidates) + 1, _OUT, np.int64)
    order = np.array(preferred or election.standing, np.int64)
    state[order] = _FREE
    state[list(required)] = _IN
    rows = [inequality for demand in demands for inequality in demand]
    coefficients = np.array([row.coefficients for row in rows], np.int64).reshape(-1, len(state))
    needed = np.array([row.needed for row in rows], np.int64)
    ends = np.cumsum([0, *map(len, demands)])
    by_size = order[np.argsort(-coefficients[:, order], axis=1, kind="stable")]
    size = _STEPS_PER_CELL * (coefficients.size + len(state))
    count, branches = _search(
        coefficients, by_size, needed, ends, order, election.seats, steps // size, state, found
    )
    return count, (branches + _BRANCHES_TO_ASK) * size + _STEPS_TO_ASK


def _by_cp_sat(
    election: Election, demands: Sequence[Demand], budget: Budget, required: Sequence[int]
) -> Committee | None:
    if budget.left <= 0:
        raise UndecidedError
    from ortools.sat.python import cp_model

    model, standing = cp_model.CpModel(), list(election.standing)
    seated = {candidate: model.new_bool_var("") for candidate in standing}
    variables = list(seated.values())
    model.add(cp_model.LinearExpr.sum(variables) == election.seats)
    model.add_bool_and(seated[candidate] for candidate in required)
    for demand in demands:
        met = [model.new_bool_var("") for _ in demand]
        model.add_bool_or(met)
        for (coefficients, needed), flag in zip(demand, met, strict=True):
            total = cp_model.LinearExpr.weighted_sum(variables, coefficients[standing].tolist())
            model.add(total >= needed).only_enforce_if(flag)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_deterministic_time = min(
        _UNITS_PER_QUESTION, budget.left / _STEPS_PER_UNIT
    )
    solver.parameters.catch_sigint_signal = False
    status = solver.solve(model)
    budget.meter.spend(_STEPS_TO_MODEL * sum(map(len, demands)) * len(standing))
    budget.meter.spend(_STEPS_PER_UNIT * solver.deterministic_time)
    if status == cp_model.INFEASIBLE:
        return None
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise UndecidedError
    return tuple(c for c, variable in seated.items() if solver.value(variable))


@kernel
def _search(
    coefficients: Integers,
    by_size: Integers,
    needed: Integers,
    ends: Integers,
    order: Integers,
    seats: int,
    branches: int,
    state: Integers,
    found: Flags,
) -> tuple[int, int]:
    """Fill `found` as far as possible. Returns how far, and the branches taken.

    Depth first: each branch seats, and then bars, whoever helps most with an unmet demand.
    """
    others, waiting = np.zeros((len(state), len(state)), np.int64), 0  # the branches not yet taken
    trial, count = np.zeros(len(state), np.int64), 0
    for used in range(1, branches + 1):
        chosen = _CONFLICT
        vacancies = _propagate(coefficients, by_size, needed, ends, seats, state)
        if vacancies >= 0:
            for candidate in order:
                fills = state[candidate] == _FREE and vacancies > 0
                trial[candidate] = fills or state[candidate] == _IN
                vacancies -= fills
            if vacancies == 0:
                chosen = _most_helpful(coefficients, by_size, needed, ends, state, trial)
        if chosen == _MET:
            chosen = _CONFLICT
            for candidate in order:  # Others may meet the demands too: settle the open seats first.
                found[count, candidate] = trial[candidate]
                if chosen < 0 and trial[candidate] and state[candidate] == _FREE:
                    chosen = candidate
            count += chosen < 0 or len(found) == 1
            if count == len(found):
                return count, used
        if chosen == _CONFLICT:
            if waiting == 0:
                return count, used
            waiting -= 1
            for candidate in order:
                state[candidate] = others[waiting, candidate]
        else:
            for candidate in order:
                others[waiting, candidate] = state[candidate]
            others[waiting, chosen], state[chosen] = _OUT, _IN
            waiting += 1
    return _UNDECIDED, branches


@kernel
def _propagate(
    coefficients: Integers,
    by_size: Integers,
    needed: Integers,
    ends: Integers,
    seats: int,
    state: Integers,
) -> int:
    """Seat and bar whoever must be. Returns the seats still open, or -1 if a demand must fail."""
    vacancies, changed = seats, True
    for status in state:
        vacancies -= status == _IN
    while changed and vacancies >= 0:
        changed = False
        for demand in range(len(ends) - 1):
            possible, only, slack, weakest, spare = 0, 0, 0, 0, 0
            for row in range(ends[demand], ends[demand + 1]):
                # The most that the row can reach; the last free candidate in that, and the next.
                most, free, last, following = 0, 0, 0, 0
                for candidate in by_size[row]:
                    if state[candidate] == _FREE:
                        free += 1
                        if free <= vacancies:
                            last = coefficients[row, candidate]
                            most += last
                        elif free == vacancies + 1:
                            following = coefficients[row, candidate]
                    elif state[candidate] == _IN:
                        most += coefficients[row, candidate]
                if free < vacancies:
                    return -1
                if most >= needed[row]:
                    possible += 1
                    only, slack, weakest = row, most - needed[row], last
                    spare = following if free > vacancies else last
            if possible == 0:
                return -1
            if possible > 1 or vacancies == 0:
                continue
            for candidate in by_size[only]:
                if state[candidate] != _FREE:
                    continue
                if coefficients[only, candidate] - spare > slack:
                    state[candidate], changed = _IN, True
                    vacancies -= 1
                elif weakest - coefficients[only, candidate] > slack:
                    state[candidate], changed = _OUT, True
    return vacancies


@kernel
def _most_helpful(
    coefficients: Integers,
    by_size: Integers,
    needed: Integers,
    ends: Integers,
    state: Integers,
    trial: Integers,
) -> int:
    """A free candidate to branch on, for the latest demand that the trial committee fails."""
    for demand in range(len(ends) - 2, -1, -1):
        met, chosen = False, _CONFLICT
        for row in range(ends[demand], ends[demand + 1]):
            total, strongest = 0, _CONFLICT
            for candidate in by_size[row]:
                total += coefficients[row, candidate] * trial[candidate]
                if strongest < 0 and state[candidate] == _FREE:
                    strongest = candidate
            met |= total >= needed[row]
            if chosen < 0 and strongest > 0:
                helps = coefficients[row, strongest] > 0 or row == ends[demand + 1] - 1
                chosen = strongest if helps else chosen
        if not met:
            return chosen
    return _MET
