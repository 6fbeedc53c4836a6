from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import feasible_schedules, instances, is_feasible, optimum, seeds

from schedlib import InputError, rcpsp
from schedlib.lessons.projects import BOATYARD

tiny = instances(most_jobs=4, longest=2, most_resources=2, units=2)


def moved(starts, job, start):
    return (*starts[:job], start, *starts[job + 1 :])


@given(instances(), seeds)
def test_each_decoder_builds_its_class(instance, seed):
    job_list = rcpsp.random_list(instance, seed)
    plans = [decode(instance, job_list) for decode in (rcpsp.serial, rcpsp.late, rcpsp.parallel)]
    assert all(is_feasible(instance, plan.starts) for plan in plans)
    assert rcpsp.is_active(instance, plans[0])
    assert rcpsp.is_t_late(instance, plans[1])
    assert rcpsp.is_non_delay(instance, plans[2])
    assert rcpsp.is_non_delay(instance, rcpsp.random_parallel(instance, job_list, seed=seed))


@settings(max_examples=60)
@given(tiny)
def test_the_decoders_reach_exactly_the_classes_as_defined(instance):
    horizon, lists = sum(instance.durations), list(rcpsp.all_lists(instance))
    feasible = set(feasible_schedules(instance, horizon))
    active = {s for s in feasible if not any(moved(s, j, t) in feasible for j in instance.jobs for t in range(s[j]))}
    late = {
        s
        for s in feasible
        if not any(moved(s, j, t + 1) in feasible for j in instance.jobs for t in range(s[j], horizon))
    }
    assert active == {s for s in feasible if rcpsp.is_active(instance, s)}
    assert active == {rcpsp.serial(instance, each).starts for each in lists}
    assert late == {s for s in feasible if rcpsp.is_t_late(instance, s, horizon)}
    assert late == {rcpsp.late(instance, each, horizon).starts for each in lists}
    non_delay = {s for s in feasible if rcpsp.is_non_delay(instance, s)}
    assert non_delay == {rcpsp.parallel(instance, each).starts for each in lists}
    assert min(rcpsp.makespans(instance, lists)) == optimum(instance)


@given(instances(most_jobs=6, shortest=1, longest=3), seeds)
def test_non_delay_means_active_when_cut_into_unit_jobs(instance, seed):
    """The paper's own test, in section 2.2."""
    plan = rcpsp.serial(instance, rcpsp.random_list(instance, seed))
    pieces = [(job, part) for job in instance.jobs for part in range(instance.durations[job])]
    links = [((job, part - 1), (job, part)) for job, part in pieces if part]
    links += [((i, instance.durations[i] - 1), (j, 0)) for i, j in instance.precedences]
    arcs = [(pieces.index(a), pieces.index(b)) for a, b in links]
    cut = rcpsp.Instance([1] * len(pieces), [instance.demands[job] for job, _ in pieces], instance.capacities, arcs)
    assert rcpsp.is_non_delay(instance, plan) == rcpsp.is_active(cut, [plan.starts[j] + part for j, part in pieces])


def test_an_infeasible_schedule_is_in_no_class():
    for belongs in (rcpsp.is_active, rcpsp.is_t_late, rcpsp.is_non_delay):
        assert not belongs(BOATYARD, BOATYARD.early_starts)


@given(st.one_of(instances(12), instances(10, longest=150), instances(most_resources=9, units=10**9)), seeds)
def test_the_compiled_decoder_agrees_with_the_plain_one(instance, seed):
    lists = [rcpsp.random_list(instance, seed + extra) for extra in range(3)]
    assert rcpsp.makespans(instance, lists).tolist() == [rcpsp.serial(instance, each).makespan for each in lists]


@given(instances(most_jobs=5))
def test_all_lists_are_the_orders_that_respect_the_arcs(instance):
    orders = [
        list(p) for p in permutations(instance.jobs) if all(p.index(i) < p.index(j) for i, j in instance.precedences)
    ]
    assert list(rcpsp.all_lists(instance)) == orders


@pytest.mark.parametrize(
    ("job_list", "message"),
    [
        ([2, 1, 0, 3, 4, 5, 6], "job 'Hull' before its predecessor job 'Haul out'"),
        ([0, 0, 1, 2, 3, 4, 5], "twice"),
        ([0, 1, 2], "one entry per job"),
        ([0, 1, 2, 3, 4, 5, 7], "at most 6"),
        ([0, 1, 2, 3, 4, 5, -1], "negative"),
        ([0, 1, 2, 3, 4, 5, 2**32 + 6], "at most 6"),
    ],
)
def test_a_wrong_list_is_refused(job_list, message):
    for decode in (rcpsp.serial, rcpsp.late, rcpsp.parallel, lambda i, each: rcpsp.makespans(i, np.array([each]))):
        with pytest.raises(InputError, match=message):
            decode(BOATYARD, job_list)


def test_the_late_decoder_refuses_a_deadline_that_it_cannot_meet():
    with pytest.raises(InputError, match="needs 12 periods, but the deadline is 11"):
        rcpsp.late(BOATYARD, range(7), 11)


@given(instances(), seeds)
def test_shifts_and_the_first_scheme_hold_any_feasible_schedule(instance, seed):
    plan = rcpsp.late(instance, rcpsp.random_list(instance, seed))
    ready = [max((plan.finishes[i] for i in before), default=0) for before in instance.predecessors]
    assert rcpsp.schedule_from_shifts(instance, np.subtract(plan.starts, ready)) == plan
    scheme = rcpsp.first_scheme(instance)
    assert scheme.allows(plan)
    assert sum(map(len, scheme)) == len(instance.jobs) * (len(instance.jobs) - 1) // 2


def test_priority_rules_choose_among_the_eligible_jobs():
    assert rcpsp.list_from_rules(BOATYARD, ["longest"] * 7) == [6, 0, 2, 3, 1, 4, 5]
    assert rcpsp.list_from_rules(BOATYARD, ["latest finish"] * 7) == [0, 1, 2, 3, 4, 5, 6]
    assert rcpsp.list_from_rules(BOATYARD, ["heaviest"] + ["most successors"] * 6) == [1, 0, 2, 3, 4, 5, 6]


@given(instances(shortest=1), seeds)
def test_the_parallel_decoder_gives_each_period_to_the_jobs_in_list_order(instance, seed):
    job_list, starts = rcpsp.random_list(instance, seed), {}
    for time in range(sum(instance.durations)):
        for job in job_list:
            done = {i for i, start in starts.items() if start + instance.durations[i] <= time}
            running = [job, *(starts.keys() - done)]
            fits = all(sum(instance.demands[i][k] for i in running) <= c for k, c in enumerate(instance.capacities))
            if job not in starts and fits and done >= set(instance.predecessors[job]):
                starts[job] = time
    assert rcpsp.parallel(instance, job_list).starts == tuple(starts[job] for job in instance.jobs)
