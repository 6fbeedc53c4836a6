import networkx as nx
import pytest

from schedlib import InputError, datasets, rcpsp


@pytest.mark.parametrize("jobs", [30, 120, 400])
@pytest.mark.parametrize("asked", [(1.5, 0.25, 0.2), (1.8, 0.5, 0.5), (2.1, 1, 0.7)])
def test_an_instance_has_the_measures_asked_for(jobs, asked):
    instance = rcpsp.generate(jobs, network_complexity=asked[0], resource_factor=asked[1], resource_strength=asked[2])
    assert rcpsp.indicators(instance) == pytest.approx(asked, abs=0.05)
    graph = nx.DiGraph(instance.precedences)
    assert set(nx.transitive_reduction(graph).edges) == set(graph.edges)


def test_at_full_strength_the_early_schedule_just_fits():
    instance = rcpsp.generate(resource_strength=1)
    assert rcpsp.violations(instance, instance.early_starts) == []
    tighter = instance.replace(capacities=[instance.capacities[0] - 1, *instance.capacities[1:]])
    assert rcpsp.violations(tighter, instance.early_starts)


def test_the_seed_decides():
    assert rcpsp.generate(seed=1) == rcpsp.generate(seed=1) != rcpsp.generate(seed=2)


def test_tiny_sizes_work_and_wrong_measures_do_not():
    assert [len(rcpsp.generate(jobs, 0).jobs) for jobs in range(4)] == [0, 1, 2, 3]
    with pytest.raises(InputError, match="resource_factor must be at most 1"):
        rcpsp.generate(resource_factor=4)


def test_the_measures_are_those_of_psplib(public_data):
    public_data("psplib/j30.sm.zip")
    for name, published in {"j301_1": (1.5, 0.25, 0.2), "j3029_1": (1.8, 1, 0.2), "j3047_1": (2.1, 1, 0.7)}.items():
        assert rcpsp.indicators(datasets.psplib_instance(name).instance) == pytest.approx(published, abs=0.04)
