"""Decimal times as whole numbers of ticks, so that solvers add and compare them without rounding errors."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import SupportsInt

import numpy as np
from numpy.typing import ArrayLike

from schedlib.errors import InputError

# A float is taken for the tick that it misses by no more than this share: 0.1 + 0.2 counts as 0.3.
NOISE = 1e-15
# Up to here a float still tells neighbouring ticks apart, with room to spare.
MOST_FINE_TICKS, MOST_TICKS = 10**13, 2**53
# Where times had to be rounded to ticks, a bound this near to a schedule, as a share of it, proves it optimal.
PRECISION = 1e-8


@dataclass(frozen=True)
class Grid:
    """A unit of time has `per_unit` ticks. Unless `is_exact`, some times had too many digits to fall on a tick."""

    per_unit: int = 1
    is_exact: bool = True

    @classmethod
    def fitting(cls, values: ArrayLike, horizon: float, most: float = MOST_FINE_TICKS) -> "Grid":
        """The coarsest grid that holds all these values, or else the finest with `most` ticks up to the horizon."""
        if horizon > MOST_TICKS:
            raise InputError(f"the times add up to {horizon:.3g}, more than {MOST_TICKS:.1e}: use a larger unit")
        values, per_unit = np.asarray(values, float).ravel(), 1
        finest = 10 ** min(18, max(0, math.floor(math.log10(most) - math.log10(max(horizon, 1e-18)))))
        while (off := ~_is_whole(values * per_unit)).any():
            finer = math.lcm(per_unit, _denominator(float(values[off.argmax()])))
            if finer > finest or finer == per_unit:
                return cls(finest, is_exact=False)
            per_unit = finer
        return cls(per_unit)

    def up(self, values: ArrayLike) -> np.ndarray:
        """An array of ticks, rounded up where a value lies between two."""
        scaled = np.asarray(values, float) * self.per_unit
        return np.where(_is_whole(scaled), np.rint(scaled), np.ceil(scaled)).astype(np.int64)

    def down(self, values: ArrayLike) -> np.ndarray:
        return -self.up(-np.asarray(values, float))

    def time(self, ticks: SupportsInt) -> float:
        """So many ticks in the user's unit; an `int` where that is whole."""
        units, rest = divmod(int(ticks), self.per_unit)
        return int(ticks) / self.per_unit if rest else units

    def bound(self, ticks: int, roundings: int) -> float:
        """A lower bound in the user's unit, from one in ticks to which each rounding may have added a tick."""
        return self.time(ticks if self.is_exact else max(0, ticks - roundings))

    def settled(self, bound: float, objective: float) -> float:
        """The bound to report beside this objective: the objective itself, if only rounding keeps them apart."""
        return objective if bound >= objective * (1 if self.is_exact else 1 - PRECISION) else bound

    def add(self, start: float, length: float) -> float:
        """The sum as it would be written on paper."""
        if type(start) is int and type(length) is int:
            return start + length
        if abs(start) * self.per_unit > MOST_TICKS or not _is_whole(start * self.per_unit):
            return start + length
        on_grid = self.time(round(start * self.per_unit) + self.up(length))
        return on_grid if _is_whole(length * self.per_unit) else min(on_grid, start + length)


def is_before(first: float, second: float) -> bool:
    """Whether `first < second` by more than the last digits of a float."""
    if type(first) is int and type(second) is int:
        return first < second
    return first < second - 4 * NOISE * abs(second)


def _is_whole(scaled: np.ndarray | float) -> np.ndarray:
    return np.abs(scaled - np.rint(scaled)) <= NOISE * np.abs(scaled)


def _denominator(value: float) -> int:
    """That of a simple fraction such as 1/3, if the value is one, and otherwise that of its decimal form."""
    simple = Fraction(value).limit_denominator(10**4)
    return (simple if math.isclose(simple, value, rel_tol=NOISE) else Fraction(f"{value:.15g}")).denominator
