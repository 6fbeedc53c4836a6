"""The free units of each resource over time, in plain form. The kernels keep a faster twin."""

from collections import Counter

from schedlib.rcpsp.instance import Instance


class Profile:
    """A schedule under construction: the `starts` of the jobs placed so far, and the room that they leave."""

    def __init__(self, instance: Instance) -> None:
        instance.require_whole("a profile by periods")
        self.instance = instance
        self.starts: dict[int, int] = {}
        self._used: list[Counter[int]] = [Counter() for _ in instance.resources]

    def free(self, period: int) -> list[int]:
        """The units of each resource that are unused from time `period` to `period + 1`."""
        return [capacity - used[period] for capacity, used in zip(self.instance.capacities, self._used)]

    def fits(self, job: int, start: int) -> bool:
        """Whether there is room for the job in every period that it would run."""
        periods = range(start, start + self.instance.durations[job])
        needs = zip(self.instance.demands[job], self.instance.capacities, self._used)
        return all(used[t] + demand <= capacity for demand, capacity, used in needs if demand for t in periods)

    def place(self, job: int, start: int) -> None:
        """Start the job then, and take its demands from the free units."""
        self.starts[job] = start
        self._add(job, start, 1)

    def remove(self, job: int) -> None:
        """Take a placed job out again."""
        self._add(job, self.starts.pop(job), -1)

    def finish(self, job: int) -> int:
        """When a job that has been placed finishes."""
        return self.starts[job] + self.instance.durations[job]

    def ready_time(self, job: int) -> int:
        """When the last predecessor finishes. All of them must have been placed."""
        return max((self.finish(before) for before in self.instance.predecessors[job]), default=0)

    def can_start(self, job: int, time: int) -> bool:
        """Whether the job is unplaced, its predecessors have finished by `time`, and there is room for it."""
        if job in self.starts or any(before not in self.starts for before in self.instance.predecessors[job]):
            return False
        return self.ready_time(job) <= time and self.fits(job, time)

    def earliest_start(self, job: int) -> int:
        """The first time at which the job is ready and has room."""
        start = self.ready_time(job)
        while not self.fits(job, start):
            start += 1
        return start

    def next_finish(self, time: int) -> int:
        """The first time after this one at which a job finishes."""
        return min(finish for job in self.starts if (finish := self.finish(job)) > time)

    def all_starts(self) -> list[int]:
        """The start times by job, once every job is placed."""
        return [self.starts[job] for job in self.instance.jobs]

    def _add(self, job: int, start: int, sign: int) -> None:
        for demand, used in zip(self.instance.demands[job], self._used):
            for period in range(start, start + self.instance.durations[job]):
                used[period] += sign * demand
