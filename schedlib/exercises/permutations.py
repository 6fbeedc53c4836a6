"""The exercises of notebook 04."""

from collections.abc import Iterator
from itertools import count, pairwise
from random import Random

from schedlib import unrelated
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction
from schedlib.model import checks


def _gaps() -> Iterator[Case]:
    chance = Random(6)
    for place in range(200):
        edges = sorted(chance.sample(range(16), 2 * (place // 50)))
        yield {"length": chance.randint(1, 5), "busy": list(zip(edges[::2], edges[1::2]))}


def _optima() -> Iterator[Case]:
    for instance in cases.workshops():
        # Mirrored, so that the jobs on a machine are not always in the order of their numbers.
        plan = unrelated.brute_force(instance.replace(times=instance.times[::-1]))
        yield {"instance": instance, "starts": list(plan.starts[::-1]), "machines": list(plan.machines[::-1])}


def _tables() -> Iterator[Case]:
    return ({"times": [list(row) for row in instance.times]} for instance in cases.workshops())


def _judge_fit(given: object, length: int, busy: list[tuple[int, int]]) -> str | None:
    start = checks.number(given, "the start")
    for begin, end in busy:
        if begin < start + length and start < end:
            return f"you gave {start}, but the job would run until {start + length}, and {begin} to {end} is taken"
    first = next(t for t in count() if all(t + length <= begin or end <= t for begin, end in busy))
    return f"you gave {start}, but the job already fits from {first} to {first + length}" if first < start else None


def _judge_encoding(given: object, instance: unrelated.Instance, starts: list[int], machines: list[int]) -> str | None:
    reached, goal = (
        unrelated.split(instance, instance.permutation(given)).makespan,
        instance.schedule(starts, machines).makespan,
    )
    return f"you gave {given}, which splits into a makespan of {reached}, not {goal}" if reached > goal else None


def _judge_fastest_first(given: object) -> str | None:
    instance = cases.example(given, unrelated.Instance, 5)
    if instance.downtimes:
        return "Do it without downtimes."
    for job, row in enumerate(instance.times):
        if any(later < earlier for earlier, later in pairwise(row)):
            return f"The times of job {job} are {list(row)}: it is faster on a later machine."
    plan = unrelated.best_decoded(instance, unrelated.earliest_start)
    if plan.makespan > unrelated.brute_force(instance).makespan:
        return None
    return f"Algorithm 1 reaches the optimum, {plan.makespan}, from the permutation {unrelated.permutation_of(plan)}."


def _judge_cuts(given: object, times: list[list[int]]) -> str | None:
    instance = unrelated.Instance(times)
    plan = unrelated.split(instance, instance.jobs)
    if checks.number(given, "the makespan") == plan.makespan:
        return None
    return f"you gave {given}; the best pieces are {[*map(plan.jobs_on, instance.machines)]}, done by {plan.makespan}"


EXERCISES = [
    WriteFunction(_gaps, _judge_fit),
    WriteFunction(_optima, _judge_encoding),
    FindExample(_judge_fastest_first, "Even with the fastest machine first, no permutation reaches your optimum."),
    WriteFunction(_tables, _judge_cuts),
]
