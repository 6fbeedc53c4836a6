"""Iterated local search: descend, keep the result or go back, disturb the sequence, and descend again."""

from typing import Any, NamedTuple

import numpy as np

from schedlib.earliness.instance import Instance
from schedlib.earliness.solvers.kernels.descent import SWAP, find_move, settle_start
from schedlib.earliness.solvers.kernels.line import Line, exchange, retime
from schedlib.solving.kernels.chance import below, new_generator, uniform
from schedlib.solving.kernels.compiling import counters, entry, step, wide
from schedlib.solving.kernels.references import by_reference

# Blocks pay by keeping short setups together, so without setups they stay small.
LONGEST_BLOCK, LONGEST_WITHOUT_SETUPS, BLOCK_REACH, REACH = 10, 2, 60, 1000
# A small price on setup time, as a share of the mean tardiness weight, leads across plateaus where no job is tardy.
SETUP_PRICE = 2**-10
LONGEST_KICK, MOST_KICKS = 20, 2
# After so many rounds per job without progress it begins afresh. Until then it cools, from this share of a usual rise.
PATIENCE, WARMTH = 100, 0.5


class Walk(NamedTuple):
    """`queue` holds the jobs whose neighbours have changed since they were last tried. `move` is `find_move`'s."""

    kept: np.ndarray
    best: np.ndarray
    queue: np.ndarray
    is_queued: np.ndarray
    move: Any
    state: Any
    generator: np.ndarray
    stop: np.ndarray


def new_walk(instance: Instance, line: Line, enough: float, budget: int, seed: int) -> Walk:
    numbers, count = instance.scaled, len(instance.jobs)
    options = ("is_start_free", "longest_block", "reach", "block_reach")
    move = counters("first", "middle", "end", *options, floats=("rise", "noise", "setup_price"))
    move.is_start_free = instance.free_start and numbers.early.any()
    move.longest_block = LONGEST_BLOCK if instance.has_setups else LONGEST_WITHOUT_SETUPS
    move.reach, move.block_reach, move.noise = REACH, BLOCK_REACH, 1e-14 * numbers.most_cost
    move.setup_price = SETUP_PRICE * 2.0 ** np.frexp(numbers.tardy.mean())[1]
    state = counters(
        "evaluations", "max_evaluations", "queued", "rounds", "stalled",
        floats=("best", "enough", "kept", "kept_start", "usual_rise", "lap_best"),
    )  # fmt: skip
    state.max_evaluations, state.enough, state.best, state.kept, state.lap_best = budget, enough, np.inf, np.inf, np.inf
    queue, is_queued = np.zeros(count, np.int64), np.zeros(count, np.bool_)
    return Walk(
        kept=line.jobs.copy(),
        best=line.jobs.copy(),
        queue=queue,
        is_queued=is_queued,
        move=move,
        state=state,
        generator=new_generator(seed),
        stop=np.zeros(1, np.uint8),
    )


@step
def wake(line: Line, walk: Walk, first: int, last: int) -> None:
    """Queue the jobs at these places."""
    for place in range(max(first, 1), min(last, len(walk.queue)) + 1):
        job = line.jobs[place]
        if not walk.is_queued[job]:
            walk.is_queued[job], walk.queue[walk.state.queued] = True, job
            walk.state.queued += 1


@step
def make_move(line: Line, walk: Walk, first: int, middle: int, end: int) -> None:
    wake(line, walk, first - 1, first)
    if middle == SWAP:
        wake(line, walk, first + 1, first + 1)
        wake(line, walk, end - 1, end + 1)
        line.jobs[first], line.jobs[end] = line.jobs[end], line.jobs[first]
    else:
        wake(line, walk, middle - 1, middle)
        wake(line, walk, end - 1, end)
        exchange(line, first, middle, end)


@step
def refresh(line: Line, walk: Walk, first: int) -> None:
    retime(line, first)
    if walk.move.is_start_free:
        settle_start(line)


@step
def try_a_job(line: Line, walk: Walk) -> None:
    state, move = walk.state, walk.move
    turn = below(walk.generator, state.queued)
    job = walk.queue[turn]
    state.queued -= 1
    walk.queue[turn], walk.is_queued[job] = walk.queue[state.queued], False
    state.evaluations += 1
    if find_move(line, move, line.places[job]):
        make_move(line, walk, move.first, move.middle, move.end)
        refresh(line, walk, move.first)


@step
def copy(source: np.ndarray, target: np.ndarray) -> None:
    for place in range(len(source)):
        target[place] = source[place]


@step
def keep_or_go_back(line: Line, walk: Walk) -> None:
    """A worse sequence is kept now and then, the more readily the less it is worse."""
    state, rise = walk.state, line.timing.cost - walk.state.kept
    if rise > 0:
        state.rounds += 1
        state.usual_rise += (rise - state.usual_rise) / min(state.rounds, 200)
    warmth = WARMTH * (1 - state.stalled / (PATIENCE * len(walk.queue))) ** 2
    if rise <= warmth * state.usual_rise * uniform(walk.generator):
        copy(line.jobs, walk.kept)
        state.kept, state.kept_start = line.timing.cost, line.timing.start
    else:
        copy(walk.kept, line.jobs)
        line.timing.start = state.kept_start


@step
def disturb(line: Line, walk: Walk, kicks: int) -> None:
    """Exchange some neighbouring stretches at random."""
    count = len(walk.queue)
    for _ in range(kicks):
        one = 1 + below(walk.generator, min(LONGEST_KICK, count - 1))
        other = 1 + below(walk.generator, min(LONGEST_KICK, count - one))
        first = 1 + below(walk.generator, count - one - other + 1)
        make_move(line, walk, first, first + one, first + one + other)
    refresh(line, walk, wide(1))


@step
def next_round(line: Line, walk: Walk) -> None:
    state = walk.state
    state.stalled = 0 if line.timing.cost < state.lap_best else state.stalled + 1
    state.lap_best = min(state.lap_best, line.timing.cost)
    keep_or_go_back(line, walk)
    if state.stalled > PATIENCE * len(walk.queue):
        state.kept = state.lap_best = np.inf
        disturb(line, walk, len(walk.queue))
    else:
        disturb(line, walk, 1 + below(walk.generator, wide(MOST_KICKS)))


@step
def search_on(line: Line, walk: Walk) -> bool:
    """Search until there is a new best schedule. Returns False when the search is over."""
    state = walk.state
    if state.evaluations == 0:
        refresh(line, walk, wide(1))
        wake(line, walk, wide(1), len(walk.queue))
        state.evaluations = 1
    while line.timing.cost >= state.best - walk.move.noise:
        if state.evaluations >= state.max_evaluations or state.best <= state.enough or walk.stop[0]:
            return False
        if state.queued:
            try_a_job(line, walk)
        else:
            next_round(line, walk)
    state.best = line.timing.cost
    copy(line.jobs, walk.best)
    return True


@entry
def advance(line: Line, walk: Walk) -> bool:
    return search_on(by_reference(line), by_reference(walk))
