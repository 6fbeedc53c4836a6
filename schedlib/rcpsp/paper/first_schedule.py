"""The first schedule of the search (section 4.1): a random one, pushed right and left until it stops shrinking."""

from collections.abc import Iterable
from random import Random

from schedlib.model import checks
from schedlib.model.result import Schedule, Starts
from schedlib.rcpsp.feasibility import feasible
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.decoders import late, serial
from schedlib.rcpsp.paper.lists import checked_list, priority_list
from schedlib.rcpsp.paper.profile import Profile


def random_parallel(instance: Instance, job_list: Iterable[int], probability: float = 0.5, seed: int = 0) -> Schedule:
    """The parallel decoder, but at each choice it sees each job that can start only with the given probability."""
    job_list, probability = checked_list(instance, job_list), checks.probability(probability, "the probability")
    profile, time, chance = Profile(instance), 0, Random(checks.seed(seed))
    while len(profile.starts) < len(job_list):
        if able := [job for job in job_list if profile.can_start(job, time)]:
            seen = [job for job in able if chance.random() < probability] or [chance.choice(able)]
            profile.place(seen[0], time)
        else:
            time = profile.next_finish(time)
    return instance.schedule(profile.all_starts())


def ping_pong(instance: Instance, schedule: Starts) -> list[Schedule]:
    """The given schedule, then T-late and active ones in turn. The last is active, and none is shorter."""
    rally = [feasible(instance, schedule)]
    while len(rally) == 1 or rally[-1].makespan < rally[-3].makespan:
        right = to_the_right(instance, rally[-1])
        rally += [right, to_the_left(instance, right)]
    return rally


def to_the_right(instance: Instance, schedule: Schedule) -> Schedule:
    """Step 3: the T-late schedule of the jobs in the order of their finishes."""
    return late(instance, priority_list(instance, schedule.finishes), deadline=schedule.makespan)


def to_the_left(instance: Instance, schedule: Schedule) -> Schedule:
    """Step 4: the active schedule of the jobs in the order of their starts."""
    return serial(instance, priority_list(instance, schedule.starts))
