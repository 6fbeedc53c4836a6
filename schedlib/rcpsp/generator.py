"""Random instances, steered by the three measures that define the classes of PSPLIB."""

from collections import Counter
from itertools import accumulate
from random import Random
from typing import NamedTuple

from schedlib.model import checks
from schedlib.model.random_networks import arc_count, random_arcs
from schedlib.rcpsp.instance import Instance


class Indicators(NamedTuple):
    """The three measures that `generate` describes."""

    network_complexity: float
    resource_factor: float
    resource_strength: float


def generate(
    jobs: int = 30,
    resources: int = 4,
    *,
    network_complexity: float = 1.8,
    resource_factor: float = 0.75,
    resource_strength: float = 0.3,
    max_duration: int = 10,
    max_demand: int = 10,
    seed: int = 0,
) -> Instance:
    """A random instance without dummy jobs. `indicators` measures how near it came to what was asked.

    Parameters
    ----------
    network_complexity
        Arcs per job (NC), counted as if a dummy start and end were there. No arc is implied by others, so a small
        network may not reach a high value.
    resource_factor
        The share of the resources that a job uses, on average (RF).
    resource_strength
        Where the capacity lies (RS): at 0 it is the largest single demand, at 1 the peak of the early schedule.
    """
    jobs, resources = checks.whole(jobs, "jobs", most=10**5), checks.whole(resources, "resources", most=1000)
    factor = checks.number(resource_factor, "resource_factor", 0, 1)
    strength = checks.number(resource_strength, "resource_strength", 0, 1)
    longest, most = checks.whole(max_duration, "max_duration", 1), checks.whole(max_demand, "max_demand", 1, 10**6)
    chance = Random(checks.seed(seed))
    arcs = random_arcs(jobs, network_complexity, chance)
    durations = [chance.randint(1, longest) for _ in range(jobs)]
    demands = [[0] * resources for _ in range(jobs)]
    # Every job gets one resource before any gets a second.
    first = [(job, chance.randrange(resources)) for job in range(jobs) if resources]
    others = [(job, resource) for job, taken in first for resource in range(resources) if resource != taken]
    uses = chance.sample(first, len(first)) + chance.sample(others, len(others))
    for job, resource in uses[: round(factor * jobs * resources)]:
        demands[job][resource] = chance.randint(1, most)
    ample = Instance(durations, demands, [most] * resources, arcs)
    return ample.replace(capacities=[low + round(strength * (peak - low)) for low, peak in _capacity_ranges(ample)])


def indicators(instance: Instance) -> Indicators:
    """Network complexity, resource factor and mean resource strength. Jobs that take no time count as dummies.

    A resource whose peak is a single job's demand has no strength, and is left out of the mean.
    """
    real = [job for job in instance.jobs if instance.durations[job]]
    arcs = [(i, j) for i, j in instance.precedences if instance.durations[i] and instance.durations[j]]
    uses = sum(demand > 0 for job in real for demand in instance.demands[job])
    strengths = [
        (capacity - low) / (peak - low)
        for capacity, (low, peak) in zip(instance.capacities, _capacity_ranges(instance))
        if peak > low
    ]
    return Indicators(
        arc_count(len(real), arcs) / (len(real) + 2),
        uses / max(1, len(real) * len(instance.resources)),
        sum(strengths) / len(strengths) if strengths else 1.0,
    )


def _capacity_ranges(instance: Instance) -> list[tuple[int, int]]:
    """For each resource, the largest single demand and the peak use in the early schedule."""
    ranges = []
    for resource in instance.resources:
        change: Counter[int] = Counter()
        for start, duration, demands in zip(instance.early_starts, instance.durations, instance.demands):
            change[start] += demands[resource]
            change[start + duration] -= demands[resource]
        peak = max(accumulate(change[time] for time in sorted(change)), default=0)
        ranges.append((max((demands[resource] for demands in instance.demands), default=0), peak))
    return ranges
