"""Classes of schedules (section 2.2). A schedule that is not feasible belongs to none."""

from collections.abc import Iterator

from schedlib.model import checks
from schedlib.model.result import Schedule, Starts
from schedlib.rcpsp.feasibility import violations
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.profile import Profile


def is_active(instance: Instance, schedule: Starts) -> bool:
    """No job can start earlier, even by jumping over others, while all the others stay where they are."""
    schedule = instance.schedule(schedule)
    return _is_regular(instance, schedule) and all(
        others.earliest_start(job) == schedule.starts[job] for job, others in _without_each(instance, schedule)
    )


def is_t_late(instance: Instance, schedule: Starts, deadline: int | None = None) -> bool:
    """No job can finish later, and still by the deadline, while the others stay. The default is the makespan."""
    schedule = instance.schedule(schedule)
    deadline = None if deadline is None else checks.whole(deadline, "the deadline")
    return not violations(instance, schedule) and is_active(instance.reversed(), schedule.mirrored(deadline))


def is_non_delay(instance: Instance, schedule: Starts) -> bool:
    """No job waits through a period in which it is ready and there is room for it, even for that one period."""
    schedule = instance.schedule(schedule)
    return _is_regular(instance, schedule) and not any(
        instance.durations[job] == 0 or all(d <= free for d, free in zip(instance.demands[job], others.free(period)))
        for job, others in _without_each(instance, schedule)
        for period in range(others.ready_time(job), schedule.starts[job])
    )


def _is_regular(instance: Instance, schedule: Schedule) -> bool:
    """Feasible, and with whole start times: a job that starts in mid-period could always start sooner."""
    return not violations(instance, schedule) and all(isinstance(start, int) for start in schedule.starts)


def _without_each(instance: Instance, schedule: Schedule) -> Iterator[tuple[int, Profile]]:
    """Each job, with the profile of all the others."""
    profile = Profile(instance)
    for job, start in enumerate(schedule.starts):
        profile.place(job, start)
    for job, start in enumerate(schedule.starts):
        profile.remove(job)
        yield job, profile
        profile.place(job, start)
