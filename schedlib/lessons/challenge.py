"""Score a reader's heuristic beside ours, on the same projects and the same number of schedules."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from statistics import mean

import numpy as np

from schedlib import rcpsp
from schedlib.errors import InputError
from schedlib.lessons import pictures
from schedlib.model.result import Schedule
from schedlib.plots.picture import Picture
from schedlib.rcpsp.paper.lists import checked_list
from schedlib.rcpsp.solvers.kernels.decoders import serial_many
from schedlib.rcpsp.solvers.kernels.project import build_project, new_profile
from schedlib.solving.kernels.arcs import JOB
from schedlib.solving.kernels.compiling import prepare


class Spent(BaseException):
    """The budget is used up. Not an `Exception`, so that a heuristic's own `except` lets it pass."""


class Decoder:
    """The compiled serial decoder, both ways. It counts each call in `used`, and keeps the `best` makespan."""

    def __init__(self, instance: rcpsp.Instance, budget: float = float("inf")) -> None:
        self.instance, self.budget, self.used, self.best = instance, budget, 0, float("inf")
        self._projects = build_project(instance), build_project(instance, mirrored=True)
        self._free = new_profile(self._projects[0])

    def forward(self, job_list: Iterable[int]) -> Schedule:
        """As `rcpsp.serial`."""
        return self._decode(list(job_list), 0)

    def backward(self, job_list: Iterable[int]) -> Schedule:
        """As `rcpsp.late`."""
        return self._decode(list(job_list), 1).mirrored()

    def _decode(self, job_list: list[int], side: int) -> Schedule:
        if self.used >= self.budget:
            raise Spent
        count, length = len(self.instance.jobs), np.full(1, -1)
        starts, row = np.zeros(count, np.int64), np.array(job_list[::-1] if side else job_list)
        if row.shape == (count,) and row.dtype.kind in "iu":
            arguments = self._projects[side], self._free, starts, row.clip(-1, count).astype(JOB)[None], length
            if not self.used:
                prepare(serial_many, *arguments)
            serial_many(*arguments)
        if length[0] < 0:
            return self._decode(checked_list(self.instance, job_list), side)
        self.used, self.best = self.used + 1, min(self.best, int(length[0]))
        return Schedule(tuple(starts.tolist()), self.instance.durations, self.instance.names)


def scoreboard(
    heuristic: Callable[[rcpsp.Instance, Decoder], object], budget: int = 1000, first_seed: int = 0
) -> Picture:
    """The mean distance above the lower bound on ten projects of 60 jobs."""
    projects = [rcpsp.generate(60, resource_factor=1, seed=first_seed + seed) for seed in range(10)]

    def yours(instance: rcpsp.Instance) -> float:
        decoder = Decoder(instance, budget)
        with suppress(Spent):
            heuristic(instance, decoder)
        if not decoder.used:
            raise InputError("the heuristic decoded no list: call decoder.forward or decoder.backward")
        return decoder.best

    rivals = {"sampling": {"ideas": ()}, "tabu search": {"method": "paper"}, "genetic search": {}}
    lengths = {"yours": [*map(yours, projects)]} | {
        name: [rcpsp.solve(each, max_evaluations=budget, **options).objective for each in projects]  # type: ignore[arg-type]
        for name, options in rivals.items()
    }
    bounds = [*map(rcpsp.lower_bound, projects)]
    scores = {name: mean(100 * (a / b - 1) for a, b in zip(row, bounds)) for name, row in lengths.items()}
    return pictures.bars(scores, f"above the lower bound (%), with {budget:,} schedules", "{:.1f}")
