"""Algorithm 2: a lower bound from pouring the least possible work into the earliest free windows."""

import heapq
from fractions import Fraction
from typing import NamedTuple

from schedlib import checks
from schedlib.errors import InputError
from schedlib.unrelated.instance import NEVER, Instance, Window

MOST_PORTIONS = 10**6


class Portion(NamedTuple):
    machine: int
    start: float
    end: float


def usable_windows(instance: Instance) -> list[Window]:
    """Steps 1 and 2: the windows, in ticks, into which some job fits."""
    shortest = instance.tick_times.min(axis=0, initial=NEVER).tolist()
    return [window for window in instance.tick_windows if window.end - window.start >= shortest[window.machine]]


def least_work(instance: Instance) -> int:
    """Step 3: the ticks of work if every job took its shortest time."""
    return int(instance.tick_times.min(axis=1, initial=NEVER).sum())


def pour(instance: Instance, step: float) -> list[Portion]:
    """Steps 4 to 7 with the paper's d: portion after portion into the earliest free window, until no work is left."""
    per_unit, left = instance.grid.per_unit, Fraction(least_work(instance))
    size = Fraction(str(checks.positive(step, "the step"))) * per_unit
    if left > size * MOST_PORTIONS:
        raise InputError(
            f"a step of {step} needs more than {MOST_PORTIONS:,} portions; pouring_bound without one gives the limit"
        )
    free = sorted((Fraction(start), machine, end) for machine, start, end in usable_windows(instance))
    portions = []
    # The paper stops when the work left is exactly 0, which a portion can jump over.
    while left > 0:
        start, machine, end = heapq.heappop(free)
        level = min(start + size, Fraction(end))
        portions.append(Portion(machine, float(start / per_unit), float(level / per_unit)))
        left -= level - start
        if level < end:
            heapq.heappush(free, (level, machine, end))
    return portions


def pouring_bound(instance: Instance, step: float | None = None) -> float:
    """What Algorithm 2 returns for this step, which may be *above* the optimum; without a step, its valid limit."""
    if not instance.jobs:
        return 0
    if step is not None:
        return pour(instance, step)[-1].end
    windows = usable_windows(instance)
    changes = sorted([(window.start, 1) for window in windows] + [(window.end, -1) for window in windows])
    level, width, left = 0, 0, least_work(instance)
    for time, change in changes:
        if width * (time - level) >= left:
            break
        level, width, left = time, width + change, left - width * (time - level)
    return (level * width + left) / (width * instance.grid.per_unit)
