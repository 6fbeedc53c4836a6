"""Turn a solver's schedule into a result."""

from schedlib.earliness.costs import cost
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.model.result import Result
from schedlib.solving.clock import Clock


def result_of(instance: Instance, plan: SequenceSchedule, bound: float, evaluations: int, clock: Clock) -> Result:
    """`bound` is in scaled units, and infinite if the schedule is proved optimal."""
    objective = cost(instance, plan)
    clock.record_final(evaluations, objective)
    return clock.result(
        plan, objective if bound == float("inf") else min(objective, instance.scaled.cost(bound)), evaluations
    )
