import dataclasses
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import instances, is_feasible, optimum

from schedlib import InputError, rcpsp

GOOD = {"durations": [2, 3, 1], "demands": [[1], [2], [0]], "capacities": [2], "precedences": [(0, 1)]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"precedences": [(0, 1), (1, 2), (2, 1)]}, "cycle: jobs (1 → 2 → 1|2 → 1 → 2)"),
        ({"precedences": [(2, 2)]}, "cycle: jobs 2 → 2"),
        ({"precedences": [(0, 3)]}, "names job 3, but there are 3 jobs"),
        ({"precedences": [(0, -1)]}, "must not be negative"),
        ({"precedences": [(0, 1, 2)]}, "must be a pair"),
        ({"demands": [[1], [3], [0]]}, "job 1 has a demand of 3 for resource 0, above its capacity 2"),
        ({"demands": [[1], [2]]}, r"one entry per job \(3\)"),
        ({"demands": [[1], [2, 1], [0]]}, "demands of job 1 must have one entry per resource"),
        ({"demands": [1, 2, 0]}, "demands of job 0 must be a list"),
        ({"durations": [2, -3, 1]}, "duration of job 1 must not be negative"),
        ({"durations": [2, "3", 1]}, "duration of job 1 must be a number"),
        ({"durations": [2, float("nan"), 1]}, "duration of job 1 must be a number"),
        ({"durations": [2, "3", 1]}, "duration of job 1 must be a number"),
        ({"durations": [2, -3, 1], "names": ["Dig", "Pour", "Cure"]}, "job 'Pour'"),
        ({"names": ["Dig", "Dig", "Cure"]}, "'Dig' is used 2 times"),
        ({"capacities": [-1]}, "capacity of resource 0 must not be negative"),
    ],
)
def test_bad_input_names_its_cause(change, message):
    with pytest.raises(InputError, match=message):
        rcpsp.Instance(**GOOD | change)


def test_arrays_make_the_same_instance_as_lists():
    arrays = {name: np.array(value, float) for name, value in GOOD.items()}
    assert rcpsp.Instance(**arrays) == rcpsp.Instance(**GOOD)


def test_an_instance_is_immutable_and_keeps_no_tie_to_its_arguments():
    durations = [2, 3, 1]
    instance = rcpsp.Instance(**GOOD | {"durations": durations})
    durations[0] = 9
    assert instance.durations == (2, 3, 1)
    with pytest.raises(dataclasses.FrozenInstanceError):
        instance.capacities = (5,)
    assert pickle.loads(pickle.dumps(instance)) == instance


def test_names_are_shown_as_text():
    instance = rcpsp.Instance(**GOOD, names=["<b>Dig</b>", "Pour", "Cure"])
    for shown in (instance, instance.schedule([0, 2, 0])):
        assert "&lt;b&gt;Dig" in shown._repr_html_()
        assert "<b>" not in shown._repr_html_()


@given(instances(), st.data())
def test_violations_agree_with_the_definition(instance, data):
    starts = [data.draw(st.integers(-1, 12)) for _ in instance.jobs]
    assert (rcpsp.violations(instance, starts) == []) == is_feasible(instance, starts)


def test_violations_are_in_words():
    assert rcpsp.violations(rcpsp.Instance(**GOOD), [0, 1, -1]) == [
        "job 2 starts at -1, before time 0",
        "job 1 starts at 1, before its predecessor job 0 finishes at 2",
        "from 1 to 2, 3 units of resource 0 are in use, but its capacity is 2",
    ]


@given(instances(most_jobs=4, longest=3))
def test_no_bound_exceeds_the_optimum(instance):
    simple = max(instance.critical_time, rcpsp.resource_bound(instance))
    assert simple <= rcpsp.lower_bound(instance) <= optimum(instance)


def test_the_lower_bound_uses_heads_and_tails():
    instance = rcpsp.Instance([3, 2, 2, 3], [[0], [1], [1], [0]], [1], [(0, 1), (0, 2), (1, 3), (2, 3)])
    assert (instance.critical_time, rcpsp.resource_bound(instance), rcpsp.lower_bound(instance)) == (8, 4, 10)
