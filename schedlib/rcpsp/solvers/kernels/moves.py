"""Find the next schedule of the tabu search: the best of a random sample of the neighbours that are not tabu."""

import numpy as np

from schedlib.rcpsp.solvers.kernels.decoders import makespan, serial_from
from schedlib.rcpsp.solvers.kernels.neighbourhoods import in_block, segment_end, touches_predecessor
from schedlib.rcpsp.solvers.kernels.parallel import Packing, parallel_between
from schedlib.rcpsp.solvers.kernels.profile import clear, copy_profile, reserve
from schedlib.rcpsp.solvers.kernels.project import NEVER, Project, copy_plan
from schedlib.rcpsp.solvers.kernels.state import LATE, Search
from schedlib.solving.kernels.chance import below, uniform
from schedlib.solving.kernels.compiling import step


@step
def is_spent(search: Search) -> bool:
    """Whether to stop decoding. One evaluation is kept back, to make the final schedule active."""
    return search.queue.stop[0] != 0 or search.state.evaluations + 1 >= search.rules.max_evaluations


@step
def fingerprint(project: Project, starts: np.ndarray, length: int, side: int) -> int:
    """The paper's f(S), the sum of the start times, in real time whichever the side."""
    total = 0
    for job in range(len(starts)):
        total += length - starts[job] - project.durations[job] if side == LATE else starts[job]
    return total


@step
def tabu_age(search: Search, value: int) -> int:
    """How many schedules ago this fingerprint was last met: 1 for the current one, and 0 if it is not tabu."""
    for age in range(1, search.state.tabu_size + 1):
        if search.tabu[(search.state.tabu_added - age) % len(search.tabu)] == value:
            return age
    return 0


@step
def fix_jobs_before_block(search: Search, side: int, job: int) -> int:
    """Put the jobs before the segment into `search.fixed`, and return their number.

    Jobs are tried in order of start time, so this only ever adds to what the job before needed.
    """
    project, plan, state = search.projects[side], search.current[side], search.state
    if not state.fixed_jobs:
        clear(project, search.fixed)
    while not in_block(project, plan.starts, plan.order[state.fixed_jobs], job):
        kept = plan.order[state.fixed_jobs]
        reserve(project, search.fixed, kept, plan.starts[kept])
        state.fixed_jobs += 1
    return state.fixed_jobs


@step
def try_neighbour(search: Search, side: int, place: int, rank: int) -> None:
    """Build a neighbour for the job at `place`, and choose it if it is the best so far and not tabu."""
    project, plan, trial, rules, state = (
        search.projects[side],
        search.current[side],
        search.trial,
        search.rules,
        search.state,
    )
    job = plan.order[place]
    if not project.durations[job] or (not rules.touching and touches_predecessor(project, plan.starts, job)):
        return
    state.evaluations += 1
    first, end = fix_jobs_before_block(search, side, job), segment_end(project, plan, place, search.reached)
    copy_profile(search.fixed, search.free)
    copy_plan(plan, trial)
    # Ties go to the highest lot. Drawing it first tells the decoders how soon they may give up.
    lot = below(search.sack.generator, 2**30)
    limit = state.chosen_makespan - (lot <= state.chosen_lot)
    packing = Packing(rules.knapsack_probability, rules.knapsack_repeats, rules.knapsack_solutions, rank)
    if not parallel_between(project, search.free, trial, first, end, limit, search.queue, search.sack, packing):
        return
    if not serial_from(project, search.free, trial, end, limit):
        return
    length = makespan(project, trial.starts)
    age = tabu_age(search, fingerprint(project, trial.starts, length, side))
    state.oldest_met = max(state.oldest_met, age)
    if not age and length <= limit:
        copy_plan(trial, search.chosen)
        state.chosen_side, state.chosen_makespan, state.chosen_lot = side, length, lot


@step
def try_sample(search: Search, side: int) -> None:
    """Try each neighbour with probability q."""
    search.state.fixed_jobs = 0
    for place in range(len(search.trial.order)):
        for rank in range(search.rules.knapsack_solutions):
            if uniform(search.sack.generator) < search.rules.q and not is_spent(search):
                try_neighbour(search, side, place, rank)


@step
def try_any(search: Search, side: int) -> None:
    """For an empty sample: take any neighbour that is not tabu, and shorten the tabu list while all of them are."""
    state, jobs = search.state, len(search.trial.order)
    state.oldest_met = 1
    while state.oldest_met:
        state.oldest_met = state.fixed_jobs = 0
        offset = below(search.sack.generator, jobs)
        for count in range(jobs):
            if state.chosen_makespan < NEVER or is_spent(search):
                return
            place = (offset + count) % jobs
            if place == 0:
                state.fixed_jobs = 0
            try_neighbour(search, side, place, below(search.sack.generator, search.rules.knapsack_solutions))
        if state.chosen_makespan < NEVER:
            return
        if state.oldest_met:
            state.tabu_size = state.oldest_met - 1
