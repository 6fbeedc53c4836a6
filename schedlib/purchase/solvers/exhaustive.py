"""Every schedule, for brute force."""

from collections.abc import Iterator

from schedlib.model.result import Schedule
from schedlib.purchase.instance import Instance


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
