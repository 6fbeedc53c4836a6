"""The LP bound: the least target that can be met if a job may be shared out among the machines."""

import numpy as np

from schedlib.unrelated.bounds import Room
from schedlib.unrelated.instance import Instance


def lp_bound(instance: Instance) -> float:
    """A job's shares may go only to machines on which the whole job could finish by the target.

    Free time is not linear in the target, so there is an LP per target. Its dual prices rule out that target and
    perhaps many more, by a test of our own: the solver's tolerances cannot make the bound invalid.
    """
    room = Room(instance).relaxed
    target = room.latest_alone
    while instance.jobs and (higher := room.weighted(_dual_prices(room, target), target)) > target:
        target = higher
    return room.as_time(target)


def _dual_prices(room: Room, target: int) -> np.ndarray:
    """Of each machine's time, in the LP that minimises the greatest overrun."""
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("GLOP")
    overrun = solver.NumVar(-solver.infinity(), solver.infinity(), "")
    limits = [solver.Constraint(-solver.infinity(), free / target) for free in room.free(target).tolist()]
    for limit in limits:
        limit.SetCoefficient(overrun, -1)
    for times, finishes in zip(room.times.tolist(), room.alone.tolist()):
        whole = solver.Constraint(1, 1)
        for time, finish, limit in zip(times, finishes, limits):
            if finish <= target:
                whole.SetCoefficient(share := solver.NumVar(0, solver.infinity(), ""), 1)
                limit.SetCoefficient(share, time / target)
    solver.Minimize(overrun)
    if solver.Solve() != solver.OPTIMAL:
        return np.ones(len(limits))
    return np.abs([limit.dual_value() for limit in limits])
