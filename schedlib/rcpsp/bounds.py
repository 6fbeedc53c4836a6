"""Lower bounds on the makespan."""

from collections.abc import Sequence

from schedlib.model import checks
from schedlib.model.result import Time
from schedlib.rcpsp.instance import Instance


def resource_bound(instance: Instance) -> Time:
    """The periods that the busiest resource needs for all its work, if it never stands idle."""
    if not instance.is_whole:
        return instance.bound_from_ticks(resource_bound(instance.in_ticks))
    nothing = [0] * len(instance.jobs)
    return _work_bound(instance, nothing, nothing)


def lower_bound(instance: Instance) -> Time:
    """The best of the critical time and the resource bound, sharpened by the arcs.

    Any set of jobs waits for the earliest of its early starts, then needs time for its work on one resource, then is
    followed by the shortest of its tails. The sets tried are those that start last and those with the longest tails.
    """
    checks.instance(instance, Instance)
    if not instance.is_whole:
        return instance.bound_from_ticks(lower_bound(instance.in_ticks))
    heads, tails = instance.early_starts, instance.tails
    return max(instance.critical_time, _work_bound(instance, heads, tails), _work_bound(instance, tails, heads))


def _work_bound(instance: Instance, heads: Sequence[int], tails: Sequence[int]) -> int:
    bound = 0
    latest_first = sorted(instance.jobs, key=lambda job: -heads[job])
    for resource, capacity in enumerate(instance.capacities):
        work, shortest_tail = 0, max(tails, default=0)
        for job in latest_first:
            if amount := instance.durations[job] * instance.demands[job][resource]:
                work += amount
                shortest_tail = min(shortest_tail, tails[job])
                bound = max(bound, heads[job] + (work + capacity - 1) // capacity + shortest_tail)
    return bound
