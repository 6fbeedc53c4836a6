"""Let a solver for whole periods take decimal durations."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from schedlib.errors import Interrupted
from schedlib.model import checks
from schedlib.model.result import Result
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.lists import priority_list
from schedlib.rcpsp.solvers.simplifying import in_order
from schedlib.solving.clock import Clock


def in_ticks(solver: Callable[..., Result]) -> Callable[..., Result]:
    @wraps(solver)
    def solve(instance: Instance, seed: int, clock: Clock, **options: object) -> Result:
        if options.get("target") is not None:
            options["target"] = min(
                checks.LARGEST, round(checks.number(options["target"], "target") * instance.grid.per_unit, 3)
            )
        clock.per_unit = instance.grid.per_unit
        try:
            with clock.keeping_the_best():
                return _in_time(instance, solver(instance.in_ticks, seed, clock, **options))
        except Interrupted as stopped:
            raise Interrupted(_in_time(instance, stopped.result)) from None

    return solve


def _in_time(instance: Instance, result: Result) -> Result:
    time = instance.grid.time
    plan = instance.schedule([time(start) for start in result.schedule.starts])
    if not instance.grid.is_exact:
        plan = in_order(instance, priority_list(instance, result.schedule.starts))
    *earlier, last = (moment._replace(objective=time(moment.objective)) for moment in result.history)
    changes: dict[str, Any] = (
        {"trajectory": tuple(map(time, result.trajectory))} if hasattr(result, "trajectory") else {}
    )
    bound = instance.grid.settled(instance.bound_from_ticks(int(result.lower_bound)), plan.makespan)
    history = (*earlier, last._replace(objective=plan.makespan))
    return replace(result, schedule=plan, objective=plan.makespan, lower_bound=bound, history=history, **changes)
