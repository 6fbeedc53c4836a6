import os
import subprocess
import sys
from random import Random

import joblib
import pandas
import pytest

from schedlib import InputError, cli, datasets, earliness, experiments, purchase, rcpsp, unrelated
from schedlib.commands import studies

INSTANCES = {name: earliness.generate(30, seed=seed) for seed, name in enumerate(["NA", "007", 'a "b", c'])}
SETTINGS = {"1": {"max_evaluations": 20}, "paper": {"method": "paper"}}
GRIDS = [grid for grids in studies.STUDIES.values() for grid in grids]


def run(**more):
    return experiments.run(INSTANCES, SETTINGS, range(2), progress=False, **more)


def same(one, other):
    pandas.testing.assert_frame_equal(one.drop(columns="seconds"), other.drop(columns="seconds"))


@pytest.mark.parametrize("problem", [rcpsp, purchase, unrelated, earliness])
def test_a_row_is_what_solve_gives(problem):
    instance = problem.generate(20)
    table = experiments.run({"x": instance}, {"short": {"max_evaluations": 30}}, [4], references={"x": 7})
    result = problem.solve(instance, seed=4, max_evaluations=30)
    assert table.iloc[0, :7].tolist() == ["x", "short", 4, result.objective, 7, result.lower_bound, result.evaluations]


def test_a_file_cut_anywhere_resumes_with_nothing_lost_or_repeated(tmp_path, monkeypatch):
    whole, solved = run(path=(path := tmp_path / "runs.csv")), []
    text, solve = path.read_bytes(), earliness.solve
    monkeypatch.setattr(earliness, "solve", lambda *a, **k: solved.append(1) or solve(*a, **k))
    for size in [0, *range(text.index(b"\n") + 1, len(text), 97), len(text) - 1, len(text)]:
        path.write_bytes(text[:size])
        solved.clear()
        same(run(path=path), whole)
        same(experiments.load(path), whole)
        assert len(solved) == 12 - max(0, text[:size].count(b"\n") - 1)


def test_a_killed_process_has_saved_its_rows(tmp_path):
    code = f"""
import os
from schedlib import earliness, experiments
solve = earliness.solve
earliness.solve = lambda instance, seed, **k: os._exit(9) if seed == 3 else solve(instance, seed=seed, **k)
experiments.run({{"x": earliness.generate(5)}}, {{"s": {{}}}}, range(5), path={str(tmp_path / "runs.csv")!r})
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 9
    assert experiments.load(tmp_path / "runs.csv").seed.tolist() == [0, 1, 2]


def test_rows_of_another_experiment_are_refused_and_left_alone(tmp_path):
    run(path=(path := tmp_path / "runs.csv"))
    before = path.read_bytes()
    for instances, settings, cause in (
        (INSTANCES, {"1": {"max_evaluations": 21}}, "setting '1' has the options 'max_evaluations=20'"),
        ({"NA": earliness.generate(4)}, SETTINGS, "instance 'NA' has the fingerprint"),
        ({"x": rcpsp.generate(4)}, SETTINGS, "columns differ"),
        ({"x": 5}, SETTINGS, "one of the four problems"),
    ):
        with pytest.raises(InputError, match=cause):
            experiments.run(instances, settings, path=path)
    assert path.read_bytes() == before
    path.write_text("my notes\n")
    with pytest.raises(InputError, match="not a table of runs"):
        run(path=path)
    assert path.read_text() == "my notes\n"


def test_workers_change_nothing():
    same(run(workers=2), run())


def test_a_dask_cluster_changes_nothing():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 2, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        with joblib.parallel_config("dask", n_jobs=-1):
            table = run()
        assert all(
            client.run(lambda: "schedlib.earliness.solvers.kernels.search" in __import__("sys").modules).values()
        )
    same(table, run())


def test_pairing_averages_the_seeds_first():
    rows = [("a", "x", 1), ("a", "x", 3), ("a", "y", 1), ("b", "x", 10), ("b", "y", 7), ("c", "x", 99)]
    table = pandas.DataFrame(rows, columns=["instance", "setting", "cost"])
    assert experiments.paired(table, "x", "y", "cost") == pytest.approx((2, 1))
    # In the printed tables Student's t is 12.706 for one degree of freedom, and 2.262 for nine.
    assert experiments.paired_interval(table, "x", "y", "cost") == pytest.approx((2, 12.706), abs=1e-3)
    ten = pandas.DataFrame([(i, s, 3 * (-1) ** i * (s == "x")) for i in range(10) for s in "xy"], columns=table.columns)
    assert experiments.paired_interval(ten, "x", "y", "cost") == pytest.approx((0, 2.262), abs=1e-3)
    with pytest.raises(InputError, match="two instances or more"):
        experiments.paired_interval(table[:3], "x", "y", "cost")


@pytest.mark.parametrize("grid", GRIDS, ids=lambda grid: grid.name)
def test_stored_results_are_whole_and_are_of_todays_settings(grid):
    table = experiments.load(studies.results_folder() / f"{grid.name}.csv")
    classes = len(grid.classes or range(datasets.CLASSES[grid.psplib]))
    runs = table.drop_duplicates(["instance", "setting", "seed"])
    assert len(table) == len(runs) == classes * grid.per_class * len(grid.settings) * grid.seeds
    assert dict(zip(table.setting, table.options)) == {n: experiments.described(o) for n, o in grid.settings.items()}


@pytest.mark.parametrize("grid", [grid for grid in GRIDS if grid.name != "cp_sat"], ids=lambda grid: grid.name)
def test_stored_results_come_out_again(grid, public_data):
    public_data(f"psplib/{grid.psplib}.sm.zip")
    table = experiments.load(studies.results_folder() / f"{grid.name}.csv")
    rows = list(table[table.makespan > table.lower_bound].itertuples())
    for row in Random(0).sample(rows, 1 if grid.psplib == "j120" else 3):
        instance = datasets.psplib_instance(row.instance).instance
        result = rcpsp.solve(instance, seed=row.seed, **grid.settings[row.setting])
        assert (result.objective, result.evaluations) == (row.makespan, row.evaluations), row


def test_reproduce_replaces_a_file_and_leaves_no_draft(tmp_path, public_data, monkeypatch, capsys):
    public_data("psplib/j30.sm.zip")
    monkeypatch.setitem(studies.STUDIES, "tiny", [studies.Grid("tiny", "j30", (1,), {"s": {}}, 1, 2)])
    (tmp_path / "tiny.csv").write_text("old")
    assert cli.main(["reproduce", "tiny", "--out", str(tmp_path)]) == 0
    assert os.listdir(tmp_path) == ["tiny.csv"] and "s: 0.000% above" in capsys.readouterr().out
    assert experiments.load(tmp_path / "tiny.csv").makespan.tolist() == [43, 47]
    assert cli.main(["reproduce", "tabel5"]) == 1 and "did you mean 'table5'" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["j30", "j60", "j120"])
def test_stored_results_agree_with_the_published_bounds(name, public_data):
    public_data(f"psplib/{name}.sm.zip")
    benchmarks = list(datasets.psplib(name))
    runs = pandas.concat(
        experiments.load(studies.results_folder() / f"{grid.name}.csv") for grid in GRIDS if grid.psplib == name
    )
    studies.check_against_published(runs, benchmarks)
    for wrong in (runs.assign(makespan=runs.lower_bound - 1), runs.assign(lower_bound=runs.makespan + 1)):
        with pytest.raises(RuntimeError, match="PSPLIB between"):
            studies.check_against_published(wrong, benchmarks)
