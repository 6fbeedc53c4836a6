import re
from itertools import islice, pairwise
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import instances, is_feasible, optimum, seeds
from twins import uncompiled

from schedlib import InputError, datasets, rcpsp
from schedlib.rcpsp.paper.tabu_search import visits
from schedlib.rcpsp.solvers.kernels import state, tabu

SITE = rcpsp.read(datasets.example("site_30.sm"))
variants = st.fixed_dictionaries(
    {},
    optional={
        "neighbourhood": st.sampled_from(["active", "late", "alternate", "union"]),
        "switch_interval": st.integers(1, 4),
        "q": st.sampled_from([0.01, 0.5, 1]),
        "tabu_length": st.sampled_from([0, 1, 50]),
        "knapsack_solutions": st.integers(1, 4),
        "knapsack_probability": st.sampled_from([0.1, 1]),
        "knapsack_repeats": st.integers(1, 3),
        "touching": st.booleans(),
        "start": st.sampled_from(["ping-pong", "random"]),
        "return_interval": st.integers(0, 4),
        "round_trip_interval": st.integers(0, 3),
        "restart_after": st.integers(0, 3),
    },
)


@settings(max_examples=60)
@given(instances(most_jobs=4, longest=3))
def test_every_method_matches_brute_force(instance):
    best = optimum(instance)
    for method in ("paper", "search", "exact"):
        result = rcpsp.solve(instance, method)
        assert is_feasible(instance, result.schedule.starts)
        assert result.lower_bound <= best == result.objective == result.schedule.makespan
    assert result.is_optimal


@pytest.mark.parametrize("seed", range(8))
def test_exact_and_search_match_the_best_of_all_lists(seed):
    instance = rcpsp.generate(8, 2, network_complexity=1.4, resource_factor=1, resource_strength=0.3, seed=seed)
    best = min(rcpsp.makespans(instance, rcpsp.all_lists(instance)))
    assert rcpsp.solve(instance, "exact").objective == best == rcpsp.solve(instance, "paper", iterations=500).objective
    assert rcpsp.solve(instance, max_evaluations=3000).objective == best


@settings(max_examples=300)
@given(st.one_of(instances(14), instances(longest=100, most_resources=7)), seeds, variants)
def test_every_variant_gives_an_active_schedule_and_a_true_history(instance, seed, options):
    result = rcpsp.solve(instance, "paper", seed, iterations=12, **options)
    assert is_feasible(instance, result.schedule.starts)
    assert rcpsp.is_active(instance, result.schedule)
    assert result.history[-1].objective == result.objective
    assert all(a.objective > b.objective and a.evaluations <= b.evaluations for a, b in pairwise(result.history))


@settings(max_examples=25)
@given(seeds, variants)
def test_the_search_runs_the_same_uncompiled(seed, options):
    instance = rcpsp.generate(12, 2, resource_factor=1, network_complexity=1.3, max_duration=30, seed=seed)
    compiled = rcpsp.solve(instance, "paper", seed, iterations=8, trace=True, **options)
    with uncompiled(tabu):
        plain = rcpsp.solve(instance, "paper", seed, iterations=8, trace=True, **options)
    assert (plain.schedule, plain.evaluations, plain.trajectory) == (
        compiled.schedule,
        compiled.evaluations,
        compiled.trajectory,
    )


@pytest.mark.parametrize(
    "option",
    [
        {"neighbourhood": "active"}, {"neighbourhood": "late"}, {"neighbourhood": "union"}, {"switch_interval": 9},
        {"q": 0.5}, {"tabu_length": 0}, {"knapsack_solutions": 3}, {"knapsack_probability": 0.9},
        {"knapsack_repeats": 3}, {"touching": False}, {"start": "random"}, {"return_interval": 0}, {"seed": 1},
        {"round_trip_interval": 5}, {"restart_after": 20},
    ],
)  # fmt: skip
def test_each_option_changes_the_run_and_nothing_else_does(option):
    usual, again, other = (rcpsp.solve(SITE, "paper", iterations=200, trace=True, **o) for o in ({}, {}, option))
    assert (usual.schedule, usual.trajectory) == (again.schedule, again.trajectory)
    assert usual.trajectory != other.trajectory


def test_no_move_leads_to_one_of_the_last_five_schedules_unless_the_tabu_list_is_off():
    def returns(tabu_length):
        rules = state.Rules(state.ACTIVE, 1, 0.3, tabu_length, 1, 0.4, 1, True, True, *[10**6] * 3, 1, 10**6, 0)
        search, sums = state.new_search(SITE, rules, rcpsp.initial_list(SITE), 0), []
        tabu.begin(search)
        for _ in range(40):
            tabu.iterate(search)
            sums.append(search.current[state.ACTIVE].starts.sum())
        return sum(total in sums[max(0, move - 5) : move] for move, total in enumerate(sums))

    assert returns(5) == 0 < returns(0)


def watched_search(moves, **changes):
    """For each move of an uncompiled search in N_A: the strokes and new beginnings before it, and the record after."""
    rules = state.Rules(state.ACTIVE, 1, 0.3, 5, 1, 0.4, 1, True, True, *[10**6] * 3, 1, 10**6, 0)._replace(**changes)
    search, log = state.new_search(SITE, rules, rcpsp.initial_list(SITE), 0), []
    tabu.begin(search)
    record = search.state.best_makespan
    for _ in range(moves):
        with (
            patch.object(tabu, "turn", wraps=tabu.turn) as turn,
            patch.object(tabu, "begin", wraps=tabu.begin) as begin,
        ):
            tabu.iterate(search)
        assert search.state.side == state.ACTIVE
        log.append((turn.call_count, begin.call_count, search.state.best_makespan < record))
        record = search.state.best_makespan
    return log


