"""The construction in the proof of the critical-time theorem."""

from typing import NamedTuple

from schedlib.model.network import whole_starts
from schedlib.model.result import Schedule, Starts
from schedlib.purchase.feasibility import violations
from schedlib.purchase.instance import Instance


class Pull(NamedTuple):
    """The `job` that was moved, the start that it `left`, and the `schedule` after the move."""

    job: int
    left: int
    schedule: Schedule


def pull_back(instance: Instance, schedule: Starts) -> list[Pull]:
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
