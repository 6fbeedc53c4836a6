"""Prove a schedule optimal with CP-SAT: an interval per job, and a cumulative constraint per resource."""

import heapq

from schedlib.rcpsp.bounds import lower_bound
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.lists import priority_list
from schedlib.result import Result, Schedule
from schedlib.running import Clock


def prove(instance: Instance, seed: int, clock: Clock, *, workers: int | None = None) -> Result:
    """The best schedule and the best bound that CP-SAT reaches in the time."""
    with clock.stopped():
        from ortools.sat.python import cp_model

        from schedlib import cpsat

    first, bound = _first_schedule(instance), lower_bound(instance)
    clock.record(0, first.makespan)
    model = cp_model.CpModel()
    makespan = model.new_int_var(bound, first.makespan, "makespan")
    windows = zip(instance.early_starts, instance.late_starts(first.makespan))
    starts = [model.new_int_var(early, late, "") for early, late in windows]
    runs = [model.new_fixed_size_interval_var(start, p, "") for start, p in zip(starts, instance.durations)]
    for i, j in instance.precedences:
        model.add(starts[i] + instance.durations[i] <= starts[j])
    for job in instance.jobs:
        model.add_hint(starts[job], first.starts[job])
        if not instance.successors[job]:
            model.add(starts[job] + instance.durations[job] <= makespan)
    for resource, capacity in enumerate(instance.capacities):
        users = [job for job in instance.jobs if instance.durations[job] and instance.demands[job][resource]]
        model.add_cumulative([runs[job] for job in users], [instance.demands[job][resource] for job in users], capacity)
    model.add_hint(makespan, first.makespan)
    model.minimize(makespan)
    found = [first]

    def report(count: int, values: list[int]) -> None:
        found.append(instance.schedule(values))
        clock.record(count, found[-1].makespan)

    def conclude() -> Result:
        best = min(found, key=lambda schedule: schedule.makespan)
        return clock.result(best, max(bound, outcome.bound), outcome.solutions)

    outcome = cpsat.Outcome(starts, report)
    return cpsat.minimise(model, outcome, conclude, seed, clock, workers)


def _first_schedule(instance: Instance) -> Schedule:
    """Start the jobs in order of urgency, none before the one ahead of it. Quick for any size and any durations."""
    starts, free, time = [0] * len(instance.jobs), list(instance.capacities), 0
    running: list[tuple[int, int]] = []
    for job in priority_list(instance, instance.late_starts()):
        time = max([time, *(starts[i] + instance.durations[i] for i in instance.predecessors[job])])
        while running and (running[0][0] <= time or any(d > f for d, f in zip(instance.demands[job], free))):
            finish, done = heapq.heappop(running)
            time, free = max(time, finish), [f + d for f, d in zip(free, instance.demands[done])]
        starts[job], free = time, [f - d for f, d in zip(free, instance.demands[job])]
        heapq.heappush(running, (time + instance.durations[job], job))
    return instance.schedule(starts)
