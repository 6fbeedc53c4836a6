"""Unrelated machines: the search on the public instances and against CP-SAT with downtimes; Algorithm 1's growth."""

import csv
import timeit
import zipfile
from itertools import product
from statistics import mean
from typing import Any

from harness import Row, arguments, dataset, report, resume, verified

from schedlib import unrelated
from schedlib.unrelated.formats import parse
from schedlib.unrelated.generator import KINDS

FAMILIES = ["1–100", "100–120", "100–200", "10–100", "1000–1100", "job-correlated", "machine-correlated"]


def measure(instance: unrelated.Instance, **options: Any) -> Row:
    result = verified(unrelated, instance, unrelated.solve(instance, **options))
    return {"makespan": result.objective, "bound": result.lower_bound, "seconds": result.seconds}


def public(seed: int) -> None:
    with zipfile.ZipFile(dataset("unrelated.zip")) as archive:
        table = csv.DictReader(archive.read("bounds.csv").decode().splitlines())
        best = {row["instance"]: int(row["best_known"]) for row in table if row["instance"] in archive.namelist()}

        def run(name: str) -> Row:
            return measure(parse(archive.read(name).decode(), name), seed=seed, time_limit=4)

        rows = resume(f"unrelated-public-seed{seed}", "unrelated", zip(best, best), run)
    if any(row["bound"] > best[row["name"]] for row in rows):
        raise AssertionError("a lower bound is above a best known makespan")
    groups = {name: [row for row in rows if int(row["name"][:-4]) // 200 == k] for k, name in enumerate(FAMILIES)}
    table = [
        [
            name,
            f"{mean(row['makespan'] / best[row['name']] - 1 for row in group):.3%}",
            f"{sum(row['makespan'] <= best[row['name']] for row in group)} of {len(group)}",
            sum(row["makespan"] < best[row["name"]] for row in group),
            sum(row["makespan"] <= row["bound"] for row in group),
        ]
        for name, group in (groups | {"all": rows}).items()
    ]
    report(["times", "above best known", "at or below it", "below it", "proved optimal"], table)


def downtimes(seed: int) -> None:
    instances = {
        f"{kind} {jobs}": unrelated.generate(jobs, jobs // 25 + 6, kind=kind, downtime_density=0.2, seed=seed)
        for kind, jobs in product(KINDS, (100, 250, 500))
    }
    methods: dict[str, dict[str, Any]] = {
        "paper, 1 s": {"method": "paper", "time_limit": 1},
        "search, 1 s": {"time_limit": 1},
        "exact, 10 s": {"method": "exact", "time_limit": 10},
    }
    runs = {}
    for name, options in methods.items():
        tasks = ((f"{key} {name}", options | {"instance": each, "seed": seed}) for key, each in instances.items())
        runs[name] = resume(f"unrelated-downtimes-seed{seed}", "unrelated", tasks, lambda task: measure(**task))
    bounds = [max(row["bound"] for row in rows) for rows in zip(*runs.values())]
    table = [
        [name, f"{mean(row['makespan'] / bound - 1 for row, bound in zip(rows, bounds)):.2%}"]
        for name, rows in runs.items()
    ]
    report([f"{len(instances)} instances with downtimes", "above the best bound"], table)


def growth(seed: int) -> None:
    def seconds(jobs: int) -> float:
        instance = unrelated.generate(jobs, 10, downtime_density=0.2, downtimes_per_machine=5, seed=seed)
        return min(timeit.repeat(lambda: unrelated.earliest_start(instance, instance.jobs), number=1, repeat=5))

    times = {jobs: seconds(jobs) for jobs in (100, 1000, 10_000, 100_000)}
    rows = [[f"{n:,}", f"{1000 * t:.1f}", f"{t / times[n // 10]:.1f}" if n > 100 else ""] for n, t in times.items()]
    report(["Algorithm 1, jobs", "ms", "times the row above"], rows)


if __name__ == "__main__":
    parts = {"growth": growth, "downtimes": downtimes, "public": public}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), help=", ".join(parts))
    given = parser.parse_args()
    for part in given.parts:
        parts[part](given.seed)
