"""The four problems answer the same calls in the same way, and the manual names all that is public."""

import importlib
import pkgutil
import re
from pathlib import Path

import matplotlib
import pytest

import schedlib
from schedlib import InputError, cli, earliness, rcpsp
from schedlib.commands import problems

matplotlib.use("agg")
MANUAL = (Path(__file__).parents[1] / "docs/interface.md").read_text("utf-8")
each_problem = pytest.mark.parametrize("name", problems.OBJECTIVES)


@pytest.mark.parametrize(
    "module", ["", *problems.OBJECTIVES, "datasets", "experiments", "plots", "widgets", "exercises"]
)
def test_each_public_name_is_in_the_manual(module):
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", MANUAL))))
    assert set(importlib.import_module(f"schedlib.{module}".rstrip(".")).__all__) - named == set()


@each_problem
def test_an_instance_of_another_problem_is_refused(name):
    package, other = problems.package(name), schedlib.template("purchase" if name == "rcpsp" else "rcpsp")
    for call in (package.solve, package.lower_bound, lambda instance: package.violations(instance, [0] * 8)):
        with pytest.raises(InputError, match=f"must be a schedlib.{name}.Instance"):
            call(other)


@each_problem
def test_an_infeasible_schedule_is_drawn_and_called_so_and_is_not_saved(name, tmp_path):
    package, instance = problems.package(name), schedlib.template(name)
    zeros = [0] * len(instance.jobs)
    plan = instance.schedule((zeros, zeros) if name == "unrelated" else zeros)
    assert package.plot(instance, plan).get_title("left") == "Not feasible"
    with pytest.raises(InputError, match="not feasible"):
        schedlib.save(instance, plan, tmp_path / "plan.csv")
    if hasattr(package, "cost"):
        with pytest.raises(InputError, match="not feasible"):
            package.cost(instance, plan)


@each_problem
@pytest.mark.parametrize("method", ["search", "exact"])
def test_workers_are_checked(name, method):
    with pytest.raises(InputError, match="workers must be at most"):
        problems.package(name).solve(schedlib.template(name), method, workers=10**6)


def test_jobs_may_be_given_by_name():
    project, press = schedlib.template("rcpsp"), schedlib.template("earliness")
    assert rcpsp.serial(project, project.names) == rcpsp.serial(project, project.jobs)
    assert earliness.timed(press, press.names) == earliness.timed(press, press.jobs)


def test_decimal_times_are_mirrored_as_on_paper():
    project = rcpsp.Instance([0.1, 0.2], [[1], [1]], [1], [(0, 1)])
    assert project.schedule([0, 0.1]).mirrored().starts == (0.2, 0)


def test_the_value_of_a_jupyterlab_flag_is_not_taken_for_the_folder(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit):
        cli.main(["lab", "--copy-only", "--port", "9999"])
    assert "--port=" in capsys.readouterr().err and list(tmp_path.iterdir()) == []
    assert cli.main(["lab", "mine", "--port", "9999", "--copy-only"]) == 0 and (tmp_path / "mine").is_dir()


def test_no_module_is_hidden_by_a_function_of_its_name():
    for found in pkgutil.walk_packages(schedlib.__path__, "schedlib."):
        if not found.name.endswith("__main__"):
            package, _, name = found.name.rpartition(".")
            assert not callable(getattr(importlib.import_module(package), name, None)), found.name


@each_problem
def test_a_papers_reading_guide_names_each_of_its_modules(name):
    paper = importlib.import_module(f"schedlib.{name}.paper")
    modules = [found.name for found in pkgutil.iter_modules(paper.__path__)]
    assert modules and [module for module in modules if f"  {module}  " not in paper.__doc__] == []
