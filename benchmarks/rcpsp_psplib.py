"""The tabu search on whole PSPLIB sets, at the 5,000 iterations of the paper's Table 5, on one core."""

from statistics import mean

from harness import Row, arguments, report, resume, verified

from schedlib import datasets, rcpsp


def measure(benchmark: datasets.Benchmark, seed: int) -> Row:
    instance = benchmark.instance
    result = verified(rcpsp, instance, rcpsp.solve(instance, "paper", seed, iterations=5000))
    if result.objective < benchmark.lower_bound or result.lower_bound > benchmark.best_known:
        raise AssertionError(f"{benchmark.name}: {result} contradicts the published values")
    return {
        "makespan": result.objective,
        "critical_time": instance.critical_time,
        "best_known": benchmark.best_known,
        "schedules": result.evaluations,
        "seconds": result.seconds,
    }


def summary(name: str, seed: int) -> list[object]:
    tasks = ((benchmark.name, benchmark) for benchmark in datasets.psplib(name))
    rows = resume(f"psplib-{name}-seed{seed}", "rcpsp", tasks, lambda benchmark: measure(benchmark, seed))
    return [
        name,
        len(rows),
        f"{mean(row['makespan'] / row['critical_time'] - 1 for row in rows):.2%}",
        f"{mean(row['makespan'] / row['best_known'] - 1 for row in rows):.3%}",
        sum(row["makespan"] <= row["best_known"] for row in rows),
        f"{mean(row['schedules'] for row in rows):,.0f}",
        f"{mean(row['seconds'] for row in rows):.2f}",
    ]


if __name__ == "__main__":
    parser = arguments(__doc__)
    parser.add_argument("sets", nargs="*", default=["j30", "j60", "j120"])
    given = parser.parse_args()
    header = ["set", "instances", "above critical path", "above best known", "at best known", "schedules", "seconds"]
    report(header, [summary(name, given.seed) for name in given.sets])
