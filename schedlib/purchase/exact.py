"""Solve either form of the ILP with a solver that OR-Tools bundles."""

import math
import time
from datetime import timedelta
from fractions import Fraction
from typing import NamedTuple

from schedlib import aside, checks
from schedlib.purchase import search
from schedlib.purchase.bounds import lower_bound
from schedlib.purchase.costs import cost, price
from schedlib.purchase.instance import Instance
from schedlib.purchase.paper_ilp import paper_model
from schedlib.purchase.tight_ilp import tight_model
from schedlib.result import Result
from schedlib.running import Clock

SOLVERS = {"highs": "HIGHS", "scip": "GSCIP"}
USUAL_SOLVER = {"tight": "scip", "paper": "highs"}
WARM_START_SHARE, WARM_START_EVALUATIONS_PER_JOB = 0.25, 5000


class Answer(NamedTuple):
    """The best start times that the solver found, if any, and the bound that it proved."""

    starts: list[int] | None
    bound: float


def prove(
    instance: Instance,
    seed: int,
    clock: Clock,
    *,
    form: str = "tight",
    solver: str | None = None,
    workers: int | None = None,
) -> Result:
    """The best schedule and bound that the ILP reaches in the time. Both solvers use one core, whatever `workers`."""
    usual = USUAL_SOLVER[checks.one_of(form, USUAL_SOLVER, "form")]
    solver = usual if solver is None else checks.one_of(solver, SOLVERS, "solver")
    if form == "tight":
        with clock.for_share(WARM_START_SHARE):
            first = search.run(
                instance, seed, clock, max_evaluations=WARM_START_EVALUATIONS_PER_JOB * len(instance.jobs) + 1
            )
    else:
        clock.record(1, cost(instance, instance.early_starts))
        first = clock.result(instance.schedule(instance.early_starts), lower_bound(instance), 1)
    if first.is_optimal and form == "tight":
        return first
    with aside.process() as process:
        with clock.stopped():
            process.call(int)  # waits until it has started

        def work() -> Result:
            best, bound, count = first.schedule, first.lower_bound, first.evaluations
            # The solver must stop by itself a little before it is killed, or its answer is lost.
            seconds = clock.left * 0.98 - 0.03
            answer = (
                process.call(solve_model, instance, form, solver, best.starts, seed, seconds) if seconds > 0 else None
            )
            if answer and answer.starts is not None:
                if cost(instance, answer.starts) < first.objective:
                    best = instance.schedule(answer.starts)
                clock.record(count := count + 1, cost(instance, best))
            if answer:
                bound = max(bound, _rounded_up(instance, answer.bound, clock.history[-1].objective))
            return clock.result(best, bound, count)

        return clock.run(work, process.kill, grace=0.05 + 0.07 * clock.limit)


def solve_model(
    instance: Instance, form: str, solver: str, first: tuple[int, ...], seed: int = 0, seconds: float = math.inf
) -> Answer:
    """Build and solve the model in this process."""
    from ortools.math_opt.python import mathopt

    began = time.perf_counter()
    model, starts, hint = tight_model(instance, first) if form == "tight" else paper_model(instance)
    if not model.get_num_variables():
        return Answer(list(first), cost(instance, first))
    left = max(0.001, seconds - 1.3 * (time.perf_counter() - began))  # handing the model over takes time too
    parameters = mathopt.SolveParameters(
        time_limit=timedelta(seconds=left) if left < 1e9 else None,
        random_seed=seed % 2**31,
        relative_gap_tolerance=0,
        absolute_gap_tolerance=0.9 * _cost_step(instance),
    )
    hints = mathopt.ModelSolveParameters(solution_hints=[mathopt.SolutionHint(hint)] if hint else [])
    result = mathopt.solve(model, mathopt.SolverType[SOLVERS[solver]], params=parameters, model_params=hints)
    if not result.has_primal_feasible_solution():
        return Answer(None, -math.inf)
    values = result.variable_values()
    return Answer([round(mathopt.evaluate_expression(start, values)) for start in starts], result.dual_bound())


def _cost_step(instance: Instance) -> float:
    """Any two costs differ by a multiple of this."""
    discounts = [Fraction(str(a)) - Fraction(str(b)) for a, b in zip(instance.normal_prices, instance.over_prices)]
    common = math.lcm(*(discount.denominator for discount in discounts))
    return math.gcd(*(int(discount * common) for discount in discounts)) / common or 1


def _rounded_up(instance: Instance, bound: float, best: float) -> float:
    """The least cost that a schedule could have, given a solver's bound, which is only as exact as its tolerances."""
    step, noise = _cost_step(instance), 1e-6 + 1e-9 * best
    if bound >= best - noise:
        return best
    if not math.isfinite(bound):
        return price(instance, [0] * len(instance.resources))
    rounded = round(best - step * math.floor((best - bound + noise) / step), 9)
    return int(rounded) if rounded == int(rounded) else rounded
