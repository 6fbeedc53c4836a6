"""Small unrelated-machine instances, and their truth in exact fractions, by code that shares nothing with schedlib."""

from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product

from hypothesis import strategies as st

from schedlib import unrelated


@st.composite
def instances(draw, most_jobs=5, identical=False):
    jobs, machines = draw(st.integers(1, most_jobs)), draw(st.integers(1, 3))
    unit = draw(st.sampled_from([1, 1, 10, 3]))
    time = st.integers(1, 9).map(lambda value: value / unit)
    row = time.map(lambda p: [p] * machines) if identical else st.lists(time, min_size=machines, max_size=machines)
    stop = st.tuples(st.integers(0, machines - 1), st.integers(0, 14).map(lambda value: value / unit), time)
    return unrelated.Instance(draw(st.lists(row, min_size=jobs, max_size=jobs)), draw(st.lists(stop, max_size=4)))


def exact(value):
    return Fraction(value).limit_denominator(1000)


def stops(instance, machine):
    return [(exact(a), exact(a) + exact(length)) for on, a, length in instance.downtimes if on == machine]


def first_fit(busy, length, after=0):
    moments = sorted({after, *(end for _, end in busy if end > after)})
    return next(t for t in moments if all(t + length <= a or b <= t for a, b in busy))


def optimum(instance):
    @cache
    def soonest(machine, jobs):
        busy, finishes = stops(instance, machine), []
        for order in permutations(jobs):
            now = 0
            for length in (exact(instance.times[job][machine]) for job in order):
                now = first_fit(busy, length, now) + length
            finishes.append(now)
        return min(finishes)

    return float(
        min(
            max(soonest(m, tuple(j for j in instance.jobs if chosen[j] == m)) for m in instance.machines)
            for chosen in product(instance.machines, repeat=len(instance.jobs))
        )
    )


def decoded(instance, order, by_finish=False):
    busy, starts, machines = [stops(instance, machine) for machine in instance.machines], {}, {}
    for job in order:
        lengths = [exact(time) for time in instance.times[job]]
        fits = [first_fit(busy[machine], lengths[machine]) for machine in instance.machines]
        machine = min(instance.machines, key=lambda m: fits[m] + by_finish * lengths[m])
        busy[machine].append((fits[machine], fits[machine] + lengths[machine]))
        starts[job], machines[job] = float(fits[machine]), machine
    return tuple(starts[job] for job in instance.jobs), tuple(machines[job] for job in instance.jobs)


def is_feasible(instance, starts, machines):
    runs = [(m, exact(s), exact(s) + exact(row[m])) for s, m, row in zip(starts, machines, instance.times)]
    runs += [(machine, a, b) for machine in instance.machines for a, b in stops(instance, machine)]
    return min(starts) >= 0 and all(m != n or b <= c or d <= a for (m, a, b), (n, c, d) in combinations(runs, 2))
