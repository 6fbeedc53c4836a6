"""Our heuristic: iterated local search over the paper's four moves and block moves, at the best start throughout."""

import math

from schedlib.earliness.bounds import scaled_bound
from schedlib.earliness.costs import cost, timed
from schedlib.earliness.instance import Instance
from schedlib.earliness.solvers.outcome import result_of
from schedlib.earliness.solvers.rules import dispatch
from schedlib.model.result import Result
from schedlib.solving.clock import Clock

EVALUATIONS_PER_JOB, MOST_EVALUATIONS = 2000, 100_000


def run(instance: Instance, seed: int, clock: Clock, *, max_evaluations: int | None = None) -> Result:
    """Run the search. `schedlib.earliness.solve` describes it."""
    budget = clock.budget(max_evaluations, min(EVALUATIONS_PER_JOB * len(instance.jobs), MOST_EVALUATIONS))
    if len(instance.jobs) < 2:
        return result_of(instance, timed(instance, instance.jobs), math.inf, 1, clock)
    with clock.stopped():
        from schedlib.earliness.solvers.kernels.line import new_line
        from schedlib.earliness.solvers.kernels.search import advance, new_walk

    plans = [
        timed(instance, dispatch(instance, rule))
        for rule in ("modified due date", "earliest due date", "shortest first")
    ]
    first, bound = min(plans, key=lambda plan: cost(instance, plan)), scaled_bound(instance)
    line = new_line(instance, first.sequence, first.start)
    walk = new_walk(instance, line, bound, budget, seed)
    clock.compile(advance, line, walk)

    def work() -> Result:
        while advance(line, walk):
            clock.record(int(walk.state.evaluations), instance.scaled.cost(walk.state.best))
        return result_of(instance, timed(instance, walk.best[1:-1].tolist()), bound, int(walk.state.evaluations), clock)

    return clock.run(work, stop=lambda: walk.stop.fill(1))
