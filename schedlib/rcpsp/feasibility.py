"""Check a schedule against the definition of the problem. No code is shared with the decoders that it checks."""

from collections import Counter
from itertools import pairwise

from schedlib.model import checks
from schedlib.model.network import timing_violations, whole_starts
from schedlib.model.result import Schedule, Starts
from schedlib.rcpsp.instance import Instance


def violations(instance: Instance, schedule: Starts) -> list[str]:
    """Every rule that the schedule, or list of start times, breaks, in words. Empty when it is feasible."""
    checks.instance(instance, Instance)
    schedule = instance.schedule(schedule)
    starts, finishes = schedule.starts, schedule.finishes
    found = timing_violations(instance, schedule)
    for resource, capacity in enumerate(instance.capacities):
        change: Counter[int] = Counter()
        for job in instance.jobs:
            change[starts[job]] += instance.demands[job][resource]
            change[finishes[job]] -= instance.demands[job][resource]
        used = 0
        for begin, end in pairwise(time for time in sorted(change) if change[time]):
            used += change[begin]
            if used > capacity:
                name = checks.label("resource", instance.resource_names[resource])
                found.append(
                    f"from {begin} to {end}, {used} units of {name} are in use, but its capacity is {capacity}"
                )
    return found


def feasible(instance: Instance, schedule: Starts) -> Schedule:
    """The schedule itself, for an algorithm that needs a feasible one with whole start times."""
    schedule = instance.schedule(schedule)
    return instance.schedule(whole_starts(instance, schedule, violations(instance, schedule)))
