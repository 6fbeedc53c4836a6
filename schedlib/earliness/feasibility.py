"""Check a schedule against the problem's statement, without the scaled numbers that the solvers rely on."""

from schedlib.earliness.instance import Instance
from schedlib.model import checks
from schedlib.model.result import Starts

# The share of a time by which sums of floats may differ.
ROUNDING = 1e-13


def violations(instance: Instance, schedule: Starts) -> list[str]:
    """Every rule that the schedule, or list of start times, breaks, in words. Empty when it is feasible."""
    checks.instance(instance, Instance)
    plan, found = instance.schedule(schedule), []
    for before, job in zip((None, *plan.sequence), plan.sequence):
        start, setup = plan.starts[job], instance.setup(before, job)
        ready = setup + (0 if before is None else plan.starts[before] + instance.durations[before])
        allowance = 0 if type(start) is type(ready) is int else ROUNDING * abs(ready)
        said = f"{instance.label(job)} starts at {start}, but "
        if start < 0:
            found.append(said + "nothing may start before time 0")
        elif start < ready - allowance:
            cause = "time 0" if before is None else instance.label(before)
            found.append(
                said + f"after {cause}{' and the setup' if setup > 0 else ''} it cannot start before {ready:.15g}"
            )
        elif start > ready + allowance and before is not None:
            found.append(said + f"the machine is ready at {ready:.15g} and may not stand idle")
        elif start > ready + allowance and not instance.free_start:
            found.append(said + f"the machine must begin at 0, and is ready at {ready:.15g}")
    return found
