"""Algorithm MP (section 3.3): choose the jobs that start together."""

from typing import NamedTuple

import numpy as np

from schedlib.rcpsp.solvers.kernels.project import Project
from schedlib.solving.kernels.arcs import JOB
from schedlib.solving.kernels.chance import below, uniform
from schedlib.solving.kernels.compiling import inner_step


class Knapsack(NamedTuple):
    """Working space. Run r of MP packs `packed[r, : sizes[r]]`, which weighs `values[r]`."""

    candidates: np.ndarray
    remaining: np.ndarray
    space: np.ndarray
    packed: np.ndarray
    sizes: np.ndarray
    values: np.ndarray
    generator: np.ndarray


def new_knapsack(project: Project, runs: int, generator: np.ndarray) -> Knapsack:
    jobs = len(project.durations)
    return Knapsack(
        candidates=np.zeros(jobs + 1, JOB),
        remaining=np.zeros(jobs, JOB),
        space=np.zeros_like(project.capacities),
        packed=np.zeros((runs, jobs), JOB),
        sizes=np.zeros(runs, np.int64),
        values=np.zeros(runs),
        generator=generator,
    )


@inner_step
def first_seen(generator: np.ndarray, count: int, probability: float) -> int:
    """The first of `count` places in a random subset, or any place if the subset is empty.

    The candidates are kept heaviest first, so this is the heaviest of the subset without drawing all of it.
    """
    for place in range(count):
        if uniform(generator) < probability:
            return place
    return below(generator, count)


@inner_step
def pack(
    project: Project, free: np.ndarray, time: int, sack: Knapsack, count: int, probability: float, run: int
) -> None:
    """One run of MP on the first `count` candidates, in the room that is free at `time`."""
    for resource in range(len(sack.space)):
        sack.space[resource] = free[resource, time]
    for place in range(count):
        sack.remaining[place] = sack.candidates[place]
    size, value = 0, 0.0
    while count:
        chosen = sack.remaining[first_seen(sack.generator, count, probability) if count > 1 else 0]
        sack.packed[run, size] = chosen
        size += 1
        value += project.weights[chosen]
        for resource in range(len(sack.space)):
            sack.space[resource] -= project.demands[chosen, resource]
        kept = 0
        for place in range(count):
            job = sack.remaining[place]
            fits = job != chosen
            for resource in range(len(sack.space)):
                fits &= project.demands[job, resource] <= sack.space[resource]
            sack.remaining[kept] = job
            kept += fits
        count = kept
    sack.sizes[run], sack.values[run] = size, value


@inner_step
def ranked_run(sack: Knapsack, runs: int, rank: int) -> int:
    """The heaviest run for rank 0, the next for rank 1, and so on."""
    best = 0
    for _ in range(rank + 1):
        best = 0
        for run in range(1, runs):
            if sack.values[run] > sack.values[best] + 1e-9:
                best = run
        sack.values[best] = -1.0
    return best
