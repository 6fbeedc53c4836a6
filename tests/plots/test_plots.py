import io

import matplotlib
import numpy as np
import pytest
from hypothesis import given, settings
from matplotlib import pyplot
from matplotlib.figure import Figure
from PIL import Image
from projects import instances, seeds

from schedlib import Network, plots, rcpsp
from schedlib.lessons import pictures
from schedlib.lessons.projects import FESTIVAL, STUDIO
from schedlib.plots import style
from schedlib.plots.layers import layered

PLAN = rcpsp.serial(FESTIVAL, range(10))


@pytest.fixture(autouse=True)
def no_windows():
    matplotlib.use("agg")
    yield
    pyplot.close("all")


def test_gantt_bars_span_their_jobs_in_their_colours():
    bars = plots.gantt(PLAN).patches
    assert [(bar.get_x(), bar.get_width()) for bar in bars] == list(zip(PLAN.starts, PLAN.durations))
    assert [matplotlib.colors.to_hex(bar.get_facecolor()).upper() for bar in bars] == list(style.PALETTE)


@settings(max_examples=25)
@given(instances(most_jobs=14), seeds)
def test_a_resource_chart_covers_each_unit_in_use_exactly_once(instance, seed):
    plan = rcpsp.serial(instance, rcpsp.random_list(instance, seed))
    demands = [sum(row) for row in instance.demands]
    shapes = plots.resource_profile(plan, demands, ax=Figure().subplots()).collections[0].get_paths()
    for period in range(plan.makespan):
        used = sum(d for d, start, finish in zip(demands, plan.starts, plan.finishes) if start <= period < finish)
        covers = [sum(shape.contains_point((period + 0.5, unit + 0.5)) for shape in shapes) for unit in range(used + 2)]
        assert covers == [1] * used + [0, 0]


def test_a_schedule_gets_a_panel_per_resource_with_its_capacity():
    before = dict(matplotlib.rcParams)
    _, *panels = rcpsp.plot(FESTIVAL, PLAN).figure.axes
    assert [panel.lines[0].get_ydata()[0] for panel in panels] == [6, 2]
    assert dict(matplotlib.rcParams) == before


def test_given_axes_are_used():
    ax = Figure().subplots()
    assert rcpsp.plot(FESTIVAL, list(PLAN.starts), ax) is ax
    assert len(ax.patches) == 10
    assert pyplot.get_fignums() == []


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "instance",
    [
        rcpsp.Instance([], [], []),
        rcpsp.Instance([0, 0], [[1], [0]], [1], [(1, 0)]),
        rcpsp.Instance([1, 2], [[0], [0]], [0], names=["$\\bad{ $", "a very long name " * 9], resource_names=["$x^$"]),
        rcpsp.generate(60, 10),
    ],
)
def test_odd_instances_can_be_drawn(instance):
    result = rcpsp.solve(instance, max_evaluations=5)
    for ax in (rcpsp.plot(instance, result.schedule), plots.network(instance), plots.convergence(result)):
        ax.figure.savefig(file := io.BytesIO(), dpi=40)
        assert Image.open(file).width == 344


@given(instances(most_jobs=12))
def test_arcs_run_to_the_right_and_pass_through_no_job(instance):
    layout = layered(instance)
    assert len(set(layout.jobs)) == len(instance.jobs)
    for points in layout.arcs.values():
        assert set(np.diff([x for x, _ in points])) == {1}
        assert all(x != a or abs(y - b) > 0.5 for x, y in points[1:-1] for a, b in layout.jobs)


def test_the_critical_path_is_bold():
    arrows = plots.network(STUDIO, path=STUDIO.critical_path).patches[: len(STUDIO.precedences)]
    assert [arc for arc, arrow in zip(STUDIO.precedences, arrows) if arrow.get_linewidth() > 2] == [
        (1, 4),
        (4, 5),
        (5, 8),
    ]


def test_convergence_follows_the_history():
    result = rcpsp.solve(rcpsp.generate(40), max_evaluations=500)
    line = plots.convergence(result).lines[0]
    assert list(line.get_ydata()) == [step.objective for step in result.history] + [result.objective]


def test_a_picture_is_white_behind_so_that_dark_themes_can_show_it():
    assert (
        Image.open(io.BytesIO(pictures.network(Network([1], [])).png())).convert("RGB").getpixel((0, 0)) == (255,) * 3
    )
