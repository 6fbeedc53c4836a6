import math

import numpy as np
import pytest
from hypothesis import given
from presses import presses

from schedlib import InputError, earliness
from schedlib.plots.picture import Picture

PAIR = earliness.Instance([2, 3], [4, -1], [[0, 1], [2, 0]], [1, 0], names=["A", "B"])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"setups": [[0, 1]]}, "rows of the setup matrix must have one entry per job"),
        ({"setups": np.zeros((2, 3))}, "setups after job 'A' must have one entry per job"),
        ({"setups": [0, 1]}, "setups after job 'A' must be a list"),
        ({"setups": np.array([[0, 1], [-2, 0]])}, "from job 'B' to job 'A' must not be negative"),
        ({"setups": [[0, math.nan], [2, 0]]}, "from job 'A' to job 'B' must be a number"),
        ({"setups": [[0, "1"], [2, 0]]}, "must be a number"),
        ({"setups": [[0, 10**30], [2, 0]]}, "must be at most"),
        ({"durations": [2, -3]}, "duration of job 'B' must not be negative"),
        ({"due_dates": [1]}, "due dates must have one entry per job"),
        ({"due_dates": [1, math.inf]}, "due date of job 'B' must be at most"),
        ({"initial_setups": [0, -1]}, "initial setup of job 'B'"),
        ({"tardiness_weights": -1}, "tardiness weight must not be negative"),
        ({"free_start": "no"}, "True or False"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        PAIR.replace(**changes)


def test_an_instance_cannot_be_changed_and_compares_by_value():
    matrix = np.array([[9.0, 1], [2, 0]])
    twin = PAIR.replace(setups=matrix)
    matrix[0, 1] = 5
    assert twin == PAIR != PAIR.replace(setups=matrix) and hash(twin) == hash(PAIR)
    with pytest.raises(ValueError, match="read-only"):
        twin.setups[0, 1] = 5


@pytest.mark.parametrize(
    ("starts", "free_start", "cause"),
    [
        ([0, 3], True, "job 'A' starts at 0, but after time 0 and the setup it cannot start before 1"),
        ([1, 3], True, "after job 'A' and the setup it cannot start before 4"),
        ([1, 5], True, "ready at 4 and may not stand idle"),
        ([2, 5], False, "must begin at 0"),
    ],
)
def test_violations(starts, free_start, cause):
    (found,) = earliness.violations(PAIR.replace(free_start=free_start), starts)
    assert cause in found


def test_decimals_add_up_as_on_paper():
    instance = earliness.Instance([0.1, 0.2], [0.1, 0.3])
    result = earliness.solve(instance)
    assert (result.objective, result.schedule.finishes, result.is_optimal) == (0, (0.1, 0.3), True)


def test_the_generator_follows_fishers_scheme():
    instance = earliness.generate(400, 0.8, 1, 0.3)
    total = sum(instance.durations)
    assert (
        -0.3 * total <= min(instance.due_dates) < -0.28 * total
        and 0.68 * total < max(instance.due_dates) <= 0.7 * total
    )
    assert instance.setups.any(axis=0).sum() == 120 and instance.setups.max() == 30


@given(instance=presses())
def test_a_file_reads_back_as_it_was_written(instance, tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    full = instance.replace(earliness_weights=0, free_start=False)
    for name, each in (("a.instance", full), ("a.dat", full.without_setups().replace(tardiness_weights=1))):
        earliness.write(each, folder / name)
        assert earliness.read(folder / name) == each


@pytest.mark.parametrize(
    ("suffix", "old", "new", "cause"),
    [
        (".instance", "End Problem Specification", "", "cut short"),
        (".instance", "1\t0\t2\n", "", "need 4 setup times"),
        (".instance", "1\t0\t2", "0\t1\t2", "line 17: the setup from 0 to 1 is repeated"),
        (".instance", "1\t0\t2", "1\t7\t2", "line 17: the jobs are 0 to 1"),
        (".instance", "Size: 2", "Size: 3", "line 2: the size"),
        (".dat", "3 -1\n", "", "announces 2 jobs, but has 1"),
        (".dat", "3 -1", "3 x", "line 3: expected a number"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, suffix, old, new, cause):
    instance, path = PAIR.replace(earliness_weights=0, free_start=False), tmp_path / f"a{suffix}"
    earliness.write(instance.without_setups() if suffix == ".dat" else instance, path)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=cause):
        earliness.read(path)


def test_a_format_that_would_lose_something_is_refused(tmp_path):
    with pytest.raises(InputError, match="free start"):
        earliness.write(PAIR, tmp_path / "a.instance")
    with pytest.raises(InputError, match="neither setups"):
        earliness.write(PAIR.replace(earliness_weights=0, free_start=False), tmp_path / "a.dat")


@pytest.mark.parametrize("jobs", [0, 1, 6, 120])
def test_the_charts_show_the_schedule(jobs):
    instance = earliness.generate(jobs, 0.8, 1)
    plan, picture = earliness.timed(instance, instance.jobs), Picture("three charts", 9)
    timeline, costs, matrix = picture.subplots(3)
    earliness.plot(instance, plan, timeline)
    earliness.charts.plot_costs(instance, plan.sequence, costs)
    if jobs:
        earliness.charts.plot_setups(instance, matrix, plan.sequence)
    assert [bar.get_x() for bar in timeline.patches if not bar.get_hatch()] == list(plan.starts)
    assert min(costs.lines[0].get_ydata()) == earliness.cost(instance, plan)
    assert len(matrix.patches) == max(0, jobs - 1) and picture.png()
