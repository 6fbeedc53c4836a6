"""The exercises of notebook 11."""

from collections.abc import Iterator
from itertools import permutations
from random import Random
from typing import Any

from schedlib import rcpsp
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, WriteFunction, plain

Member = tuple[int, list[int]]


def _parents() -> Iterator[Case]:
    for father in permutations(range(4)):
        yield from ({"father": list(father), "mother": [2, 0, 3, 1], "cut": cut} for cut in range(5))


def _arrivals() -> Iterator[Case]:
    chance = Random(13)
    for place in range(300):
        newcomer, *members = (
            (length, [chance.randint(0, 6), chance.randint(0, 6)])
            for length in chance.sample(range(10, 20), 3 + place // 100)
        )
        if len({_distance(member, newcomer) for member in members}) == len(members):
            yield {"members": members, "newcomer": newcomer, "radius": chance.randint(0, 4)}


def _distance(one: Member, other: Member) -> int:
    return sum(abs(a - b) for a, b in zip(one[1], other[1]))


def _judge_cut(given: Any, father: list[int], mother: list[int], cut: int) -> str | None:
    right = father[:cut] + [job for job in mother if job not in father[:cut]]
    return None if given == right else f"you gave {given}; it should be {right[:cut]} and then {right[cut:]}"


def _judge_admission(given: Any, members: list[Member], newcomer: Member, radius: int) -> str | None:
    nearest = min(members, key=lambda member: _distance(member, newcomer))
    has_twin = _distance(nearest, newcomer) <= radius
    rival = nearest if has_twin else max(members)
    right = plain([min(rival, newcomer) if member is rival else member for member in members])
    if isinstance(given, list) and len(given) == len(right) and all(member in given for member in right):
        return None
    reason = f"{rival} is its twin" if has_twin else f"it has no twin, and the worst member is {rival}"
    return f"you gave {given}; {reason}, so the newcomer {'replaces that' if newcomer < rival else 'stays out'}"


def _schedules() -> Iterator[Case]:
    for instance, order in cases.projects():
        yield {"instance": instance, "starts": list(rcpsp.serial(instance, order).starts)}


def _judge_turn(given: Any, instance: rcpsp.Instance, starts: list[int]) -> str | None:
    order, plan = instance.permutation(given), instance.schedule(starts)
    finishes = [plan.finishes[job] for job in order]
    if finishes != sorted(finishes):
        return f"you gave {order}, whose jobs finish at {finishes}; list the jobs by finish, or it may come out longer"
    rcpsp.late(instance, order)
    return None


EXERCISES = [
    WriteFunction(_parents, _judge_cut),
    WriteFunction(_arrivals, _judge_admission),
    WriteFunction(_schedules, _judge_turn),
]
