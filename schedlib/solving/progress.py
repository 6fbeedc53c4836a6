"""Say now and then how a long solve is going."""

import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from schedlib.solving.clock import Clock

# Seconds between reports: on a screen, where each replaces the last, and in a log when nothing has improved.
INTERVAL, LOG_INTERVAL = 1, 15


@contextmanager
def shown(clocks: Sequence[Clock]) -> Iterator[None]:
    """Report the best objective on any of the clocks, to standard error; but a notebook would show that in red."""
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    stream, done = sys.stdout if is_notebook else sys.stderr, threading.Event()
    is_screen = is_notebook or stream.isatty()

    def report() -> None:
        began, said, previous = time.perf_counter(), 0.0, None
        while not done.wait(INTERVAL):
            best = min((last.objective / c.per_unit for c in clocks for last in c.history[-1:]), default=None)
            now = time.perf_counter()
            if best is not None and (is_screen or best != previous or now - said > LOG_INTERVAL):
                line = f"{now - began:.0f} s: best so far {best:,.10g}"
                print(f"\r{line:<50}" if is_screen else line, end="" if is_screen else "\n", file=stream, flush=True)
                said, previous = now, best
        if is_screen and said:
            print(file=stream, flush=True)

    (thread := threading.Thread(target=report, daemon=True)).start()
    try:
        yield
    finally:
        done.set()
        thread.join()
