import csv
import math
import zipfile
from functools import cache
from random import Random

import pytest
from hypothesis import given, settings
from presses import optimum, presses, price
from twins import uncompiled

from schedlib import InputError, earliness
from schedlib.earliness.benchmark_files import parse
from schedlib.earliness.solvers import exact
from schedlib.earliness.solvers.kernels import branching, decomposition, search
from schedlib.solving.clock import Clock


def sound(instance, result):
    plan = result.schedule
    assert earliness.violations(instance, plan) == []
    assert result.objective == result.history[-1].objective == pytest.approx(price(instance, plan.sequence, plan.start))
    return result


@given(presses())
@settings(max_examples=150)
def test_exact_search_and_brute_force_find_the_optimum_and_the_bound_is_below_it(instance):
    best = optimum(instance)
    proof = sound(instance, earliness.solve(instance, "exact"))
    assert (proof.objective, proof.is_optimal) == (best, True)
    assert sound(instance, earliness.solve(instance, max_evaluations=2000)).objective == best
    assert earliness.cost(instance, earliness.brute_force(instance)) == best >= earliness.lower_bound(instance)


@given(presses(most=7))
@settings(max_examples=200)
def test_branch_and_bound_needs_no_good_start(instance):
    result = exact.improve(instance, earliness.timed(instance, instance.jobs), 1, Clock(None))
    assert sound(instance, result).objective == earliness.cost(instance, earliness.brute_force(instance))


def test_numbers_that_fit_no_grid():
    for seed in range(20):
        draw = Random(seed).random
        rows = [[draw() * math.pi for _ in range(6)] for _ in range(11)]
        instance = earliness.Instance(rows[6], [8 * d for d in rows[7]], rows[:6], rows[8], rows[9], rows[10])
        best = earliness.cost(instance, earliness.brute_force(instance))
        for method in ("exact", "search"):
            result = sound(instance, earliness.solve(instance, method))
            assert result.objective == pytest.approx(best) and result.lower_bound <= result.objective


def least_tardiness(p, d):
    @cache
    def best(jobs):
        return min((best(jobs - {j}) + max(0, sum(p[i] for i in jobs) - d[j]) for j in jobs), default=0)

    return best(frozenset(range(len(p))))


@pytest.mark.parametrize("longest", [1, 3, 10, 100])
def test_the_decomposition_agrees_with_trying_every_subset(longest):
    for seed in range(150):
        chance = Random(seed)
        p = [chance.randint(0, longest) for _ in range(seed % 10)]
        d = [chance.randint(-longest, sum(p) * (1 + seed % 3) // 3) for _ in p]
        found = earliness.block_one(earliness.Instance(p, d))
        assert (found.tardiness, found.method) == (least_tardiness(p, d), "decomposition")


def test_the_decomposition_survives_a_memory_that_forgets(monkeypatch):
    instance = earliness.generate(30, 0.6, 0.2, 0)
    roomy, build = earliness.block_one(instance), decomposition.new_parts
    monkeypatch.setattr(decomposition, "new_parts", lambda *a: (parts := build(*a))._replace(memo=parts.memo[:4]))
    cramped = earliness.block_one(instance)
    assert cramped.tardiness == roomy.tardiness and cramped.parts > roomy.parts


@pytest.mark.parametrize(
    ("file", "name", "method"),
    [("tardiness", "100-1.dat", "exact"), ("tardiness", "random_RDD=0.2_TF=0.6_#100.dat", "exact"),
     ("tardiness", "random_RDD=0.4_TF=0.6_#50.dat", "search"), ("setups", "wt_sds_21.instance", "search")],
)  # fmt: skip
def test_published_optima(public_data, file, name, method):
    with zipfile.ZipFile(public_data(f"{file}.zip")) as archive:
        listed = dict(csv.reader(archive.read("optima.csv").decode().splitlines()))
        instance = parse(archive.read(name).decode(), name)
    assert sound(instance, earliness.solve(instance, method)).objective == int(listed[name])


@pytest.mark.parametrize("free_start", [True, False])
def test_the_kernels_do_the_same_uncompiled(free_start):
    instance = earliness.generate(9, seed=4).replace(free_start=free_start, tardiness_weights=range(1, 10))
    poor, hard = earliness.timed(instance, instance.jobs), earliness.generate(25, 0.6, 0.2, 0)

    def runs():
        results = [earliness.solve(instance, max_evaluations=150), exact.improve(instance, poor, 1, Clock(None))]
        return [(r.schedule, [(h.evaluations, h.objective) for h in r.history]) for r in results], earliness.block_one(
            hard
        )

    compiled = runs()
    with uncompiled(search), uncompiled(branching), uncompiled(decomposition):
        assert runs() == compiled


@pytest.mark.parametrize("method", ["paper", "search"])
def test_a_budget_is_kept_and_a_seed_repeats(method):
    instance = earliness.generate(60)
    first, second = (sound(instance, earliness.solve(instance, method, 3, max_evaluations=200)) for _ in range(2))
    assert (first.schedule, first.evaluations) == (second.schedule, 200)


@pytest.mark.parametrize("method", ["paper", "search", "exact"])
def test_no_time_at_all_still_gives_a_schedule(method):
    instance = earliness.generate(200, 0.6, 0.2)
    assert not sound(instance, earliness.solve(instance, method, time_limit=0)).is_optimal


def test_the_papers_method_refuses_weights():
    with pytest.raises(InputError, match="unweighted"):
        earliness.solve(earliness.generate(4).replace(tardiness_weights=2), "paper")
