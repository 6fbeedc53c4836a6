"""Everything that the annealing remembers between two calls of its kernel."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from schedlib.purchase.instance import Instance
from schedlib.solving.kernels.arcs import Arcs, packed_arcs
from schedlib.solving.kernels.chance import new_generator
from schedlib.solving.kernels.compiling import counters


class Search(NamedTuple):
    """Costs here are the part that a schedule can change: the discount lost on units at the normal price.

    `used[resource, period]` belongs to `starts`, and `units[resource]` counts its units at the normal price. A move
    writes `wanted` and lists the jobs that it shifts in `moved`. `figures` holds the three numbers named below.
    """

    durations: np.ndarray
    demands: np.ndarray
    norms: np.ndarray
    discounts: np.ndarray
    storage: np.ndarray
    early: np.ndarray
    late: np.ndarray
    movable: np.ndarray
    predecessors: Arcs
    successors: Arcs
    starts: np.ndarray
    wanted: np.ndarray
    best: np.ndarray
    moved: np.ndarray
    pending: np.ndarray
    is_pending: np.ndarray
    used: np.ndarray
    units: np.ndarray
    so_far: np.ndarray
    least: np.ndarray
    figures: np.ndarray
    state: Any
    generator: np.ndarray
    stop: np.ndarray


TEMPERATURE, BEST_COST, TARGET = range(3)


def new_search(instance: Instance, starts: Sequence[int], bound: float, max_evaluations: int, seed: int) -> Search:
    jobs, resources = len(instance.jobs), len(instance.resources)
    state = counters("evaluations", "max_evaluations", "round_length", "round_end", "moved", "pending")
    state.max_evaluations = max_evaluations
    demands = np.array(instance.demands, np.int64).reshape(jobs, resources)
    used = np.zeros((resources, instance.deadline), np.int64)
    for start, duration, row in zip(starts, instance.durations, demands):
        used[:, start : start + duration] += row[:, None]
    fixed = sum(price * total for price, total in zip(instance.over_prices, instance.totals))
    movable = [
        job for job in instance.jobs if len(instance.windows[job]) > 1 and instance.durations[job] * demands[job].any()
    ]
    return Search(
        durations=np.array(instance.durations, np.int64),
        demands=demands,
        norms=np.array(instance.norms, np.int64),
        discounts=np.array(instance.discounts, np.float64),
        storage=np.array(list(map(min, instance.storage, instance.totals)), np.int64),
        early=np.array([window[0] for window in instance.windows], np.int64),
        late=np.array([window[-1] for window in instance.windows], np.int64),
        movable=np.array(movable, np.int64),
        predecessors=packed_arcs(instance.predecessors),
        successors=packed_arcs(instance.successors),
        starts=np.array(starts, np.int64),
        wanted=np.array(starts, np.int64),
        best=np.array(starts, np.int64),
        moved=np.zeros(jobs, np.int64),
        pending=np.zeros(jobs, np.int64),
        is_pending=np.zeros(jobs, np.bool_),
        used=used,
        units=np.minimum(used, np.array(instance.norms, np.int64)[:, None]).sum(axis=1),
        so_far=np.zeros(instance.deadline + 1, np.int64),
        least=np.zeros(instance.deadline + 1, np.int64),
        figures=np.array([0, np.inf, bound - fixed], float),
        state=state,
        generator=new_generator(seed),
        stop=np.zeros(1, np.int64),
    )
