"""Job lists: orders of the jobs in which each comes after its predecessors (section 2.1)."""

import heapq
import random
from collections.abc import Iterator, Sequence

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.network import Network
from schedlib.rcpsp.instance import Instance


def checked_list(network: Network, job_list: object) -> list[int]:
    """The list, as indices, if it holds each job once and after its predecessors."""
    count = len(network.jobs)
    jobs = checks.listed(job_list, "the job list", count, "job")
    jobs = [
        network.job(job) if isinstance(job, str) else checks.whole(job, "a job in the list", most=count - 1)
        for job in jobs
    ]
    seen: set[int] = set()
    for job in jobs:
        if job in seen:
            raise InputError(f"the list holds {network.label(job)} twice")
        for before in network.predecessors[job]:
            if before not in seen:
                raise InputError(f"the list has {network.label(job)} before its predecessor {network.label(before)}")
        seen.add(job)
    return jobs


def priority_list(network: Network, keys: Sequence[float]) -> list[int]:
    """The list that always takes the eligible job of least key; on a tie, the lowest index.

    With start or finish times as keys this sorts the jobs of a schedule, and is safe where jobs take no time.
    """
    keys = checks.listed(keys, "the keys", len(network.jobs), "job")
    missing = [len(before) for before in network.predecessors]
    eligible = sorted((keys[job], job) for job in network.jobs if not missing[job])
    job_list = []
    while eligible:
        _, job = heapq.heappop(eligible)
        job_list.append(job)
        for after in network.successors[job]:
            missing[after] -= 1
            if not missing[after]:
                heapq.heappush(eligible, (keys[after], after))
    return job_list


def initial_list(instance: Instance) -> list[int]:
    """The list L_0 of section 4.1: of two neighbours with no arc between them, the first is at least as heavy.

    The paper suggests sorting by rank and then by weight, which can fail where two ranks meet. Always taking the
    heaviest eligible job cannot.
    """
    return priority_list(instance, [-weight for weight in instance.weights])


def random_list(network: Network, seed: int = 0) -> list[int]:
    """A list from random priorities. Every list can occur, though not all equally often."""
    generator = random.Random(checks.seed(seed))
    return priority_list(network, [generator.random() for _ in network.jobs])


def all_lists(network: Network) -> Iterator[list[int]]:
    """Every job list, in dictionary order. There can be n! of them."""

    def extend(begun: list[int]) -> Iterator[list[int]]:
        if len(begun) == len(network.jobs):
            yield begun
        for job in network.jobs:
            if job not in begun and all(before in begun for before in network.predecessors[job]):
                yield from extend([*begun, job])

    return extend([])
