"""A form of the ILP whose relaxation is far closer to the truth.

It minimises the same cost, written as the over price of everything plus the discount lost on units at the normal
price. A bulk period, with z = 1, loses it on `norm` units, and any other on all that it buys. Notebook 03 explains.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

from schedlib.purchase.bounds import use_range
from schedlib.purchase.costs import purchases
from schedlib.purchase.instance import Instance
from schedlib.purchase.paper.ilp import Formulation

if TYPE_CHECKING:
    from ortools.math_opt.python import mathopt

    Linear: TypeAlias = mathopt.LinearTypes


def fast_sum(terms: Iterable[Linear]) -> Linear:
    """MathOpt's sum. OR-Tools is imported at the first call."""
    from ortools.math_opt.python import mathopt

    return mathopt.fast_sum(terms)


def tight_model(instance: Instance, hint: Sequence[int] | None = None) -> Formulation:
    """The model, with feasible start times as its `hint`: by default the early ones. Periods count from 0."""
    builder = Builder(instance, instance.early_starts if hint is None else instance.schedule(hint).starts)
    lost = [discount * units for discount, units in zip(instance.discounts, builder.units)]
    builder.model.minimize(fast_sum(lost) + sum(c * units for c, units in zip(instance.over_prices, instance.totals)))
    return Formulation(builder.model, builder.starts, builder.hint)


class Builder:
    """The `model` without its objective, with expressions for the `starts` and for the `units` at the normal price."""

    def __init__(self, instance: Instance, first: Sequence[int]) -> None:
        from ortools.math_opt.python import mathopt

        self.instance, self.first, self.plan = instance, first, purchases(instance, first)
        self.model = mathopt.Model()
        self.hint: dict[mathopt.Variable, float] = {}
        # Only inside its window is there a question whether a job has started.
        self.started = {
            (job, t): self.variable(first[job] <= t, 1, is_integer=True)
            for job in instance.jobs
            for t in instance.windows[job][:-1]
        }
        self.add_precedences()
        self.units = [self.units_at_normal_price(resource) for resource in instance.resources]
        self.starts = [w[-1] - fast_sum(self.has_started(j, t) for t in w[:-1]) for j, w in enumerate(instance.windows)]

    def variable(self, hinted: float, most: float, is_integer: bool = False) -> mathopt.Variable:
        made = self.model.add_variable(lb=0, ub=most, is_integer=is_integer)
        self.hint[made] = float(hinted)
        return made

    def has_started(self, job: int, t: int) -> Linear:
        return self.started.get((job, t), int(t >= self.instance.windows[job][0]))

    def runs(self, job: int, t: int) -> Linear:
        return self.has_started(job, t) - self.has_started(job, t - self.instance.durations[job])

    def add_precedences(self) -> None:
        """A constraint per arc and period, in place of the paper's one per arc."""
        for (job, t), started in self.started.items():
            for implied in [
                (job, t + 1),
                *((i, t - self.instance.durations[i]) for i in self.instance.predecessors[job]),
            ]:
                if implied in self.started:
                    self.model.add_linear_constraint(started <= self.started[implied])

    def units_at_normal_price(self, resource: int) -> Linear:
        instance = self.instance
        norm, room = instance.norms[resource], min(instance.storage[resource], instance.totals[resource])
        demands = {job: instance.demands[job][resource] for job in instance.order if instance.durations[job]}
        terms: list[Linear] = []
        before: Linear = 0
        for t, (must, may) in enumerate(zip(*use_range(instance, resource))):
            undecided = {job: units for job, units in demands.items() if units and self.is_undecided(job, t)}
            used = must + fast_sum(units * self.runs(job, t) for job, units in undecided.items())
            if not room and (must >= norm or may <= norm):
                terms.append(norm if must >= norm else used)
                continue
            bought = self.plan.bought[resource][t]
            z = self.variable(bought > norm, 1, is_integer=True)
            # No single job need count for more than it takes to force a bulk order.
            counted = {job: min(units, max(0, norm + room - must)) for job, units in undecided.items()}
            outside_bulk = must * (1 - z) + fast_sum(
                self.chain_use(chain, counted, t, z) for chain in self.chains(counted)
            )
            if not room:
                terms.append(norm * z + outside_bulk)
                continue
            plain = self.variable(bought if bought <= norm else 0, norm)
            bulk, after = (
                self.variable(bought if bought > norm else 0, may + room),
                self.variable(self.plan.stock[resource][t], room),
            )
            self.model.add_linear_constraint(bulk <= (may + room) * z)
            self.model.add_linear_constraint(before + plain + bulk == used + after)
            self.model.add_linear_constraint(outside_bulk <= before + plain)
            terms.append(norm * z + plain)
            before = after
        return fast_sum(terms)

    def is_undecided(self, job: int, t: int) -> bool:
        """Whether the job runs in this period in some schedules but not in all."""
        window, duration = self.instance.windows[job], self.instance.durations[job]
        return window[0] <= t < window[-1] + duration and not window[-1] <= t < window[0] + duration

    def chains(self, jobs: Mapping[int, float]) -> list[list[int]]:
        """The jobs, given in topological order, in groups that follow one another and so never share a period."""
        found: list[list[int]] = []
        for job in jobs:
            chain = next((chain for chain in found if chain[-1] in self.instance.ancestors[job]), [])
            if not chain:
                found.append(chain)
            chain.append(job)
        return found

    def chain_use(self, chain: list[int], demands: Mapping[int, float], t: int, z: mathopt.Variable) -> Linear:
        """What the chain uses in period t if z = 0, and nothing if z = 1. Its big number is one job's demand."""
        running = [job for job in chain if self.first[job] <= t < self.first[job] + self.instance.durations[job]]
        levels = sorted({demands[job] for job in chain})
        use = self.variable((1 - self.hint[z]) * sum(demands[job] for job in running), levels[-1])
        for level in levels:
            capped = fast_sum(min(demands[job], level) * self.runs(job, t) for job in chain)
            self.model.add_linear_constraint(use >= capped - level * z)
        return use
