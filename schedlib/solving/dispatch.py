"""What every `solve` does: check the call, and pass it on to one method, on one thread or several."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from schedlib.model import checks
from schedlib.model.instance import Problem
from schedlib.model.result import Result
from schedlib.solving import progress
from schedlib.solving.clock import Clock

Method = Callable[..., Result]
Watch = Callable[[list[Clock]], AbstractContextManager[object]]


def run_method(
    methods: Mapping[str, Method],
    kind: type,
    instance: Problem,
    method: str,
    seed: int,
    time_limit: float | None,
    options: dict[str, object],
) -> Result:
    """A method takes `instance, seed, clock`, then keyword-only options. Any that has no `workers` is given them."""
    clock = Clock(time_limit)
    checks.instance(instance, kind)
    solver = methods[checks.one_of(method, methods, "method")]
    known = [p.name for p in inspect.signature(solver).parameters.values() if p.kind is p.KEYWORD_ONLY]
    for name in options:
        checks.one_of(name, dict.fromkeys([*known, "workers", "progress"]), f"option of method {method!r},")
    watch: Watch = progress.shown if options.pop("progress", False) else nullcontext
    workers = checks.workers(options.pop("workers", None))
    if "workers" in known:
        options["workers"] = workers
    elif workers is not None and workers > 1:
        return _side_by_side(solver, instance, checks.seed(seed), time_limit, workers, options, watch)
    with watch([clock]), clock.keeping_the_best():
        result = solver(instance, checks.seed(seed), clock, **options)
    if not result.is_optimal:
        for trouble in clock.warnings:
            warnings.warn(trouble, RuntimeWarning, stacklevel=3)
    return result


def _side_by_side(
    solver: Method,
    instance: Problem,
    seed: int,
    time_limit: float | None,
    workers: int,
    options: dict[str, object],
    watch: Watch,
) -> Result:
    """The best of independent runs with different seeds. They share `max_evaluations`; the history is the winner's."""
    if options.get("max_evaluations") is not None:
        total = checks.whole(options["max_evaluations"], "max_evaluations", 1)
        workers = min(workers, total)
        options = options | {"max_evaluations": total // workers}
    clocks = [Clock(time_limit) for _ in range(workers)]

    def stop() -> None:
        for clock in clocks:
            clock.limit = 0

    def one(worker: int) -> Result:
        result = solver(instance, seed + (worker << 64), clocks[worker], **options)
        if result.is_optimal and time_limit is not None:
            stop()
        return result

    def work() -> Result:
        with ThreadPoolExecutor(workers) as pool:
            results = list(pool.map(one, range(workers)))
        best = min(results, key=lambda result: result.objective)
        return replace(best, evaluations=sum(r.evaluations for r in results), seconds=max(r.seconds for r in results))

    with watch(clocks):
        return Clock(None).run(work, stop)
