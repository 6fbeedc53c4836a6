"""The parallel decoder with a knapsack at each decision time, on one stretch of a list (section 3.1)."""

from typing import NamedTuple

import numpy as np

from schedlib.rcpsp.solvers.kernels.decoders import ready_time
from schedlib.rcpsp.solvers.kernels.knapsack import Knapsack, pack, ranked_run
from schedlib.rcpsp.solvers.kernels.profile import earliest_fit, reserve
from schedlib.rcpsp.solvers.kernels.project import NEVER, Plan, Project
from schedlib.solving.kernels.arcs import JOB
from schedlib.solving.kernels.compiling import inner_step, step


class Queue(NamedTuple):
    """Working space: the eligible jobs in `waiting`, in order of `priorities`, each with its `earliest` start.

    `missing[j]` counts the predecessors that job j of the stretch still waits for; it is 0 for all other jobs.
    `stop[0]` is set from outside to end the work early.
    """

    priorities: np.ndarray
    waiting: np.ndarray
    earliest: np.ndarray
    missing: np.ndarray
    stop: np.ndarray


class Packing(NamedTuple):
    """How knapsacks are solved: the best of `repeats` runs, but at the first choice number `rank` of `solutions`."""

    probability: float
    repeats: int
    solutions: int
    rank: int


def new_queue(preference: list[int], stop: np.ndarray) -> Queue:
    jobs = len(preference)
    priorities = np.argsort(preference).astype(np.int64)
    return Queue(priorities, np.zeros(jobs, JOB), np.zeros(jobs, np.int64), np.zeros(jobs, np.int64), stop)


@inner_step
def enqueue(project: Project, starts: np.ndarray, queue: Queue, size: int, job: int) -> None:
    queue.earliest[job] = ready_time(project, starts, job)
    while size and queue.priorities[queue.waiting[size - 1]] > queue.priorities[job]:
        queue.waiting[size] = queue.waiting[size - 1]
        size -= 1
    queue.waiting[size] = job


@inner_step
def open_queue(project: Project, plan: Plan, first: int, end: int, queue: Queue) -> int:
    """Count what each job of the stretch waits for, queue those that wait for nothing, and return how many they are."""
    for job in range(len(queue.missing)):
        queue.missing[job] = 0
    for place in range(first, end):
        plan.starts[plan.order[place]] = NEVER
    size, arcs = 0, project.predecessors
    for place in range(first, end):
        job = plan.order[place]
        for arc in range(arcs.first[job], arcs.first[job + 1]):
            queue.missing[job] += plan.starts[arcs.jobs[arc]] == NEVER
        if not queue.missing[job]:
            enqueue(project, plan.starts, queue, size, job)
            size += 1
    return size


@inner_step
def release(project: Project, starts: np.ndarray, queue: Queue, size: int, job: int) -> int:
    """Queue the successors that waited for this job alone, and return the new size of the queue."""
    arcs = project.successors
    for arc in range(arcs.first[job], arcs.first[job + 1]):
        after = arcs.jobs[arc]
        queue.missing[after] -= 1
        if not queue.missing[after]:
            enqueue(project, starts, queue, size, after)
            size += 1
    return size


@inner_step
def next_decision(
    project: Project, free: np.ndarray, starts: np.ndarray, queue: Queue, size: int
) -> tuple[int, int, int]:
    """Drop the started jobs from the queue. Returns its size, the next decision time, and a bound on the makespan."""
    kept, time, bound = 0, NEVER, 0
    for place in range(size):
        job = queue.waiting[place]
        queue.waiting[kept] = job
        kept += starts[job] == NEVER
    for place in range(kept):
        job = queue.waiting[place]
        # Room only shrinks, so a job that was already too late for this decision need not be looked at.
        if queue.earliest[job] <= time:
            start = earliest_fit(project, free, job, queue.earliest[job])
            queue.earliest[job] = start
            time, bound = min(time, start), max(bound, start + project.spans[job])
    return kept, time, bound


@step
def parallel_between(
    project: Project, free: np.ndarray, plan: Plan, first: int, end: int, limit: int,
    queue: Queue, sack: Knapsack, packing: Packing,
) -> bool:  # fmt: skip
    """Schedule the jobs at positions `first` to `end - 1` anew, and list them in their new order.

    Gives up, with False, once the makespan must exceed `limit` or the search is stopped.
    """
    size = open_queue(project, plan, first, end, queue)
    runs, rank = max(packing.repeats, packing.solutions), packing.rank
    while first < end:
        size, time, bound = next_decision(project, free, plan.starts, queue, size)
        if bound > limit or queue.stop[0]:
            return False
        count = 0
        for place in range(size):
            sack.candidates[count] = queue.waiting[place]
            count += queue.earliest[queue.waiting[place]] == time
        best = 0
        for run in range(runs):
            pack(project, free, time, sack, count, packing.probability, run)
            if sack.sizes[0] == count:
                break
        if sack.sizes[0] < count:
            best = ranked_run(sack, runs, rank)
            runs, rank = packing.repeats, 0
        for place in range(sack.sizes[best]):
            job = sack.packed[best, place]
            # The knapsack sees one period. A job that keeps its old time may start later and be in the way.
            if place == 0 or earliest_fit(project, free, job, time) == time:
                plan.starts[job], plan.order[first] = time, job
                first += 1
                reserve(project, free, job, time)
                size = release(project, plan.starts, queue, size, job)
    return True
