"""From a sequence to a schedule and its cost."""

from collections.abc import Iterable

import numpy as np

from schedlib.earliness.feasibility import violations
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.result import Starts, starts_of
from schedlib.model.ticks import MOST_TICKS


def timed(instance: Instance, sequence: Iterable[int | str], start: float | None = None) -> SequenceSchedule:
    """The jobs in this order without idle time, from `start`. By default that is the earliest of the best starts."""
    order, numbers = instance.permutation(sequence), instance.scaled
    finishes = numbers.finishes(order)
    if start is None:
        begin = float(best_starts(instance, np.array(order, np.int64), finishes))
    else:
        begin = checks.number(start, "the start", most=2**53) * numbers.grid.per_unit
        begin = round(begin) if abs(begin - round(begin)) <= 1e-15 * begin else begin
    starts = np.zeros(len(order))
    starts[order] = begin + np.append(0, finishes[:-1]) + numbers.setups[[len(order), *order[:-1]], order]
    times = tuple(map(numbers.time, starts.tolist()))
    return SequenceSchedule(times, instance.durations, instance.names, numbers.grid, tuple(order), numbers.time(begin))


def cost(instance: Instance, schedule: Starts) -> float:
    """The weighted earliness and tardiness of a schedule, or of a list of start times, which must be feasible."""
    if broken := violations(instance, schedule):
        raise InputError(f"these start times are not feasible: {broken[0]}. For a sequence, call timed first")
    return instance.scaled.cost(scaled_cost(instance, schedule))


def scaled_cost(instance: Instance, schedule: Starts) -> float:
    numbers = instance.scaled
    starts = np.array(starts_of(schedule, len(instance.jobs)), float) * numbers.grid.per_unit
    whole = np.rint(starts)
    lateness = (
        np.where(np.abs(starts - whole) <= 1e-15 * np.abs(whole), whole, starts) + numbers.durations - numbers.dues
    )
    total = float(np.maximum(numbers.tardy * lateness, -numbers.early * lateness).sum())
    if total < MOST_TICKS or not numbers.is_whole or (lateness % 1).any():
        return total
    weights = np.where(lateness > 0, numbers.tardy, -numbers.early)
    return sum(int(weight) * int(late) for weight, late in zip(weights, lateness))


def least_delay(corners: np.ndarray, rises: np.ndarray, first_slope: float) -> np.ndarray:
    """The least t ≥ 0 that minimises a convex function whose slope rises by so much at each corner."""
    if not corners.shape[-1]:
        return np.zeros(corners.shape[:-1])
    order = corners.argsort(axis=-1)
    slopes = first_slope + np.take_along_axis(rises, order, -1).cumsum(axis=-1)
    place = (slopes[..., :-1] < 0).sum(axis=-1, keepdims=True)
    corner = np.take_along_axis(corners, np.take_along_axis(order, place, -1), -1)[..., 0]
    return np.maximum(corner, 0) * (first_slope < 0)


def best_starts(instance: Instance, jobs: np.ndarray, finishes: np.ndarray) -> np.ndarray:
    numbers = instance.scaled
    slope = -numbers.early.sum() if instance.free_start else 0
    return least_delay(numbers.dues[jobs] - finishes, (numbers.early + numbers.tardy)[jobs], slope)
