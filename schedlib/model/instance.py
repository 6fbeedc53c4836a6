"""What the instances of all four problems have in common: named jobs, and a way to make a changed copy."""

from collections import Counter
from dataclasses import fields
from typing import Any, Self

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.result import Schedule

# A job is given by its index or by its name.
Job = int | str


class Problem:
    """The base of frozen dataclasses whose fields are named as their constructor's arguments are."""

    names: tuple[str, ...]

    @property
    def jobs(self) -> range:
        return range(len(self.names))

    def job(self, which: Job) -> int:
        """The index of a job that is given by its name or by its index."""
        if isinstance(which, str):
            return self.names.index(checks.one_of(which, self.names, "job"))
        if (job := checks.whole(which, "the job")) not in self.jobs:
            raise InputError(f"there is no job {job}: the jobs are numbered from 0 to {len(self.names) - 1}")
        return job

    def permutation(self, jobs: object) -> list[int]:
        """The indices of jobs that are given by name or index, if each job is there exactly once."""
        order = checks.listed(jobs, "the order of the jobs")
        if all(type(job) is int for job in order) and sorted(order) == list(self.jobs):
            return order
        counts = Counter(order := [self.job(job) for job in order])
        for job in self.jobs:
            if counts[job] != 1:
                raise InputError(f"{self.label(job)} must be in the order once, but is there {counts[job]} times")
        return order

    def schedule(self, starts: Any) -> Schedule:
        """A schedule of these jobs, feasible or not. Each problem says in what forms it takes one."""
        raise NotImplementedError

    def label(self, job: int) -> str:
        """The job as a message names it."""
        return checks.label("job", self.names[job])

    @property
    def arguments(self) -> dict[str, Any]:
        """By name, those with which the constructor would make this instance again."""
        return {part.name: getattr(self, part.name) for part in fields(self)}  # type: ignore[arg-type]

    def replace(self, **changes: object) -> Self:
        """A copy with some of the constructor's arguments changed."""
        parts = self.arguments
        for name in changes:
            checks.one_of(name, parts, "part of an instance,")
        return type(self)(**parts | changes)
