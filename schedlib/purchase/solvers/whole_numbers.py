"""Solve the tight ILP in whole-number arithmetic, with CP-SAT, where the numbers are beyond a solver's tolerances."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING

from schedlib.model.result import Result
from schedlib.purchase.costs import cost, cost_step, exact_discounts, price, units_at_normal_price
from schedlib.purchase.feasibility import violations
from schedlib.purchase.instance import Instance
from schedlib.purchase.solvers.exhaustive import all_schedules
from schedlib.purchase.solvers.tight_ilp import Builder
from schedlib.solving.clock import Clock

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

# CP-SAT gives its bound as a float, which must tell whole numbers of this size apart.
MOST_OBJECTIVE = 2**48
# CP-SAT can be slow on vast amounts even with few jobs, where trying so many schedules takes a fraction of a second.
MOST_TO_TRY = 3200


class Proof:
    """The objective is the discount lost, in multiples of `scale`, with each resource's discount rounded down to one.

    That may make a schedule look cheaper than it is. So after each solve the model learns that any schedule which
    pays the normal price for no fewer units of every resource than the last one found is no better than the best.
    """

    def __init__(self, instance: Instance, warm: Result, clock: Clock) -> None:
        self.instance, self.clock, self.result, self.best = instance, clock, warm, warm.schedule
        self.scale = max(cost_step(instance), _lost(instance, instance.totals) / MOST_OBJECTIVE)
        self.latest = units_at_normal_price(instance, warm.schedule)
        self.least = _lost(instance, self.latest)
        self.model, self.starts, self.units = _translated(instance, warm.schedule.starts)
        self.objective = self.model.new_int_var(0, self.held, "")
        self.model.add(
            self.objective >= sum(d // self.scale * n for d, n in zip(exact_discounts(instance), self.units))
        )
        self.model.minimize(self.objective)

    @property
    def held(self) -> int:
        return math.ceil(self.least / self.scale)

    def offer(self, count: int, starts: list[int]) -> int | None:
        if violations(self.instance, starts):
            return None
        self.latest = units_at_normal_price(self.instance, starts)
        if (lost := _lost(self.instance, self.latest)) < self.least:
            self.best, self.least = self.instance.schedule(starts), lost
            self.clock.record(self.result.evaluations + count, cost(self.instance, starts))
        return self.held

    def learn(self) -> None:
        fewer = [self.model.new_bool_var("") for _ in self.units]
        for is_fewer, units, count in zip(fewer, self.units, self.latest):
            self.model.add(units < count).only_enforce_if(is_fewer)
        self.model.add(self.objective >= self.held).only_enforce_if([~is_fewer for is_fewer in fewer])

    def solve(self, seed: int) -> bool:
        """Improve the `result`, and return whether the solver came to its end."""
        from schedlib.solving import cpsat

        def conclude() -> Result:
            bound = price(self.instance, [0] * len(self.units), min(self.least, outcome.bound * self.scale))
            evaluations = self.result.evaluations + outcome.solutions
            return self.clock.result(self.best, max(bound, self.result.lower_bound), evaluations)

        outcome = cpsat.Outcome(self.starts, self.held, self.offer)
        self.result = cpsat.minimise(self.model, outcome, conclude, seed, self.clock, 1, MOST_OBJECTIVE, is_an_ilp=True)
        return outcome.is_finished


def improve(instance: Instance, warm: Result, seed: int, clock: Clock) -> Result:
    if math.prod(map(len, instance.windows)) <= MOST_TO_TRY and clock.left:
        plans = list(all_schedules(instance))
        best = min(warm.schedule, *plans, key=lambda plan: _lost(instance, units_at_normal_price(instance, plan)))
        clock.record(warm.evaluations + len(plans), cost(instance, best))
        return clock.result(best, cost(instance, best), warm.evaluations + len(plans))
    if not clock.load("schedlib.solving.cpsat") or not clock.has_time_for("CP-SAT"):
        return warm
    proof = Proof(instance, warm, clock)
    while proof.solve(seed) and not proof.result.is_optimal and clock.left:
        proof.learn()
    return proof.result


def _lost(instance: Instance, units: tuple[int, ...]) -> Fraction:
    """The discount that is lost if so many units of each resource cost the normal price."""
    return sum((discount * count for discount, count in zip(exact_discounts(instance), units)), Fraction(0))


def _translated(
    instance: Instance, first: tuple[int, ...]
) -> tuple[cp_model.CpModel, list[cp_model.LinearExprT], list[cp_model.IntVar]]:
    """The tight model's constraints, each job's start, and each resource's units at the normal price."""
    from ortools.math_opt.python import mathopt
    from ortools.sat.python import cp_model

    builder, model = Builder(instance, first), cp_model.CpModel()
    twins = {each: model.new_int_var(0, int(each.upper_bound), "") for each in builder.model.variables()}
    for each, value in builder.hint.items():
        model.add_hint(twins[each], int(value))

    def twin(expression: mathopt.LinearTypes) -> cp_model.LinearExprT:
        flat = mathopt.as_flat_linear_expression(expression)
        return int(flat.offset) + sum(int(factor) * twins[each] for each, factor in flat.terms.items())

    for row in builder.model.linear_constraints():
        least, most = (int(max(-(2**62), min(end, 2**62))) for end in (row.lower_bound, row.upper_bound))
        model.add_linear_constraint(sum(int(t.coefficient) * twins[t.variable] for t in row.terms()), least, most)
    units = [model.new_int_var(0, total, "") for total in instance.totals]
    for count, expression in zip(units, builder.units):
        model.add(count == twin(expression))
    return model, list(map(twin, builder.starts)), units
