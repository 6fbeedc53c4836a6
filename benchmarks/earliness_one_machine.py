"""One machine: MB3H's speed, and the exact method and the search on the public instances."""

import csv
import resource
import time
import zipfile
from collections.abc import Callable
from itertools import groupby
from typing import Any

from harness import Row, arguments, dataset, report, resume, verified

from schedlib import earliness
from schedlib.earliness.formats import parse


def public(file: str, wanted: Callable[[int], bool], **options: Any) -> list[Row]:
    """A row for each instance whose number of jobs is wanted."""
    with zipfile.ZipFile(dataset(f"{file}.zip")) as archive:
        listed = {
            row["instance"]: int(row["optimum"])
            for row in csv.DictReader(archive.read("optima.csv").decode().splitlines())
        }
        instances = {name: parse(archive.read(name).decode(), name) for name in archive.namelist() if name in listed}

    def measure(name: str) -> Row:
        instance = instances[name]
        result = verified(earliness, instance, earliness.solve(instance, **options))
        lateness = (
            start + p - d for start, p, d in zip(result.schedule.starts, instance.durations, instance.due_dates)
        )
        cost = sum(weight * max(0, late) for weight, late in zip(instance.tardiness_weights, lateness))
        if cost != result.objective or result.lower_bound > cost:
            raise AssertionError(f"{name}: {result}, but the schedule costs {cost}")
        if cost < listed[name]:
            print(f"\n{name}: {cost} beats the listed {listed[name]}")
        return {
            "jobs": len(instance.jobs),
            "cost": cost,
            "listed": listed[name],
            "proved": result.is_optimal,
            "seconds": result.seconds,
        }

    tasks = ((name, name) for name, instance in instances.items() if wanted(len(instance.jobs)))
    return resume(f"earliness-{file}-" + "-".join(map(str, options.values())), "earliness", tasks, measure)


def show(title: str, groups: dict[Any, list[Row]]) -> None:
    table = [
        [
            name,
            f"{sum(row['cost'] for row in rows) / sum(row['listed'] for row in rows) - 1:.4%}",
            f"{sum(row['cost'] <= row['listed'] for row in rows)} of {len(rows)}",
            sum(row["proved"] for row in rows),
            f"{max(row['seconds'] for row in rows):.2f}",
        ]
        for name, rows in groups.items()
    ]
    report([title, "total above listed", "at or below listed", "proved", "most seconds"], table)


def exact(seed: int) -> None:
    show("exact", {"5–100 jobs": public("tardiness", lambda jobs: jobs <= 100, method="exact", seed=seed)})


def tardiness(seed: int) -> None:
    rows = sorted(public("tardiness", lambda jobs: jobs > 100, seed=seed, time_limit=1), key=lambda row: row["jobs"])
    show("search, 1 s", {jobs: list(group) for jobs, group in groupby(rows, lambda row: row["jobs"])} | {"all": rows})


def setups(seed: int) -> None:
    show("search, 5 s", {"60 jobs with setups": public("setups", bool, seed=seed, time_limit=5)})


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
    parts = {"paper": paper, "exact": exact, "setups": setups, "tardiness": tardiness}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), help=", ".join(parts))
    given = parser.parse_args()
    for part in given.parts:
        parts[part](given.seed)
