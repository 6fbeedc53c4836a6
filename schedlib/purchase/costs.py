"""What a schedule uses, the cheapest way to buy it, and what that costs."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from schedlib.model.network import whole_starts
from schedlib.model.result import Starts
from schedlib.purchase.feasibility import violations
from schedlib.purchase.instance import Instance

Table = tuple[tuple[int, ...], ...]


class Purchases(NamedTuple):
    """By resource and period: the units `used`, those `bought`, and the `stock` that is left at the period's end."""

    used: Table
    bought: Table
    stock: Table
    cost: float


def cost(instance: Instance, schedule: Starts) -> float:
    """The least that the resources of a feasible schedule can be bought for."""
    return purchases(instance, schedule).cost


def purchases(instance: Instance, schedule: Starts) -> Purchases:
    """A cheapest purchase plan for a feasible schedule."""
    schedule = instance.schedule(schedule)
    starts = whole_starts(instance, schedule, violations(instance, schedule))
    used = tuple(_use(instance, starts, resource) for resource in instance.resources)
    bought = tuple(map(cheapest_orders, used, instance.norms, instance.storage))
    stock = tuple(tuple(accumulate(b - u for b, u in zip(*rows))) for rows in zip(bought, used))
    return Purchases(used, bought, stock, price(instance, _up_to_norms(instance, bought)))


def units_at_normal_price(instance: Instance, schedule: Starts) -> tuple[int, ...]:
    """For each resource, in a cheapest purchase plan."""
    return _up_to_norms(instance, purchases(instance, schedule).bought)


def _up_to_norms(instance: Instance, bought: Table) -> tuple[int, ...]:
    return tuple(sum(min(units, norm) for units in row) for row, norm in zip(bought, instance.norms))


def price(instance: Instance, at_normal_price: Sequence[int], extra: Fraction | int = 0) -> float:
    """The bill when so many units of each resource cost the normal price, and all the others the over price.

    It is added up as on paper. With whole prices it is a whole number, and an `extra` amount is rounded up.
    """
    terms = zip(at_normal_price, instance.totals, instance.normal_prices, instance.over_prices)
    bill = sum(units * as_written(normal) + (total - units) * as_written(over) for units, total, normal, over in terms)
    return bill + math.ceil(extra) if isinstance(bill, int) else float(bill + extra)


def as_written(amount: float) -> Fraction | int:
    return amount if isinstance(amount, int) else Fraction(str(amount))


def exact_discounts(instance: Instance) -> list[Fraction]:
    return [Fraction(as_written(a) - as_written(b)) for a, b in zip(instance.normal_prices, instance.over_prices)]


def cost_step(instance: Instance) -> Fraction:
    """Any two costs differ by a multiple of this."""
    discounts = exact_discounts(instance)
    common = math.lcm(*(discount.denominator for discount in discounts))
    return Fraction(math.gcd(*(int(discount * common) for discount in discounts)) or 1, common)


def cheapest_orders(used: Sequence[int], norm: int, storage: float) -> tuple[int, ...]:
    """The units to buy in each period so that as few as possible cost the normal price.

    A bulk order pays the normal price for `norm` units however large it is, so it may as well fill the warehouse.
    When that runs out, buying just in time pays the normal price for every unit, until the next bulk order. What is
    left to choose is the periods of the bulk orders: a shortest path, found in one sweep.
    """
    if not storage:
        return tuple(used)
    so_far = list(accumulate(used, initial=0))
    periods, room = len(used), int(min(storage, so_far[-1]))
    # The first u periods need `least[u]` units at the normal price, with the last bulk order in period `last[u]`.
    least, last = list(so_far), [-1] * (periods + 1)
    lasting, best_run_out = 0, -1

    def with_order_in(t: int, u: int) -> int:
        return least[t] + norm + max(0, so_far[u] - so_far[t + 1] - room)

    for u in range(1, periods + 1):
        # Of the orders that last until u the earliest is best. Among those that do not, the ranking never changes.
        while so_far[lasting + 1] + room < so_far[u]:
            if best_run_out < 0 or with_order_in(lasting, u) < with_order_in(best_run_out, u):
                best_run_out = lasting
            lasting += 1
        for t in (lasting, best_run_out):
            if t >= 0 and with_order_in(t, u) < least[u]:
                least[u], last[u] = with_order_in(t, u), t
    orders, u = list(used), periods
    while (t := last[u]) >= 0:
        spare = room
        for later in range(t + 1, u):
            ahead = min(spare, orders[later])
            orders[later], orders[t], spare = orders[later] - ahead, orders[t] + ahead, spare - ahead
        u = t
    return tuple(orders)


def _use(instance: Instance, starts: Sequence[int], resource: int) -> tuple[int, ...]:
    change = [0] * (instance.deadline + 1)
    for start, duration, demands in zip(starts, instance.durations, instance.demands):
        change[start] += demands[resource]
        change[start + duration] -= demands[resource]
    return tuple(accumulate(change[:-1]))
