"""One machine: MB3H's speed, and the exact method and the search on the public instances."""

import resource
import time
from collections.abc import Callable, Iterable
from typing import Any

from harness import archived, grid, report, run_parts, verified

from schedlib import earliness
from schedlib.earliness.benchmark_files import parse


def public(file: str, wanted: Callable[[int], bool], seed: int, **options: Any) -> Any:
    """A row for each instance whose number of jobs is wanted."""
    found, listed = archived(f"{file}.zip", "optima.csv", "optimum", parse)
    instances = {name: instance for name, instance in found.items() if wanted(len(instance.jobs))}
    runs = grid(f"earliness-{file}", instances, {options.get("method", "search"): options}, seed, references=listed)
    for row in runs[runs.cost < runs.reference].itertuples():
        print(f"{row.instance}: {row.cost} beats the listed {row.reference}")
    return runs.assign(jobs=[len(instances[name].jobs) for name in runs.instance])


def show(title: str, groups: Iterable[tuple[Any, Any]]) -> None:
    table = [
        [
            name,
            f"{rows.cost.sum() / rows.reference.sum() - 1:.4%}",
            f"{(rows.cost <= rows.reference).sum()} of {len(rows)}",
            (rows.cost <= rows.lower_bound).sum(),
            f"{rows.seconds.max():.2f}",
        ]
        for name, rows in groups
    ]
    report([title, "total above listed", "at or below listed", "proved", "most seconds"], table)


def exact(seed: int) -> None:
    show("exact", [("5–100 jobs", public("tardiness", lambda jobs: jobs <= 100, seed, method="exact"))])


def tardiness(seed: int) -> None:
    runs = public("tardiness", lambda jobs: jobs > 100, seed, time_limit=1)
    show("search, 1 s", [*runs.groupby("jobs"), ("all", runs)])


def setups(seed: int) -> None:
    show("search, 5 s", [("60 jobs with setups", public("setups", bool, seed, time_limit=5))])


def paper(seed: int) -> None:
    earliness.solve(earliness.generate(300, 0.6, 0.2), "paper")
    table = []
    for jobs, count in ((500, 10), (5000, 1)):
        for factor, spread in ((0.4, 0.8), (0.6, 0.2)):
            seconds = []
            for number in range(count):
                instance, began = earliness.generate(jobs, factor, spread, seed=seed + number), time.perf_counter()
                result = earliness.solve(instance, "paper")
                seconds.append(time.perf_counter() - began)
                verified(earliness, instance, result)
                del instance
            megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            table.append(
                [jobs, factor, spread, f"{sum(seconds) / count:.3f}", f"{max(seconds):.3f}", f"{megabytes:.0f}"]
            )
    report(["MB3H, jobs", "T", "R", "mean seconds", "most seconds", "peak MB so far"], table)


if __name__ == "__main__":
    run_parts(__doc__, paper, exact, setups, tardiness)
