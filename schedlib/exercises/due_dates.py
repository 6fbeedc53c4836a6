"""The exercises of notebook 06."""

from collections.abc import Iterator
from itertools import accumulate, permutations
from random import Random

from schedlib import earliness
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction
from schedlib.model import checks


def _tables() -> Iterator[Case]:
    return ({"durations": list(each.durations), "dues": list(each.due_dates)} for each in cases.presses())


def _weighted() -> Iterator[Case]:
    chance = Random(8)
    for place in range(200):
        ideal = [chance.randint(-4, 12) for _ in range(1 + place // 30)]
        yield {"ideal_starts": ideal, "early_weight": chance.randint(1, 4), "tardy_weight": chance.randint(1, 4)}


def _judge_cost(given: object, durations: list[int], dues: list[int], start: int) -> str | None:
    finishes = [start + time for time in accumulate(durations)]
    costs = [abs(finish - due) for finish, due in zip(finishes, dues)]
    if checks.number(given, "the cost", -checks.LARGEST) == sum(costs):
        return None
    return f"you gave {given}; the jobs finish at {finishes} and cost {costs}, which makes {sum(costs)}"


def _judge_rule(given: object, durations: list[int], dues: list[int]) -> str | None:
    order, time = earliness.Instance(durations, dues).permutation(given), 0
    for place, job in enumerate(order):
        keys = {other: max(dues[other], time + durations[other]) for other in sorted(order[place:])}
        if keys[job] > min(keys.values()):
            return f"you gave {order}, which takes job {job} at time {time}; but the modified due dates are then {keys}"
        time += durations[job]
    return None


def _judge_start(given: object, ideal_starts: list[int], early_weight: int, tardy_weight: int) -> str | None:
    def cost(start: float) -> float:
        return sum(max(early_weight * (ideal - start), tardy_weight * (start - ideal)) for ideal in ideal_starts)

    start, best = checks.number(given, "the start", -checks.LARGEST), min(range(13), key=cost)
    if start < 0:
        return f"you gave {start}, but the press cannot start before 0"
    if cost(start) > cost(best) + 1e-9:
        return f"you gave {start}, which costs {cost(start):g}; a start at {best} costs {cost(best)}"
    return None


def _judge_trap(given: object) -> str | None:
    instance = cases.example(given, earliness.Instance, 4)
    if instance != earliness.Instance(instance.durations, instance.due_dates, names=instance.names):
        return "Give only durations and due dates."
    tardy_only = instance.replace(earliness_weights=0)
    tardiness = {o: earliness.cost(tardy_only, earliness.timed(tardy_only, o, 0)) for o in permutations(instance.jobs)}
    best = earliness.cost(instance, earliness.brute_force(instance))
    for order in (order for order, value in tardiness.items() if value == min(tardiness.values())):
        if earliness.cost(instance, plan := earliness.timed(instance, order)) == best:
            return f"{list(order)} has the least tardiness. Started at {plan.start} it costs {best}, the optimum."
    return None


EXERCISES = [
    WriteFunction(lambda: (case | {"start": place % 4} for place, case in enumerate(_tables())), _judge_cost),
    WriteFunction(_tables, _judge_rule),
    WriteFunction(_weighted, _judge_start),
    FindExample(_judge_trap, "However block 1 breaks its ties, stage 1 misses your optimum."),
]
