"""Compile ahead of time, so that no lesson has to wait for it."""

from schedlib import earliness, purchase, rcpsp, unrelated


def compile_solvers(backwards: bool = False) -> None:
    """Run each compiled solver once, on a tiny instance. Two processes share the work if one goes `backwards`."""
    project, shop, press = rcpsp.generate(3), unrelated.generate(3), earliness.generate(3)
    calls = [
        lambda: rcpsp.solve(project, max_evaluations=1),
        lambda: purchase.solve(purchase.generate(3), max_evaluations=1),
        lambda: unrelated.solve(shop, "search", max_evaluations=1),
        lambda: unrelated.solve(shop, "paper", max_evaluations=1),
        lambda: rcpsp.makespans(project, [project.order]),
        lambda: earliness.solve(press, "paper", max_evaluations=1),
        lambda: earliness.solve(earliness.generate(6), "exact"),
        lambda: earliness.solve(press, "search", max_evaluations=1),
        lambda: rcpsp.solve(project, "paper", iterations=1),
    ]
    for call in reversed(calls) if backwards else calls:
        call()
