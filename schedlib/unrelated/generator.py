"""Random instances."""

from random import Random

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.unrelated.instance import Instance

KINDS = ("identical", "uniform", "unrelated", "job-correlated", "machine-correlated")


def generate(
    jobs: int = 10,
    machines: int = 3,
    *,
    kind: str = "unrelated",
    max_time: int = 100,
    downtime_density: float = 0,
    downtimes_per_machine: int = 3,
    seed: int = 0,
) -> Instance:
    """A random instance with whole times.

    Parameters
    ----------
    kind
        "identical": a job takes the same time everywhere. "uniform": that time, multiplied by the machine's slowness
        of 1, 2 or 3. "unrelated": every time is drawn afresh. "job-correlated" and "machine-correlated": a time drawn
        per job or per machine, plus noise of up to a fifth of `max_time`.
    max_time
        Times are drawn from 1 to this.
    downtime_density, downtimes_per_machine
        Each machine is down for about this share of the expected makespan, in so many stretches.
    """
    jobs, machines = checks.whole(jobs, "jobs", most=10**6), checks.whole(machines, "machines", 1, 10**4)
    if jobs * machines > 10**7:
        raise InputError(f"{jobs:,} jobs on {machines:,} machines are more than ten million times")
    density = checks.number(downtime_density, "downtime_density", most=0.9)
    count, chance = checks.whole(downtimes_per_machine, "downtimes_per_machine", most=10**4), Random(checks.seed(seed))
    times = _times(jobs, machines, checks.one_of(kind, KINDS, "kind"), checks.whole(max_time, "max_time", 1), chance)
    shortest = [min(row) for row in times]
    horizon = max([sum(shortest) / machines, *shortest]) / (1 - density)
    downtimes = []
    for machine in range(machines if density else 0):
        for part in range(count):
            length = horizon / count * density * chance.uniform(0.5, 1.5)
            start = part * horizon / count + chance.uniform(0, max(0, horizon / count - length))
            # Rounded at random, so that short downtimes keep the density too.
            if duration := int(length + chance.random()):
                downtimes.append((machine, round(start), duration))
    return Instance(times, downtimes, machine_names=map(str, range(machines)))


def _times(jobs: int, machines: int, kind: str, most: int, chance: Random) -> list[list[int]]:
    def draw(count: int, top: int) -> list[int]:
        return [chance.randint(1, top) for _ in range(count)]

    if kind == "unrelated":
        return [draw(machines, most) for _ in range(jobs)]
    if kind in ("identical", "uniform"):
        slowness = draw(machines, 3 if kind == "uniform" else 1)
        return [[size * factor for factor in slowness] for size in draw(jobs, most)]
    bases = (
        [[size] * machines for size in draw(jobs, most)] if kind == "job-correlated" else [draw(machines, most)] * jobs
    )
    return [[base + noise for base, noise in zip(row, draw(machines, max(2, most // 5)))] for row in bases]
