"""Ways to make a job list: at random, from two parents, and by a small change."""

import numpy as np

from schedlib.rcpsp.solvers.kernels.ping_pong import Sorter, sort_by_start
from schedlib.rcpsp.solvers.kernels.project import Plan, Project
from schedlib.solving.kernels.chance import below, uniform
from schedlib.solving.kernels.compiling import step

# A window holds between these shares of the jobs, and a mutation moves a job at most so many places.
NARROWEST, WIDEST, REACH = 0.25, 0.6, 10


@step
def sample(project: Project, plan: Plan, noise: float, generator: np.ndarray, sorter: Sorter) -> None:
    """Reorder a job list so that jobs with long paths ahead tend to come first."""
    arcs, latest = project.predecessors, 0.0
    for job in plan.order:
        latest = max(latest, (1 + noise) * project.spans[job])
    for job in plan.order:
        key = int(16 * (latest - project.spans[job] * (1 + noise * uniform(generator))))
        for arc in range(arcs.first[job], arcs.first[job + 1]):
            key = max(key, plan.starts[arcs.jobs[arc]])
        plan.starts[job] = max(key, 0)
    sort_by_start(plan, int(16 * latest) + 1, sorter)


@step
def cross(father: np.ndarray, mother: np.ndarray, first: int, end: int, child: np.ndarray, marks: np.ndarray) -> None:
    """The mother's list, with the jobs at her places `first` to `end - 1` put into the father's order."""
    for place in range(len(mother)):
        child[place], marks[mother[place]] = mother[place], first <= place < end
    for job in father:
        if marks[job]:
            child[first] = job
            first += 1


@step
def mutate(project: Project, order: np.ndarray, generator: np.ndarray) -> None:
    """Move one job a few places, but never past a job that it shares an arc with."""
    place, direction = below(generator, len(order)), 1 if uniform(generator) < 0.5 else -1
    job, arcs = order[place], project.successors if direction > 0 else project.predecessors
    for _ in range(1 + int(uniform(generator) * REACH)):
        if not 0 <= place + direction < len(order):
            return
        for arc in range(arcs.first[job], arcs.first[job + 1]):
            if arcs.jobs[arc] == order[place + direction]:
                return
        order[place], order[place + direction] = order[place + direction], job
        place += direction
