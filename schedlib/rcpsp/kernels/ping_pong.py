"""One stroke of Ping-pong (section 4.1): from a schedule to the tight schedule of the opposite direction."""

from typing import NamedTuple

import numpy as np

from schedlib.kernels.compiling import step
from schedlib.rcpsp.kernels.decoders import makespan, serial
from schedlib.rcpsp.kernels.project import Plan, Project


class Sorter(NamedTuple):
    """Working space for a counting sort: a count per period, and a copy of the list."""

    counts: np.ndarray
    jobs: np.ndarray


@step
def sort_by_start(plan: Plan, length: int, sorter: Sorter) -> None:
    """Sort the list of a schedule of this length. Ties keep their order, so it remains a job list."""
    for time in range(length + 2):
        sorter.counts[time] = 0
    for place in range(len(plan.order)):
        sorter.jobs[place] = plan.order[place]
        sorter.counts[plan.starts[place] + 1] += 1
    for time in range(length):
        sorter.counts[time + 1] += sorter.counts[time]
    for place in range(len(plan.order)):
        job = sorter.jobs[place]
        plan.order[sorter.counts[plan.starts[job]]] = job
        sorter.counts[plan.starts[job]] += 1


@step
def stroke(source: Plan, opposite: Project, target: Plan, free: np.ndarray, sorter: Sorter) -> int:
    """Decode the jobs of `source`, last finish first, on the opposite project. The makespan returned is no longer."""
    length, jobs = makespan(opposite, source.starts), len(source.order)
    for job in range(jobs):
        target.starts[job] = length - source.starts[job] - opposite.durations[job]
        target.order[job] = source.order[jobs - 1 - job]
    sort_by_start(target, length, sorter)
    length = serial(opposite, free, target)
    sort_by_start(target, length, sorter)
    return length
