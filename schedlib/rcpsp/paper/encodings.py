"""The encodings of section 2.1 other than the job list: priority rules, shifts, and schedule schemes."""

from collections.abc import Callable, Iterable
from itertools import combinations
from typing import NamedTuple

from schedlib.model import checks
from schedlib.model.result import Schedule
from schedlib.rcpsp.instance import Instance

Pairs = frozenset[tuple[int, int]]

# A rule gives each job a key, and chooses the eligible job of least key.
RULES: dict[str, Callable[[Instance, int], float]] = {
    "shortest": lambda instance, job: instance.durations[job],
    "longest": lambda instance, job: -instance.durations[job],
    "heaviest": lambda instance, job: -instance.weights[job],
    "most successors": lambda instance, job: -len(instance.successors[job]),
    "latest finish": lambda instance, job: instance.critical_time - instance.tails[job],
}


def list_from_rules(instance: Instance, rules: Iterable[str]) -> list[int]:
    """The job list whose m-th job is the eligible one that the m-th rule prefers; on a tie, the lowest index.

    The rules are "shortest", "longest", "heaviest", "most successors" and "latest finish" (the most urgent first).
    """
    job_list: list[int] = []
    waiting = set(instance.jobs)
    for name in checks.listed(rules, "the rules", len(instance.jobs), "job"):
        rule = RULES[checks.one_of(name, RULES, "priority rule")]
        eligible = [job for job in waiting if waiting.isdisjoint(instance.predecessors[job])]
        job_list.append(min((rule(instance, job), job) for job in eligible)[1])
        waiting.remove(job_list[-1])
    return job_list


def schedule_from_shifts(instance: Instance, shifts: Iterable[int]) -> Schedule:
    """Start each job so many periods after its last predecessor finishes. The result may overload a resource."""
    given = checks.listed(shifts, "the shifts", len(instance.jobs), "job")
    starts = [checks.whole(shift, f"the shift of {instance.label(job)}") for job, shift in enumerate(given)]
    for job in instance.order:
        starts[job] += max((starts[i] + instance.durations[i] for i in instance.predecessors[job]), default=0)
    return instance.schedule(starts)


class Scheme(NamedTuple):
    """The paper's (C, D, N, F). It stands for every schedule that respects it.

    For (i, j) in `conjunctions`, j follows i. Pairs in `disjunctions` never run together, pairs in `parallel` do
    for a while, and `flexible` pairs are undecided.
    """

    conjunctions: Pairs
    disjunctions: Pairs
    parallel: Pairs
    flexible: Pairs

    def allows(self, schedule: Schedule) -> bool:
        """Whether the schedule respects every relation."""
        starts, finishes = schedule.starts, schedule.finishes

        def overlap(i: int, j: int) -> bool:
            return max(starts[i], starts[j]) < min(finishes[i], finishes[j])

        return (
            all(finishes[i] <= starts[j] for i, j in self.conjunctions)
            and not any(overlap(i, j) for i, j in self.disjunctions)
            and all(overlap(i, j) for i, j in self.parallel)
        )


def first_scheme(instance: Instance) -> Scheme:
    """What the instance alone decides: chains of arcs, and pairs of jobs that are too big to run together."""
    ancestors = instance.ancestors
    unordered = {(i, j) for i, j in combinations(instance.jobs, 2) if i not in ancestors[j] and j not in ancestors[i]}
    clashing = {
        (i, j)
        for i, j in unordered
        if any(a + b > most for a, b, most in zip(instance.demands[i], instance.demands[j], instance.capacities))
    }
    chains = frozenset((i, j) for j in instance.jobs for i in ancestors[j])
    return Scheme(chains, frozenset(clashing), frozenset(), frozenset(unordered - clashing))
