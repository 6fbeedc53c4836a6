"""An instance, and a schedule of it, as the arrays that kernels work on."""

from typing import NamedTuple

import numpy as np

from schedlib.errors import InputError
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.solvers.kernels.vectors import WINDOW
from schedlib.solving.kernels.arcs import JOB, Arcs, packed_arcs
from schedlib.solving.kernels.compiling import inner_step

# Later than any schedule ends.
NEVER = 2**62
# The profile holds a number for every resource and period.
MOST_CELLS = 20_000_000


class Project(NamedTuple):
    """`spans[j]` is the least time from the start of job j to the end of the project."""

    durations: np.ndarray
    demands: np.ndarray
    capacities: np.ndarray
    weights: np.ndarray
    spans: np.ndarray
    predecessors: Arcs
    successors: Arcs


class Plan(NamedTuple):
    """A job list, and the start times that it decodes to."""

    order: np.ndarray
    starts: np.ndarray


def build_project(instance: Instance, mirrored: bool = False) -> Project:
    """The project, or its mirror image with every arc reversed."""
    instance.require_whole("the compiled decoder")
    # Narrow numbers let one instruction compare more periods.
    units = np.int16 if max(instance.capacities, default=0) < 2**15 else np.int64
    durations = np.array(instance.durations, np.int64)
    demands = np.array(instance.demands, units).reshape(len(instance.jobs), len(instance.resources))
    demands[durations == 0] = 0
    shared = durations, demands, np.array(instance.capacities, units), np.array(instance.weights, np.float64)
    before, after = packed_arcs(instance.predecessors), packed_arcs(instance.successors)
    if mirrored:
        return Project(*shared, durations + np.array(instance.early_starts, np.int64), after, before)
    return Project(*shared, durations + np.array(instance.tails, np.int64), before, after)


def new_profile(project: Project) -> np.ndarray:
    """Space for the free units by resource and period. No decoder needs longer than all the jobs in a row."""
    horizon, resources = int(project.durations.sum()), len(project.capacities)
    if horizon * max(resources, 1) > MOST_CELLS:
        raise InputError(
            f"the durations add up to {horizon:,} periods, and the compiled decoders hold at most "
            f"{MOST_CELLS // max(resources, 1):,} with this many resources: use a coarser unit of time, "
            'or the method "search" or "exact"'
        )
    return np.zeros((resources, horizon + 2 * WINDOW), project.capacities.dtype)


def new_plan(jobs: int) -> Plan:
    return Plan(np.zeros(jobs, JOB), np.zeros(jobs, np.int64))


@inner_step
def copy_plan(source: Plan, target: Plan) -> None:
    for place in range(len(source.order)):
        target.order[place] = source.order[place]
    for job in range(len(source.starts)):
        target.starts[job] = source.starts[job]
