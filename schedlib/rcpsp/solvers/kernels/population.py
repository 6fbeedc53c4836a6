"""The two populations of the genetic search, and the rule by which a schedule gets in.

Side 0 holds schedules pushed to the left. Side 1 holds those pushed to the right, as schedules of the mirror image.
"""

from typing import Any, NamedTuple

import numpy as np

from schedlib.rcpsp.solvers.kernels.project import Plan, Project
from schedlib.solving.kernels.arcs import JOB
from schedlib.solving.kernels.compiling import step


class Population(NamedTuple):
    """All by side, then by member. A lower score is better; its whole part is the makespan."""

    orders: np.ndarray
    starts: np.ndarray
    scores: np.ndarray
    sizes: np.ndarray


def new_population(capacity: int, jobs: int) -> Population:
    shape = 2, capacity, jobs
    return Population(np.zeros(shape, JOB), np.zeros(shape, np.int32), np.zeros(shape[:2]), np.zeros(2, np.int64))


@step
def centre_of_work(project: Project, starts: np.ndarray, length: int) -> float:
    """When the average unit of work is done, as a share of the makespan. Early work leaves room to shorten the end."""
    moment, work = 0.0, 1e-9
    for job in range(len(starts)):
        amount = project.weights[job] * project.durations[job]
        moment += amount * (starts[job] + project.durations[job] / 2)
        work += amount
    return moment / (work * (length + 1))


@step
def worst(members: Any, side: int) -> int:
    found = 0
    for member in range(1, members.sizes[side]):
        if members.scores[side, member] > members.scores[side, found]:
            found = member
    return found


@step
def nearest(members: Any, side: int, starts: np.ndarray, radius: int) -> int:
    """The member whose start times differ least in total from these, if by no more than the radius; or else -1."""
    found = -1
    for member in range(members.sizes[side]):
        distance = 0
        for job in range(len(starts)):
            distance += abs(members.starts[side, member, job] - starts[job])
        if distance <= radius:
            found, radius = member, distance
    return found


@step
def store(members: Any, side: int, member: int, order: np.ndarray, starts: np.ndarray, score: float) -> None:
    members.scores[side, member] = score
    for job in range(len(starts)):
        members.orders[side, member, job], members.starts[side, member, job] = order[job], starts[job]


@step
def admit(members: Any, side: int, plan: Plan, score: float, size: int, radius: int) -> None:
    """A newcomer competes with its near twin if it has one, and otherwise with the worst member."""
    is_full, rival = members.sizes[side] >= size, worst(members, side)
    if is_full and score > members.scores[side, rival]:
        return
    twin = nearest(members, side, plan.starts, radius) if is_full and radius >= 0 else -1
    if not is_full:
        rival = members.sizes[side]
        members.sizes[side] += 1
    elif twin >= 0:
        if score > members.scores[side, twin]:
            return
        rival = twin
    store(members, side, rival, plan.order, plan.starts, score)


@step
def shrink(members: Any, side: int, size: int) -> None:
    while members.sizes[side] > size:
        gone, last = worst(members, side), members.sizes[side] - 1
        members.scores[side, gone] = members.scores[side, last]
        for job in range(members.orders.shape[2]):
            members.orders[side, gone, job] = members.orders[side, last, job]
            members.starts[side, gone, job] = members.starts[side, last, job]
        members.sizes[side] = last
