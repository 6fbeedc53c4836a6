"""Random instances, by M. L. Fisher's scheme as the paper states it."""

import math

import numpy as np

from schedlib.earliness.instance import Instance
from schedlib.errors import InputError
from schedlib.formats.limits import MOST_JOBS_WITH_SETUPS
from schedlib.model import checks


def generate(
    jobs: int = 10,
    tardiness_factor: float = 0.4,
    due_range: float = 0.8,
    setup_share: float = 1,
    *,
    max_duration: int = 100,
    max_setup: int = 30,
    seed: int = 0,
) -> Instance:
    """A random instance with whole times, unit weights and a free start.

    Parameters
    ----------
    tardiness_factor, due_range
        T and R. Due dates are uniform from P(1 − T − R/2) to P(1 − T + R/2), where P is the sum of the durations.
    setup_share
        The share of the jobs that need a setup. Each of those has one from 0 to `max_setup` after every other job.
    max_duration
        Durations are uniform from 1 to this.
    """
    jobs, chance = checks.whole(jobs, "jobs", most=10**6), np.random.default_rng(checks.seed(seed))
    middle, half = (
        1 - checks.number(tardiness_factor, "tardiness_factor", most=1),
        checks.number(due_range, "due_range", most=10) / 2,
    )
    needy = round(jobs * checks.number(setup_share, "setup_share", most=1))
    longest = checks.whole(max_setup, "max_setup", most=10**9)
    if needy and jobs > MOST_JOBS_WITH_SETUPS:
        raise InputError(f"setups are generated for at most {MOST_JOBS_WITH_SETUPS:,} jobs: give setup_share=0")
    durations = chance.integers(1, checks.whole(max_duration, "max_duration", 1, 10**9) + 1, jobs)
    first, last = (round(int(durations.sum()) * (middle + side), 6) for side in (-half, half))
    dues = chance.integers(math.ceil(first), max(math.ceil(first), math.floor(last)) + 1, jobs)
    setups = chance.integers(0, longest + 1, (jobs, jobs), np.int32) if needy else None
    if setups is not None:
        setups *= chance.permutation(jobs) < needy
    return Instance(durations.tolist(), dues.tolist(), setups)
