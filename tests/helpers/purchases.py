"""Random small purchase instances, and their optima by a brute force that shares no code with schedlib."""

import math
from itertools import product

from hypothesis import strategies as st
from projects import arcs

from schedlib import purchase

STORAGE = {"renewable": st.just(0), "limited": st.integers(1, 6), "unlimited": st.just(math.inf)}


@st.composite
def instances(draw, storage=None, most_jobs=4, longest=2, spare=2):
    jobs, resources = draw(st.integers(0, most_jobs)), draw(st.sampled_from([1, 1, 1, 2, 0]))
    durations = [draw(st.sampled_from([*range(1, longest + 1), 1, 0])) for _ in range(jobs)]
    demands = [[draw(st.sampled_from([3, 1, 5, 2, 0])) for _ in range(resources)] for _ in range(jobs)]
    terms = [
        [draw(values) for _ in range(resources)]
        for values in (st.sampled_from([4, 2, 6, 9, 0]), st.sampled_from([10, 7.3]), st.sampled_from([6, 0, 7.3, 0.15]))
    ]
    room = [draw(STORAGE[storage or draw(st.sampled_from(list(STORAGE)))]) for _ in range(resources)]
    tight = purchase.Instance(durations, demands, draw(arcs(jobs)), *terms, storage=room)
    return tight.replace(deadline=tight.deadline + draw(st.integers(0, spare)))


def cheapest(used, norm, normal, over, storage):
    """Try every stock level in every period."""
    costs = {0: 0}
    for units in used:
        costs = {
            after: min(
                so_far + normal * min(bought, norm) + over * max(0, bought - norm)
                for before, so_far in costs.items()
                if (bought := after + units - before) >= 0
            )
            for after in range(min(storage, sum(used)) + 1)
        }
    return min(costs.values())


def true_cost(instance, starts):
    jobs = list(zip(starts, instance.durations, instance.demands))
    uses = [
        [sum(q[r] for s, p, q in jobs if s <= t < s + p) for t in range(instance.deadline)] for r in instance.resources
    ]
    return sum(map(cheapest, uses, instance.norms, instance.normal_prices, instance.over_prices, instance.storage))


def schedules(instance):
    p = instance.durations
    every = product(*(range(instance.deadline - duration + 1) for duration in p))
    return [starts for starts in every if all(starts[i] + p[i] <= starts[j] for i, j in instance.precedences)]


def optimum(instance):
    return min(true_cost(instance, starts) for starts in schedules(instance))
