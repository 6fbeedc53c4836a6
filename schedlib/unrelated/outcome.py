"""Turn what a solver found, in ticks, into a result."""

import math
from collections.abc import Iterable
from fractions import Fraction

from schedlib import checks
from schedlib.result import Result
from schedlib.running import Clock
from schedlib.unrelated.bounds import Room
from schedlib.unrelated.schedule import MachineSchedule


def good_enough(room: Room, gap: float) -> int:
    """The makespan at which a heuristic may stop."""
    return min(2**60, math.floor(room.bound * (1 + Fraction(str(checks.number(gap, "gap"))))))


def result_of(room: Room, windows: Iterable[int], bound: int, evaluations: int, clock: Clock) -> Result:
    """The result for each job in its window, by the job's number within one. `bound` is in ticks."""
    free_from, starts, machines, makespan = room.starts.tolist(), [], [], 0
    for job, window in enumerate(windows):
        starts.append(free_from[window])
        machines.append(room.machines.item(window))
        free_from[window] += room.times.item(job, machines[-1])
        makespan = max(makespan, free_from[window])
    return result_for(room, room.instance.from_ticks(starts, machines), makespan, bound, evaluations, clock)


def result_for(
    room: Room, schedule: MachineSchedule, makespan: int, bound: int, evaluations: int, clock: Clock
) -> Result:
    # The clock has the makespan in whole ticks, which is a hair more if times were rounded up.
    clock.record(evaluations, schedule.makespan)
    return clock.result(schedule, schedule.makespan if bound >= makespan else room.as_time(bound), evaluations)
