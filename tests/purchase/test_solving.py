import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import seeds
from purchases import STORAGE, instances, optimum, schedules, true_cost
from twins import uncompiled

from schedlib import InputError, datasets, purchase
from schedlib.purchase.costs import cost_step
from schedlib.purchase.paper.ilp import paper_model
from schedlib.purchase.solvers import exact
from schedlib.purchase.solvers.kernels import annealing, state
from schedlib.purchase.solvers.tight_ilp import tight_model


@pytest.mark.parametrize("storage", STORAGE)
@pytest.mark.parametrize("form", ["paper", "tight"])
@settings(max_examples=60)
@given(data=st.data())
def test_both_ilp_forms_match_brute_force(form, storage, data):
    instance, solver = data.draw(instances(storage)), data.draw(st.sampled_from(list(exact.SOLVERS)))
    answer, best = exact.solve_model(instance, form, solver, instance.early_starts), optimum(instance)
    assert tuple(answer.starts) in schedules(instance)
    assert true_cost(instance, answer.starts) == pytest.approx(best)
    assert best - cost_step(instance) < answer.bound <= best + 1e-5


@pytest.mark.parametrize("storage", [0, 3, 12])
@pytest.mark.parametrize("seed", range(5))
def test_every_way_agrees_on_larger_instances(seed, storage):
    instance = purchase.generate(7, 2, max_duration=3, spare_time=1, storage=storage, network_complexity=1.4, seed=seed)
    best = min(purchase.cost(instance, plan) for plan in purchase.all_schedules(instance))
    cold = exact.solve_model(instance, "tight", "highs", instance.early_starts)
    assert purchase.cost(instance, cold.starts) == best == purchase.solve(instance, max_evaluations=20_000).objective
    proof = purchase.solve(instance, "exact")
    assert (proof.objective, proof.lower_bound, proof.is_optimal) == (best, best, True)


@settings(max_examples=40)
@given(instances(), st.sampled_from(["paper", "tight"]))
def test_exact_and_search_reach_the_optimum(instance, form):
    best, proof = optimum(instance), purchase.solve(instance, "exact", form=form)
    assert proof.is_optimal
    for result in (proof, purchase.solve(instance, max_evaluations=5000)):
        assert result.objective == pytest.approx(best) == true_cost(instance, result.schedule.starts)
        assert result.history[-1].objective == result.objective >= result.lower_bound


@given(instances(most_jobs=8, longest=4))
def test_the_warm_start_is_a_solution_of_the_tight_model_at_its_true_cost(instance):
    first = instance.late_starts(instance.deadline)
    model, _, hint = tight_model(instance, first)
    assert all(variable.lower_bound <= hint[variable] <= variable.upper_bound for variable in model.variables())
    for row in model.linear_constraints():
        assert row.lower_bound <= sum(term.coefficient * hint[term.variable] for term in row.terms()) <= row.upper_bound
    value = model.objective.offset + sum(
        term.coefficient * hint[term.variable] for term in model.objective.linear_terms()
    )
    assert value == pytest.approx(purchase.cost(instance, first))


def test_the_papers_model_has_the_size_that_the_paper_counts():
    instance = purchase.generate(9, 3)
    model, periods = paper_model(instance).model, instance.deadline
    assert model.get_num_variables() == periods * (9 + 3 * 3)
    assert model.get_num_linear_constraints() == 4 * periods * 3 + 9 + len(instance.precedences)


