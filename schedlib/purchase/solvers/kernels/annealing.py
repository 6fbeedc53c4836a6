"""Simulated annealing, in rounds that grow longer, so that it can be stopped at any time."""

import math

from schedlib.purchase.solvers.kernels.costs import lost_discount, shift_use
from schedlib.purchase.solvers.kernels.moves import propose
from schedlib.purchase.solvers.kernels.state import BEST_COST, TARGET, TEMPERATURE, Search
from schedlib.solving.kernels.chance import uniform
from schedlib.solving.kernels.compiling import entry, step
from schedlib.solving.kernels.references import by_reference

# In units of what one period of an average job can save.
HOT, COLD = 0.5, 0.03
FIRST_ROUND_PER_JOB, GROWTH = 100, 1.3


@step
def begin_round(search: Search) -> None:
    state, worth = search.state, 0.0
    for job in search.movable:
        for resource in range(len(search.norms)):
            worth += search.discounts[resource] * min(search.demands[job, resource], search.norms[resource])
    search.figures[TEMPERATURE] = HOT * worth / len(search.movable)
    length = max(int(state.round_length * GROWTH), FIRST_ROUND_PER_JOB * len(search.movable))
    state.round_length = min(length, state.max_evaluations - state.evaluations)
    state.round_end = state.evaluations + state.round_length


@step
def try_move(search: Search, current: float) -> float:
    """Make a random move, and keep it if it is cheaper or not much dearer. Returns the cost afterwards."""
    propose(search)
    starts, wanted, moved = search.starts, search.wanted, search.moved
    for place in range(search.state.moved):
        shift_use(search, moved[place], starts[moved[place]], wanted[moved[place]])
    new = lost_discount(search)
    is_kept = new <= current or new - current < -search.figures[TEMPERATURE] * math.log(1 - uniform(search.generator))
    for place in range(search.state.moved):
        job = moved[place]
        if is_kept:
            starts[job] = wanted[job]
        else:
            shift_use(search, job, wanted[job], starts[job])
            wanted[job] = starts[job]
    return new if is_kept else current


@step
def search_on(search: Search) -> bool:
    """Search until a new best schedule is worth reporting. Returns False when the search is over."""
    state, figures = search.state, search.figures
    current = lost_discount(search)
    record = figures[BEST_COST] = min(figures[BEST_COST], current)
    # Reporting costs far more than a move, so records that follow each other closely are reported together.
    quiet_until = state.evaluations + state.evaluations // 20
    while len(search.movable) and state.evaluations < state.max_evaluations and not search.stop[0]:
        if figures[BEST_COST] <= figures[TARGET] + 1e-9:
            break
        if figures[BEST_COST] < record and state.evaluations > quiet_until:
            return True
        if state.evaluations >= state.round_end:
            begin_round(search)
        figures[TEMPERATURE] *= max(0.0, 1 - math.log(HOT / COLD) / state.round_length)
        current = try_move(search, current)
        state.evaluations += 1
        if current < figures[BEST_COST] - 1e-9:
            figures[BEST_COST] = current
            for job in range(len(search.best)):
                search.best[job] = search.starts[job]
    return False


@entry
def advance(memory: Search) -> bool:
    return search_on(by_reference(memory))
