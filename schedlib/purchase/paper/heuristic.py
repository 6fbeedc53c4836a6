"""The paper's six-step heuristic: start each job in the period where the most demand could start."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from schedlib.model.result import Schedule
from schedlib.purchase.instance import Instance


class Step(NamedTuple):
    """Before `job` is given its `start`: the starts still open to each job, and δ. The last step has no job."""

    job: int | None
    start: int | None
    windows: tuple[range, ...]
    delta: np.ndarray


def heuristic_steps(instance: Instance) -> Iterator[Step]:
    """Steps 1 to 5 of the heuristic. A row of D is always one run of ones, so it is kept as a range.

    The paper leaves three things open. Jobs of equal rank go by index, a tie in δ goes to the earliest period, and
    with several resources each demand is weighted by its discount.
    """
    scales = instance.discounts if len(instance.resources) > 1 else (1,)
    weights = [sum(demand * scale for demand, scale in zip(row, scales)) for row in instance.demands]
    windows = list(instance.windows)
    # A job that takes no time may start at the deadline itself, and then needs a column there.
    delta = np.zeros(max([instance.deadline, *(window.stop for window in windows)]))
    for window, weight in zip(windows, weights):
        delta[window.start : window.stop] += weight
    rounding = 1e-12 * sum(weights)

    def narrow(job: int, first: int, end: int) -> None:
        delta[windows[job].start : first] -= weights[job]
        delta[end : windows[job].stop] -= weights[job]
        windows[job] = range(first, end)

    for job in sorted(instance.jobs, key=lambda job: instance.ranks[job]):
        allowed = delta[windows[job].start : windows[job].stop]
        start = windows[job][np.argmax(allowed >= allowed.max() - rounding)]
        yield Step(job, start, tuple(windows), delta.copy())
        narrow(job, start, start + 1)
        for after in instance.successors[job]:
            narrow(after, max(windows[after].start, start + instance.durations[job]), windows[after].stop)
    yield Step(None, None, tuple(windows), delta)


def heuristic_schedule(instance: Instance) -> Schedule:
    starts = {step.job: step.start or 0 for step in heuristic_steps(instance)}
    return instance.schedule([starts[job] for job in instance.jobs])
