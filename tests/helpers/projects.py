"""Random small projects, and answers for them that share no code with schedlib."""

from itertools import combinations, product

from hypothesis import strategies as st

from schedlib import rcpsp


@st.composite
def arcs(draw, jobs):
    order = draw(st.permutations(range(jobs)))
    return [pair for pair in combinations(order, 2) if draw(st.integers(0, jobs)) >= jobs - 1 + (jobs < 3)]


@st.composite
def instances(draw, most_jobs=8, shortest=0, longest=5, most_resources=3, units=5):
    jobs = draw(st.integers(0, most_jobs))
    capacities = draw(st.lists(st.integers(0, units), max_size=most_resources))
    durations = [draw(st.integers(shortest, longest)) for _ in range(jobs)]
    demands = [[draw(st.integers(0, capacity)) for capacity in capacities] for _ in range(jobs)]
    return rcpsp.Instance(durations, demands, capacities, draw(arcs(jobs)))


seeds = st.integers(0, 1000)


def is_feasible(instance, starts):
    p = instance.durations
    return (
        all(start >= 0 for start in starts)
        and all(starts[i] + p[i] <= starts[j] for i, j in instance.precedences)
        and all(
            sum(row[k] for s, d, row in zip(starts, p, instance.demands) if s <= t < s + d) <= capacity
            for t in starts
            for k, capacity in enumerate(instance.capacities)
        )
    )


def feasible_schedules(instance, horizon):
    options = [range(horizon - duration + 1) for duration in instance.durations]
    return (starts for starts in product(*options) if is_feasible(instance, starts))


def optimum(instance):
    horizon = max(instance.durations, default=0)
    while next(feasible_schedules(instance, horizon), None) is None:
        horizon += 1
    return horizon
