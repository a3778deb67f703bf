"""Choosing a committee with CP-SAT, deterministically. Importing this module loads OR-Tools."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

from seatgauge.election import Committee, Election

# In CP-SAT's own deterministic measure of work, of which one unit is a few seconds.
WORK_PER_TASK = 3.0
_WORK_PER_QUESTION = 0.5


@dataclass
class Budget:
    """The work that one task has left."""

    left: float = WORK_PER_TASK


class UndecidedError(Exception):
    """The solver reached its work limit."""


class CommitteeModel:
    """A 0/1 variable for each candidate, of which exactly k are 1."""

    def __init__(self, election: Election) -> None:
        self.model = cp_model.CpModel()
        self.seated = {c: self.model.new_bool_var(str(c)) for c in election.standing}
        self.model.add(self.seats_of(election.standing) == election.seats)

    def seats_of(self, candidates: Iterable[int]) -> Any:
        return cp_model.LinearExpr.sum([self.seated[candidate] for candidate in candidates])

    def weighted(self, weights: dict[int, int]) -> Any:
        variables = [self.seated[candidate] for candidate in weights]
        return cp_model.LinearExpr.weighted_sum(variables, list(weights.values()))

    def solve(self, budget: Budget) -> Committee | None:
        """A committee that meets the constraints, or None if it is proven that none does."""
        if budget.left <= 0:
            raise UndecidedError
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_deterministic_time = _WORK_PER_QUESTION
        solver.parameters.relative_gap_limit = 0.03  # An objective here is only a guide.
        solver.parameters.catch_sigint_signal = False
        status = solver.solve(self.model)
        budget.left -= solver.deterministic_time
        if status == cp_model.INFEASIBLE:
            return None
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise UndecidedError
        return tuple(c for c, variable in self.seated.items() if solver.value(variable))
