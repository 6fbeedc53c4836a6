"""Three ways to turn a job list into a schedule (section 2.2)."""

from collections.abc import Iterable

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.result import Schedule
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.lists import checked_list
from schedlib.rcpsp.paper.profile import Profile


def serial(instance: Instance, job_list: Iterable[int]) -> Schedule:
    """Take the jobs in list order, and start each as early as its predecessors and the resources allow."""
    profile = Profile(instance)
    for job in checked_list(instance, job_list):
        profile.place(job, profile.earliest_start(job))
    return instance.schedule(profile.all_starts())


def late(instance: Instance, job_list: Iterable[int], deadline: int | None = None) -> Schedule:
    """The T-late decoder: take the jobs from the end of the list, and finish each as late as possible.

    `deadline` is the paper's T. By default it is the least that lets every job start at 0 or later.
    """
    backwards = serial(instance.reversed(), checked_list(instance, job_list)[::-1])
    if deadline is not None and checks.whole(deadline, "the deadline") < backwards.makespan:
        raise InputError(f"this list needs {backwards.makespan} periods, but the deadline is {deadline}")
    return backwards.mirrored(deadline)


def parallel(instance: Instance, job_list: Iterable[int]) -> Schedule:
    """Move through time. While any job can start now, start the first such job in the list."""
    job_list = checked_list(instance, job_list)
    profile, time = Profile(instance), 0
    while len(profile.starts) < len(job_list):
        first = next((job for job in job_list if profile.can_start(job, time)), None)
        if first is not None:
            profile.place(first, time)
        else:
            time = profile.next_finish(time)
    return instance.schedule(profile.all_starts())
