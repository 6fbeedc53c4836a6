"""Check a schedule against the definition of the problem. Resources have no capacity: any amount can be bought."""

from schedlib.model import checks
from schedlib.model.network import timing_violations
from schedlib.model.result import Starts
from schedlib.purchase.instance import Instance


def violations(instance: Instance, schedule: Starts) -> list[str]:
    """Every rule that the schedule, or list of start times, breaks, in words. Empty when it is feasible."""
    checks.instance(instance, Instance)
    schedule = instance.schedule(schedule)
    found = timing_violations(instance, schedule)
    for job, (start, finish) in enumerate(zip(schedule.starts, schedule.finishes)):
        if finish > instance.deadline:
            found.append(f"{instance.label(job)} finishes at {finish}, after the deadline {instance.deadline}")
        if start != int(start):
            found.append(f"{instance.label(job)} starts at {start}, in the middle of a period")
    return found
