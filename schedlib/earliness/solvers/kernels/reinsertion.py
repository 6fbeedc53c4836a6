"""Stage 2 of the paper. `schedlib.earliness.paper.reinsertion.stage_two_steps` is its plain twin."""

from typing import Any, NamedTuple

import numpy as np

from schedlib.earliness.solvers.kernels.line import Line, exchange, exchange_change, retime, setup
from schedlib.solving.kernels.compiling import counters, entry, step, wide
from schedlib.solving.kernels.references import by_reference


class Stars(NamedTuple):
    is_starred: np.ndarray
    state: Any
    stop: np.ndarray


def new_stars(jobs: int, budget: int) -> Stars:
    stars = Stars(np.zeros(jobs, np.bool_), counters("evaluations", "max_evaluations"), np.zeros(1, np.uint8))
    stars.state.max_evaluations = budget
    return stars


@step
def dearest_place(line: Line, stars: Stars) -> int:
    """That of the first unstarred job with the largest setup, or 0 if none needs one."""
    found, largest = 0, 0.0
    for place in range(1, len(line.jobs) - 1):
        if not stars.is_starred[line.jobs[place]] and setup(line, place - 1, place) > largest:
            found, largest = place, setup(line, place - 1, place)
    return found


@step
def stretches(place: int, after: int) -> tuple[int, int, int]:
    """The exchange that puts the job at one place directly after that at another."""
    return (place, place + 1, after + 1) if after > place else (after + 1, place, place + 1)


@step
def best_predecessor(line: Line, stars: Stars, place: int) -> int:
    """Among equally good ones, the first on the paper's list. 0 if none beats the present sequence."""
    present, state = setup(line, place - 1, place), stars.state
    best, least, best_setup = 0, 0.0, -1.0
    for after in range(1, len(line.jobs) - 1):
        time = setup(line, after, place)
        if time < present and after != place and state.evaluations < state.max_evaluations:
            state.evaluations += 1
            first, middle, end = stretches(place, after)
            rise = exchange_change(line, first, middle, end, least)
            if rise < least or (rise == least and time < best_setup):
                best, least, best_setup = after, rise, time
    return best


@step
def star_jobs(line: Line, stars: Stars) -> bool:
    """Go on until the sequence has improved. Returns False when the stage is over."""
    retime(line, wide(1))
    while stars.state.evaluations < stars.state.max_evaluations and not stars.stop[0]:
        place = dearest_place(line, stars)
        if place == 0:
            return False
        stars.is_starred[line.jobs[place]] = True
        after = best_predecessor(line, stars, place)
        if after:
            first, middle, end = stretches(place, after)
            exchange(line, first, middle, end)
            retime(line, first)
            return True
    return False


@entry
def advance(line: Line, stars: Stars) -> bool:
    return star_jobs(by_reference(line), stars)
