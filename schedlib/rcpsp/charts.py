"""Draw a schedule. matplotlib is imported at the first call."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from schedlib.model import checks
from schedlib.model.result import Schedule, Starts
from schedlib.rcpsp.feasibility import violations
from schedlib.rcpsp.instance import Instance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_RESOURCE_PANELS = 8


def plot(instance: Instance, schedule: Starts, ax: Axes | Sequence[Axes] | None = None) -> Axes:
    """A Gantt chart above a chart of each resource (the first eight), and return the Gantt chart's axes.

    Given one `ax`, only the Gantt chart is drawn. Given several, the resources go on the second and later ones.
    """
    from schedlib.plots import style

    schedule = instance.schedule(schedule)
    axes = style.panels(ax, panel_heights(instance))
    draw(instance, schedule, axes)
    style.heading(axes[0], "Not feasible" if violations(instance, schedule) else f"Makespan {schedule.makespan}")
    return axes[0]


def panel_heights(instance: Instance) -> list[float]:
    from schedlib.plots.gantt_chart import gantt_height

    resources = min(len(instance.resources), MOST_RESOURCE_PANELS)
    return [gantt_height(len(instance.jobs))] + [1.6 if resources == 1 else 1.25] * resources


def draw(instance: Instance, schedule: Schedule, axes: Sequence[Axes], **options: Any) -> None:
    """`options` are those that `plots.gantt` and `plots.resource_profile` share."""
    from schedlib import plots

    plots.gantt(schedule, axes[0], **options)
    for resource, above, ax in zip(instance.resources, axes, axes[1:]):
        label = checks.heading("resource", instance.resource_names[resource])
        demands = [row[resource] for row in instance.demands]
        plots.resource_profile(schedule, demands, instance.capacities[resource], ax, name=label, **options)
        above.set_xlabel("")
