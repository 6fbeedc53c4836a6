"""One call for every method."""

from schedlib.earliness.instance import Instance
from schedlib.earliness.solvers import exact, mb3h, search
from schedlib.model.result import Result
from schedlib.solving.dispatch import Method, run_method


def solve(
    instance: Instance, method: str = "search", seed: int = 0, time_limit: float | None = None, **options: object
) -> Result:
    """Find a cheap schedule. The result's `schedule` has `starts`, and the `sequence` and `start` that give them.

    Parameters
    ----------
    method
        "paper" is MB3H, which refuses weights; `stages` gives its trace. "search" is iterated local search. "exact" is
        Lawler's decomposition for plain total tardiness, which reaches some hundreds of jobs, and otherwise branch
        and bound, which reaches about eighteen.
    seed
        Without a time limit, the same seed gives a heuristic the same result.
    time_limit
        Seconds, compilation aside.
    progress
        Whether to report the best objective so far, every second.
    max_evaluations
        For "paper", the sequences tried in stage 2. For "search", the times that it looks for a job's best move.
    workers
        A heuristic makes so many independent runs at once, and keeps the best.
    reshift
        For "paper": choose the best start once more at the end, which the paper does not do.
    """
    methods: dict[str, Method] = {"search": search.run, "paper": mb3h.run, "exact": exact.prove}
    return run_method(methods, Instance, instance, method, seed, time_limit, options)
