"""Purchase methods on the first instance of each J30 class: norm = mean use rounded up, prices 10 and 6."""

import time
from statistics import geometric_mean, mean
from typing import Any

from harness import Row, arguments, report, resume, verified

from schedlib import datasets, purchase

CAP = 20
METHODS: dict[str, dict[str, Any]] = {
    "paper's heuristic": {"method": "paper"},
    "search, 1 s": {"time_limit": 1},
    "tight ILP, HiGHS": {"method": "exact", "time_limit": CAP, "solver": "highs"},
    "tight ILP, SCIP": {"method": "exact", "time_limit": CAP, "solver": "scip"},
    "paper's ILP, HiGHS": {"method": "exact", "time_limit": CAP, "form": "paper"},
}
COMPARED = {1: list(METHODS), 4: ["paper's heuristic", "search, 1 s", "paper's ILP, HiGHS"]}


def measure(instance: purchase.Instance, seed: int, options: dict[str, Any]) -> Row:
    result = verified(purchase, instance, purchase.solve(instance, seed=seed, **options))
    cost = purchase.cost(instance, result.schedule)
    return {"cost": cost, "saving": instance.list_price - cost, "bound": result.lower_bound, "seconds": result.seconds}


def compare(resources: int, seed: int) -> None:
    firsts = [benchmark for benchmark in datasets.psplib("j30") if benchmark.number == 1]
    instances = {b.name: purchase.from_project(b.instance, range(resources)) for b in firsts}
    runs = {}
    for name in COMPARED[resources]:
        tasks = ((f"{key} {name}", (instance, seed, METHODS[name])) for key, instance in instances.items())
        runs[name] = resume(f"purchase-{resources}-seed{seed}", "purchase", tasks, lambda task: measure(*task))
    best = [min(rows, key=lambda row: row["cost"]) for rows in zip(*runs.values())]
    if any(row["bound"] > top["cost"] for rows in runs.values() for row, top in zip(rows, best)):
        raise AssertionError("a lower bound is above a cost")
    table = [
        [
            name,
            f"{mean(row['cost'] / top['cost'] - 1 for row, top in zip(rows, best)):.3%}",
            f"{1 - sum(row['saving'] for row in rows) / sum(top['saving'] for top in best):.2%}",
            sum(row["bound"] >= row["cost"] for row in rows),
            f"{geometric_mean(min(row['seconds'], CAP) for row in rows):.3f}",
        ]
        for name, rows in runs.items()
    ]
    report(
        [f"{resources} resource(s)", "above best cost", "discount missed", "proved", "seconds, geometric mean"], table
    )


def large_heuristic(seed: int) -> None:
    instance, began = purchase.generate(1000, 4, max_duration=10, seed=seed), time.perf_counter()
    verified(purchase, instance, purchase.solve(instance, "paper"))
    report(["paper's heuristic", "seconds"], [["1,000 jobs, 4 resources", f"{time.perf_counter() - began:.3f}"]])


if __name__ == "__main__":
    parser = arguments(__doc__)
    parser.add_argument("resources", nargs="*", type=int, default=list(COMPARED), help="1, 4 or both")
    given = parser.parse_args()
    large_heuristic(given.seed)
    for count in given.resources:
        compare(count, given.seed)
