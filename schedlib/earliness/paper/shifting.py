"""Block 2 of stage 1: delay a sequence for as long as that does not raise its cost."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from schedlib.earliness.instance import Instance


class Shift(NamedTuple):
    """One round of block 2: at `start`, so many jobs are `early` (N_r) and `tardy` or on time (N_t)."""

    start: float
    early: int
    tardy: int
    delay: float


class BlockTwo(NamedTuple):
    start: float
    shifts: tuple[Shift, ...]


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
