"""A schedule that also says which machine does each job."""

from dataclasses import dataclass, field

from schedlib.display import html_table
from schedlib.result import DecimalSchedule


@dataclass(frozen=True)
class MachineSchedule(DecimalSchedule):
    """`starts` are the paper's z, and `machines` its s."""

    machines: tuple[int, ...]
    machine_names: tuple[str, ...] = field(repr=False, compare=False)

    def jobs_on(self, machine: int) -> list[int]:
        """The machine's jobs, in the order of their starts."""
        return sorted((job for job, on in enumerate(self.machines) if on == machine), key=self.starts.__getitem__)

    def _repr_html_(self) -> str:
        machines = [self.machine_names[machine] for machine in self.machines]
        rows = zip(range(len(self.starts)), self.names, machines, self.starts, self.finishes)
        return html_table(f"Schedule of length {self.makespan}", ("job", "name", "machine", "start", "finish"), rows)
