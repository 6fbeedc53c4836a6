"""The main loop of the tabu search (section 4.2), and its first schedule (section 4.1)."""

from schedlib.rcpsp.solvers.kernels.decoders import makespan, serial
from schedlib.rcpsp.solvers.kernels.moves import fingerprint, is_spent, try_any, try_sample
from schedlib.rcpsp.solvers.kernels.parallel import Packing, parallel_between
from schedlib.rcpsp.solvers.kernels.ping_pong import sort_by_start, stroke
from schedlib.rcpsp.solvers.kernels.profile import clear
from schedlib.rcpsp.solvers.kernels.project import NEVER, Plan, copy_plan
from schedlib.rcpsp.solvers.kernels.state import ACTIVE, ALTERNATE, LATE, UNION, Search
from schedlib.solving.kernels.compiling import entry, step, wide
from schedlib.solving.kernels.references import by_reference


@step
def settle(search: Search, plan: Plan, side: int) -> None:
    """Make this plan the current one, and the best one if it is."""
    state, current = search.state, search.current[side]
    state.side, state.makespan = side, makespan(search.projects[side], plan.starts)
    copy_plan(plan, current)
    sort_by_start(current, state.makespan, search.sorter)
    if state.makespan < state.best_makespan:
        copy_plan(current, search.best)
        state.best_side, state.best_makespan, state.stale_moves = side, state.makespan, 0


@step
def turn(search: Search) -> None:
    """Go from an active schedule to a T-late one, or back."""
    side = search.state.side
    stroke(search.current[side], search.projects[1 - side], search.trial, search.free, search.sorter)
    search.state.evaluations += 1
    settle(search, search.trial, 1 - side)


@step
def forbid_current(search: Search) -> None:
    state = search.state
    value = fingerprint(search.projects[state.side], search.current[state.side].starts, state.makespan, state.side)
    search.tabu[state.tabu_added % len(search.tabu)] = value
    state.tabu_added += 1
    state.tabu_size = min(state.tabu_size + 1, search.rules.tabu_length)


@step
def begin(search: Search) -> None:
    """Make a first schedule: by Ping-pong from the randomised parallel decoder, or else serially from the first list.

    A restart always takes the first way, as the second would give the same schedule again.
    """
    project, plan, state = search.projects[ACTIVE], search.trial, search.state
    built, plays = False, search.rules.ping_pong or state.evaluations > 0
    state.side, state.stale_moves = ACTIVE, 0
    if plays:
        clear(project, search.free)
        copy_plan(plan, search.chosen)
        packing = Packing(search.rules.knapsack_probability, 1, 1, 0)
        first, limit = wide(0), wide(NEVER)
        built = parallel_between(
            project, search.free, search.chosen, first, len(plan.order), limit, search.first_queue, search.sack, packing
        )
    if not built:
        serial(project, search.free, plan)
    state.evaluations += 1
    settle(search, search.chosen if built else plan, state.side)
    before = NEVER
    while plays and not is_spent(search) and (state.side == LATE or state.makespan < before):
        if state.side == ACTIVE:
            before = state.makespan
        turn(search)
    forbid_current(search)


@step
def turn_and_forbid(search: Search) -> None:
    if not is_spent(search):
        turn(search)
        forbid_current(search)


@step
def iterate(search: Search) -> None:
    """Choose the neighbourhood, and move to the best neighbour in a sample of it."""
    rules, state = search.rules, search.state
    if state.iterations and state.iterations % rules.return_interval == 0:
        settle(search, search.best, state.best_side)
        forbid_current(search)
    if state.stale_moves >= rules.restart_after:
        copy_plan(search.current[ACTIVE], search.trial)
        begin(search)
    if state.iterations and state.iterations % rules.round_trip_interval == 0:
        turn_and_forbid(search)
        turn_and_forbid(search)
    state.stale_moves += 1
    side = rules.neighbourhood
    if rules.neighbourhood == ALTERNATE:
        side = state.iterations // rules.switch_interval % 2
    elif rules.neighbourhood == UNION:
        side = 1 - state.side
    if side != state.side:
        turn_and_forbid(search)
    state.chosen_makespan, state.chosen_lot = NEVER, -1
    for sampled in range(2):
        if sampled == side or rules.neighbourhood == UNION:
            try_sample(search, sampled)
    if state.chosen_makespan == NEVER:
        try_any(search, side)
    if state.chosen_makespan < NEVER:
        settle(search, search.chosen, state.chosen_side)
        forbid_current(search)
    search.makespans[state.iterations % len(search.makespans)] = state.makespan
    state.iterations += 1


@step
def finish(search: Search) -> None:
    """Make the best schedule an active one, as people expect."""
    if search.state.best_side == LATE:
        settle(search, search.best, search.state.best_side)
        search.state.best_makespan = NEVER
        turn(search)


@step
def search_on(search: Search) -> bool:
    """Search until there is something to report: a better schedule, or a full ring of makespans.

    Returns False when the search is over; `search.best` is then an active schedule.
    """
    rules, state = search.rules, search.state
    record = state.best_makespan
    if not state.evaluations:
        begin(search)
        return True
    while state.iterations < rules.iterations and state.best_makespan > rules.target and not is_spent(search):
        iterate(search)
        if state.best_makespan < record or state.iterations % len(search.makespans) == 0:
            return True
    finish(search)
    return False


@entry
def advance(memory: Search) -> bool:
    return search_on(by_reference(memory))
