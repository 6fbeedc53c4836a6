import _thread
import os
import signal
import subprocess
import sys
import threading

import pytest

from schedlib import Interrupted, datasets, earliness, purchase, rcpsp, unrelated
from schedlib.solving import second_process
from schedlib.solving.clock import Clock
from schedlib.solving.kernels.compiling import NOTICE

# Each of these would run for far longer than the tests' time-out.
ENDLESS = [
    (rcpsp, rcpsp.read(datasets.example("site_120.sm")), "paper", {"iterations": 10**9}),
    (rcpsp, rcpsp.read(datasets.example("site_120.sm")), "search", {"max_evaluations": 10**11}),
    (rcpsp, rcpsp.read(datasets.example("site_120.sm")), "exact", {"warm_start": False}),
    (rcpsp, rcpsp.read(datasets.example("site_120.sm")), "paper", {"iterations": 10**9, "workers": 2}),
    (purchase, purchase.generate(120, 4, spare_time=20), "search", {"max_evaluations": 10**11}),
    (purchase, purchase.generate(120, 4, spare_time=20), "exact", {"form": "paper"}),
    (unrelated, unrelated.generate(100, 30, kind="job-correlated"), "search", {"max_evaluations": 10**11}),
    (unrelated, unrelated.generate(100, 30, kind="job-correlated"), "paper", {"max_evaluations": 10**11}),
    (earliness, earliness.generate(100), "search", {"max_evaluations": 10**11}),
    (earliness, earliness.generate(60), "exact", {}),
]


@pytest.fixture
def ctrl_c_works():
    """A shell that starts the tests in the background makes them ignore the signal."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.usefixtures("ctrl_c_works")
@pytest.mark.parametrize(("problem", "instance", "method", "options"), ENDLESS)
def test_an_interrupt_stops_a_solver_and_keeps_its_best_schedule(monkeypatch, problem, instance, method, options):
    run = Clock.run

    def run_and_interrupt(*arguments, **keywords):
        monkeypatch.setattr(Clock, "run", run)
        threading.Timer(0.3, _thread.interrupt_main).start()
        return run(*arguments, **keywords)

    monkeypatch.setattr(Clock, "run", run_and_interrupt)
    with pytest.raises(Interrupted) as caught:
        problem.solve(instance, method, **options)
    assert problem.violations(instance, caught.value.result.schedule) == []


SITE = rcpsp.read(datasets.example("site_30.sm"))


@pytest.mark.parametrize(
    ("problem", "instance", "next_phase"),
    [
        (rcpsp, SITE, "rcpsp.solvers.exact.improve"),
        (rcpsp, SITE.replace(durations=[p / 2 for p in SITE.durations]), "rcpsp.solvers.exact.improve"),
        (purchase, purchase.generate(20, 2), "solving.second_process.process"),
        (unrelated, unrelated.generate(40, 5), "unrelated.solvers.exact.improve"),
        (earliness, earliness.generate(10), "earliness.solvers.exact.improve"),
    ],
)
def test_an_interrupt_after_the_warm_start_keeps_its_schedule(monkeypatch, problem, instance, next_phase):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(f"schedlib.{next_phase}", interrupt)
    with pytest.raises(Interrupted) as caught:
        problem.solve(instance, "exact")
    assert problem.violations(instance, caught.value.result.schedule) == []


def test_workers_share_the_budget_and_the_best_run_wins():
    instance = purchase.generate(60, 2, spare_time=9)
    runs = [purchase.solve(instance, seed=3 + (worker << 64), max_evaluations=500) for worker in range(3)]
    together = purchase.solve(instance, seed=3, max_evaluations=1500, workers=3)
    assert len({run.objective for run in runs}) == 3
    assert (together.objective, together.evaluations) == (min(run.objective for run in runs), 1500)


def test_a_second_process_is_reused_and_its_failures_are_reported():
    with second_process.process() as process:
        number = process.call(os.getpid)
    with second_process.process() as process:
        assert process.call(os.getpid) == number != os.getpid()
        with pytest.raises(RuntimeError, match="ZeroDivisionError"):
            process.call(divmod, 1, 0)
    with pytest.raises(RuntimeError, match="ended with status 3"), second_process.process() as process:
        process.call(os._exit, 3)


def python(code, **environment):
    run = subprocess.run([sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run


DECODE = "from schedlib import rcpsp; print(rcpsp.makespans(rcpsp.Instance([2, 3], [[1], [1]], [1]), [[0, 1]]))"


def test_compiling_is_announced_and_happens_once(tmp_path):
    first, second = (python(DECODE, NUMBA_CACHE_DIR=str(tmp_path)) for _ in range(2))
    assert (first.stdout, first.stderr.strip()) == ("[5]\n", NOTICE)
    assert (second.stdout, second.stderr) == ("[5]\n", "")


def test_kernels_work_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert python(DECODE, NUMBA_CACHE_DIR=str(tmp_path / "file" / "cache")).stdout == "[5]\n"


def test_importing_schedlib_loads_nothing_heavy():
    loaded = python("import sys, schedlib; print(*sys.modules)").stdout.split()
    assert not {"matplotlib", "numba", "ortools", "ipywidgets", "pandas", "pooch"} & set(loaded)