def test_a_round_trip_is_two_strokes_and_stays_in_its_neighbourhood():
    assert [strokes for strokes, _, _ in watched_search(10, round_trip_interval=3)] == [0, 0, 0, 2, 0, 0, 2, 0, 0, 2]
    assert not any(strokes for strokes, _, _ in watched_search(10))


def test_a_restart_comes_after_so_many_moves_without_a_record():
    letters = "".join(
        "B" if begun else "r" if is_record else "-" for _, begun, is_record in watched_search(40, restart_after=4)
    )
    # The move that follows a new beginning is the first of the next four.
    assert "B---B" in letters and "-----" not in letters and not re.search(r"r-{0,3}B|B-{0,2}B", letters)


@pytest.mark.parametrize("budget", range(1, 60, 3))
def test_round_trips_and_restarts_keep_to_the_budget(budget):
    result = rcpsp.solve(SITE, "paper", max_evaluations=budget, q=0.01, round_trip_interval=1, restart_after=1)
    assert budget - 1 <= result.evaluations <= budget and rcpsp.is_active(SITE, result.schedule)


@settings(max_examples=30)
@given(instances(6), seeds)
def test_the_plain_search_alternates_between_active_and_t_late_schedules(instance, seed):
    for move, plan in enumerate(islice(visits(instance, seed), 1, 12)):
        assert (rcpsp.is_t_late if move // 5 % 2 else rcpsp.is_active)(instance, plan)


def test_the_plain_search_and_its_compiled_twin_reach_the_optimum_where_their_start_does_not():
    instance = rcpsp.generate(14, 3, resource_factor=1, resource_strength=0.3, network_complexity=1.3, seed=7)
    best = rcpsp.solve(instance, "exact", workers=1).objective
    plain = [plan.makespan for plan in islice(visits(instance), 100)]
    assert (
        plain[0] > best == min(plain) == rcpsp.solve(instance, "paper", knapsack_solutions=1, iterations=100).objective
    )


def test_it_stops_on_iterations_evaluations_or_a_target():
    long_run = rcpsp.solve(SITE, "paper", iterations=9000, trace=True)
    assert long_run.iterations == len(long_run.trajectory) == 9000
    for budget in (1, 2, 3, 10, 777):
        assert budget - 1 <= rcpsp.solve(SITE, "paper", max_evaluations=budget).evaluations <= budget
    early = rcpsp.solve(SITE, "paper", target=long_run.objective + 2)
    assert early.objective <= long_run.objective + 2
    assert early.iterations < 5000
    assert not early.is_optimal


@pytest.mark.parametrize("method", ["paper", "search", "exact"])
@pytest.mark.parametrize("time_limit", [0, 0.2])
@pytest.mark.filterwarnings("ignore:.*the best schedule known")
def test_at_a_time_limit_there_is_a_schedule_and_a_bound(method, time_limit):
    instance = rcpsp.read(datasets.example("site_120.sm"))
    result = rcpsp.solve(instance, method, time_limit=time_limit)
    assert rcpsp.violations(instance, result.schedule) == []
    assert instance.critical_time <= result.lower_bound < result.objective
    assert not result.is_optimal


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "exakt"}, "did you mean 'exact'"),
        ({"iteration": 5}, "did you mean 'iterations'"),
        ({"method": "exact", "q": 0.5}, "unknown option of method 'exact'"),
        ({"q": 0}, "q must be above 0"),
        ({"time_limit": -1}, "time_limit must not be negative"),
        ({"seed": 0.5}, "seed must be a whole number"),
        ({"neighbourhood": "both"}, "unknown neighbourhood"),
    ],
)
def test_a_wrong_option_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        rcpsp.solve(SITE, **{"method": "paper"} | arguments)


def test_a_file_name_is_not_an_instance():
    with pytest.raises(InputError, match=r"must be a schedlib\.rcpsp\.Instance, not .j301_1"):
        rcpsp.solve("j301_1.sm")


def test_a_vast_horizon_is_refused_by_the_tabu_search_and_solved_exactly():
    instance = rcpsp.Instance([10**9, 10**9 + 1], [[2], [2]], [3])
    with pytest.raises(InputError, match="coarser unit of time"):
        rcpsp.solve(instance, "paper")
    assert rcpsp.solve(instance, "exact").objective == 2 * 10**9 + 1


def test_published_optima_are_reached_and_never_beaten(public_data):
    public_data("psplib/j30.sm.zip")
    firsts = [benchmark for benchmark in datasets.psplib("j30") if benchmark.number == 1]
    results = [rcpsp.solve(benchmark.instance, "paper") for benchmark in firsts]
    assert all(r.lower_bound <= b.optimum <= r.objective for r, b in zip(results, firsts))
    assert sum(r.objective == b.optimum for r, b in zip(results, firsts)) >= 45
    assert [rcpsp.solve(b.instance, "exact").objective for b in firsts[:4]] == [b.optimum for b in firsts[:4]]
