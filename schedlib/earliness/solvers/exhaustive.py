"""Brute force, by which the lessons judge the methods."""

from itertools import permutations

import numpy as np

from schedlib.earliness.costs import best_starts, scaled_cost, timed
from schedlib.earliness.feasibility import ROUNDING
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.errors import InputError
from schedlib.model.ticks import MOST_TICKS

MOST_JOBS_TO_TRY = 9


def brute_force(instance: Instance) -> SequenceSchedule:
    """An optimal schedule, by trying every sequence at its best start."""
    if len(instance.jobs) > MOST_JOBS_TO_TRY:
        raise InputError(f"brute force is for at most {MOST_JOBS_TO_TRY} jobs: use solve")
    numbers, jobs = instance.scaled, np.array(list(permutations(instance.jobs)), np.int64)
    finishes = numbers.finishes(jobs)
    lateness = finishes + best_starts(instance, jobs, finishes)[:, None] - numbers.dues[jobs]
    costs = np.maximum(numbers.tardy[jobs] * lateness, -numbers.early[jobs] * lateness).sum(axis=1)
    if costs.min() < MOST_TICKS:
        return timed(instance, jobs[costs.argmin()].tolist())
    nearest = (timed(instance, order) for order in jobs[costs <= costs.min() * (1 + ROUNDING)].tolist())
    return min(nearest, key=lambda plan: scaled_cost(instance, plan))
