"""Stage 1 of the paper, which ignores setups and weights: block 1 finds a sequence, and block 2 a start."""

import math
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from schedlib import checks
from schedlib.earliness import search
from schedlib.earliness.costs import timed
from schedlib.earliness.decomposition import decompose
from schedlib.earliness.instance import Instance
from schedlib.earliness.outcome import result_of
from schedlib.earliness.rules import dispatch
from schedlib.earliness.schedule import SequenceSchedule
from schedlib.result import Result
from schedlib.running import Clock

# Counted in jobs read and not in seconds, so that every computer makes the same choice.
DECOMPOSITION_WORK, EVALUATIONS_PER_JOB = 16_000_000, 8


class BlockOne(NamedTuple):
    """`method` is "decomposition", which is exact, or "local search". `parts` counts the subproblems solved."""

    sequence: tuple[int, ...]
    tardiness: float
    method: str
    parts: int


class Shift(NamedTuple):
    """One round of block 2: at `start`, so many jobs are `early` (N_r) and `tardy` or on time (N_t)."""

    start: float
    early: int
    tardy: int
    delay: float


class BlockTwo(NamedTuple):
    start: float
    shifts: tuple[Shift, ...]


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


def block_two(instance: Instance, sequence: Iterable[int | str]) -> BlockTwo:
    """Delay the sequence by its least positive reserve while N_r ≥ N_t. A start that is fixed at 0 stays there."""
    order, numbers = instance.permutation(sequence), instance.scaled
    reserves = sorted(r for r in (numbers.dues[order] - numbers.durations[order].cumsum()).tolist() if r > 0)
    start, early, shifts = 0.0, len(reserves), []
    for reserve, jobs in groupby(reserves):
        if early < len(order) - early or not instance.free_start:
            break
        shifts.append(Shift(numbers.time(start), early, len(order) - early, numbers.time(reserve - start)))
        start, early = reserve, early - len(list(jobs))
    return BlockTwo(numbers.time(start), tuple(shifts))
