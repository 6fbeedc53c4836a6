"""Three ways to turn a permutation of the jobs into a schedule. They work in ticks, so nothing is ever rounded."""

from collections.abc import Iterable
from typing import Any

from schedlib import checks
from schedlib.unrelated.instance import Instance
from schedlib.unrelated.schedule import MachineSchedule


def earliest_start(instance: Instance, permutation: Iterable[Any]) -> MachineSchedule:
    """Algorithm 1: each job in turn goes where it can start soonest; on a tie, to the lowest machine."""
    return _place_each(instance, permutation, by_finish=False)


def earliest_finish(instance: Instance, permutation: Iterable[Any]) -> MachineSchedule:
    """Each job in turn goes where it can finish soonest; on a tie, to the lowest machine."""
    return _place_each(instance, permutation, by_finish=True)


def _place_each(instance: Instance, permutation: Iterable[Any], by_finish: bool) -> MachineSchedule:
    # Jobs fill a window from the left without gaps, so one number per window says what is still free.
    windows, times = instance.tick_windows, instance.tick_times.tolist()
    free_from = [window.start for window in windows]
    starts, machines = [0] * len(times), [0] * len(times)
    for job in instance.permutation(permutation):
        _, chosen = min(
            (free_from[place] + by_finish * times[job][machine], place)
            for place, (machine, _, end) in enumerate(windows)
            if free_from[place] + times[job][machine] <= end
        )
        starts[job], machines[job] = free_from[chosen], windows[chosen].machine
        free_from[chosen] += times[job][machines[job]]
    return instance.from_ticks(starts, machines)


def split(instance: Instance, permutation: Iterable[Any]) -> MachineSchedule:
    """Cut the permutation into a piece per machine, at the least target by which every piece can be done."""
    order = instance.permutation(permutation)
    low, high = 0, int(instance.tick_times[:, :1].sum()) + max((w.start for w in instance.tick_windows), default=0)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if len(fill(instance, order, middle)) == len(order) else (middle + 1, high)
    places = fill(instance, order, low)
    return instance.from_ticks((places[job][0] for job in instance.jobs), (places[job][1] for job in instance.jobs))


def fill(instance: Instance, order: list[int], target: int) -> dict[int, tuple[int, int]]:
    """The start and machine of as many jobs as finish by the target, taking them and the windows in order."""
    places, times = dict[int, tuple[int, int]](), instance.tick_times
    for machine, start, end in instance.tick_windows:
        while len(places) < len(order):
            job = order[len(places)]
            if (finish := start + times.item(job, machine)) > min(end, target):
                break
            places[job], start = (start, machine), finish
    return places


def packed(instance: Instance, sequences: Iterable[Iterable[Any]]) -> MachineSchedule:
    """Each machine does the jobs of its sequence in that order, each at its earliest fit after the one before."""
    given = checks.listed(sequences, "the sequences", len(instance.machines), "machine")
    lists = [[instance.job(job) for job in checks.listed(sequence, "each sequence")] for sequence in given]
    instance.permutation([job for sequence in lists for job in sequence])
    starts, machines = [0] * len(instance.jobs), [0] * len(instance.jobs)
    waiting = [sequence[::-1] for sequence in lists]
    for machine, start, end in instance.tick_windows:
        while waiting[machine] and (finish := start + instance.tick_times.item(waiting[machine][-1], machine)) <= end:
            job = waiting[machine].pop()
            starts[job], machines[job], start = start, machine, finish
    return instance.from_ticks(starts, machines)
