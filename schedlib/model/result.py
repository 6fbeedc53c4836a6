"""What every solver returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from schedlib.model import checks
from schedlib.model.display import counted, html_table
from schedlib.model.ticks import Grid

# An `int` wherever the durations are whole, so that it can index a period, and otherwise a `float`.
Time: TypeAlias = Any


@dataclass(frozen=True)
class Schedule:
    """When each job starts, with the durations and names that are needed to show it."""

    starts: tuple[Time, ...]
    durations: tuple[Time, ...] = field(repr=False)
    names: tuple[str, ...] = field(repr=False, compare=False)

    @property
    def finishes(self) -> tuple[Time, ...]:
        """The time at which each job ends."""
        return tuple(start + duration for start, duration in zip(self.starts, self.durations))

    @property
    def makespan(self) -> Time:
        """The time at which the last job finishes."""
        return max(self.finishes, default=0)

    def mirrored(self, length: float | None = None) -> "Schedule":
        """The schedule with time running backwards from `length`, by default the makespan."""
        length = self.makespan if length is None else checks.number(length, "the length", most=2**63)
        return replace(self, starts=tuple(length - finish for finish in self.finishes))

    def _repr_html_(self) -> str:
        rows = zip(range(len(self.starts)), self.names, self.starts, self.finishes)
        return html_table(f"Schedule of length {self.makespan}", ("job", "name", "start", "finish"), rows)


@dataclass(frozen=True)
class DecimalSchedule(Schedule):
    """A schedule whose times add up as they do on paper."""

    grid: Grid = field(repr=False, compare=False)

    @cached_property
    def finishes(self) -> tuple[Time, ...]:
        return tuple(map(self.grid.add, self.starts, self.durations))

    def mirrored(self, length: float | None = None) -> Schedule:
        """Only the times: setups and downtimes do not turn round with them."""
        length = self.makespan if length is None else checks.number(length, "the length", most=2**63)
        starts = tuple(self.grid.add(length, -finish) for finish in self.finishes)
        return DecimalSchedule(starts, self.durations, self.names, self.grid)


class Improvement(NamedTuple):
    """A moment at which a solver found a better schedule."""

    evaluations: int
    seconds: float
    objective: float


@dataclass(frozen=True, repr=False)
class Result:
    """The best schedule that a solver found, and how it got there.

    Attributes
    ----------
    lower_bound
        No schedule has a smaller objective.
    evaluations
        Schedules that a heuristic built, or began to build; an exact method adds its solutions to its warm start's.
    seconds
        Time on the clock, compilation aside.
    history
        Every improvement in order; the last one is `schedule`.
    """

    schedule: Schedule
    objective: float
    lower_bound: float
    evaluations: int
    seconds: float
    history: tuple[Improvement, ...]

    @property
    def is_optimal(self) -> bool:
        """True only when the lower bound proves it."""
        return self.objective <= self.lower_bound

    def __repr__(self) -> str:
        proof = "proved optimal" if self.is_optimal else f"lower bound {self.lower_bound}"
        return f"<Result: objective {self.objective}, {proof}, {counted(self.evaluations, 'evaluation')}>"

    def _repr_html_(self) -> str:
        row = (self.objective, self.lower_bound, "yes" if self.is_optimal else "no", f"{self.evaluations:,}")
        return html_table("Result", ("objective", "lower bound", "proved optimal", "evaluations"), [row])


# The forms in which a function takes a schedule.
Starts = Schedule | Result | Iterable[float]


def starts_of(schedule: object, jobs: int) -> list[Time]:
    """The start times in a `Schedule` or a `Result`, or in a plain list with one number per job."""
    if isinstance(schedule, Result):
        schedule = schedule.schedule
    starts = checks.listed(getattr(schedule, "starts", schedule), "the start times", jobs, "job")
    return [
        start if type(start) is int else checks.number(start, f"the start of job {job}", -(2**63), 2**63)
        for job, start in enumerate(starts)
    ]