@given(instances(most_jobs=9, longest=4))
def test_the_heuristic_is_the_one_on_a_full_matrix(instance):
    steps = list(purchase.heuristic_steps(instance))
    columns = np.arange(len(steps[0].delta))
    late = instance.late_starts(instance.deadline)
    matrix = np.array([(e <= columns) & (columns <= last) for e, last in zip(instance.early_starts, late)], int)
    matrix = matrix.reshape(len(instance.jobs), len(columns))
    scales = instance.discounts if len(instance.resources) > 1 else [1] * len(instance.resources)
    weights = np.array([np.dot(row, scales) for row in instance.demands])
    for step, job in zip(steps, sorted(instance.jobs, key=lambda job: instance.ranks[job])):
        delta = (weights @ matrix).round(9)
        start = max(np.flatnonzero(matrix[job]), key=lambda t: delta[t])
        assert (step.job, step.start) == (job, start)
        assert [list(window) for window in step.windows] == [row.nonzero()[0].tolist() for row in matrix]
        assert step.delta == pytest.approx(delta, abs=1e-9)
        matrix[job] = columns == start
        matrix[list(instance.successors[job]), : start + instance.durations[job]] = 0
    assert list(purchase.solve(instance, "paper").schedule.starts) == [row.argmax() for row in matrix]


def test_on_j301_1_the_heuristic_loses_to_the_early_schedule(public_data):
    public_data("psplib/j30.sm.zip")
    instance = purchase.from_project(datasets.psplib_instance("j301_1").instance, [0])
    assert purchase.cost(instance, instance.early_starts) == 1628
    assert [purchase.solve(instance, method).objective for method in ("paper", "search", "exact")] == [1684, 1620, 1620]


def test_the_search_reaches_proved_optima_where_a_random_walk_would_not():
    for instance in (purchase.generate(20, spare_time=3, seed=seed) for seed in range(4)):
        optimum = purchase.solve(instance, "exact").objective
        assert purchase.solve(instance, max_evaluations=200_000).objective == optimum


@given(instances(most_jobs=12, longest=5, spare=6), seeds, st.sampled_from([1, 2, 30, 2000]))
def test_the_search_is_never_worse_than_the_simple_schedules(instance, seed, budget):
    result = purchase.solve(instance, seed=seed, max_evaluations=budget)
    simple = [
        instance.early_starts,
        instance.late_starts(instance.deadline),
        purchase.solve(instance, "paper").schedule,
    ]
    assert (
        result.objective == purchase.cost(instance, result.schedule) <= min(purchase.cost(instance, s) for s in simple)
    )
    assert result.evaluations <= budget


@given(instances(most_jobs=12, longest=5, spare=6), seeds)
def test_the_kernel_keeps_the_true_cost(instance, seed):
    memory = state.new_search(instance, instance.early_starts, -1, 500, seed)
    while annealing.advance(memory):
        pass
    fixed = np.dot(instance.over_prices, instance.totals)
    assert annealing.lost_discount(memory) + fixed == pytest.approx(purchase.cost(instance, memory.starts))
    assert memory.figures[state.BEST_COST] + fixed == pytest.approx(purchase.cost(instance, memory.best))


@pytest.mark.parametrize("storage", [0, 9])
def test_the_search_runs_the_same_uncompiled(storage):
    instance = purchase.generate(15, 2, spare_time=3, storage=storage)
    compiled = purchase.solve(instance, max_evaluations=1500)
    with uncompiled(annealing):
        plain = purchase.solve(instance, max_evaluations=1500)
    assert (plain.schedule, len(plain.history)) == (compiled.schedule, len(compiled.history))
    assert len(plain.history) > 1


@pytest.mark.parametrize("options", [{}, {"method": "exact"}, {"method": "exact", "form": "paper"}])
@pytest.mark.parametrize("time_limit", [0, 0.3])
@pytest.mark.filterwarnings("ignore:.*the best schedule known")
def test_at_a_time_limit_there_is_a_schedule_and_a_bound(options, time_limit):
    instance = purchase.generate(150, 4, spare_time=20)
    result = purchase.solve(instance, time_limit=time_limit, **options)
    assert 0 < result.lower_bound < result.objective == purchase.cost(instance, result.schedule)


def test_a_wrong_form_or_solver_is_refused():
    with pytest.raises(InputError, match="unknown form"):
        purchase.solve(purchase.generate(), "exact", form="loose")
    with pytest.raises(InputError, match="did you mean 'highs'"):
        purchase.solve(purchase.generate(), "exact", solver="high")
