"""The exercises of notebook 10."""

import math
from collections.abc import Iterator
from itertools import accumulate
from random import Random
from statistics import mean, stdev
from typing import Any

from schedlib import checks
from schedlib.errors import InputError
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction


def _pairs() -> Iterator[Case]:
    chance = Random(10)
    for place in range(60):
        first = [chance.randint(10, 90) for _ in range(2 + place // 12)]
        yield {"first": first, "second": [value + chance.randint(-4, 3) for value in first]}


def _histories() -> Iterator[Case]:
    chance = Random(11)
    for place in range(120):
        counts = accumulate([1, *(chance.randint(1, 4) for _ in range(place // 30))])
        yield {"history": [(count, 50 - 2 * step) for step, count in enumerate(counts)], "budget": chance.randint(1, 9)}


def _runs() -> Iterator[Case]:
    chance = Random(12)
    for place in range(60):
        yield {"runs": [(name, chance.randint(0, 9)) for name in ["a", "b", *chance.choices("abc", k=place // 10)]]}


def _judge_pairing(given: Any, first: list[int], second: list[int]) -> str | None:
    found, gaps = cases.numbers(given, 2, "part of the answer"), [a - b for a, b in zip(first, second)]
    right = mean(gaps), stdev(gaps) / math.sqrt(len(gaps))
    if all(math.isclose(checks.number(a, "each", -math.inf), b, abs_tol=1e-3) for a, b in zip(found, right)):
        return None
    return f"you gave {given}. The differences are {gaps}: their mean is {right[0]:.4g}, and their standard error is {right[1]:.4g}"


def _judge_budget(given: Any, history: list[tuple[int, int]], budget: int) -> str | None:
    best = min(length for count, length in history if count <= budget)
    return (
        None
        if checks.number(given, "the makespan") == best
        else f"you gave {given}; after {budget} the best was {best}"
    )


def _judge_mean(given: Any, runs: list[tuple[str, int]]) -> str | None:
    means = {name: mean(error for other, error in runs if other == name) for name, _ in runs}
    if math.isclose(checks.number(given, "the mean"), right := mean(means.values()), abs_tol=1e-3):
        return None
    return f"you gave {given}. The instances' own means are { ({n: round(m, 2) for n, m in means.items()}) }, which average {right:.4g}"


def _judge_trick(given: Any) -> str | None:
    tables = [[[checks.positive(v, "a makespan") for v in checks.listed(row, "the runs on an instance")]
               for row in checks.listed(table, "a method's results")]
              for table in checks.listed(given, "the answer", 2, "method")]  # fmt: skip
    if (
        len(tables[0]) != len(tables[1])
        or len({len(row) for table in tables for row in table} - {0}) != 1
        or [] in tables[0] + tables[1]
    ):
        raise InputError("both methods need the same instances, and the same number of runs on each")
    (usual, other_usual), (best, other_best) = ([mean(map(pick, table)) for table in tables] for pick in (mean, min))
    if usual <= other_usual:
        return f"The first method averages {usual:g} and the second {other_usual:g}: the first must be worse."
    return (
        None
        if best < other_best
        else f"The best of the seeds averages {best:g} for the first, and {other_best:g} for the second."
    )


EXERCISES = [
    WriteFunction(_pairs, _judge_pairing),
    WriteFunction(_histories, _judge_budget),
    WriteFunction(_runs, _judge_mean),
    FindExample(_judge_trick, "Your first method is worse on average, and wins on the best of its seeds."),
]
