"""Moves that shift one job or a group, and push aside whatever the arcs put in their way."""

from schedlib.purchase.solvers.kernels.state import Search
from schedlib.solving.kernels.chance import below, uniform
from schedlib.solving.kernels.compiling import inner_step, step


@step
def want(search: Search, job: int, start: int) -> None:
    """Ask for this start, or the nearest in the job's window. Within one move a job goes one way only."""
    start, state = min(max(start, search.early[job]), search.late[job]), search.state
    if start == search.wanted[job]:
        return
    if search.wanted[job] == search.starts[job]:
        search.moved[state.moved] = job
        state.moved += 1
    search.wanted[job] = start
    if not search.is_pending[job]:
        search.is_pending[job], search.pending[state.pending] = True, job
        state.pending += 1


@step
def push_aside(search: Search, is_later: bool) -> None:
    """Restore precedence. A job inside its window can push no other out of its own."""
    state, wanted, durations = search.state, search.wanted, search.durations
    arcs = search.successors if is_later else search.predecessors
    while state.pending:
        state.pending -= 1
        job = search.pending[state.pending]
        search.is_pending[job] = False
        for arc in range(arcs.first[job], arcs.first[job + 1]):
            other = int(arcs.jobs[arc])
            limit = wanted[job] + durations[job] if is_later else wanted[job] - durations[other]
            if wanted[other] < limit if is_later else wanted[other] > limit:
                want(search, other, limit)


@inner_step
def any_movable(search: Search) -> int:
    return search.movable[below(search.generator, len(search.movable))]


@step
def propose(search: Search) -> None:
    """Write a random move into `search.wanted`: a job alone, or with others that run beside it."""
    job, starts, durations = any_movable(search), search.starts, search.durations
    start = search.early[job] + below(search.generator, search.late[job] - search.early[job])
    shift = start + (start >= starts[job]) - starts[job]
    kind = uniform(search.generator)
    if kind < 0.4 and abs(shift) > 2:
        shift = (1 + below(search.generator, 2)) * (1 if shift > 0 else -1)
    search.state.moved = 0
    want(search, job, starts[job] + shift)
    # Jobs that overlap earn their discount together, and would each lose it by leaving alone.
    if kind < 0.1 or kind > 0.85:
        period = starts[job] + below(search.generator, durations[job])
        for _ in range(min(len(search.movable), 30)):
            other = any_movable(search)
            if starts[other] <= period < starts[other] + durations[other]:
                want(search, other, starts[other] + shift)
    push_aside(search, shift > 0)
