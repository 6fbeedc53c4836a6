"""The exercises of notebook 02."""

from collections.abc import Iterable, Iterator
from random import Random

from schedlib import purchase
from schedlib.errors import InputError
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction
from schedlib.model import checks
from schedlib.model.network import Network, timing_violations
from schedlib.purchase.costs import cheapest_orders


def _days() -> Iterator[Case]:
    chance = Random(4)
    for count in range(300):
        used = [chance.randint(0, 7) for _ in range(1 + count // 45)]
        yield {"used": used, "norm": chance.randint(1, 6), "storage": chance.randint(0, 8)}


def _orders() -> Iterator[Case]:
    return ({"bought": case["used"], "norm": case["norm"]} for case in _days())


def _slow_schedules() -> Iterator[Case]:
    chance = Random(5)
    for project in cases.networks():
        starts = [0] * len(project.jobs)
        for job in project.order:
            ready = max((starts[i] + project.durations[i] for i in project.predecessors[job]), default=0)
            starts[job] = ready + chance.randint(0, 2)
        yield {"project": project, "starts": starts}


def _bill(bought: Iterable[int], norm: int) -> int:
    return sum(10 * min(units, norm) + 6 * max(0, units - norm) for units in bought)


def _judge_bill(given: object, bought: list[int], norm: int) -> str | None:
    if checks.number(given, "the bill") == _bill(bought, norm):
        return None
    plain = sum(min(units, norm) for units in bought)
    return (
        f"you gave {given}; {plain} units cost 10 and {sum(bought) - plain} cost 6, which makes {_bill(bought, norm)}"
    )


def _judge_pull(given: object, project: Network, starts: list[int]) -> str | None:
    new = project.schedule(cases.numbers(given, len(starts)))
    said = f"you gave {list(new.starts)}"
    if broken := timing_violations(project, new):
        return f"{said}, where {broken[0]}"
    if new.makespan > project.critical_time:
        return f"{said}, which ends at {new.makespan}; the critical time is {project.critical_time}"
    for job, late in enumerate(project.late_starts()):
        if new.starts[job] != min(starts[job], late):
            need = f"need only go back to {late}" if starts[job] > late else f"need not move from {starts[job]}"
            return f"{said}, but job {job} {need}"
    return None


def _judge_orders(given: object, used: list[int], norm: int, storage: int) -> str | None:
    orders, stock = [checks.whole(units, "each order") for units in cases.numbers(given, len(used), "day")], 0
    for day, (bought, needed) in enumerate(zip(orders, used)):
        stock += bought - needed
        if not 0 <= stock <= storage:
            trouble = f"is {-stock} short" if stock < 0 else f"ends with {stock} in stock, and only {storage} fit"
            return f"you gave {orders}, but day {day} {trouble}"
    best = list(cheapest_orders(used, norm, storage))
    if _bill(orders, norm) > _bill(best, norm):
        return f"you gave {orders}, which costs {_bill(orders, norm)}; {best} costs {_bill(best, norm)}"
    return None


def _judge_counterexample(given: object) -> str | None:
    instance = cases.example(given, purchase.Instance, 5)
    if min(instance.storage, default=0) < 100:
        return "The warehouse must hold at least 100 units of every resource."
    if instance.deadline == instance.critical_time:
        return f"Its deadline is the critical time, {instance.deadline}. Give it a longer one."
    if instance.deadline > 8:
        raise InputError("its deadline may be at most 8")
    short, long = (
        min(purchase.cost(each, plan) for plan in purchase.all_schedules(each))
        for each in (instance.replace(deadline=None), instance)
    )
    if long < short:
        return None
    return f"The best cost is {short} at the critical time {instance.critical_time}, and {long} at your deadline."


EXERCISES = [
    WriteFunction(_orders, _judge_bill),
    WriteFunction(_slow_schedules, _judge_pull),
    FindExample(
        _judge_counterexample, "With this warehouse, too, every cheapest schedule is longer than the critical time."
    ),
    WriteFunction(_days, _judge_orders),
]
