"""The neighbourhoods N_A and N_T (sections 3.1 and 3.2), written to be read. The search runs a compiled twin."""

from random import Random
from typing import NamedTuple

from schedlib.model import checks
from schedlib.model.result import Schedule, Starts
from schedlib.rcpsp.feasibility import feasible
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.lists import priority_list
from schedlib.rcpsp.paper.mp import knapsack
from schedlib.rcpsp.paper.profile import Profile


class Decision(NamedTuple):
    """One knapsack: the jobs that could start at `time`, the units that were `free`, and the jobs that did start."""

    time: int
    candidates: list[int]
    free: list[int]
    chosen: list[int]


class Neighbour(NamedTuple):
    """A neighbouring `schedule`, and how it was built from the three parts of the list."""

    schedule: Schedule
    kept: list[int]
    segment: list[int]
    rest: list[int]
    decisions: list[Decision]


def block(instance: Instance, schedule: Starts, job: int | str) -> set[int]:
    """The jobs that run beside this one or touch it, itself included."""
    schedule, job = instance.schedule(schedule), instance.job(job)
    starts, finishes = schedule.starts, schedule.finishes
    return {i for i in instance.jobs if starts[i] <= finishes[job] and starts[job] <= finishes[i]}


def outgoing_network(instance: Instance, schedule: Starts, job: int | str) -> set[int]:
    """The job, and all that it holds back: those reached by arcs on which one job starts as the other finishes."""
    schedule = instance.schedule(schedule)
    reached, finishes = {instance.job(job)}, schedule.finishes
    for other in instance.order:
        if any(i in reached and finishes[i] == schedule.starts[other] for i in instance.predecessors[other]):
            reached.add(other)
    return reached


def incoming_network(instance: Instance, schedule: Starts, job: int | str) -> set[int]:
    """The job, and all that lead to it by arcs on which one job starts as the other finishes."""
    return outgoing_network(instance.reversed(), instance.schedule(schedule).mirrored(), job)


def split_list(instance: Instance, schedule: Starts, job: int | str) -> tuple[list[int], list[int], list[int]]:
    """The jobs by start time, in three parts: before the job's segment, the segment L(j), and after it."""
    schedule = instance.schedule(schedule)
    job_list, around = priority_list(instance, schedule.starts), block(instance, schedule, job)
    first = min(map(job_list.index, around))
    end = max(map(job_list.index, around | outgoing_network(instance, schedule, job))) + 1
    return job_list[:first], job_list[first:end], job_list[end:]


def active_neighbour(
    instance: Instance, schedule: Starts, job: int | str, probability: float = 1, seed: int = 0
) -> Neighbour:
    """The job's neighbour in N_A: keep the jobs before its segment, repack the segment, and decode the rest serially.

    `probability` is that of the knapsack algorithm; at 1 nothing is left to chance.
    """
    schedule, profile = feasible(instance, schedule), Profile(instance)
    kept, segment, rest = split_list(instance, schedule, job)
    for other in kept:
        profile.place(other, schedule.starts[other])
    decisions = _repack(profile, segment, probability, Random(checks.seed(seed)))
    for other in rest:
        profile.place(other, profile.earliest_start(other))
    return Neighbour(instance.schedule(profile.all_starts()), kept, segment, rest, decisions)


def late_neighbour(
    instance: Instance, schedule: Starts, job: int | str, probability: float = 1, seed: int = 0
) -> Neighbour:
    """The job's neighbour in N_T, which is N_A with time running backwards. The result is moved to start at 0.

    The parts of the list run from the last finish to the first. A decision's `time` is when its jobs end.
    """
    mirrored = feasible(instance, schedule).mirrored()
    found = active_neighbour(instance.reversed(), mirrored, job, probability, seed)
    decisions = [each._replace(time=found.schedule.makespan - each.time) for each in found.decisions]
    return found._replace(schedule=found.schedule.mirrored(), decisions=decisions)


def _repack(profile: Profile, segment: list[int], probability: float, chance: Random) -> list[Decision]:
    """The parallel decoder, with a knapsack to choose among the jobs that can start."""
    instance, decisions, time = profile.instance, [], 0
    while any(job not in profile.starts for job in segment):
        candidates, free = [job for job in segment if profile.can_start(job, time)], profile.free(time)
        if not candidates:
            time = profile.next_finish(time)
            continue
        instant = [job for job in candidates if not instance.durations[job]]
        lasting = [job for job in candidates if instance.durations[job]]
        chosen = []
        for job in instant + knapsack(instance, lasting, free, probability, chance):
            # The knapsack sees one period. A job that kept its time may start later and be in the way.
            if profile.fits(job, time):
                profile.place(job, time)
                chosen.append(job)
        decisions.append(Decision(time, candidates, free, chosen))
    return decisions
