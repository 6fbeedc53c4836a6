"""The construction in the proof of the critical-time theorem, and the brute force that tests the theorem."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from schedlib.network import whole_starts
from schedlib.purchase.feasibility import violations
from schedlib.purchase.instance import Instance
from schedlib.result import Schedule


class Pull(NamedTuple):
    """The `job` that was moved, the start that it `left`, and the `schedule` after the move."""

    job: int
    left: int
    schedule: Schedule


def pull_back(instance: Instance, schedule: Schedule | Iterable[int]) -> list[Pull]:
    """Move a job that starts after its late start for the critical time back to it, then those that this upsets.

    Precedence may be broken between two moves. After the last the schedule is feasible and has the critical length.
    """
    schedule = instance.schedule(schedule)
    starts, late = whole_starts(instance, schedule, violations(instance, schedule)), instance.late_starts()
    pulls = []
    for first in reversed(instance.order):
        pending = [first]
        while pending:
            job = pending.pop()
            if starts[job] > late[job]:
                left, starts[job] = starts[job], late[job]
                pulls.append(Pull(job, left, instance.schedule(starts)))
                pending += [i for i in instance.predecessors[job] if starts[i] + instance.durations[i] > starts[job]]
    return pulls


def all_schedules(instance: Instance) -> Iterator[Schedule]:
    """Every feasible schedule. There are exponentially many."""
    starts = [0] * len(instance.jobs)

    def extend(place: int) -> Iterator[Schedule]:
        if place == len(starts):
            yield Schedule(tuple(starts), instance.durations, instance.names)
            return
        job = instance.order[place]
        ready = max((starts[i] + instance.durations[i] for i in instance.predecessors[job]), default=0)
        for start in range(ready, instance.windows[job].stop):
            starts[job] = start
            yield from extend(place + 1)

    return extend(0)
