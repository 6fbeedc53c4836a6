"""Jobs with due dates, and the setups between them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from schedlib.earliness.scaled import Scaled
from schedlib.errors import InputError
from schedlib.formats import limits
from schedlib.model import checks
from schedlib.model.display import counted, html_table
from schedlib.model.instance import Problem
from schedlib.model.result import DecimalSchedule, Result, Starts, starts_of


@dataclass(frozen=True)
class SequenceSchedule(DecimalSchedule):
    """`sequence` lists the jobs in order. The machine begins at `start`, with the first job's setup if it has one."""

    sequence: tuple[int, ...]
    start: float

    def _repr_html_(self) -> str:
        rows = ((job, self.names[job], self.starts[job], self.finishes[job]) for job in self.sequence)
        return html_table(f"Schedule from {self.start} to {self.makespan}", ("job", "name", "start", "finish"), rows)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Instance(Problem):
    """Jobs for one machine, which never stands idle between them. Immutable, and checked when built.

    Parameters
    ----------
    durations, due_dates
        The paper's p_j and d_j. Times may be decimals, and a due date may be negative.
    setups
        ``setups[i][j]`` is the time that the machine needs when j directly follows i. It is kept as a read-only
        array, or as None if it is all 0. The diagonal plays no part.
    initial_setups
        The time needed before each job if it comes first.
    earliness_weights, tardiness_weights
        The cost of finishing a unit of time too soon and too late: one number, or one per job.
    free_start
        Whether the machine may begin at any time from 0 on. If not, it begins at 0.
    names
        Shown in tables, pictures and messages; the indices by default.
    """

    durations: tuple[float, ...]
    due_dates: tuple[float, ...]
    setups: np.ndarray | None
    initial_setups: tuple[float, ...]
    earliness_weights: tuple[float, ...]
    tardiness_weights: tuple[float, ...]
    free_start: bool
    names: tuple[str, ...]

    def __init__(
        self,
        durations: Iterable[float],
        due_dates: Iterable[float] | float,
        setups: Iterable[Iterable[float]] | None = None,
        initial_setups: Iterable[float] | float | None = None,
        earliness_weights: Iterable[float] | float = 1,
        tardiness_weights: Iterable[float] | float = 1,
        free_start: bool = True,
        *,
        names: Iterable[str] | None = None,
    ):
        keep, lengths = partial(object.__setattr__, self), checks.listed(durations, "durations")
        keep("names", checks.names(names, len(lengths), "job"))
        each = partial(checks.each, labels=[self.label(job) for job in self.jobs], per="job")
        keep("durations", each(lengths, "duration"))
        keep("due_dates", each(due_dates, "due date", check=partial(checks.number, least=-checks.LARGEST)))
        keep("setups", None if setups is None else self._checked_setups(setups))
        keep("initial_setups", each(0 if initial_setups is None else initial_setups, "initial setup"))
        keep("earliness_weights", each(earliness_weights, "earliness weight"))
        keep("tardiness_weights", each(tardiness_weights, "tardiness weight"))
        if self.has_setups:
            limits.at_most(len(self.jobs), limits.MOST_JOBS_WITH_SETUPS, "jobs with setups")
        if not isinstance(free_start, int | np.bool_) or free_start not in (0, 1):
            raise InputError(f"free_start must be True or False, not {free_start!r}")
        keep("free_start", bool(free_start))

    def _checked_setups(self, setups: object) -> np.ndarray | None:
        count = len(self.jobs)
        rows = checks.listed(setups, "the rows of the setup matrix", count, "job")
        limits.at_most(count, limits.MOST_JOBS_WITH_SETUPS, "jobs with setups")
        table = np.zeros((count, count), np.int64)
        for job, given in enumerate(rows):
            row = self._checked_row(job, given)
            if table.dtype != float and (row % 1).any():
                table = table.astype(float)
            table[job] = row
        np.fill_diagonal(table, 0)
        table.flags.writeable = False
        return table if table.any() else None

    def _checked_row(self, job: int, row: object) -> np.ndarray:
        """Plain numbers are checked all at once: a matrix may have millions."""
        if not (isinstance(row, np.ndarray) and row.shape == (len(self.jobs),) and row.dtype.kind in "iuf"):
            row = checks.listed(row, f"the setups after {self.label(job)}", len(self.jobs), "job")
        if isinstance(row, np.ndarray) or set(map(type, row)) <= {int, float}:
            values = np.asarray(row)
            if ((values >= 0) & (values <= checks.LARGEST)).all():
                return values
        what = f"the setup from {self.label(job)} to "
        return np.array([checks.number(value, what + self.label(after)) for after, value in enumerate(row)])

    def setup(self, before: int | None, job: int) -> float:
        """The setup that the job needs after the job `before`, or after None at the start."""
        if before is None:
            return self.initial_setups[job]
        time = 0 if self.setups is None else self.setups.item(before, job)
        return int(time) if time == int(time) else time

    @property
    def has_setups(self) -> bool:
        return self.setups is not None or any(self.initial_setups)

    def without_setups(self) -> Instance:
        return self.replace(setups=None, initial_setups=None) if self.has_setups else self

    @cached_property
    def scaled(self) -> Scaled:
        return Scaled(self)

    def schedule(self, starts: Starts) -> SequenceSchedule:
        """A schedule from the jobs' start times, or from another schedule. `timed` makes one from a sequence."""
        starts = starts.schedule if isinstance(starts, Result) else starts
        times = starts_of(starts, len(self.jobs))
        # The order that a schedule states still tells apart jobs of no length that start together.
        order = sorted(getattr(starts, "sequence", self.jobs), key=lambda job: (times[job], self.durations[job] > 0))
        start = self.scaled.grid.add(times[order[0]], -self.initial_setups[order[0]]) if order else 0
        return SequenceSchedule(tuple(times), self.durations, self.names, self.scaled.grid, tuple(order), start)

    @cached_property
    def _parts(self) -> tuple[object, ...]:
        return tuple(value for name, value in self.arguments.items() if name != "setups")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance) or self._parts != other._parts:
            return False
        return np.array_equal(np.asarray(self.setups), np.asarray(other.setups))

    def __hash__(self) -> int:
        return hash(self._parts)

    def __repr__(self) -> str:
        facts = {
            "with setups": self.has_setups,
            "starting at 0": not self.free_start,
            "earliness free": self.jobs and not any(self.earliness_weights),
        }
        features = "".join(f", {fact}" for fact, is_so in facts.items() if is_so)
        return f"<Earliness instance: {counted(len(self.jobs), 'job')}{features}>"

    def _repr_html_(self) -> str:
        columns: dict[str, Sequence[object]] = {
            "job": self.jobs,
            "name": self.names,
            "duration": self.durations,
            "due": self.due_dates,
        }
        if any(self.initial_setups):
            columns["initial setup"] = self.initial_setups
        if {*self.earliness_weights, *self.tardiness_weights} != {1}:
            columns |= {"earliness weight": self.earliness_weights, "tardiness weight": self.tardiness_weights}
        return html_table(repr(self)[1:-1], list(columns), zip(*columns.values()))
