"""The exercises of notebook 08."""

from collections.abc import Iterator

from schedlib import rcpsp
from schedlib.errors import InputError
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction
from schedlib.rcpsp.paper.lists import checked_list


def _schedules() -> Iterator[Case]:
    for instance, job_list in cases.projects():
        yield {"instance": instance, "starts": list(rcpsp.serial(instance, job_list).starts)}


def _any_schedules() -> Iterator[Case]:
    for place, case in enumerate(_schedules()):
        yield case | {"starts": [start + place % 2 for start in case["starts"]]}


def _active_schedules() -> Iterator[Case]:
    # Here a list by finish time lets the short job take the place of the first.
    yield {"instance": rcpsp.Instance([2, 1, 5], [[1], [1], [1]], [2], []), "starts": [0, 2, 0]}
    yield from _schedules()


def _lists() -> Iterator[Case]:
    return ({"instance": instance, "job_list": job_list} for instance, job_list in cases.projects(400))


def _judge_use(given: object, instance: rcpsp.Instance, starts: list[int]) -> str | None:
    plan = instance.schedule(starts)
    if isinstance(given, list) and len(given) != plan.makespan:
        return f"you gave {len(given)} numbers, but the last job runs in period {plan.makespan - 1}"
    for period, units in enumerate(cases.numbers(given, plan.makespan, "period")):
        running = [job for job in instance.jobs if starts[job] <= period < plan.finishes[job]]
        if units != (used := sum(instance.demands[job][0] for job in running)):
            return f"you gave {given}. In period {period} the running jobs are {running}, and they use {used}"
    return None


def _judge_list(given: object, instance: rcpsp.Instance, starts: list[int]) -> str | None:
    decoded = list(rcpsp.serial(instance, checked_list(instance, given)).starts)
    return None if decoded == starts else f"you gave the list {given}, which decodes to the starts {decoded}"


def _judge_parallel(given: object, instance: rcpsp.Instance, job_list: list[int]) -> str | None:
    starts, right = cases.numbers(given, len(instance.jobs)), rcpsp.parallel(instance, job_list).starts
    if broken := rcpsp.violations(instance, starts):
        return f"you gave the starts {starts}, where {broken[0]}"
    for job in sorted(job_list, key=lambda job: right[job]):
        if starts[job] != right[job]:
            before = [i for i in job_list[: job_list.index(job)] if right[i] == right[job]]
            return (
                f"you gave the starts {starts}. At time {right[job]}, "
                + (f"after starting {before}, " if before else "")
                + f"job {job} is the first in the list that is ready and has room, so it must start then"
            )
    return None


def _judge_trap(given: object) -> str | None:
    instance = cases.example(given, rcpsp.Instance, 5)
    if max(instance.durations, default=0) > 20:
        raise InputError("keep the durations to 20 or less")
    lists = list(rcpsp.all_lists(instance))
    optimum = min(rcpsp.serial(instance, job_list).makespan for job_list in lists)
    for job_list in lists:
        if rcpsp.parallel(instance, job_list).makespan == optimum:
            return f"The optimum is {optimum}, and the parallel decoder reaches it with the list {job_list}."
    return None


EXERCISES = [
    WriteFunction(_any_schedules, _judge_use),
    WriteFunction(_active_schedules, _judge_list),
    WriteFunction(_lists, _judge_parallel),
    FindExample(_judge_trap, "No list leads the parallel decoder to the optimum of your instance."),
]
