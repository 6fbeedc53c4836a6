"""An instance's numbers as the solvers use them: arrays of floats, scaled to be whole wherever that is possible."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from schedlib.model.ticks import MOST_TICKS, Grid

if TYPE_CHECKING:
    from schedlib.earliness.instance import Instance


class Scaled:
    """Times are in ticks of `grid`, and weights in ticks of `weight_grid`.

    If `is_whole` they are whole numbers, so that a cost below 2^53 is exact. If `is_exact`, every cost is below that.
    """

    def __init__(self, instance: Instance) -> None:
        # The instance keeps this object. Keeping the instance in turn would delay freeing their large matrices.
        self._matrix = matrix = instance.setups
        self._initial = instance.initial_setups
        longest = np.maximum(instance.initial_setups, 0 if matrix is None else matrix.max(axis=0))
        horizon = sum(instance.durations) + float(longest.sum()) + max(map(abs, instance.due_dates), default=0)
        decimals: ArrayLike = np.unique(matrix) if matrix is not None and matrix.dtype == float else []
        times = np.concatenate([instance.durations, instance.due_dates, instance.initial_setups, decimals])
        weights = instance.earliness_weights + instance.tardiness_weights
        self.grid, self.weight_grid = Grid.fitting(times, horizon), Grid.fitting(weights, sum(weights), 1e9)
        self.durations, self.dues = self.ticks(instance.durations), self.ticks(instance.due_dates)
        self.initial, self.longest_setups = self.ticks(instance.initial_setups), self.ticks(longest)
        self.early = _on(self.weight_grid, np.array(instance.earliness_weights, float))
        self.tardy = _on(self.weight_grid, np.array(instance.tardiness_weights, float))
        self.horizon = horizon * self.grid.per_unit
        self.most_cost = self.horizon * float(np.maximum(self.early, self.tardy).sum())
        self.is_whole = self.grid.is_exact and self.weight_grid.is_exact
        self.is_exact = self.is_whole and self.most_cost < MOST_TICKS

    def ticks(self, times: ArrayLike) -> np.ndarray:
        return _on(self.grid, np.array(times, float))

    @cached_property
    def setups(self) -> np.ndarray:
        """By the job before and the job after. An extra last job stands for the start, and for the end."""
        count = len(self.durations)
        if self._matrix is None and not any(self._initial):
            return np.broadcast_to(0.0, (count + 1, count + 1))
        table = np.zeros((count + 1, count + 1))
        table[:count, :count] = 0 if self._matrix is None else self._matrix
        table[count, :count] = self._initial
        return _on(self.grid, table)

    def finishes(self, sequences: ArrayLike) -> np.ndarray:
        """By place, for a start at 0. The last axis of `sequences` is the place."""
        jobs = np.asarray(sequences, np.int64)
        before = np.roll(jobs, 1, axis=-1)
        before[..., :1] = len(self.durations)
        return (self.setups[before, jobs] + self.durations[jobs]).cumsum(axis=-1)

    def time(self, ticks: float) -> float:
        return _plain(ticks / self.grid.per_unit)

    def cost(self, ticks: float) -> float:
        per_unit = self.grid.per_unit * self.weight_grid.per_unit
        return ticks // per_unit if type(ticks) is int and not ticks % per_unit else _plain(ticks / per_unit)


def _on(grid: Grid, values: np.ndarray) -> np.ndarray:
    values *= grid.per_unit
    return np.rint(values, out=values) if grid.is_exact else values


def _plain(value: float) -> float:
    return int(value) if value == int(value) else float(value)
