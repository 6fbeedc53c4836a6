"""Lawler's decomposition, with a stack in place of recursion. Jobs are numbered by due date.

A part is the jobs from `first` to `last` that are no longer than `longest`, done from `time` on. A cut puts the longest
job after all the others up to the cut, and before the rest.
"""

from typing import Any, NamedTuple

import numpy as np

from schedlib.solving.kernels.compiling import counters, entry, records, step, wide
from schedlib.solving.kernels.references import by_reference

BY_DUE_DATE, UNSOLVED = -1, -1.0


class Parts(NamedTuple):
    """`ranks` order the jobs by length. `memo` holds solved parts; one that is overwritten is solved again."""

    durations: np.ndarray
    dues: np.ndarray
    ranks: np.ndarray
    memo: np.ndarray
    stack: np.ndarray
    waiting: np.ndarray
    sequence: np.ndarray
    state: Any
    stop: np.ndarray


def new_parts(durations: np.ndarray, dues: np.ndarray, max_work: int) -> Parts:
    count, key = len(durations), ("first", "last", "longest")
    size = 1 << min(22, min(8 * count * count, max_work // 50).bit_length())
    parts = Parts(
        durations=durations,
        dues=dues,
        ranks=durations.argsort(kind="stable").argsort(),
        memo=records(size, *key, "best_cut", floats=("time", "least")),
        stack=records(count + 2, *key, "best_cut", "cut", floats=("time", "least", "finish", "needed", "so_far")),
        waiting=records(count + 2, "first", "last", "below", "place", floats=("time",)),
        sequence=np.zeros(count, np.int64),
        state=counters("work", "max_work", "solved"),
        stop=np.zeros(1, np.uint8),
    )
    parts.state.max_work = max_work
    return parts


@step
def slot(parts: Parts, part: Any) -> Any:
    mixed = (((part.first * 7919 + part.last) * 7907 + part.longest) % 2**31 * 7901 + int(part.time)) % 2**31
    return parts.memo[(mixed * 2654435761 >> 16) & (len(parts.memo) - 1)]


@step
def open_part(parts: Parts, part: Any, first: int, last: int, below: int, time: float) -> bool:
    """Describe the part of the jobs whose rank is below this one. Returns whether its answer is known at once."""
    part.time, part.least, part.best_cut, part.longest = time, 0.0, BY_DUE_DATE, -1
    tardy, top = 0, -1
    for job in range(first, last + 1):
        if parts.ranks[job] < below:
            if top < 0:
                part.first = job
            if parts.ranks[job] > top:
                part.longest, top = job, parts.ranks[job]
            part.last = job
            time += parts.durations[job]
            if time > parts.dues[job]:
                tardy += 1
                part.least += time - parts.dues[job]
    parts.state.work += last - first + 20
    # Due-date order has the least greatest tardiness, which with one tardy job is the total too.
    if tardy <= 1:
        return True
    known = slot(parts, part)
    if (
        known.first == part.first
        and known.last == part.last
        and known.longest == part.longest
        and known.time == part.time
    ):
        part.least, part.best_cut = known.least, known.best_cut
        return True
    part.cut, part.finish, part.needed, part.so_far = part.first - 1, part.time, -np.inf, UNSOLVED
    return False


@step
def next_cut(parts: Parts, part: Any) -> bool:
    """Go on to the next cut that the two dominance rules leave. `finish` is then the longest job's."""
    top = parts.ranks[part.longest]
    for job in range(part.cut + 1, part.last + 1):
        if parts.ranks[job] <= top:
            part.finish += parts.durations[job]
            if job > part.longest:
                part.needed = max(part.needed, parts.dues[job] + parts.durations[job])
            if job >= part.longest and part.finish >= part.needed:
                following = job + 1
                while following <= part.last and parts.ranks[following] > top:
                    following += 1
                if following > part.last or part.finish < parts.dues[following]:
                    part.cut = job
                    return True
    return False


@step
def remember(parts: Parts, part: Any) -> None:
    known = slot(parts, part)
    known.first, known.last, known.longest, known.time = part.first, part.last, part.longest, part.time
    known.least, known.best_cut = part.least, part.best_cut
    parts.state.solved += 1


@step
def solve_top(parts: Parts) -> bool:
    """Solve the opened part at the bottom of the stack. Returns False if the work or the time ran out."""
    depth, answer = 0, UNSOLVED
    while depth >= 0 and parts.state.work <= parts.state.max_work and not parts.stop[0]:
        part, child = parts.stack[depth], parts.stack[depth + 1]
        below = parts.ranks[part.longest]
        if answer != UNSOLVED and part.so_far == UNSOLVED:  # the jobs before the longest are solved
            part.so_far = answer + max(0.0, part.finish - parts.dues[part.longest])
            first, last, time = part.cut + 1, part.last if part.so_far < part.least else part.cut, part.finish
        else:
            if answer != UNSOLVED and part.so_far + answer < part.least:  # so are those after it
                part.least, part.best_cut = part.so_far + answer, part.cut
            part.so_far = UNSOLVED
            if not next_cut(parts, part):
                remember(parts, part)
                depth, answer = depth - 1, part.least
                continue
            first, last, time = part.first, part.cut, part.time
        if open_part(parts, child, first, last, below, time):
            answer = child.least
        else:
            depth, answer = depth + 1, UNSOLVED
    return depth < 0


@step
def write_sequence(parts: Parts) -> bool:
    """Solve the whole, and follow the best cuts down to single jobs."""
    whole, part = parts.waiting[0], parts.stack[0]
    whole.last, whole.below = len(parts.ranks) - 1, len(parts.ranks)
    count = wide(1)
    while count:
        count -= 1
        task = parts.waiting[count]
        if not open_part(parts, part, task.first, task.last, task.below, task.time) and not solve_top(parts):
            return False
        place, time = task.place, task.time
        for job in range(task.first, (task.last if part.best_cut == BY_DUE_DATE else part.best_cut) + 1):
            if parts.ranks[job] < task.below:
                parts.sequence[place] = job
                place, time = place + 1, time + parts.durations[job]
        if part.best_cut != BY_DUE_DATE:
            parts.sequence[place - 1] = part.longest
            task.last, task.below = part.best_cut, parts.ranks[part.longest]
            rest = parts.waiting[count + 1]
            rest.first, rest.last, rest.below, rest.place, rest.time = task.last + 1, part.last, task.below, place, time
            count += 2
    return True


@entry
def advance(parts: Parts) -> bool:
    return write_sequence(by_reference(parts))
