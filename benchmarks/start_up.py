"""The first solve in a new process, with an empty cache and with a full one; and how closely time limits are kept."""

import os
import subprocess
import sys
import tempfile

from harness import report

INSTANCES = {
    "rcpsp": "generate(120)",
    "purchase": "generate(120, 4)",
    "unrelated": "generate(500, 20, kind='job-correlated')",
    "earliness": "generate(500)",
}
PROGRAM = """
import resource, time
began = time.perf_counter()
from schedlib import {name} as problem
instance = problem.{instance}
problem.solve(instance, max_evaluations=10)
ready = time.perf_counter()
problem.solve(instance, time_limit=1)
print(ready - began, time.perf_counter() - ready, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def measure(name: str) -> list[str]:
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-c", PROGRAM.format(name=name, instance=INSTANCES[name])]
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        cold, warm = ([*map(float, subprocess.check_output(command, env=environment).split())] for _ in range(2))
    return [name, f"{cold[0]:.1f}", f"{warm[0]:.1f}", f"{warm[1]:.2f}", f"{cold[2]:.0f}", f"{warm[2]:.0f}"]


if __name__ == "__main__":
    header = ["search", "first start, s", "later start, s", "1 s limit took, s", "MB compiling", "MB later"]
    report(header, [measure(name) for name in INSTANCES])
