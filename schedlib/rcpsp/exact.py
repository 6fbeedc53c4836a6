"""Prove a schedule optimal with CP-SAT: an interval per job, and a cumulative constraint per resource."""

from importlib import import_module

from schedlib.rcpsp import search
from schedlib.rcpsp.instance import Instance
from schedlib.result import Result
from schedlib.running import Clock

WARM_START_SHARE, WARM_START_EVALUATIONS_PER_JOB = 0.25, 500


def prove(
    instance: Instance, seed: int, clock: Clock, *, workers: int | None = None, warm_start: bool = True
) -> Result:
    """The best schedule and the best bound that CP-SAT reaches in the time."""
    with clock.stopped():
        # Now, as an interrupt in the middle of this import would leave OR-Tools unusable.
        import_module("schedlib.cpsat")
    with clock.for_share(WARM_START_SHARE):
        budget = min(WARM_START_EVALUATIONS_PER_JOB * len(instance.jobs) + 1, search.usual_evaluations(instance))
        warm = search.run(instance, seed, clock, max_evaluations=budget if warm_start else 1)
    return warm if warm.is_optimal or not clock.left else improve(instance, warm, seed, clock, workers)


def improve(instance: Instance, warm: Result, seed: int, clock: Clock, workers: int | None) -> Result:
    """Solve the model, starting from a heuristic's result."""
    with clock.stopped():
        from ortools.sat.python import cp_model

        from schedlib import cpsat

    first, bound = warm.schedule, int(warm.lower_bound)
    clock.record(warm.evaluations, first.makespan)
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
        clock.record(warm.evaluations + count, found[-1].makespan)

    def conclude() -> Result:
        best = min(found, key=lambda schedule: schedule.makespan)
        return clock.result(best, max(bound, outcome.bound), warm.evaluations + outcome.solutions)

    outcome = cpsat.Outcome(starts, report)
    return cpsat.minimise(model, outcome, conclude, seed, clock, workers)
