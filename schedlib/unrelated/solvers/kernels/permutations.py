"""A local search over permutations: swap two jobs or move one, and keep the change unless the makespan grows."""

from typing import Any, NamedTuple

import numpy as np

from schedlib.solving.kernels.chance import below, new_generator
from schedlib.solving.kernels.compiling import counters, entry, step
from schedlib.solving.kernels.references import by_reference
from schedlib.unrelated.bounds import Room
from schedlib.unrelated.instance import NEVER


class Walk(NamedTuple):
    """`order` is the current permutation, and `trial` its neighbour, which has `places` and `trial_starts`."""

    times: np.ndarray
    machines: np.ndarray
    starts: np.ndarray
    ends: np.ndarray
    free_from: np.ndarray
    order: np.ndarray
    trial: np.ndarray
    places: np.ndarray
    trial_starts: np.ndarray
    best_starts: np.ndarray
    best_machines: np.ndarray
    state: Any
    generator: np.ndarray
    stop: np.ndarray


def new_walk(room: Room, by_finish: bool, enough: int, max_evaluations: int, seed: int) -> Walk:
    state = counters("evaluations", "max_evaluations", "by_finish", "enough", "current", "best", "stalled")
    state.max_evaluations, state.by_finish, state.enough = max_evaluations, by_finish, enough
    state.current = state.best = NEVER
    longest_first = np.argsort(-room.times.min(axis=1, initial=NEVER), kind="stable").astype(np.int64)
    trial, places, trial_starts, best_starts, best_machines = (longest_first.copy() for _ in range(5))
    return Walk(
        times=room.times.copy(),
        machines=room.machines,
        starts=room.starts,
        ends=room.ends,
        free_from=room.starts.copy(),
        order=longest_first,
        trial=trial,
        places=places,
        trial_starts=trial_starts,
        best_starts=best_starts,
        best_machines=best_machines,
        state=state,
        generator=new_generator(seed),
        stop=np.zeros(1, np.int64),
    )


@step
def decode(walk: Walk, limit: int) -> int:
    """Algorithm 1 on the trial permutation. Returns its makespan, or gives up once that passes the limit."""
    free_from, makespan = walk.free_from, 0
    for window in range(len(free_from)):
        free_from[window] = walk.starts[window]
    for job in walk.trial:
        chosen, soonest = 0, NEVER
        for window in range(len(free_from)):
            time = walk.times[job, walk.machines[window]]
            moment = free_from[window] + walk.state.by_finish * time
            if moment < soonest and free_from[window] + time <= walk.ends[window]:
                chosen, soonest = window, moment
        walk.places[job], walk.trial_starts[job] = chosen, free_from[chosen]
        free_from[chosen] += walk.times[job, walk.machines[chosen]]
        makespan = max(makespan, free_from[chosen])
        if makespan > limit:
            break
    return makespan


@step
def change(walk: Walk) -> None:
    trial = walk.trial
    here, there = below(walk.generator, len(trial)), below(walk.generator, len(trial))
    if below(walk.generator, 4):
        trial[here], trial[there] = trial[there], trial[here]
        return
    direction = 1 if here < there else -1
    for place in range(here, there, direction):
        trial[place], trial[place + direction] = trial[place + direction], trial[place]


@step
def walk_on(walk: Walk) -> bool:
    """Search until there is a new best schedule. Returns False when the search is over."""
    state, jobs = walk.state, len(walk.order)
    while state.evaluations == 0 or (
        state.evaluations < state.max_evaluations and state.best > state.enough and not walk.stop[0]
    ):
        # After trying about every neighbour several times in vain, take three changes whatever they cost.
        is_stuck = state.stalled > 10 * jobs * jobs
        for place in range(jobs):
            walk.trial[place] = walk.order[place]
        for _ in range(3 if is_stuck else min(1, state.evaluations)):
            change(walk)
        makespan = decode(walk, NEVER if is_stuck else state.current)
        state.evaluations += 1
        state.stalled = 0 if is_stuck or makespan < state.current else state.stalled + 1
        if is_stuck or makespan <= state.current:
            state.current = makespan
            for place in range(jobs):
                walk.order[place] = walk.trial[place]
        if makespan < state.best:
            state.best = makespan
            for job in range(jobs):
                walk.best_starts[job], walk.best_machines[job] = walk.trial_starts[job], walk.machines[walk.places[job]]
            return True
    return False


@entry
def advance(walk: Walk) -> bool:
    return walk_on(by_reference(walk))
