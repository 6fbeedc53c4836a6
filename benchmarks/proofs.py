"""The exact methods against brute force in exact fractions, on full-precision floats and integers up to 10^12."""

import sys
import time
from collections import Counter
from pathlib import Path
from random import Random

from harness import report, run_parts, verified

from schedlib import rcpsp

sys.path.insert(0, str(Path(__file__).parents[1] / "tests/helpers"))
import awkward

CASES = 2000


def brute_force(seed: int) -> None:
    rows = []
    for name in awkward.PROBLEMS:
        counts, began = Counter[str](), time.perf_counter()
        for case in range(seed * CASES, (seed + 1) * CASES):
            fault = awkward.fault(name, case)
            counts[fault if fault in (None, "unproved") else "wrong"] += 1
            if fault:
                print(f"{name}, case {case}: {fault}", flush=True)
        rows.append([name, counts[None], counts["unproved"], counts["wrong"], f"{time.perf_counter() - began:.0f}"])
    report(["problem", "proved, and right", "a true bound but no proof", "wrong, or warned", "seconds"], rows)
    if any(row[3] for row in rows):
        sys.exit("A result was wrong.")


def eight_jobs(seed: int) -> None:
    """Projects with few arcs and tight resources, which are the hard ones."""
    results = []
    for case in range(seed * 200, (seed + 1) * 200):
        chance = Random(case)
        project = awkward.a_project(chance, 8).replace(durations=[chance.uniform(1, 100) for _ in range(8)])
        results.append(verified(rcpsp, project, rcpsp.solve(project, "exact", time_limit=10)))
    row = [len(results), sum(r.is_optimal for r in results), f"{max(r.seconds for r in results):.2f}"]
    report(["projects of eight jobs with float durations", "proved", "most seconds"], [row])


if __name__ == "__main__":
    run_parts(__doc__, brute_force, eight_jobs)
