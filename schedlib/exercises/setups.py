"""The exercises of notebook 07."""

from collections.abc import Iterator
from itertools import combinations, permutations
from random import Random

from schedlib import earliness
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction


def _sequences() -> Iterator[Case]:
    chance = Random(9)
    for instance in cases.presses(max_setup=4):
        setups = [[instance.setup(before, job) for job in instance.jobs] for before in instance.jobs]
        order = chance.sample(instance.jobs, len(instance.jobs))
        yield {"durations": list(instance.durations), "setups": setups, "sequence": order}


def _reinsertions() -> Iterator[Case]:
    for count in range(2, 5):
        for order in permutations(range(count)):
            yield from ({"sequence": list(order), "job": job, "after": after} for job, after in permutations(order, 2))


def _judge_finishes(given: object, durations: list[int], setups: list[list[int]], sequence: list[int]) -> str | None:
    finishes = earliness.timed(earliness.Instance(durations, 0, setups), sequence, 0).finishes
    if cases.numbers(given, len(durations)) == list(finishes):
        return None
    return f"you gave {given}; by job number, the jobs finish at {list(finishes)}"


def _judge_reinsertion(given: object, sequence: list[int], job: int, after: int) -> str | None:
    here, there = sequence.index(job), sequence.index(after)
    if there == here - 1:
        right, how = sequence, "as it was"
    else:
        right = earliness.efsr(sequence, here, there) if there > here else earliness.ebsr(sequence, there + 1, here)
        how = "an EFSR" if there > here else "an EBSR"
    return None if given == right else f"you gave {given}; it should be {right}, which is {how}"


def _judge_descent(given: object, instance: earliness.Instance) -> str | None:
    def cost(sequence: list[int]) -> float:
        return earliness.cost(instance, earliness.timed(instance, sequence))

    order = instance.permutation(given)
    for i, j in combinations(range(len(order)), 2):
        for move in (earliness.napi, earliness.ebsr, earliness.efsr):
            if (lower := cost(move(order, i, j))) < cost(order):
                said = f"you gave {order}, which costs {cost(order)}"
                return f"{said}; {move.__name__.upper()} on the places {i} and {j} gives {lower}"
    return None


def _judge_trap(given: object) -> str | None:
    instance = cases.example(given, earliness.Instance, 4)
    paper, best = (
        earliness.solve(instance, "paper").objective,
        earliness.cost(instance, earliness.brute_force(instance)),
    )
    return (
        None
        if best == 0 < paper
        else f"The paper's method pays {paper}, and the optimum is {best}{', not 0' if best > 0 else ''}."
    )


EXERCISES = [
    WriteFunction(_sequences, _judge_finishes),
    WriteFunction(_reinsertions, _judge_reinsertion),
    WriteFunction(lambda: ({"instance": each} for each in cases.presses(60, 4)), _judge_descent),
    FindExample(_judge_trap, "Every job could be exactly on time, and the paper's method does not see it."),
]
