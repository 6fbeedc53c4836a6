"""Dispatching rules: choose the next job by a simple key, and never look back."""

import heapq

from schedlib.earliness.instance import Instance
from schedlib.model import checks

RULES = ("earliest due date", "shortest first", "least slack", "modified due date")


def dispatch(instance: Instance, rule: str) -> list[int]:
    """The sequence that a rule makes, ignoring setups. Ties go to the shorter job, then to the lower index.

    "earliest due date" sorts by d, "least slack" by d − p, and "shortest first" by p over the tardiness weight.
    "modified due date" takes next the job with the least max(d, the time at which it would finish).
    """
    numbers = instance.scaled
    p, d, w = numbers.durations.tolist(), numbers.dues.tolist(), numbers.tardy.tolist()
    if checks.one_of(rule, RULES, "rule") == "modified due date":
        return _by_modified_due_date(p, d)
    keys = {
        "earliest due date": d,
        "shortest first": [length / weight if weight else float("inf") for length, weight in zip(p, w)],
        "least slack": [due - length for due, length in zip(d, p)],
    }[rule]
    return sorted(instance.jobs, key=lambda job: (keys[job], p[job]))


def _by_modified_due_date(p: list[float], d: list[float]) -> list[int]:
    """Jobs that can still be on time wait in a heap by due date, and the others in one by duration."""
    in_time, overdue = sorted(zip(d, p, range(len(p)))), list[tuple[float, int]]()
    time, sequence = 0.0, []
    while in_time or overdue:
        if in_time and time + in_time[0][1] > in_time[0][0]:
            heapq.heappush(overdue, heapq.heappop(in_time)[1:])
            continue
        takes_overdue = overdue and (not in_time or (time + overdue[0][0], *overdue[0]) < in_time[0])
        sequence.append(heapq.heappop(overdue)[-1] if takes_overdue else heapq.heappop(in_time)[-1])
        time += p[sequence[-1]]
    return sequence
