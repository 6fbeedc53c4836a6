"""Prove a schedule optimal: by the decomposition where only tardiness counts, and otherwise by branch and bound."""

import math

from schedlib.earliness import search
from schedlib.earliness.bounds import scaled_bound
from schedlib.earliness.costs import scaled_cost, timed
from schedlib.earliness.decomposition import decompose, is_pure_tardiness
from schedlib.earliness.instance import Instance
from schedlib.earliness.outcome import result_of
from schedlib.earliness.schedule import SequenceSchedule
from schedlib.result import Result
from schedlib.running import UNLIMITED, Clock

WARM_START_SHARE = 0.5


def prove(instance: Instance, seed: int, clock: Clock, *, workers: int | None = None) -> Result:
    """The best schedule and the best bound that are reached in the time. It uses one core, whatever `workers`."""
    is_pure, jobs = is_pure_tardiness(instance), len(instance.jobs)
    # A proof that is out of reach should leave a good schedule, so the search grows faster than the instance.
    with clock.for_share(WARM_START_SHARE):
        first = search.run(instance, seed, clock, max_evaluations=1 + (10 * jobs if is_pure else jobs**3))
    if first.is_optimal:
        return first
    plan = instance.schedule(first.schedule)
    if not is_pure:
        return improve(instance, plan, first.evaluations, clock)

    def conclude(sequence: list[int] | None, _: int) -> Result:
        if sequence is None:
            return result_of(instance, plan, scaled_bound(instance), first.evaluations, clock)
        return result_of(instance, timed(instance, sequence), math.inf, first.evaluations + 1, clock)

    return decompose(instance, UNLIMITED, clock, conclude)


def improve(instance: Instance, plan: SequenceSchedule, evaluations: int, clock: Clock) -> Result:
    """Branch and bound, with this schedule as the one to beat."""
    with clock.stopped():
        from schedlib.earliness.kernels.branching import advance, new_tree
        from schedlib.earliness.kernels.line import new_line
        from schedlib.kernels.compiling import prepare

    numbers = instance.scaled
    line, tree = new_line(instance, plan.sequence, 0), new_tree(instance, scaled_cost(instance, plan))
    with clock.stopped():
        prepare(advance, line, tree)

    def work() -> Result:
        best, count = plan, evaluations
        while advance(line, tree):
            best, count = timed(instance, line.jobs[1:-1].tolist()), count + 1
            tree.state.best = scaled_cost(instance, best)
            clock.record(count, numbers.cost(tree.state.best))
        return result_of(instance, best, math.inf if tree.state.is_done else scaled_bound(instance), count, clock)

    return clock.run(work, stop=lambda: tree.stop.fill(1))
