from itertools import permutations

import pytest
from hypothesis import given, settings
from presses import presses, price
from twins import uncompiled

from schedlib import InputError, earliness
from schedlib.earliness.solvers import tardiness
from schedlib.earliness.solvers.kernels import reinsertion


@given(presses(most=7))
def test_a_sequence_is_timed_at_its_best_start(instance):
    plan = earliness.timed(instance, instance.jobs)
    assert earliness.violations(instance, plan) == []
    assert earliness.cost(instance, plan) == price(instance, instance.jobs)


@given(presses(most=7, weighted=False, setups=False))
def test_each_shift_saves_what_the_proposition_says_and_the_last_is_best(instance):
    start, shifts = earliness.block_two(instance, instance.jobs)
    for at, early, tardy, delay in shifts:
        saving = price(instance, instance.jobs, at) - price(instance, instance.jobs, round(at + delay, 9))
        assert delay > 0 and saving == pytest.approx((early - tardy) * delay)
    assert price(instance, instance.jobs, start) == price(instance, instance.jobs)


def test_block_two_goes_on_through_a_tie():
    assert earliness.block_two(earliness.Instance([1, 1], [3, 9]), [0, 1]) == (7, ((0, 2, 0, 2), (2, 1, 1, 5)))


@given(presses(most=9))
@settings(max_examples=200)
def test_compiled_stage_two_ends_where_its_plain_twin_does(instance):
    start = 2 if instance.free_start else 0
    steps = list(earliness.stage_two_steps(instance, instance.jobs, start))
    last = steps[-1].after if steps else earliness.timed(instance, instance.jobs, start)
    assert earliness.stage_two(instance, instance.jobs, start) == last
    with uncompiled(reinsertion):
        assert earliness.stage_two(instance, instance.jobs, start) == last
    assert len({step.job for step in steps}) == len(steps)
    for step in steps:
        setups = [each.setup for each in step.candidates]
        assert setups == sorted(setups) and all(setup < step.setup for setup in setups)
        assert earliness.cost(instance, step.after) <= earliness.cost(instance, step.before)
        for each in step.candidates:
            assert each.schedule.sequence.index(step.job) == each.schedule.sequence.index(each.after) + 1


@given(presses(most=7, weighted=False))
def test_solve_is_the_stages_in_a_row_and_a_reshift_finds_the_best_start(instance):
    plan = earliness.solve(instance, "paper").schedule
    assert plan == earliness.stages(instance).final and earliness.violations(instance, plan) == []
    assert earliness.solve(instance, "paper", reshift=True).objective == price(instance, plan.sequence)


def test_block_one_says_when_it_gives_up_the_proof(monkeypatch):
    instance = earliness.generate(60, 0.6, 0.2)
    proved = earliness.block_one(instance)
    monkeypatch.setattr(tardiness, "DECOMPOSITION_WORK", 1000)
    found = earliness.block_one(instance)
    assert (proved.method, found.method) == ("decomposition", "local search")
    assert proved.tardiness <= found.tardiness <= 1.01 * proved.tardiness


@given(presses(most=8, weighted=False, units=[1]))
def test_modified_due_date_is_its_definition(instance):
    p, d, left, time, order = instance.durations, instance.due_dates, list(instance.jobs), 0, []
    while left:
        order.append(min((max(d[j], time + p[j]), p[j], j) for j in left)[-1])
        left.remove(order[-1])
        time += p[order[-1]]
    assert earliness.dispatch(instance, "modified due date") == order


def test_the_four_moves():
    moves = [earliness.napi, earliness.ebsr, earliness.efsr]
    assert ["".join(move(list("ripqjw"), 1, 4)) for move in moves] == ["rjpqiw", "rjipqw", "rpqjiw"]
    for order in permutations(range(3)):
        assert all(move(order, 0, 1) == earliness.api(order, 0, 1) == [order[1], order[0], order[2]] for move in moves)
    for places, cause in (((0, 2), "neighbours"), ((1, 1), "before"), ((2, 3), "at most 2")):
        with pytest.raises(InputError, match=cause):
            earliness.api([0, 1, 2], *places)
