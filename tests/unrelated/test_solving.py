import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from twins import uncompiled
from workshops import decoded, instances, is_feasible, optimum

from schedlib import InputError, unrelated
from schedlib.solving.clock import Clock
from schedlib.unrelated.bounds import Room
from schedlib.unrelated.generator import KINDS
from schedlib.unrelated.solvers import exact
from schedlib.unrelated.solvers.kernels import permutations, search
from schedlib.unrelated.solvers.outcome import result_for, schedule_in


@given(instances(), st.data())
def test_every_bound_is_at_most_the_optimum(instance, data):
    weights = [data.draw(st.floats(0, 5)) for _ in instance.machines]
    best, lp, quick = optimum(instance), unrelated.lp_bound(instance), unrelated.lower_bound(instance)
    assert unrelated.job_bound(instance) <= unrelated.weighted_bound(instance, weights) <= lp <= best
    assert unrelated.pouring_bound(instance) <= unrelated.weighted_bound(instance, 1) <= quick <= best


def test_the_lp_bound_of_a_worked_example():
    # Three machines of speeds 1, 1/2 and 1/3 do 11/6 units an hour, and there are 22 units.
    instance = unrelated.Instance([[1, 2, 3]] * 22)
    assert (unrelated.lp_bound(instance), unrelated.pouring_bound(instance)) == (12, 22 / 3)


@given(instances(), st.sampled_from([0.03, 0.4, 1, 2.5]))
def test_algorithm_2_errs_low_by_at_most_its_step(instance, step):
    limit, answer = unrelated.pouring_bound(instance), unrelated.algorithm_two(instance, step)
    assert limit - step - 1e-9 <= answer < limit <= optimum(instance)


def test_algorithm_2_returns_the_start_of_its_last_portion():
    assert unrelated.algorithm_two(unrelated.Instance([[1, 1], [1, 1]]), 0.4) == 0.8
    assert unrelated.algorithm_two(unrelated.Instance([[3]], [(0, 2, 1)]), 2) == 5
    assert unrelated.algorithm_two(unrelated.Instance([]), 1) == 0
    with pytest.raises(InputError, match="the step must be positive"):
        unrelated.algorithm_two(unrelated.Instance([[1]]), 0)


@given(instances(), st.sampled_from([0.03, 0.4, 1, 2.5]))
def test_the_end_of_the_last_portion_is_within_a_step_of_the_limit(instance, step):
    limit, portions = unrelated.pouring_bound(instance), unrelated.pour(instance, step)
    assert limit - 1e-9 <= max(portion.end for portion in portions) < limit + step
    assert limit - step < unrelated.pouring_bound(instance, step) == portions[-1].end


def test_the_end_of_the_last_portion_can_exceed_the_optimum():
    instance = unrelated.Instance([[1, 1], [1, 1]])
    assert (unrelated.pouring_bound(instance, 0.4), unrelated.pouring_bound(instance), optimum(instance)) == (1.2, 1, 1)


def test_algorithm_2_drops_a_window_that_no_job_fits():
    assert unrelated.pouring_bound(unrelated.Instance([[3]], [(0, 2, 1)])) == 6


@given(instances())
def test_search_and_exact_reach_the_optimum(instance):
    best, room = optimum(instance), Room(instance)
    poor = schedule_in(room, [len(room.starts) - 1] * len(instance.jobs))
    room.bound = 0  # so that the model has to do all the work
    warm = result_for(instance, poor, 0, 1, clock := Clock(None))
    proofs = [unrelated.solve(instance, "exact", workers=1), exact.improve(instance, room, warm, 0, clock, 1)]
    for result in (*proofs, unrelated.solve(instance)):
        assert is_feasible(instance, result.schedule.starts, result.schedule.machines)
        assert result.lower_bound <= best == result.objective == result.schedule.makespan
    assert all(proof.is_optimal for proof in proofs)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_the_search_matches_cp_sat_on_larger_instances(kind, seed):
    instance = unrelated.generate(12, 3, kind=kind, max_time=30, downtime_density=0.25, seed=seed)
    proof = unrelated.solve(instance, "exact", workers=1)
    assert proof.is_optimal and unrelated.solve(instance).objective == proof.objective


@settings(max_examples=40)
@given(instances(4), st.sampled_from(["start", "finish"]))
def test_the_papers_search_finds_the_best_that_its_decoder_can(instance, rule):
    result = unrelated.solve(instance, "paper", decoder=f"earliest {rule}", max_evaluations=20_000)
    assert result.objective == unrelated.best_decoded(instance, getattr(unrelated, f"earliest_{rule}")).makespan


@given(instances(9))
def test_the_compiled_algorithm_1_follows_its_definition(instance):
    plan = unrelated.solve(instance, "paper", max_evaluations=1).schedule
    assert (plan.starts, plan.machines) == decoded(
        instance, sorted(instance.jobs, key=lambda j: -min(instance.times[j]))
    )


@pytest.mark.parametrize(("method", "module", "budget"), [("search", search, 7000), ("paper", permutations, 300)])
def test_a_kernel_gives_the_same_uncompiled(method, module, budget):
    instance = unrelated.generate(10, 4, kind="job-correlated", max_time=1000, downtime_density=0.3)
    fast = unrelated.solve(instance, method, 5, max_evaluations=budget)
    with uncompiled(module):
        slow = unrelated.solve(instance, method, 5, max_evaluations=budget)
    assert (slow.schedule, slow.evaluations) == (fast.schedule, budget)


@pytest.mark.parametrize("method", ["paper", "search"])
def test_a_gap_stops_the_search_near_the_bound(method):
    instance = unrelated.generate(60, 5, kind="job-correlated", max_time=1000, downtime_density=0.2)
    near, full = (unrelated.solve(instance, method, gap=gap, max_evaluations=20_000) for gap in (0.15, 0))
    assert full.objective < near.objective <= 1.15 * near.lower_bound
    assert near.evaluations < full.evaluations
    with pytest.raises(InputError, match="gap must not be negative"):
        unrelated.solve(instance, method, gap=-1)


@pytest.mark.parametrize("method", ["paper", "search", "exact"])
@pytest.mark.filterwarnings("ignore:.*the best schedule known")
def test_no_jobs_and_no_time_still_give_a_schedule(method):
    for empty in (unrelated.Instance([]), unrelated.generate(0, 2)):
        result = unrelated.solve(empty, method)
        assert (result.objective, result.is_optimal, unrelated.lp_bound(empty)) == (0, True, 0)
    instance = unrelated.generate(30, 4, downtime_density=0.2)
    assert unrelated.violations(instance, unrelated.solve(instance, method, time_limit=0).schedule) == []
