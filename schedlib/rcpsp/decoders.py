"""Three ways to turn a job list into a schedule (section 2.2), written to be read. `makespans` is the fast one."""

from collections.abc import Iterable

import numpy as np

from schedlib import checks
from schedlib.errors import InputError
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.lists import checked_list
from schedlib.rcpsp.profile import Profile
from schedlib.result import Schedule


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
        able = [job for job in job_list if profile.can_start(job, time)]
        if able:
            profile.place(able[0], time)
        else:
            time = profile.next_finish(time)
    return instance.schedule(profile.all_starts())


def makespans(instance: Instance, job_lists: Iterable[Iterable[int]]) -> np.ndarray:
    """The makespan that the serial decoder gives for each of many lists, by compiled code."""
    from schedlib.kernels.arcs import JOB
    from schedlib.kernels.compiling import prepare
    from schedlib.rcpsp.kernels.decoders import serial_many
    from schedlib.rcpsp.kernels.project import build_project, new_profile

    rows = job_lists if isinstance(job_lists, np.ndarray) else checks.listed(job_lists, "the job lists")
    if not (isinstance(rows, np.ndarray) and rows.dtype.kind in "iu" and rows.shape[1:] == (len(instance.jobs),)):
        rows = np.array([checked_list(instance, row) for row in rows], np.int64).reshape(len(rows), len(instance.jobs))
    project, lists = (
        build_project(instance),
        np.ascontiguousarray(rows.astype(np.int64).clip(-1, len(instance.jobs)), JOB),
    )
    arguments = project, new_profile(project), np.zeros(len(instance.jobs), np.int64)
    lengths = np.zeros(len(lists), np.int64)
    prepare(serial_many, *arguments, lists, lengths)
    # In portions, so that Ctrl-C is noticed.
    for first in range(0, len(lists), 1000):
        serial_many(*arguments, lists[first : first + 1000], lengths[first : first + 1000])
    for row in rows[lengths < 0]:
        checked_list(instance, row)
    return lengths
