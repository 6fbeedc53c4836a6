"""The construction in the proof of the permutation theorem."""

from typing import NamedTuple

from schedlib.model import checks
from schedlib.unrelated.feasibility import violations
from schedlib.unrelated.instance import Instance, MachineSchedule, Placement
from schedlib.unrelated.paper.placing import earliest_start, packed


class Trip(NamedTuple):
    """The first `job` that Algorithm 1 put elsewhere than it stood `before`, and the schedule `after` the move."""

    job: int
    before: MachineSchedule
    after: MachineSchedule


def permutation_of(schedule: MachineSchedule) -> list[int]:
    """The jobs by start time, and by machine where they start together."""
    return sorted(range(len(schedule.starts)), key=lambda job: (schedule.starts[job], schedule.machines[job]))


def round_trip(instance: Instance, schedule: Placement) -> list[Trip]:
    """Close the schedule's gaps. Then, until its permutation decodes to itself, move the first job that differs."""
    checks.feasible(violations(instance, schedule))
    plan, trips = closed_up(instance, instance.schedule(schedule)), []
    while (decoded := earliest_start(instance, order := permutation_of(plan))) != plan:
        starts, machines = list(plan.starts), list(plan.machines)
        job = next(j for j in order if (decoded.starts[j], decoded.machines[j]) != (starts[j], machines[j]))
        starts[job], machines[job] = decoded.starts[job], decoded.machines[job]
        trips.append(Trip(job, plan, closed_up(instance, instance.schedule(starts, machines))))
        plan = trips[-1].after
    return trips


def closed_up(instance: Instance, plan: MachineSchedule) -> MachineSchedule:
    """The same jobs in the same order on each machine, slid to the left."""
    return packed(instance, [plan.jobs_on(machine) for machine in instance.machines])
