"""A lower bound on the cost."""

import math
from fractions import Fraction

import numpy as np

from schedlib.model import checks
from schedlib.purchase.costs import price
from schedlib.purchase.instance import Instance


def lower_bound(instance: Instance) -> float:
    """No schedule costs less. Each resource is bounded on its own; with unlimited storage the bound is the optimum."""
    checks.instance(instance, Instance)
    return price(instance, [max(_by_periods(instance, r), _by_paths(instance, r)) for r in instance.resources])


def use_range(instance: Instance, resource: int) -> tuple[list[int], list[int]]:
    """For each period, the use of the jobs that must run in it, and of those that may."""
    must, may = np.zeros((2, instance.deadline), np.int64)
    for window, duration, demands in zip(instance.windows, instance.durations, instance.demands):
        if duration:
            must[window[-1] : window[0] + duration] += demands[resource]
            may[window[0] : window[-1] + duration] += demands[resource]
    return must.tolist(), may.tolist()


def _by_periods(instance: Instance, resource: int) -> int:
    """Units at the normal price, if each period's purchase could be chosen freely and cost its chord."""
    norm, total = instance.norms[resource], instance.totals[resource]
    room = int(min(instance.storage[resource], total))
    ranges = [(max(0, must - room), min(total, may + room)) for must, may in zip(*use_range(instance, resource))]
    units, left = Fraction(sum(min(low, norm) for low, _ in ranges)), total - sum(low for low, _ in ranges)
    chords = [
        (Fraction(min(high, norm) - min(low, norm), high - low), high - low) for low, high in ranges if high > low
    ]
    for slope, width in sorted(chords):
        units, left = units + slope * min(width, left), left - min(width, left)
    return math.ceil(units)


def _by_paths(instance: Instance, resource: int) -> int:
    """The jobs of a path never share a period, so without a warehouse each pays its own way up to the norm."""
    if instance.storage[resource]:
        return 0
    heaviest = [0] * len(instance.jobs)
    for job in instance.order:
        own = instance.durations[job] * min(instance.demands[job][resource], instance.norms[resource])
        heaviest[job] = own + max((heaviest[before] for before in instance.predecessors[job]), default=0)
    return max(heaviest, default=0)
