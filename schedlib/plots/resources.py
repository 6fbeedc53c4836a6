"""The use of one resource over time, with the jobs stacked so that the height is the total."""

from collections.abc import Collection, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from schedlib.model.result import Schedule
from schedlib.plots import style


def resource_profile(
    schedule: Schedule,
    demands: Sequence[int],
    capacity: float | None = None,
    ax: Axes | None = None,
    *,
    name: str = "units",
    shown: Collection[int] | None = None,
    faded: Collection[int] = (),
    end: float | None = None,
) -> Axes:
    """Stack `demands[job]` while each job runs, under a line at the capacity. Any overload is hatched."""
    ax = ax or style.new_axes([2.4])[0]
    starts, finishes = schedule.starts, schedule.finishes
    users = [job for job, demand in enumerate(demands) if demand and finishes[job] > starts[job]]
    jobs = [job for job in _stacking_order(users, starts, finishes) if shown is None or job in shown]
    times = np.array(sorted({0, *starts, *finishes}), float)
    used = np.zeros(len(times))
    style.time_axis(ax, schedule.makespan if end is None else end)
    shapes, colours, labels = [], [], []
    for job in jobs:
        first, last = np.searchsorted(times, [starts[job], finishes[job]])
        edges, floor = times[first : last + 1], used[first:last].copy()
        bottom = np.column_stack([edges.repeat(2)[1:-1], floor.repeat(2)])
        shapes.append(np.vstack([bottom, bottom[::-1] + (0, demands[job])]))
        colours.append(style.PALE if job in faded else style.job_colour(job))
        labels.append((job, *_widest_step(edges, floor), colours[-1]))
        used[first:last] += demands[job]
    ax.add_collection(PolyCollection(shapes, facecolors=colours, edgecolors="white", linewidths=0.8, zorder=2))
    top = max(used.max(), capacity or 0, 1)
    for job, middle, width, base, colour in labels:
        if demands[job] >= top / 8 and len(jobs) <= 40:
            texts = [style.literal(schedule.names[job]), str(job)]
            style.bar_label(ax, texts, middle, base + demands[job] / 2, width, colour)
    if capacity is not None:
        ax.axhline(capacity, color=style.INK, linestyle="--", linewidth=1.1, zorder=3)
        if used.max() > capacity:
            excess = np.maximum(used, capacity)
            ax.fill_between(
                times, capacity, excess, step="post", hatch="///", fc="#FFFFFF55", ec=style.GREY, lw=0, zorder=3
            )
    ax.set_ylim(0, top * 1.12)
    ax.yaxis.set_major_locator(style.whole_ticks(5))
    limit = "" if capacity is None else f"\n(capacity {capacity})"
    return style.tidy(ax, "time", style.literal(name, 18) + limit, grid="x")


def _stacking_order(jobs: list[int], starts: Sequence[float], finishes: Sequence[float]) -> list[int]:
    """Bottom to top. A job is drawn with a step wherever one below it starts or ends, so few of those are best."""
    order = sorted(jobs, key=lambda job: (starts[job], -finishes[job]))
    if len(jobs) > 12:
        return order

    def steps(option: list[int]) -> int:
        count = 0
        for place, job in enumerate(option):
            edges = {time for below in option[:place] for time in (starts[below], finishes[below])}
            count += sum(starts[job] < time < finishes[job] for time in edges)
        return count

    for job in jobs:
        others = [other for other in order if other != job]
        order = min([order, *([*others[:place], job, *others[place:]] for place in range(len(order)))], key=steps)
    return order


def _widest_step(edges: np.ndarray, floor: np.ndarray) -> tuple[float, float, float]:
    """The middle, width and level of the longest level stretch under a job."""
    breaks = np.concatenate([[0], np.flatnonzero(np.diff(floor)) + 1, [len(floor)]])
    widths = np.diff(edges[breaks])
    best = widths.argmax()
    return edges[breaks[best]] + widths[best] / 2, widths[best], floor[breaks[best]]
