"""Block 1 of stage 1: a sequence of least total tardiness, with setups and weights ignored."""

import math
from typing import NamedTuple

from schedlib.earliness.costs import timed
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.earliness.solvers import search
from schedlib.earliness.solvers.decomposition import decompose
from schedlib.earliness.solvers.outcome import result_of
from schedlib.earliness.solvers.rules import dispatch
from schedlib.model import checks
from schedlib.model.result import Result
from schedlib.solving.clock import Clock

# Counted in jobs read and not in seconds, so that every computer makes the same choice.
DECOMPOSITION_WORK, EVALUATIONS_PER_JOB = 16_000_000, 8


class BlockOne(NamedTuple):
    """`method` is "decomposition", which is exact, or "local search". `parts` counts the subproblems solved."""

    sequence: tuple[int, ...]
    tardiness: float
    method: str
    parts: int


def block_one(instance: Instance, seed: int = 0) -> BlockOne:
    """A sequence of least total tardiness from time 0, or a good one where the decomposition would be slow.

    The paper takes this block from another, which we do not have.
    """
    return least_tardiness(instance, checks.seed(seed), Clock(None))


def least_tardiness(instance: Instance, seed: int, clock: Clock) -> BlockOne:
    plain = Instance(
        instance.durations, instance.due_dates, earliness_weights=0, free_start=False, names=instance.names
    )

    def conclude(sequence: list[int] | None, parts: int) -> Result:
        plan = timed(plain, dispatch(plain, "modified due date") if sequence is None else sequence)
        return result_of(plain, plan, -1 if sequence is None else math.inf, parts, clock)

    with clock.for_share(0.5):
        result = tried = decompose(plain, DECOMPOSITION_WORK, clock, conclude)
    if not tried.is_optimal:
        result = search.run(plain, seed, clock, max_evaluations=EVALUATIONS_PER_JOB * len(plain.jobs))
    assert isinstance(result.schedule, SequenceSchedule)
    method = "decomposition" if tried.is_optimal else "local search"
    return BlockOne(result.schedule.sequence, result.objective, method, tried.evaluations)
