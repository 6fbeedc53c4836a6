"""Make an instance cheaper to decode: drop the arcs that others imply, and count time in larger units."""

import heapq
import math

from schedlib.model.result import Schedule, Time
from schedlib.rcpsp.instance import Instance

# Decoding takes time in proportion to the durations, so beyond this mean they are rounded up to a coarser unit.
LONGEST_MEAN_DURATION = 1000
# Implied arcs are sought only where arcs are many, and the table of who reaches whom is small.
MANY_ARCS_PER_JOB, MOST_JOBS = 4, 20_000


def simplified(instance: Instance, most_periods: int) -> tuple[Instance, int]:
    """An instance and its unit of time. Its schedules, multiplied by the unit, are feasible for the original."""
    total, jobs = sum(instance.durations), len(instance.jobs)
    unit, allowed = math.gcd(*instance.durations) or 1, min(LONGEST_MEAN_DURATION * jobs, max(1, most_periods - jobs))
    if total > unit * allowed:
        unit = -(-total // allowed)
    is_dense = len(instance.precedences) > MANY_ARCS_PER_JOB * jobs and jobs <= MOST_JOBS
    if unit == 1 and not is_dense:
        return instance, 1
    arcs = _needed_arcs(instance) if is_dense else instance.precedences
    return instance.replace(durations=[-(-p // unit) for p in instance.durations], precedences=arcs), unit


def in_order(instance: Instance, job_list: list[int]) -> Schedule:
    """Start each job as soon as possible, but none before the one ahead of it. Quick for any durations.

    Given the jobs of a schedule by start time, it closes the gaps that rounding has left.
    """
    starts: list[Time] = [0] * len(job_list)
    finishes, free, time = list(starts), list(instance.capacities), 0
    running: list[tuple[int, int]] = []
    for job in job_list:
        time = max([time, *(finishes[i] for i in instance.predecessors[job])])
        if instance.durations[job]:
            while running and (running[0][0] <= time or any(d > f for d, f in zip(instance.demands[job], free))):
                finish, done = heapq.heappop(running)
                time, free = max(time, finish), [f + d for f, d in zip(free, instance.demands[done])]
            free = [f - d for f, d in zip(free, instance.demands[job])]
        starts[job], finishes[job] = time, instance.grid.add(time, instance.durations[job])
        if instance.durations[job]:
            heapq.heappush(running, (finishes[job], job))
    return instance.schedule(starts)


def _needed_arcs(instance: Instance) -> list[tuple[int, int]]:
    """Bit i of `reached[j]` is set if a path leads from i to j."""
    reached, arcs = [0] * len(instance.jobs), []
    for job in instance.order:
        for before in instance.predecessors[job]:
            reached[job] |= reached[before]
        direct = [before for before in instance.predecessors[job] if not reached[job] >> before & 1]
        arcs += [(before, job) for before in direct]
        reached[job] |= sum(1 << before for before in direct)
    return arcs
