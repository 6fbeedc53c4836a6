"""Lower bounds. They are quick, and strong only where most jobs are far from their due dates."""

import numpy as np

from schedlib.earliness.costs import least_delay
from schedlib.earliness.instance import Instance
from schedlib.model import checks


def lower_bound(instance: Instance) -> float:
    """The best of three bounds: by each job alone, by total lateness, and by places in the sequence."""
    checks.instance(instance, Instance)
    return instance.scaled.cost(scaled_bound(instance))


def scaled_bound(instance: Instance) -> float:
    numbers = instance.scaled
    if not instance.jobs:
        return 0
    shortest = numbers.durations + least_setups(instance)
    alone = numbers.tardy @ np.maximum(shortest - numbers.dues, 0)
    # Tardiness is at least lateness, whose weighted sum is least by Smith's rule.
    order = np.argsort(np.divide(shortest, numbers.tardy, out=np.full(len(shortest), np.inf), where=numbers.tardy > 0))
    lateness = numbers.tardy[order] @ (shortest[order].cumsum() - numbers.dues[order])
    bound = float(max(alone, lateness, _by_places(instance, shortest)))
    return bound if numbers.is_exact else max(0, bound - 1e-13 * numbers.most_cost)


def least_setups(instance: Instance, may_be_first: bool = True) -> np.ndarray:
    numbers = instance.scaled
    if instance.setups is None or (may_be_first and not numbers.initial.any()):
        return np.zeros(len(instance.jobs))
    rows = len(instance.jobs) + may_be_first
    return numbers.setups[:rows, :-1].min(axis=0, initial=np.inf, where=~np.eye(rows, len(instance.jobs), dtype=bool))


def _by_places(instance: Instance, shortest: np.ndarray) -> float:
    """The k-th finish lies between the sums of the k shortest and k longest jobs, and best suits the k-th due date."""
    numbers, dues = instance.scaled, np.sort(instance.scaled.dues)
    early, tardy = numbers.early.min(), numbers.tardy.min()
    late_from = dues - np.sort(shortest).cumsum()
    early_until = dues - np.sort(numbers.durations + numbers.longest_setups)[::-1].cumsum()
    slope = -early * len(dues) if instance.free_start else 0
    start = least_delay(np.append(late_from, early_until), np.repeat([tardy, early], len(dues)), slope)
    return tardy * np.maximum(start - late_from, 0).sum() + early * np.maximum(early_until - start, 0).sum()
