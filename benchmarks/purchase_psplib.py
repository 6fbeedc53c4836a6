"""Purchase methods on the first instance of each J30 class: norm = mean use rounded up, prices 10 and 6."""

import time
from statistics import geometric_mean
from typing import Any

from harness import arguments, grid, report, verified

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


def compare(resources: int, seed: int) -> None:
    firsts = [benchmark for benchmark in datasets.psplib("j30") if benchmark.number == 1]
    instances = {b.name: purchase.from_project(b.instance, range(resources)) for b in firsts}
    prices = {name: instance.list_price for name, instance in instances.items()}
    settings = {name: METHODS[name] for name in COMPARED[resources]}
    runs = grid(f"purchase-{resources}", instances, settings, seed, references=prices)
    runs["best"] = runs.groupby("instance").cost.transform("min")
    if (runs.lower_bound > runs.best).any():
        raise AssertionError("a lower bound is above a cost")
    table = [
        [
            name,
            f"{(rows.cost / rows.best - 1).mean():.3%}",
            f"{(rows.cost - rows.best).sum() / (rows.reference - rows.best).sum():.2%}",
            (rows.lower_bound >= rows.cost).sum(),
            f"{geometric_mean(rows.seconds.clip(1e-4, CAP)):.3f}",
        ]
        for name, rows in runs.groupby("setting", sort=False)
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
