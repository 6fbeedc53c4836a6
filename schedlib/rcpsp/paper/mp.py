"""Algorithm MP (section 3.3): a randomised greedy choice of the jobs that start together."""

from collections.abc import Iterable
from random import Random

from schedlib.model import checks
from schedlib.rcpsp.instance import Instance


def knapsack(
    instance: Instance, jobs: Iterable[int], free: Iterable[int], probability: float = 1, chance: Random | None = None
) -> list[int]:
    """Jobs that fit into the `free` units together, in the order chosen. No other of `jobs` can be added.

    Each round sees each job that still fits with the given probability, and takes the heaviest that it sees.
    """
    probability, chance = checks.probability(probability, "the probability"), chance or Random(0)
    space, packed = checks.listed(free, "the free units", len(instance.resources), "resource"), []
    left = sorted({instance.job(job) for job in jobs})
    while left := [job for job in left if all(d <= units for d, units in zip(instance.demands[job], space))]:
        seen = [job for job in left if chance.random() < probability] or [chance.choice(left)]
        heaviest = max(seen, key=lambda job: instance.weights[job])
        packed.append(heaviest)
        left.remove(heaviest)
        space = [units - demand for units, demand in zip(space, instance.demands[heaviest])]
    return packed
