"""A schedule of one machine."""

from dataclasses import dataclass

from schedlib.display import html_table
from schedlib.result import DecimalSchedule


@dataclass(frozen=True)
class SequenceSchedule(DecimalSchedule):
    """`sequence` lists the jobs in order. The machine begins at `start`, with the first job's setup if it has one."""

    sequence: tuple[int, ...]
    start: float

    def _repr_html_(self) -> str:
        rows = ((job, self.names[job], self.starts[job], self.finishes[job]) for job in self.sequence)
        return html_table(f"Schedule from {self.start} to {self.makespan}", ("job", "name", "start", "finish"), rows)
