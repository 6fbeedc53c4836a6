"""An exact method's bound and proof are true on awkward numbers, and whatever its solver does."""

import math
import subprocess
import sys
from random import Random

import awkward
import pytest
from ortools.sat.python import cp_model

from schedlib import cli, earliness, purchase, rcpsp, unrelated
from schedlib.purchase.solvers import exact
from schedlib.solving import cpsat, second_process

FALSE_OPTIMUM = [
    [33.50214132691043, 33.00902826125768, 86.51871769206107],
    [74.33269564441844, 9.21995956788676, 74.56413459324044],
    [1.215407145986298, 43.66528676956474, 75.75452092952959],
    [80.84387195550599, 25.325819683534956, 88.34131032310214],
    [12.226500966765425, 15.743626013072166, 92.06673341213909],
    [41.628086786326556, 95.1330538064356, 68.56406638236578],
    [17.34647419062519, 85.08009553674498, 7.983073840380918],
    [7.890995714908039, 73.47896826726335, 42.12266443069157],
    [94.10127305926218, 3.3700208704254977, 45.46419488630215],
    [33.009521646793026, 15.475128057983959, 66.72924349623446],
]


def has_vast_demands(seed):
    """The search is compiled a second time for these, which takes longer than all the other cases together."""
    return max(awkward.a_project(Random(seed)).capacities) > 100


@pytest.mark.lengthy
def test_proofs_on_vast_demands_match_brute_force():
    seeds = filter(has_vast_demands, range(100))
    assert {seed: fault for seed in seeds if (fault := awkward.fault("rcpsp", seed))} == {}


@pytest.mark.parametrize("name", awkward.PROBLEMS)
def test_proofs_on_floats_and_vast_integers_match_brute_force(name):
    seeds = [seed for seed in range(48) if name != "rcpsp" or not has_vast_demands(seed)]
    assert {seed: fault for seed in seeds if (fault := awkward.fault(name, seed))} == {}


@pytest.mark.parametrize("seed", range(40))
def test_no_bound_of_a_heuristic_is_above_the_optimum_on_such_numbers(seed):
    shop, project = awkward.a_workshop(Random(seed)), awkward.a_project(Random(seed))
    bounds = [unrelated.job_bound, unrelated.pouring_bound, unrelated.lp_bound, unrelated.lower_bound]
    found = [bound(shop) for bound in bounds]
    found += [unrelated.solve(shop, method, max_evaluations=50).lower_bound for method in ("paper", "search")]
    assert max(found) <= awkward.shortest_workshop(shop) * (1 + awkward.PRECISION)
    bound = (
        rcpsp.lower_bound(project) if has_vast_demands(seed) else rcpsp.solve(project, max_evaluations=5).lower_bound
    )
    assert bound <= awkward.shortest_project(project) * (1 + awkward.PRECISION)


@pytest.mark.parametrize("seed", range(25))
def test_the_lessons_brute_force_is_right_on_such_numbers(seed):
    shop, press = awkward.a_workshop(Random(seed)), awkward.a_press(Random(seed))
    assert unrelated.brute_force(shop).makespan == pytest.approx(awkward.shortest_workshop(shop), rel=1e-14)
    if press.scaled.is_whole:
        assert earliness.cost(press, earliness.brute_force(press)) == awkward.cheapest_press(press)


def test_the_instance_whose_optimum_the_presolve_cuts_off():
    shop = unrelated.Instance(FALSE_OPTIMUM)
    result = unrelated.solve(shop, "exact")
    assert result.is_optimal and result.objective == pytest.approx(awkward.shortest_workshop(shop), rel=1e-15)
    assert round(result.objective, 2) == 69.13


@pytest.mark.parametrize(
    ("times", "downtimes", "optimum"),
    [
        ([[math.pi]], [(0, math.pi, 100)], math.pi),
        ([[math.pi], [math.e]], [(0, math.pi + math.e, 100)], math.pi + math.e),
        ([[math.pi]], [(0, math.pi - 1e-13, 100)], 100 + 2 * math.pi),
        ([[1 / math.e, 10**12], [1 / math.pi, 10**12], [0.4, 0.6]], [], 1 / math.e + 1 / math.pi),
        ([[1 / math.pi, 10**12]] * 12, [(0, 4, 10**12)], 12 / math.pi),
    ],
)
def test_a_job_that_just_fits_and_a_vast_time_that_nobody_uses(times, downtimes, optimum):
    result = unrelated.solve(unrelated.Instance(times, downtimes), "exact")
    assert result.is_optimal and result.objective == pytest.approx(optimum, rel=1e-12)


def test_a_vast_time_does_not_merge_downtimes_that_are_apart():
    shop = unrelated.Instance([[1 / math.pi, 10**12]] * 12, [(0, 0.1, 0.1), (0, 0.7, 0.1)])
    assert shop.downtimes == ((0, 0.1, 0.1), (0, 0.7, 0.1))


