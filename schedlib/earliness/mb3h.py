"""The paper's method as a whole."""

from typing import NamedTuple

from schedlib.earliness.bounds import scaled_bound
from schedlib.earliness.costs import timed
from schedlib.earliness.instance import Instance
from schedlib.earliness.outcome import result_of
from schedlib.earliness.reinsertion import reinsert, stage_two
from schedlib.earliness.schedule import SequenceSchedule
from schedlib.earliness.stage_one import BlockOne, BlockTwo, block_one, block_two, least_tardiness
from schedlib.errors import InputError, Interrupted
from schedlib.result import Result
from schedlib.running import UNLIMITED, Clock


class Stages(NamedTuple):
    """The trace of the method: stage 1's two blocks, their schedule once the setups are in, and the final one."""

    block_one: BlockOne
    block_two: BlockTwo
    with_setups: SequenceSchedule
    final: SequenceSchedule


def stages(instance: Instance, seed: int = 0) -> Stages:
    """What `solve(instance, "paper")` does, stage by stage."""
    _check_unweighted(instance)
    first = block_one(instance, seed)
    second = block_two(instance, first.sequence)
    plan = timed(instance, first.sequence, second.start)
    return Stages(first, second, plan, stage_two(instance, plan.sequence, plan.start))


def run(
    instance: Instance, seed: int, clock: Clock, *, reshift: bool = False, max_evaluations: int | None = None
) -> Result:
    _check_unweighted(instance)
    budget = clock.budget(max_evaluations, UNLIMITED)
    try:
        with clock.for_share(0.7), clock.off_the_record() as other:
            sequence = least_tardiness(instance, seed, other).sequence
    except Interrupted as stopped:
        # That schedule has no setups.
        plan = timed(instance, instance.schedule(stopped.result.schedule).sequence)
        raise Interrupted(result_of(instance, plan, scaled_bound(instance), 1, clock)) from None
    result = reinsert(instance, timed(instance, sequence, block_two(instance, sequence).start), budget, clock)
    if not reshift:
        return result
    plan = timed(instance, instance.schedule(result.schedule).sequence)
    return result_of(instance, plan, scaled_bound(instance), result.evaluations, clock)


def _check_unweighted(instance: Instance) -> None:
    if len({*instance.earliness_weights, *instance.tardiness_weights}) > 1:
        raise InputError(
            "the paper's method is unweighted, and here the earliness and tardiness weights are not all equal: "
            "use the method 'search', or instance.replace(earliness_weights=1, tardiness_weights=1)"
        )
