"""The timeline, the cost of each start, and the setup matrix. matplotlib is imported at the first call."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from schedlib.earliness.costs import cost, timed
from schedlib.earliness.feasibility import violations
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.model.result import Starts

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BAR, MOST_NAMED_ROWS = 0.62, 40


def plot(instance: Instance, schedule: Starts, ax: Axes | None = None) -> Axes:
    """A row per job, in sequence: its setup hatched, its bar, and a line from its finish to its due date."""
    from schedlib.plots import style

    plan = instance.schedule(schedule)
    ax = style.panels(ax, panel_heights(instance))[0]
    draw(instance, plan, ax)
    style.heading(ax, "Not feasible" if violations(instance, plan) else f"Cost {cost(instance, plan):,.10g}")
    style.legend_above(ax)
    return ax


def panel_heights(instance: Instance) -> list[float]:
    return [height(instance)]


def height(instance: Instance) -> float:
    count = len(instance.jobs)
    return 1 + (4.2 if count > MOST_NAMED_ROWS else max(0.29 * min(max(count, 2), 12), 0.15 * count))


def draw(instance: Instance, plan: SequenceSchedule, ax: Axes, end: float = 0) -> None:
    """The timeline, on an axis that reaches at least to `end`."""
    from schedlib.plots import style

    jobs, rows = list(plan.sequence), np.arange(len(plan.sequence))
    starts, finishes, dues = (
        np.array(times, float)[jobs] for times in (plan.starts, plan.finishes, instance.due_dates)
    )
    style.time_axis(ax, last := max(end, plan.makespan, *instance.due_dates, 0))
    first = min([plan.start, *instance.due_dates])
    ax.set_xlim(0 if 0 <= first <= last / 2 else first - 0.02 * (last - first), last + 0.02 * (last - first) or 1)
    setups = np.array([instance.setup(before, job) for before, job in zip((None, *jobs), jobs)])
    if setups.any():
        needed = setups > 0
        ax.barh(rows[needed], setups[needed], BAR, (starts - setups)[needed], label="setup", **style.HATCHED)
    style.job_bars(ax, plan, jobs, rows.tolist(), BAR, labelled=False)
    size = min(1, 15 / max(len(jobs), 1)) ** 0.7
    dashes: Any
    for name, colour, dashes, which in (
        ("early", style.BLUE, ":", finishes < dues),
        ("tardy", style.RED, "-", finishes > dues),
    ):
        ax.hlines(
            rows[which] + 0.4,
            finishes[which],
            dues[which],
            colors=colour,
            linestyles=dashes,
            label=name,
            linewidth=2.2 * size,
            zorder=4,
        )
    ax.scatter(dues, rows + 0.4, 26 * size**2, style.INK, marker="D", label="due date", zorder=5, clip_on=False)
    ax.set_ylim(max(len(jobs), 1) - 0.3, -0.6)
    if len(jobs) <= MOST_NAMED_ROWS:
        ax.set_yticks(rows, [style.literal(instance.names[job]) for job in jobs], fontsize=9)
        ax.tick_params(axis="y", length=0)
    is_numbered = all(name.isdigit() for name in instance.names)
    style.tidy(
        ax, "time", "place in the sequence" if len(jobs) > MOST_NAMED_ROWS else ("job" if is_numbered else ""), grid="x"
    )


def plot_costs(instance: Instance, sequence: Iterable[int | str], ax: Axes | None = None, end: float = 0) -> Axes:
    """The cost of a sequence against its start, up to `end` at least. At each dot some job is just on time."""
    from schedlib.plots import style

    plan = timed(instance, sequence, 0)
    reserves = np.subtract(instance.due_dates, plan.finishes)
    starts = np.unique(np.clip([0, *reserves, max(end, 1.15 * reserves.max(initial=0), 1)], 0, None))
    early, tardy = np.array(instance.earliness_weights, float), np.array(instance.tardiness_weights, float)
    costs = [np.maximum(early * (reserves - start), tardy * (start - reserves)).sum() for start in starts]
    ax = style.panels(ax, [2.8])[0]
    dots = np.isin(starts, reserves).tolist() if len(starts) <= 60 else []
    ax.plot(starts, costs, color=style.INK, marker="o", markersize=4, markevery=dots)
    style.time_axis(ax, starts[-1])
    ax.set_ylim(bottom=0)
    return style.tidy(ax, "start of the machine", "cost")


def plot_setups(instance: Instance, ax: Axes | None = None, sequence: Iterable[int | str] | None = None) -> Axes:
    """The setup matrix, with a frame around the setups that a `sequence` uses."""
    from matplotlib.patches import Rectangle

    from schedlib.plots import style
    from schedlib.plots.comparisons import heat_map

    count = len(instance.jobs)
    ax = style.panels(ax, [1.2 + 0.36 * min(count, 14)])[0]
    table = np.zeros((count, count)) if instance.setups is None else instance.setups.astype(float)
    np.fill_diagonal(table, np.nan)
    heat_map(table, instance.names, instance.names, "to", "from", "Setup times", ax=ax)
    order = [] if sequence is None else instance.permutation(sequence)
    for before, job in pairwise(order):
        ax.add_patch(Rectangle((job - 0.46, before - 0.44), 0.92, 0.88, fill=False, edgecolor=style.RED, linewidth=2))
    return ax
