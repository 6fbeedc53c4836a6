"""Run a solver so that a time limit or Ctrl-C can stop it, even inside compiled code."""

import inspect
import math
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar

from schedlib import checks
from schedlib.errors import InputError, Interrupted
from schedlib.result import Improvement, Result

R = TypeVar("R", bound=Result)

# How often the waiting thread wakes: Windows delivers Ctrl-C only between waits.
POLL_SECONDS = 0.02


class Clock:
    """The time limit of one solve, and the record of its improvements."""

    def __init__(self, time_limit: float | None) -> None:
        self.limit = math.inf if time_limit is None else checks.number(time_limit, "time_limit", most=math.inf)
        self.history: list[Improvement] = []
        self._began = time.perf_counter()

    @property
    def is_limited(self) -> bool:
        return self.limit < math.inf

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def left(self) -> float:
        return max(0.0, self.limit - self.seconds)

    def set_aside(self, preparation: Callable[[], object]) -> None:
        """Do something that is not solving, such as compiling, with the clock stopped."""
        before = time.perf_counter()
        preparation()
        self._began += time.perf_counter() - before

    def record(self, evaluations: int, objective: float) -> None:
        if not self.history or objective < self.history[-1].objective:
            self.history.append(Improvement(evaluations, self.seconds, objective))

    def run(self, work: Callable[[], R], stop: Callable[[], object]) -> R:
        """Run `work` in a thread, and call `stop` when time is up or the user interrupts.

        `work` must release the interpreter lock while it computes, and return soon after `stop`.
        """
        interrupted = False
        with ThreadPoolExecutor(max_workers=1) as pool:
            future = pool.submit(work)
            while not future.done():
                try:
                    if interrupted or not self.left:
                        stop()  # again on every turn: a solver that has not yet begun may miss the first call
                    wait([future], timeout=min(POLL_SECONDS, self.left or POLL_SECONDS))
                except KeyboardInterrupt:
                    interrupted = True
                except BaseException:
                    stop()
                    raise
        if interrupted:
            raise Interrupted(future.result())
        return future.result()


def run_method(
    methods: Mapping[str, Any],
    kind: type,
    instance: Any,
    method: str,
    seed: int,
    time_limit: float | None,
    options: Mapping[str, Any],
) -> Result:
    """Check a call to `solve`, and pass it on. A method takes `instance, seed, clock`, then keyword-only options."""
    clock = Clock(time_limit)
    if not isinstance(instance, kind):
        expected = kind.__module__.removesuffix(".instance")
        raise InputError(f"expected a {expected}.Instance, not {instance!r:.80}; {expected}.read makes one from a file")
    solver = methods[checks.one_of(method, methods, "method")]
    known = [p.name for p in inspect.signature(solver).parameters.values() if p.kind is p.KEYWORD_ONLY]
    for name in options:
        checks.one_of(name, known, f"option of method {method!r},")
    return solver(instance, checks.seed(seed), clock, **options)
