"""Our heuristic. It treats the free windows as bins, and tries to pack the jobs for a target below the best so far."""

from schedlib.model.result import Result
from schedlib.solving.clock import Clock
from schedlib.unrelated.bounds import Room
from schedlib.unrelated.instance import Instance
from schedlib.unrelated.solvers.outcome import good_enough, result_for, schedule_in

EVALUATIONS_PER_JOB, MOST_EVALUATIONS = 30_000, 5_000_000


def run(instance: Instance, seed: int, clock: Clock, *, gap: float = 0, max_evaluations: int | None = None) -> Result:
    """Run the search. `schedlib.unrelated.solve` describes it."""
    budget = clock.budget(max_evaluations, min(EVALUATIONS_PER_JOB * len(instance.jobs), MOST_EVALUATIONS))
    room = Room(instance)
    return pack(room, seed, clock, good_enough(room, gap), budget)


def pack(room: Room, seed: int, clock: Clock, enough: int, budget: int) -> Result:
    """Search until the makespan, in ticks, is short `enough`, or the budget or the time is spent."""
    if not room.instance.jobs:
        return result_for(room.instance, schedule_in(room, []), 0, 1, clock)
    with clock.stopped():
        from schedlib.unrelated.solvers.kernels.packing import new_packing
        from schedlib.unrelated.solvers.kernels.search import advance

    packing, bound = new_packing(room, enough, budget, seed), room.true_bound
    clock.compile(advance, packing)

    def work() -> Result:
        while advance(packing):
            clock.record(int(packing.state.evaluations), room.instance.grid.time(packing.state.best))
        plan = schedule_in(room, packing.best.tolist())
        return result_for(room.instance, plan, bound, int(packing.state.evaluations), clock)

    return clock.run(work, stop=lambda: packing.stop.fill(1))
