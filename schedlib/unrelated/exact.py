"""Prove a schedule optimal with CP-SAT. Order within a window does not matter, so the model only assigns jobs."""

from typing import Any

import numpy as np

from schedlib.result import Result
from schedlib.running import Clock
from schedlib.unrelated.bounds import Room
from schedlib.unrelated.instance import Instance
from schedlib.unrelated.outcome import result_of
from schedlib.unrelated.search import pack

WARM_START_SHARE, WARM_START_EVALUATIONS_PER_JOB = 0.25, 300


def prove(instance: Instance, seed: int, clock: Clock, *, workers: int | None = None) -> Result:
    """The best schedule and the best bound that CP-SAT reaches in the time."""
    room = Room(instance)
    with clock.for_share(WARM_START_SHARE):
        first, windows = pack(room, seed, clock, room.bound, WARM_START_EVALUATIONS_PER_JOB * len(instance.jobs))
    return first if first.is_optimal else improve(room, windows.tolist(), first.evaluations, seed, clock, workers)


def improve(room: Room, first: list[int], evaluations: int, seed: int, clock: Clock, workers: int | None) -> Result:
    """Solve the model, starting with each job in the window that `first` gives."""
    with clock.stopped():
        from ortools.sat.python import cp_model

        from schedlib import cpsat

    model, upper = cp_model.CpModel(), _makespan(room, first)
    makespan = model.new_int_var(room.bound, upper, "makespan")
    model.add_hint(makespan, upper)
    model.minimize(makespan)
    contents: list[list[tuple[Any, int]]] = [[] for _ in room.starts]
    window_of = []
    for job, options in enumerate(_options(room, upper)):
        if not clock.left:
            return result_of(room, first, room.bound, evaluations, clock)
        windows = sorted({first[job], *np.flatnonzero(options).tolist()})
        model.add_exactly_one(is_in := [model.new_bool_var("") for _ in windows])
        window_of.append(cp_model.LinearExpr.weighted_sum(is_in, windows))
        for window, variable in zip(windows, is_in):
            model.add_hint(variable, window == first[job])
            contents[window].append((variable, room.times.item(job, room.machines[window])))
    for window, (start, end) in enumerate(zip(room.starts.tolist(), room.ends.tolist())):
        load = cp_model.LinearExpr.weighted_sum([x for x, _ in contents[window]], [p for _, p in contents[window]])
        model.add(load <= max(0, min(end, upper) - start))
        if start <= room.bound < end:
            model.add(start + load <= makespan)
        elif room.bound < start < upper:
            # An empty window must not hold the makespan up.
            model.add_hint(is_used := model.new_bool_var(""), window in first)
            model.add(load <= (min(end, upper) - start) * is_used)
            model.add(room.bound + (start - room.bound) * is_used + load <= makespan)
    found = [first]

    def report(count: int, values: list[int]) -> None:
        found[0] = min(found[0], values, key=lambda windows: _makespan(room, windows))
        clock.record(evaluations + count, room.instance.grid.time(_makespan(room, found[0])))

    def conclude() -> Result:
        return result_of(room, found[0], int(max(room.bound, outcome.bound)), evaluations + outcome.solutions, clock)

    outcome = cpsat.Outcome(window_of, report)
    return cpsat.minimise(model, outcome, conclude, seed, clock, workers)


def _options(room: Room, upper: int) -> np.ndarray:
    """By job and window: whether the job fits, and wastes no more than a schedule of this length can spare."""
    costs = room.costs(room.weights, upper)
    is_affordable = costs - costs.min(axis=1, keepdims=True) <= room.spare(room.weights, upper) + 1e-6
    return is_affordable[:, room.machines] & (
        room.starts + room.times[:, room.machines] <= np.minimum(room.ends, upper)
    )


def _makespan(room: Room, windows: list[int]) -> int:
    loads = np.bincount(windows, room.times[np.arange(len(windows)), room.machines[windows]], len(room.starts))
    return int((room.starts + loads)[loads > 0].max())
