"""Compile ahead of time, so that no lesson has to wait for it."""

from schedlib import earliness, purchase, rcpsp, unrelated


def compile_solvers() -> None:
    """Run each compiled solver once, on a tiny instance."""
    project = rcpsp.generate(3)
    rcpsp.solve(project, "paper", iterations=1)
    rcpsp.solve(project, max_evaluations=1)
    rcpsp.makespans(project, [project.order])
    purchase.solve(purchase.generate(3), max_evaluations=1)
    earliness.solve(earliness.generate(6), "exact")
    for method in ("paper", "search"):
        earliness.solve(earliness.generate(3), method, max_evaluations=1)
        unrelated.solve(unrelated.generate(3), method, max_evaluations=1)
