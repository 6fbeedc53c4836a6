import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import instances, optimum

from schedlib import InputError, rcpsp


@settings(max_examples=40)
@given(instances(most_jobs=4, longest=3), st.sampled_from([10, 4, 3]))
def test_a_smaller_unit_divides_the_optimum(whole, parts):
    instance = whole.replace(durations=[p / parts for p in whole.durations])
    assert instance.critical_time == whole.critical_time / parts
    for method in ("paper", "search", "exact"):
        result = rcpsp.solve(instance, method)
        assert rcpsp.violations(instance, result.schedule.starts) == []
        assert result.lower_bound <= optimum(whole) / parts == result.objective == result.history[-1].objective
    assert result.is_optimal and rcpsp.lower_bound(instance) <= result.objective


@pytest.mark.parametrize("method", ["search", "exact"])
def test_durations_with_endless_digits(method):
    instance = rcpsp.Instance([math.pi, math.e, math.sqrt(2)], [[2], [2], [1]], [3], [(0, 2)])
    result = rcpsp.solve(instance, method)
    assert rcpsp.violations(instance, result.schedule) == []
    assert result.lower_bound <= result.objective == pytest.approx(math.pi + math.e)


def test_what_counts_periods_says_so(tmp_path):
    instance = rcpsp.Instance([0.5], [[1]], [1])
    for act in (
        lambda: rcpsp.serial(instance, [0]),
        lambda: rcpsp.makespans(instance, [[0]]),
        lambda: rcpsp.write(instance, tmp_path / "a.sm"),
    ):
        with pytest.raises(InputError, match="needs whole durations"):
            act()
