"""The construction in the proof of the permutation theorem, and the brute force that tests the theorem."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations, permutations
from typing import Any, NamedTuple

from schedlib import checks
from schedlib.errors import InputError
from schedlib.ticks import is_before
from schedlib.unrelated.decoders import earliest_start, packed
from schedlib.unrelated.feasibility import violations
from schedlib.unrelated.instance import NEVER, Instance
from schedlib.unrelated.schedule import MachineSchedule

MOST_JOBS_TO_TRY = 10


class Trip(NamedTuple):
    """The first `job` that Algorithm 1 put elsewhere than it stood `before`, and the schedule `after` the move."""

    job: int
    before: MachineSchedule
    after: MachineSchedule


def permutation_of(schedule: MachineSchedule) -> list[int]:
    """The jobs by start time, and by machine where they start together."""
    return sorted(range(len(schedule.starts)), key=lambda job: (schedule.starts[job], schedule.machines[job]))


def round_trip(instance: Instance, schedule: Any) -> list[Trip]:
    """Close the schedule's gaps. Then, until its permutation decodes to itself, move the first job that differs."""
    checks.feasible(violations(instance, schedule))
    plan, trips = _closed_up(instance, instance.schedule(schedule)), []
    while (decoded := earliest_start(instance, order := permutation_of(plan))) != plan:
        starts, machines = list(plan.starts), list(plan.machines)
        job = next(j for j in order if (decoded.starts[j], decoded.machines[j]) != (starts[j], machines[j]))
        starts[job], machines[job] = decoded.starts[job], decoded.machines[job]
        trips.append(Trip(job, plan, _closed_up(instance, instance.schedule(starts, machines))))
        plan = trips[-1].after
    return trips


def _closed_up(instance: Instance, plan: MachineSchedule) -> MachineSchedule:
    return packed(instance, [plan.jobs_on(machine) for machine in instance.machines])


def best_decoded(instance: Instance, decoder: Callable[[Instance, Iterable[int]], MachineSchedule]) -> MachineSchedule:
    """The shortest schedule that the decoder makes from any permutation."""
    _check_size(instance)
    return min((decoder(instance, order) for order in permutations(instance.jobs)), key=lambda plan: plan.makespan)


def brute_force(instance: Instance) -> MachineSchedule:
    """An optimal schedule, by trying every set of jobs in every window."""
    _check_size(instance)
    is_exact = instance.grid.is_exact
    windows, times = (
        (instance.tick_windows, instance.tick_times.tolist()) if is_exact else (instance.gaps, instance.times)
    )

    @cache
    def best(place: int, jobs: tuple[int, ...]) -> tuple[float, tuple[tuple[int, ...], ...]]:
        """The least makespan of these jobs in the windows from this one on, and what goes into each."""
        if not jobs or place == len(windows):
            return NEVER if jobs else 0, ()
        (machine, start, end), options = windows[place], []
        for here in (chosen for size in range(len(jobs) + 1) for chosen in combinations(jobs, size)):
            if not is_before(end, finish := sum((times[job][machine] for job in here), start)):
                later, contents = best(place + 1, tuple(job for job in jobs if job not in here))
                options.append((max(later, finish if here else 0), (here, *contents)))
        return min(options, key=lambda option: option[0])

    starts, machines = [0] * len(times), [0] * len(times)
    for (machine, start, _), here in zip(windows, best(0, tuple(instance.jobs))[1]):
        for job in here:
            starts[job], machines[job], start = start, machine, start + times[job][machine]
    if not is_exact:
        return instance.schedule(starts, machines)
    return _closed_up(instance, instance.from_ticks(starts, machines))


def _check_size(instance: Instance) -> None:
    if len(instance.jobs) > MOST_JOBS_TO_TRY or len(instance.windows) > 200:
        raise InputError(f"brute force is for at most {MOST_JOBS_TO_TRY} jobs and 200 windows: use solve")