def test_a_cost_beyond_the_floats_is_a_whole_number_still():
    press = earliness.Instance([10**12 - 1], [0], tardiness_weights=10**12 - 3)
    assert earliness.solve(press, "exact").objective == (10**12 - 1) * (10**12 - 3)


def test_a_tiny_price_is_not_rounded_away():
    yard = purchase.Instance([1] * 4, [[5], [1], [1], [5]], [(0, 1), (2, 3)], [5], [10e-12], [6e-12], deadline=3)
    result = purchase.solve(yard, "exact", form="paper")
    assert (result.objective, result.is_optimal) == (100e-12, True)


def test_eight_jobs_with_float_durations_are_proved():
    for seed in [seed for seed in range(9) if max(awkward.a_project(Random(seed), 8).capacities) < 100][:2]:
        project = awkward.a_project(Random(seed), 8).replace(durations=[Random(job).uniform(1, 99) for job in range(8)])
        result = rcpsp.solve(project, "exact", workers=1)
        assert result.is_optimal and result.objective == pytest.approx(awkward.shortest_project(project))


YARD = purchase.generate(14, 2, spare_time=3, seed=1)
FOR_CP_SAT = [
    (rcpsp, rcpsp.generate(12, 2, resource_factor=1, seed=1)),
    (unrelated, unrelated.generate(12, 3, max_time=1000, downtime_density=0.1, seed=1)),
    (purchase, YARD.replace(over_prices=[math.pi, math.e])),
]


def fail(*_):
    raise RuntimeError("out of memory")


@pytest.mark.parametrize(("problem", "instance"), FOR_CP_SAT)
@pytest.mark.parametrize(
    ("owner", "name", "stand_in", "message"),
    [
        (cp_model.CpSolver, "solve", fail, "out of memory"),
        (cp_model.CpSolver, "solve", lambda *_: cp_model.INFEASIBLE, "said that there is no schedule"),
        (cp_model.CpSolver, "solve", lambda *_: cp_model.MODEL_INVALID, "refused the model"),
        (cp_model.CpSolver, "solve", lambda *_: cp_model.UNKNOWN, "found no schedule"),
        (cp_model.CpSolver, "best_objective_bound", 1e18, "a lower bound that a schedule beats"),
        (cpsat.Outcome, "value", lambda *_: 0, "not feasible"),
    ],
)
def test_cp_sat_is_not_believed(monkeypatch, problem, instance, owner, name, stand_in, message):
    monkeypatch.setattr(owner, name, stand_in)
    with pytest.warns(RuntimeWarning, match=message) as warned:
        result = problem.solve(instance, "exact", workers=1)
    assert warned[0].filename == __file__ and problem.violations(instance, result.schedule) == []
    assert result.lower_bound == problem.lower_bound(instance) < result.objective


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (fail, "out of memory"),
        (lambda *_: exact.NOTHING, "found no schedule"),
        (lambda *_: exact.Answer([0] * 14, 0), "not feasible"),
        (lambda *_: exact.Answer(list(YARD.early_starts), YARD.list_price), "a lower bound that a schedule beats"),
        (lambda *_: exact.Answer(list(YARD.early_starts), math.nan), "a lower bound that a schedule beats"),
    ],
)
@pytest.mark.parametrize("form", ["tight", "paper"])
def test_the_ilp_solver_is_not_believed(monkeypatch, form, answer, message):
    monkeypatch.setattr(second_process.Process, "call", answer)
    with pytest.warns(RuntimeWarning, match=message):
        result = purchase.solve(YARD, "exact", form=form)
    assert result.lower_bound == purchase.lower_bound(YARD) < result.objective == purchase.cost(YARD, result.schedule)


@pytest.mark.parametrize(("problem", "instance"), FOR_CP_SAT)
def test_without_or_tools_there_is_a_schedule_and_a_warning(monkeypatch, problem, instance):
    monkeypatch.setitem(sys.modules, "schedlib.solving.cpsat", None)
    with pytest.warns(RuntimeWarning, match="could not be loaded"):
        assert not problem.solve(instance, "exact").is_optimal


def test_the_command_prints_a_warning_in_one_line(tmp_path, capsys):
    rcpsp.write(FOR_CP_SAT[0][1], path := tmp_path / "plan.csv")
    assert cli.main(["solve", "rcpsp", str(path), "--method", "exact", "--time-limit", "0"]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("schedlib: warning: no time was left for CP-SAT")


def test_on_a_mac_with_pyarrow_cp_sat_has_one_worker(monkeypatch):
    problem, instance = FOR_CP_SAT[0]
    workers, solve = [], cp_model.CpSolver.solve
    monkeypatch.setattr(
        cp_model.CpSolver, "solve", lambda s, *a: workers.append(s.parameters.num_workers) or solve(s, *a)
    )
    problem.solve(instance, "exact", workers=2)
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    problem.solve(instance, "exact", workers=2)
    assert workers == [2, 1]


def test_on_windows_the_solvers_process_has_a_group_of_its_own(monkeypatch):
    given = {}
    monkeypatch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 512, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda _, **options: given.update(options))
    second_process.Process()
    assert given["creationflags"] == 512
