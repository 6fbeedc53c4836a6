"""Everything that the tabu search remembers between two calls of its kernel."""

from typing import Any, NamedTuple

import numpy as np

from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.solvers.kernels.knapsack import Knapsack, new_knapsack
from schedlib.rcpsp.solvers.kernels.parallel import Queue, new_queue
from schedlib.rcpsp.solvers.kernels.ping_pong import Sorter, new_sorter
from schedlib.rcpsp.solvers.kernels.project import NEVER, Plan, Project, build_project, new_plan, new_profile
from schedlib.solving.kernels.chance import new_generator
from schedlib.solving.kernels.compiling import counters

# A T-late schedule is kept as an active schedule of the mirror image, so one piece of code serves N_A and N_T.
ACTIVE, LATE = 0, 1
ALTERNATE, UNION = 2, 3


class Rules(NamedTuple):
    """The settings of `solvers.tabu.run`, as numbers. `neighbourhood` is one of the four constants above."""

    neighbourhood: int
    switch_interval: int
    q: float
    tabu_length: int
    knapsack_solutions: int
    knapsack_probability: float
    knapsack_repeats: int
    touching: bool
    ping_pong: bool
    return_interval: int
    round_trip_interval: int
    restart_after: int
    iterations: int
    max_evaluations: int
    target: int


class Search(NamedTuple):
    """`projects` and `current` are indexed by side, `ACTIVE` or `LATE`.

    `fixed` is the profile of the jobs that keep their times, and `free` that of the schedule being built. `tabu` is a
    ring of fingerprints. `makespans` is a ring too, of the schedules visited.
    """

    projects: tuple[Project, Project]
    rules: Rules
    state: Any
    current: tuple[Plan, Plan]
    trial: Plan
    chosen: Plan
    best: Plan
    fixed: np.ndarray
    free: np.ndarray
    tabu: np.ndarray
    makespans: np.ndarray
    reached: np.ndarray
    sorter: Sorter
    queue: Queue
    first_queue: Queue
    sack: Knapsack


def new_search(instance: Instance, rules: Rules, first_list: list[int], seed: int) -> Search:
    projects, jobs = (build_project(instance), build_project(instance, mirrored=True)), len(instance.jobs)
    free, stop = new_profile(projects[ACTIVE]), np.zeros(1, np.int64)
    state = counters(
        "iterations", "evaluations", "side", "makespan", "best_side", "best_makespan", "chosen_side",
        "chosen_makespan", "chosen_lot", "fixed_jobs", "tabu_added", "tabu_size", "oldest_met", "stale_moves",
    )  # fmt: skip
    state.best_makespan = NEVER
    trial = new_plan(jobs)
    trial.order[:] = first_list
    return Search(
        projects=projects,
        rules=rules,
        state=state,
        current=(new_plan(jobs), new_plan(jobs)),
        trial=trial,
        chosen=new_plan(jobs),
        best=new_plan(jobs),
        fixed=np.zeros_like(free),
        free=free,
        tabu=np.zeros(max(rules.tabu_length, 1), np.int64),
        makespans=np.zeros(4096, np.int64),
        reached=np.zeros(jobs, np.bool_),
        sorter=new_sorter(jobs),
        queue=new_queue(sorted(instance.jobs, key=lambda job: -instance.weights[job]), stop),
        first_queue=new_queue(first_list, stop),
        sack=new_knapsack(projects[ACTIVE], max(rules.knapsack_repeats, rules.knapsack_solutions), new_generator(seed)),
    )
