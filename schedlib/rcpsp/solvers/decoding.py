"""The serial decoder, compiled, for many lists at once."""

from collections.abc import Iterable

import numpy as np

from schedlib.model import checks
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.lists import checked_list


def makespans(instance: Instance, job_lists: Iterable[Iterable[int]]) -> np.ndarray:
    """The makespan that the serial decoder gives for each of many lists, by compiled code."""
    from schedlib.rcpsp.solvers.kernels.decoders import serial_many
    from schedlib.rcpsp.solvers.kernels.project import build_project, new_profile
    from schedlib.solving.kernels.arcs import JOB
    from schedlib.solving.kernels.compiling import prepare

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
