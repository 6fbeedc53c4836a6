"""Small inputs for the exercises: the same on every run."""

from collections.abc import Iterator
from itertools import combinations
from random import Random
from typing import TypeVar

from schedlib import earliness, rcpsp, unrelated
from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.instance import Problem
from schedlib.model.network import Network
from schedlib.model.result import Time

P = TypeVar("P", bound=Problem)


def networks(count: int = 150, most: int = 7) -> Iterator[Network]:
    """Networks of growing size, whose jobs are not numbered in the order of the arcs."""
    chance = Random(1)
    for index in range(count):
        jobs = chance.sample(range(size := 1 + index * most // count), size)
        arcs = [pair for pair in combinations(jobs, 2) if chance.random() < min(0.5, 1.6 / size)]
        yield Network([chance.randint(1, 4) for _ in jobs], arcs)


def projects(count: int = 150, most: int = 7) -> Iterator[tuple[rcpsp.Instance, list[int]]]:
    """RCPSP instances with one or two resources, each with a job list."""
    chance = Random(2)
    for seed, network in enumerate(networks(count, most)):
        capacities = [chance.randint(2, 4) for _ in range(chance.randint(1, 2))]
        demands = [[chance.randint(0, capacity) for capacity in capacities] for _ in network.jobs]
        arcs = [arc for arc in network.precedences if chance.random() < 0.6]
        instance = rcpsp.Instance(network.durations, demands, capacities, arcs)
        yield instance, rcpsp.random_list(instance, seed)


def workshops(count: int = 150) -> Iterator[unrelated.Instance]:
    """Up to five jobs on up to three unrelated machines, with a few downtimes."""
    chance = Random(7)
    for index in range(count):
        jobs, machines = 1 + index * 5 // count, chance.randint(1, 3)
        stops = [(chance.randrange(machines), chance.randint(0, 9), chance.randint(1, 3)) for _ in range(index % 4)]
        yield unrelated.Instance([[chance.randint(1, 6) for _ in range(machines)] for _ in range(jobs)], stops)


def presses(count: int = 150, max_setup: int = 0) -> Iterator[earliness.Instance]:
    """Up to six jobs with due dates, on one machine."""
    for seed in range(count):
        yield earliness.generate(1 + seed * 6 // count, seed % 3 / 5, 1, max_duration=6, max_setup=max_setup, seed=seed)


def numbers(given: object, count: int, per: str = "job") -> list[Time]:
    """A reader's list with a number per job. A dictionary from index to number will do."""
    if isinstance(given, dict) and set(given) == set(range(count)):
        given = [given[index] for index in range(count)]
    given = checks.listed(getattr(given, "starts", given), "the answer", count, per)
    return [checks.number(value, "each entry", -checks.LARGEST) for value in given]


def indices(given: object, count: int) -> list[int]:
    """A reader's list or set of different jobs."""
    items = checks.listed(list(given) if isinstance(given, set | frozenset) else given, "the answer")
    jobs = [checks.whole(job, "each job", most=count - 1) for job in items]
    if len(set(jobs)) < len(jobs):
        raise InputError("a job appears in it twice")
    return jobs


def example(given: object, kind: type[P], most: int) -> P:
    """A reader's instance, if it is of the right kind and small enough to try everything on."""
    if not isinstance(given, kind):
        raise InputError(f"the answer must be built with {kind.__module__.split('.')[1]}.{kind.__name__}(...)")
    if len(given.jobs) > most:
        raise InputError(f"it may have at most {most} jobs")
    return given
