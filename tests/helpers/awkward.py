"""Small instances with awkward numbers, and their optima in exact fractions by code that shares nothing with schedlib.

`fault` judges an exact method on one of them. The tests try a few seeds, and `benchmarks/proofs.py` thousands.
"""

import math
import warnings
from contextlib import ExitStack
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, pairwise, permutations, product
from random import Random
from unittest.mock import patch

from schedlib import earliness, purchase, rcpsp, unrelated
from schedlib.purchase.solvers import whole_numbers

# What docs/interface.md promises where the data are not whole numbers.
PRECISION = Fraction(1, 10**8)


def numbers(chance, kinds=("float", "large", "close", "mixed")):
    """A source of positive numbers of one kind."""
    size = 10 ** chance.randint(9, 11)
    return {
        "float": lambda: chance.uniform(1, 100),
        "large": lambda: chance.randint(size // 100, 10 * size),
        "close": lambda: chance.randint(1, 4) * size + chance.randint(0, 5),
        "mixed": lambda: chance.choice([chance.random(), chance.uniform(1, 100), chance.uniform(1, 100), size]),
        "small": lambda: chance.randint(1, 9),
    }[chance.choice(kinds)]


def some_arcs(chance, jobs):
    return [pair for pair in combinations(range(jobs), 2) if chance.random() < 0.15]


def exact(value):
    """The number as it is written, so that 0.1 is a tenth."""
    return Fraction(str(value))


def a_project(chance, jobs=None):
    jobs, time, amount = (
        jobs or chance.randint(3, 6),
        numbers(chance),
        numbers(chance, ("small",) * 3 + ("large", "close")),
    )
    resources = chance.randint(1, 3)
    demands = [[amount() for _ in range(resources)] for _ in range(jobs)]
    capacities = [min(10**12, max(column) + chance.choice(column)) for column in zip(*demands)]
    return rcpsp.Instance([time() for _ in range(jobs)], demands, capacities, some_arcs(chance, jobs))


def shortest_project(instance):
    """Place the jobs in every order in which their starts do not fall, each as early as it fits."""
    p = list(map(exact, instance.durations))

    def fits(job, start, starts):
        running = [job, *(other for other, begun in starts.items() if start < begun + p[other])]
        return all(sum(instance.demands[j][k] for j in running) <= most for k, most in enumerate(instance.capacities))

    def best(starts, record):
        finishes, waiting = {job: start + p[job] for job, start in starts.items()}, set(instance.jobs) - set(starts)
        length = max([0, *finishes.values(), *(max(starts.values(), default=0) + p[job] for job in waiting)])
        for job in waiting if length < record else ():
            if all(i in starts for i, j in instance.precedences if j == job):
                ready = max([0, *starts.values(), *(finishes[i] for i, j in instance.precedences if j == job)])
                start = min(t for t in (ready, *finishes.values()) if t >= ready and fits(job, t, starts))
                record = best(starts | {job: start}, record)
        return record if waiting else min(record, length)

    return best({}, math.inf)


def a_workshop(chance):
    time, machines = numbers(chance), chance.randint(2, 3)
    times = [[time() for _ in range(machines)] for _ in range(chance.randint(3, 9 - machines + 2))]
    downtimes = []
    for machine in range(machines):
        if chance.random() < 0.4:
            # Some windows are just as long as a job.
            start = chance.choice([time(), chance.choice(times)[machine]])
            downtimes.append((machine, start, time()))
    return unrelated.Instance(times, downtimes)


def shortest_workshop(instance):
    """Try every set of jobs in every window."""
    windows = []
    for machine in instance.machines:
        stops = [(exact(a), exact(a) + exact(length)) for on, a, length in instance.downtimes if on == machine]
        ends = [0, *(moment for stop in stops for moment in stop), math.inf]
        windows += [(machine, start, end) for start, end in zip(ends[::2], ends[1::2])]
    best = [0] + [math.inf] * (2 ** len(instance.jobs) - 1)
    for machine, start, end in windows:
        finishes = [start]
        for row in instance.times:
            finishes += [finish + exact(row[machine]) for finish in finishes]
        for jobs in reversed(range(len(best))):
            here = jobs
            while here:
                if finishes[here] <= end:
                    best[jobs] = min(best[jobs], max(best[jobs - here], finishes[here]))
                here = (here - 1) & jobs
    return best[-1]


def a_press(chance):
    jobs, time, weight = chance.randint(2, 5), numbers(chance), numbers(chance, ("small", "float", "large", "close"))
    durations, dues = [time() for _ in range(jobs)], [min(10**12, time() * chance.randint(1, 3)) for _ in range(jobs)]
    if chance.random() < 0.25:
        return earliness.Instance(durations, dues, earliness_weights=0, tardiness_weights=weight())
    return earliness.Instance(
        durations,
        dues,
        [[time() * (i != j) for j in range(jobs)] for i in range(jobs)] if chance.random() < 0.5 else None,
        earliness_weights=[weight() for _ in range(jobs)],
        tardiness_weights=[weight() for _ in range(jobs)],
        free_start=chance.random() < 0.7,
    )


def cheapest_press(instance):
    """Try every sequence at each start that puts a job on its due date."""
    p, dues, early, tardy = (
        list(map(exact, values))
        for values in (instance.durations, instance.due_dates, instance.earliness_weights, instance.tardiness_weights)
    )
    costs = []
    for order in permutations(instance.jobs):
        setups = [0, *(0 if instance.setups is None else exact(instance.setups[i][j]) for i, j in pairwise(order))]
        finishes = accumulate(setup + p[job] for setup, job in zip(setups, order))
        reserves = {job: dues[job] - finish for job, finish in zip(order, finishes)}
        for start in {0, *(reserve for reserve in reserves.values() if reserve > 0 and instance.free_start)}:
            costs.append(sum(max(early[j] * (r - start), tardy[j] * (start - r)) for j, r in reserves.items()))
    return min(costs)


def a_yard(chance):
    jobs, resources = chance.randint(3, 5), chance.randint(1, 2)
    amount, price = numbers(chance, ("small", "large", "close")), numbers(chance, ("small", "float", "large", "close"))
    demands = [[min(amount(), 10**11) for _ in range(resources)] for _ in range(jobs)]
    norms = [chance.choice(column) + chance.choice([0, *column]) for column in zip(*demands)]
    over, normal = zip(*(sorted([price(), price()]) for _ in range(resources)))
    storage = [chance.choice([0, 0, min(column), max(column) // 3]) for column in zip(*demands)]
    durations = [chance.randint(1, 2) for _ in range(jobs)]
    tight = purchase.Instance(durations, demands, some_arcs(chance, jobs), norms, normal, over, storage=storage)
    return tight.replace(deadline=tight.deadline + chance.randint(0, 2 if tight.deadline < 4 else 1))


@cache
def least_at_normal_price(used, norm, storage):
    """Try every set of periods for the bulk orders. Each fills the warehouse, and the others buy what is lacking."""
    counts = []
    for is_bulk in product([False, True], repeat=len(used)):
        stock = count = 0
        for units, bulk in zip(used, is_bulk):
            count += norm if bulk else max(0, units - stock)
            stock = storage if bulk else max(0, stock - units)
        counts.append(count)
    return min(counts)


def cheapest_yard(instance):
    p, costs = instance.durations, []
    for starts in product(*(range(instance.deadline - duration + 1) for duration in p)):
        if all(starts[i] + p[i] <= starts[j] for i, j in instance.precedences):
            costs.append(0)
            for r in instance.resources:
                jobs = list(zip(starts, p, instance.demands))
                used = tuple(sum(q[r] for s, d, q in jobs if s <= t < s + d) for t in range(instance.deadline))
                units = least_at_normal_price(used, instance.norms[r], instance.storage[r])
                costs[-1] += units * exact(instance.normal_prices[r])
                costs[-1] += (sum(used) - units) * exact(instance.over_prices[r])
    return min(costs)


PROBLEMS = {
    "rcpsp": (rcpsp, a_project, shortest_project, ["durations"]),
    "unrelated": (unrelated, a_workshop, shortest_workshop, ["times", "downtimes"]),
    "earliness": (
        earliness, a_press, cheapest_press,
        ["durations", "due_dates", "setups", "earliness_weights", "tardiness_weights"],
    ),
    "purchase": (purchase, a_yard, cheapest_yard, ["normal_prices", "over_prices"]),
}  # fmt: skip


def is_whole(value):
    return all(map(is_whole, value)) if hasattr(value, "__len__") else value is None or value == int(value)


def solved(name, instance, seed):
    """On so few jobs the warm start, or trying every schedule, would hide a solver's false proof.

    So every other seed cuts the one short and forbids the other.
    """
    options = {"form": "paper"} if name == "purchase" and seed % 4 == 1 else {}
    with ExitStack() as stack:
        if seed % 2:
            stack.enter_context(patch("schedlib.solving.clock.Clock.budget", return_value=1))
            stack.enter_context(patch.object(whole_numbers, "MOST_TO_TRY", 0))
        return PROBLEMS[name][0].solve(instance, "exact", seed, time_limit=20, **options)


def fault(name, seed):
    """What is wrong with the exact method's answer, or else "unproved" or None."""
    problem, make, solve_slowly, fields = PROBLEMS[name]
    instance = make(Random(seed))
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        result, optimum = solved(name, instance, seed), solve_slowly(instance)
    has_decimals = not all(is_whole(getattr(instance, field)) for field in fields)
    slack = PRECISION * optimum if has_decimals else 0
    if has_decimals and name == "earliness":
        # A lateness is a difference of two floats, and keeps only their absolute precision.
        weight = max(instance.earliness_weights + instance.tardiness_weights)
        slack += exact(result.schedule.makespan) * exact(weight) / 10**14
    if broken := problem.violations(instance, result.schedule):
        return f"infeasible: {broken[0]}"
    if exact(result.lower_bound) > optimum + slack:
        return f"the bound {result.lower_bound} is above the optimum {float(optimum)}"
    if exact(result.objective) < optimum - slack or result.lower_bound > result.objective:
        return f"the objective {result.objective} is below the optimum {float(optimum)}, or below its own bound"
    if warned:
        return f"warned: {warned[0].message}"
    return None if result.is_optimal else "unproved"
