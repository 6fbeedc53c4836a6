"""Run a CP-SAT model under a `Clock`. Importing this module imports OR-Tools."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from ortools.sat.python import cp_model

from schedlib.errors import InputError
from schedlib.result import Result
from schedlib.running import Clock

R = TypeVar("R", bound=Result)


class Outcome(cp_model.CpSolverSolutionCallback):
    """The `values` of the watched variables in the best of the `solutions` found, or None, and the proved `bound`."""

    def __init__(self, watched: Sequence[cp_model.LinearExprT], report: Callable[[int, list[int]], object]) -> None:
        super().__init__()
        self.watched, self.report = watched, report
        self.values: list[int] | None = None
        self.solutions, self.bound = 0, -math.inf

    def on_solution_callback(self) -> None:
        self.values = [self.value(variable) for variable in self.watched]
        self.solutions += 1
        self.report(self.solutions, self.values)


def minimise(
    model: cp_model.CpModel, outcome: Outcome, conclude: Callable[[], R], seed: int, clock: Clock, workers: int | None
) -> R:
    """Solve until proof, the time limit or an interrupt; then `conclude` makes the result from `outcome`."""
    solver = cp_model.CpSolver()
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.num_workers = workers or 0
    solver.parameters.catch_sigint_signal = False
    if clock.is_limited:
        solver.parameters.max_time_in_seconds = clock.left

    def work() -> R:
        status = solver.solve(model, outcome)
        if status == cp_model.MODEL_INVALID:
            raise InputError(f"the numbers are too large for CP-SAT: {model.validate()[:200]}")
        if status == cp_model.INFEASIBLE:
            raise RuntimeError("CP-SAT found no schedule in a model that was built around one")
        if status != cp_model.UNKNOWN:
            outcome.bound = math.ceil(solver.best_objective_bound - 1e-6)
        return conclude()

    return clock.run(work, solver.stop_search)
