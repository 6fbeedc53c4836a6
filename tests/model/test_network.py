from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given
from projects import feasible_schedules, instances

from schedlib import InputError, Network


@given(instances(most_jobs=10, most_resources=0))
def test_critical_time_and_ranks_agree_with_networkx(project):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from((i, j, project.durations[i]) for i, j in project.precedences)
    graph.add_weighted_edges_from((job, "end", project.durations[job]) for job in project.jobs)
    assert project.critical_time == nx.dag_longest_path_length(graph)
    for rank, generation in enumerate(nx.topological_generations(graph)):
        assert all(project.ranks[job] == rank for job in generation if job != "end")


@given(instances(most_jobs=10))
def test_the_critical_path_is_a_path_of_the_critical_length(project):
    assert set(pairwise(project.critical_path)) <= set(project.precedences)
    assert sum(project.durations[job] for job in project.critical_path) == project.critical_time
    assert not any(project.slacks()[job] for job in project.critical_path)


@given(instances(most_jobs=4, longest=2, most_resources=0))
def test_windows_are_the_starts_that_occur(project):
    deadline = project.critical_time + 1
    by_job = list(zip(*feasible_schedules(project, deadline)))
    assert tuple(map(min, by_job)) == project.early_starts
    assert tuple(map(max, by_job)) == project.late_starts(deadline)


def test_a_deadline_below_the_critical_time_is_refused():
    with pytest.raises(InputError, match="deadline 4 is below the critical time 5"):
        Network([3, 1, 2], [(0, 2)]).late_starts(4)


def test_a_long_chain_needs_no_recursion():
    assert Network([1] * 5000, [(j + 1, j) for j in range(4999)]).critical_time == 5000


def test_a_misspelt_job_name_gets_a_suggestion():
    project = Network([1, 1], [], ["Plaster", "Paint"])
    assert project.job("Paint") == project.job(1) == 1
    with pytest.raises(InputError, match="did you mean 'Plaster'"):
        project.job("Plastre")
