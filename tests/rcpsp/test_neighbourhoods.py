from itertools import pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import instances, is_feasible, seeds

from schedlib import InputError, rcpsp
from schedlib.lessons.projects import FESTIVAL
from schedlib.rcpsp.solvers.kernels import moves, state, tabu
from schedlib.rcpsp.solvers.kernels.project import NEVER

PLAN = rcpsp.serial(FESTIVAL, range(10))


def test_the_worked_example():
    assert rcpsp.block(FESTIVAL, PLAN, "Stage") == {1, 2, 4, 5, 8}
    assert rcpsp.outgoing_network(FESTIVAL, PLAN, 2) == {2, 4, 6}
    assert rcpsp.split_list(FESTIVAL, PLAN, 2) == ([0], [1, 3, 5, 2, 8, 4, 6], [7, 9])
    assert rcpsp.active_neighbour(FESTIVAL, PLAN, 2).schedule.starts == (0, 5, 2, 9, 5, 11, 8, 13, 11, 16)


@given(instances(10), seeds)
def test_networks_are_what_tight_arcs_reach(instance, seed):
    plan = rcpsp.serial(instance, rcpsp.random_list(instance, seed))
    tight = nx.DiGraph([(i, j) for i, j in instance.precedences if plan.finishes[i] == plan.starts[j]])
    tight.add_nodes_from(instance.jobs)
    for job in instance.jobs:
        assert rcpsp.outgoing_network(instance, plan, job) == {job} | nx.descendants(tight, job)
        assert rcpsp.incoming_network(instance, plan, job) == {job} | nx.ancestors(tight, job)


@given(instances(), seeds, st.sampled_from([0.1, 0.5, 1]))
def test_a_knapsack_fits_and_is_full(instance, seed, probability):
    def fits(jobs):
        return all(sum(instance.demands[j][k] for j in jobs) <= units for k, units in enumerate(instance.capacities))

    packed = rcpsp.knapsack(instance, instance.jobs, instance.capacities, probability, Random(seed))
    assert fits(packed)
    assert not any(fits([*packed, job]) for job in instance.jobs if job not in packed)
    if probability == 1:
        assert all(instance.weights[i] >= instance.weights[j] for i, j in pairwise(packed))


@given(instances(), seeds)
def test_neighbours_are_feasible_and_keep_what_they_should(instance, seed):
    job_list = rcpsp.random_list(instance, seed)
    active, late = rcpsp.serial(instance, job_list), rcpsp.late(instance, job_list)
    for job in instance.jobs:
        found = rcpsp.active_neighbour(instance, active, job, 0.5, seed)
        assert is_feasible(instance, found.schedule.starts)
        assert all(found.schedule.starts[j] == active.starts[j] for j in found.kept)
        assert rcpsp.is_active(instance, found.schedule)
        found = rcpsp.late_neighbour(instance, late, job, 0.5, seed)
        assert is_feasible(instance, found.schedule.starts)
        assert all(
            found.schedule.makespan - found.schedule.starts[j] == late.makespan - late.starts[j] for j in found.kept
        )
        assert rcpsp.is_t_late(instance, found.schedule)


@given(st.one_of(instances(12, shortest=1), instances(8, shortest=1, longest=90)), seeds)
def test_the_kernel_builds_the_same_neighbours_as_the_plain_code(instance, seed):
    plan = rcpsp.serial(instance, rcpsp.random_list(instance, seed))
    job_list = rcpsp.priority_list(instance, plan.starts)
    rules = state.Rules(state.ACTIVE, 1, 1.0, 0, 1, 1.0, 1, True, False, 1, 10**6, 10**6, 1, 10**6, 0)
    search = state.new_search(instance, rules, job_list, seed)
    tabu.begin(search)
    for place, job in enumerate(job_list):
        search.state.chosen_makespan = NEVER
        moves.try_neighbour(search, state.ACTIVE, place, 0)
        assert tuple(search.chosen.starts) == rcpsp.active_neighbour(instance, plan, job).schedule.starts


@given(instances(10), seeds)
def test_ping_pong_never_lengthens_a_schedule(instance, seed):
    rally = rcpsp.ping_pong(instance, rcpsp.serial(instance, rcpsp.random_list(instance, seed)))
    assert all(new.makespan <= old.makespan for old, new in pairwise(rally))
    assert all(rcpsp.is_active(instance, plan) for plan in rally[::2])
    assert all(rcpsp.is_t_late(instance, plan) for plan in rally[1::2])
    assert rally[-1].makespan == rally[-3].makespan


@given(instances(10))
def test_the_initial_list_is_as_the_paper_defines_it(instance):
    for i, j in pairwise(rcpsp.initial_list(instance)):
        assert (i, j) in instance.precedences or instance.weights[i] >= instance.weights[j]


def test_an_infeasible_schedule_has_no_neighbours():
    with pytest.raises(InputError, match="not feasible"):
        rcpsp.active_neighbour(FESTIVAL, [0] * 10, 2)
