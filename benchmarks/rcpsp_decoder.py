"""The compiled serial decoder beside that of the discrete-optimization package, on the same J120 lists.

Install that package first; schedlib does not depend on it.
"""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean

import numpy as np
from discrete_optimization.rcpsp.parser import parse_file
from harness import report

from schedlib import datasets, rcpsp

LISTS = 1000


def least_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def measure(instance: rcpsp.Instance) -> tuple[float, float]:
    """Microseconds per list: ours, and theirs."""
    with tempfile.TemporaryDirectory() as folder:
        rcpsp.write(instance, Path(folder, "instance.sm"))
        problem = parse_file(str(Path(folder, "instance.sm")))
    problem.update_functions()
    lists = np.array([rcpsp.random_list(instance, seed) for seed in range(LISTS)])
    # Their compiled function is called directly, so that none of their Python layers is timed.
    decode = partial(problem.func_sgs, modes_array=np.zeros(len(instance.jobs), int))

    def theirs() -> list[dict[int, tuple[int, int]]]:
        return [decode(permutation_task=row)[0] for row in lists]

    if [schedule[len(instance.jobs) - 1][1] for schedule in theirs()] != rcpsp.makespans(instance, lists).tolist():
        raise AssertionError("the two decoders disagree")
    return least_seconds(lambda: rcpsp.makespans(instance, lists)) / LISTS * 1e6, least_seconds(theirs) / LISTS * 1e6


if __name__ == "__main__":
    times = [measure(benchmark.instance) for benchmark in datasets.psplib("j120") if benchmark.number == 1]
    ours, theirs = map(mean, zip(*times))
    least = min(other / own for own, other in times)
    row = [len(times), f"{ours:.1f}", f"{theirs:.0f}", f"{theirs / ours:.0f}", f"{least:.0f}"]
    report(["instances", "schedlib, µs", "discrete-optimization, µs", "ratio", "least ratio"], [row])
