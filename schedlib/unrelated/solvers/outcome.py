"""Turn what a solver found, in ticks, into a result."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from fractions import Fraction

from schedlib.model import checks
from schedlib.model.result import Result
from schedlib.solving.clock import Clock
from schedlib.unrelated.bounds import Room
from schedlib.unrelated.instance import Instance, MachineSchedule


def good_enough(room: Room, gap: float) -> int:
    """The makespan at which a heuristic may stop."""
    return min(2**60, math.floor(room.bound * (1 + Fraction(str(checks.number(gap, "gap"))))))


def schedule_in(room: Room, windows: Iterable[int]) -> MachineSchedule:
    """Each job in its window, by the job's number within one. Times that lie between ticks are added as they are."""
    instance, is_exact = room.instance, room.instance.grid.is_exact
    free_from = room.starts.tolist() if is_exact else [gap.start for gap in room.gaps]
    times = room.times.tolist() if is_exact else instance.times
    starts, machines = [], []
    for job, window in enumerate(windows):
        starts.append(free_from[window])
        machines.append(room.machines.item(window))
        free_from[window] += times[job][machines[-1]]
    return instance.from_ticks(starts, machines) if is_exact else instance.schedule(starts, machines)


def windows_of(room: Room, plan: MachineSchedule) -> list[int]:
    """The window in which each job's middle lies."""
    keys = [(gap.machine, gap.start) for gap in room.gaps]
    middles = (start + duration / 2 for start, duration in zip(plan.starts, plan.durations))
    return [bisect_right(keys, place) - 1 for place in zip(plan.machines, middles)]


def result_for(instance: Instance, plan: MachineSchedule, bound: float, evaluations: int, clock: Clock) -> Result:
    clock.record_final(evaluations, plan.makespan)
    return clock.result(plan, instance.grid.settled(bound, plan.makespan), evaluations)
