"""One call for every method."""

from schedlib.model.result import Result
from schedlib.solving.dispatch import Method, run_method
from schedlib.unrelated.instance import Instance
from schedlib.unrelated.solvers import exact, permutations, search


def solve(
    instance: Instance, method: str = "search", seed: int = 0, time_limit: float | None = None, **options: object
) -> Result:
    """Find a short schedule. The result's `schedule` has `starts` and `machines`.

    Parameters
    ----------
    method
        "paper" is a local search over permutations, decoded by Algorithm 1, which may be unable to reach an optimum.
        "search" is iterated greedy on the assignment of jobs to free windows. "exact" is CP-SAT, from a short search.
    seed
        Without a time limit, the same seed gives a heuristic the same result.
    time_limit
        Seconds, compilation aside.
    progress
        Whether to report the best objective so far, every second.
    gap
        A heuristic stops once it is within this share of the lower bound: 0.05 is 5%. By default it stops at the bound.
    max_evaluations
        Permutations decoded by "paper", or places tried for a job by "search".
    workers
        A heuristic makes so many independent runs at once, and keeps the best. CP-SAT uses every core by default.
    decoder
        For "paper": "earliest start" (Algorithm 1, the default) or "earliest finish".
    """
    methods: dict[str, Method] = {"search": search.run, "paper": permutations.run, "exact": exact.prove}
    return run_method(methods, Instance, instance, method, seed, time_limit, options)
