"""The paper's integer linear programme (1)–(9), constraint by constraint."""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from schedlib.purchase.instance import Instance

if TYPE_CHECKING:
    from ortools.math_opt.python import mathopt


class Formulation(NamedTuple):
    """A `model` whose objective is the cost, an expression for each job's start, and any values to start from."""

    model: mathopt.Model
    starts: list[mathopt.LinearTypes]
    hint: dict[mathopt.Variable, float]


def paper_model(instance: Instance) -> Formulation:
    """Periods count from 1, as in the paper: period t ends at time t.

    Two things differ from our copy of the paper. The inner sum of (7) ends at t + p_j - 1, and no job may finish
    before period p_j. With storage, (7) also carries the stock, and the big number in (4) grows by the warehouse.
    """
    from ortools.math_opt.python import mathopt
    from ortools.math_opt.python.mathopt import fast_sum

    model, p, q, T = mathopt.Model(), instance.durations, instance.demands, instance.deadline
    periods, cells = range(1, T + 1), list(product(instance.resources, range(1, T + 1)))
    x: list[dict[int, mathopt.Variable]] = []
    for j in instance.jobs:
        finishes = periods if p[j] else range(T + 1)  # a job that takes no time may finish at time 0
        x.append({t: model.add_integer_variable(lb=0, ub=int(t >= p[j])) for t in finishes})  # (9)
        model.add_linear_constraint(fast_sum(x[j].values()) == 1)  # (5)
    finish = [fast_sum(t * x_jt for t, x_jt in x_j.items()) for x_j in x]
    for j, k in instance.precedences:
        model.add_linear_constraint(finish[j] <= fast_sum((t - p[k]) * x_kt for t, x_kt in x[k].items()))  # (6)
    y_norm, y_over = ({cell: model.add_integer_variable(lb=0) for cell in cells} for _ in range(2))  # (8)
    z = {cell: model.add_binary_variable() for cell in cells}  # (9)
    room = list(map(min, instance.storage, instance.totals))
    stock = {(r, t): model.add_variable(lb=0, ub=room[r]) for r, t in cells if room[r]}
    for r, t in cells:
        V, most = instance.norms[r], sum(q_j[r] for q_j in q) + room[r]
        model.add_linear_constraint(y_norm[r, t] <= V)  # (2)
        model.add_linear_constraint(y_norm[r, t] >= V * z[r, t])  # (3)
        model.add_linear_constraint(y_over[r, t] <= most * z[r, t])  # (4)
        used = fast_sum(q[j][r] * x[j][tau] for j in instance.jobs if q[j][r] for tau in range(t, min(t + p[j], T + 1)))
        from_stock = stock.get((r, t - 1), 0) - stock.get((r, t), 0)
        model.add_linear_constraint(used <= y_norm[r, t] + y_over[r, t] + from_stock)  # (7)
    c_norm, c_over = instance.normal_prices, instance.over_prices
    model.minimize(fast_sum(c_norm[r] * y_norm[r, t] + c_over[r] * y_over[r, t] for r, t in cells))  # (1)
    return Formulation(model, [finish[j] - p[j] for j in instance.jobs], {})
