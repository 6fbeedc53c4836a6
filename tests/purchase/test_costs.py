import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from purchases import cheapest, instances, optimum, schedules, true_cost

from schedlib import InputError, purchase, rcpsp

GOOD = {
    "durations": [2, 3], "demands": [[1], [2]], "precedences": [(0, 1)],
    "norms": [2], "normal_prices": [10], "over_prices": [6],
}  # fmt: skip


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"deadline": 4}, "deadline 4 is below the critical time 5"),
        ({"over_prices": [11]}, "over price of resource 0, 11, is above its normal price, 10.*different problem"),
        ({"over_prices": [-1]}, "over price of resource 0 must not be negative"),
        ({"normal_prices": [10, 9]}, r"normal prices must have one entry per resource \(1\)"),
        ({"norms": [1.5]}, "norm of resource 0 must be a whole number"),
        ({"storage": -1}, "storage must not be negative"),
        ({"storage": [float("nan")]}, "storage of resource 0 must be a number"),
        ({"precedences": [(0, 1), (1, 0)]}, "cycle"),
        ({"deadline": 10**9}, "too many periods"),
    ],
)
def test_bad_input_names_its_cause(change, message):
    with pytest.raises(InputError, match=message):
        purchase.Instance(**GOOD | change)


def test_violations_are_in_words_and_such_a_schedule_has_no_cost():
    instance = purchase.Instance(**GOOD)
    assert purchase.violations(instance, [0.5, 3]) == [
        "job 0 starts at 0.5, in the middle of a period",
        "job 1 finishes at 6, after the deadline 5",
    ]
    with pytest.raises(InputError, match="not feasible: job 1 starts at 1, before its predecessor"):
        purchase.cost(instance, [0, 1])


@settings(max_examples=400)
@given(st.lists(st.integers(0, 7), max_size=12), st.integers(0, 9), st.sampled_from([0, 1, 2, 3, 5, 8, 13, math.inf]))
def test_the_purchase_plan_is_feasible_and_cheapest(used, norm, storage):
    periods = range(len(used))
    instance = purchase.Instance(
        [1] * len(used), [[units] for units in used], [], [norm], [10], [6], len(used), storage
    )
    plan = purchase.purchases(instance, periods)
    (bought,), (stock,) = plan.bought, plan.stock
    assert plan.used == (tuple(used),)
    assert all(
        bought[t] >= 0 and 0 <= stock[t] == sum(bought[: t + 1]) - sum(used[: t + 1]) <= storage for t in periods
    )
    assert (
        plan.cost
        == sum(10 * min(b, norm) + 6 * max(0, b - norm) for b in bought)
        == cheapest(used, norm, 10, 6, storage)
    )


@given(instances())
def test_all_schedules_their_costs_and_the_bound_agree_with_brute_force(instance):
    plans = list(purchase.all_schedules(instance))
    assert sorted(plan.starts for plan in plans) == schedules(instance)
    assert purchase.cost(instance, plans[-1]) == pytest.approx(true_cost(instance, plans[-1].starts))
    assert purchase.lower_bound(instance) <= optimum(instance) + 1e-9


@given(instances(most_jobs=5), st.data())
def test_the_pull_back_moves_each_job_once_and_ends_at_the_critical_time(instance, data):
    starts = data.draw(st.sampled_from(schedules(instance)))
    pulls = purchase.pull_back(instance, starts)
    final = pulls[-1].schedule.starts if pulls else starts
    assert len({pull.job for pull in pulls}) == len(pulls)
    assert final == tuple(map(min, starts, instance.late_starts()))
    assert final in schedules(instance.replace(deadline=None))


def test_the_theorem_fails_for_renewable_resources_and_holds_with_unlimited_storage():
    instance = purchase.Instance([1] * 4, [[5], [1], [1], [5]], [(0, 1), (2, 3)], [5], [10], [6])
    for storage, costs in {0: [112, 100], math.inf: [92, 92]}.items():
        variants = [instance.replace(deadline=deadline, storage=storage) for deadline in (2, 3)]
        assert list(map(optimum, variants)) == costs == [purchase.solve(each, "exact").objective for each in variants]


def test_norms_and_prices_go_on_any_project():
    project = rcpsp.Instance([2, 3], [[1, 4], [2, 0]], [9, 9], [(0, 1)], resource_names=["sand", "lime"])
    made = purchase.from_project(project, [1], over_price=7)
    assert made == purchase.Instance([2, 3], [[4], [0]], [(0, 1)], [2], [10], [7], resource_names=["lime"])
    assert purchase.from_project(project, norm_factor=2, deadline=8).norms == (2, 2)
    with pytest.raises(InputError, match="each resource must be at most 1"):
        purchase.from_project(project, [2])


def test_the_generator_follows_its_arguments():
    instance = purchase.generate(20, 3, spare_time=4, storage=7, seed=1)
    assert (len(instance.jobs), instance.deadline - instance.critical_time, instance.storage) == (20, 4, (7, 7, 7))
    assert purchase.generate(seed=1) == purchase.generate(seed=1) != purchase.generate(seed=2)
