"""Show that the tests can fail: break an algorithm in a copy of the project, and run the unit tests and nbval on it."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]


class Fault(NamedTuple):
    """Replace `right` by `wrong` in a file of a paper's folder. The result must still be a feasible schedule."""

    name: str
    file: str
    right: str
    wrong: str
    lesson: str


FAULTS = [
    Fault(
        "the heuristic takes the least δ",
        "purchase/paper/heuristic.py",
        "np.argmax(allowed >=",
        "np.argmin(allowed >=",
        "03",
    ),
    Fault(
        "annealing keeps every move", "purchase/solvers/kernels/annealing.py", "= new <= current or", "= True or", "03"
    ),
    Fault("Algorithm 1 goes by the finish", "unrelated/paper/placing.py", "time: start)", "time: start + time)", "04"),
    Fault(
        "its compiled twin breaks ties wrongly",
        "unrelated/solvers/kernels/permutations.py",
        "t < soonest",
        "t <= soonest",
        "05",
    ),
    Fault("block 2 stops at a tie", "earliness/paper/shifting.py", "if early < len", "if early <= len", "06"),
    Fault(
        "stage 2 also tries equal setups",
        "earliness/solvers/kernels/reinsertion.py",
        "time < present",
        "time <= present",
        "07",
    ),
    Fault(
        "the parallel decoder reads its list backwards",
        "rcpsp/paper/decoders.py",
        "in job_list if",
        "in job_list[::-1] if",
        "08",
    ),
    Fault("the tabu list stays empty", "rcpsp/solvers/kernels/tabu.py", "min(state.tabu_size + 1,", "min(0,", "09"),
]


def fails(copy: Path, *arguments: object) -> bool:
    command = [sys.executable, "-m", "pytest", "-q", "-x", *map(str, arguments)]
    run = subprocess.run(command, cwd=copy, env=os.environ | {"PYTHONPATH": str(copy)}, capture_output=True, text=True)
    if run.returncode not in (0, 1):
        sys.exit(f"pytest could not run:\n{run.stdout}{run.stderr}")
    return run.returncode == 1


def trial(copy: Path, fault: Fault) -> list[bool]:
    """Whether the paper's unit tests notice the fault, and whether nbval does."""
    path, (lesson,) = copy / "schedlib" / fault.file, copy.glob(f"notebooks/{fault.lesson}_*.ipynb")
    checks = [(f"tests/{fault.file.partition('/')[0]}",), ("--nbval", "--nbval-current-env", lesson)]
    source = path.read_text(encoding="utf-8")
    if source.count(fault.right) != 1:
        sys.exit(f"{fault.file} must hold {fault.right!r} just once")
    if any(fails(copy, *check) for check in checks):
        sys.exit(f"the checks of {fault.file} fail before anything is broken")
    path.write_text(source.replace(fault.right, fault.wrong), encoding="utf-8")
    seen = [fails(copy, *check) for check in checks]
    path.write_text(source, encoding="utf-8")
    return seen


if __name__ == "__main__":
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(ROOT, Path(scratch, "copy"), ignore=shutil.ignore_patterns(".*", "__pycache__"))
        for fault in (fault for fault in FAULTS if fault.lesson in sys.argv[1:] or not sys.argv[1:]):
            tests, nbval = ("noticed" if seen else "MISSED" for seen in trial(copy, fault))
            missed |= "MISSED" in (tests, nbval)
            print(f"{fault.name}: {tests} by the unit tests, {nbval} by nbval on lesson {fault.lesson}", flush=True)
    sys.exit(missed)
