"""Save a schedule as a table or as a chart."""

import io
import warnings
from typing import Any

from schedlib import checks, files, problems
from schedlib.files import FilePath
from schedlib.result import Result
from schedlib.tables import json_format
from schedlib.tables.layout import TABLE_SUFFIXES, encoded, suffix_of

DATA_SUFFIXES, CHART_SUFFIXES = (*TABLE_SUFFIXES, ".json"), (".png", ".svg", ".pdf")


def save(instance: Any, schedule: Any, path: FilePath) -> None:
    """Write a feasible schedule, or a result's, to CSV, TSV, xlsx or JSON, or its chart to PNG, SVG or PDF.

    A workbook and JSON also hold the objective, a result's lower bound, and for the purchase problem the orders.
    """
    suffix, name = suffix_of(path, (*DATA_SUFFIXES, *CHART_SUFFIXES)), problems.name_of(instance)
    plan = instance.schedule(schedule)
    checks.feasible(problems.package(name).violations(instance, plan))
    if suffix in CHART_SUFFIXES:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph")
            chart(instance, plan).savefig(file := io.BytesIO(), format=suffix[1:])
        return files.write_bytes(path, file.getvalue())
    summary: dict[str, Any] = {"objective": problems.objective(instance, plan)}
    if isinstance(schedule, Result):
        summary |= {"lower_bound": schedule.lower_bound, "is_optimal": schedule.is_optimal}
    tables = {"schedule": schedule_rows(instance, plan)} | (
        {"orders": order_rows(instance, plan)} if name == "purchase" else {}
    )
    if suffix == ".json":
        records = {title: [dict(zip(header, row)) for row in rows] for title, (header, *rows) in tables.items()}
        return files.write_text(path, json_format.document("schedule", type(instance), summary | records))
    tables["summary"] = [list(summary), list(summary.values())]
    return files.write_bytes(path, encoded(tables if suffix == ".xlsx" else {"schedule": tables["schedule"]}, suffix))


def schedule_rows(instance: Any, plan: Any) -> list[list[Any]]:
    """A header, and a row per job in the instance's order."""
    columns = {"job": instance.names, "start": plan.starts, "finish": plan.finishes}
    if hasattr(plan, "machines"):
        columns["machine"] = [instance.machine_names[machine] for machine in plan.machines]
    if hasattr(plan, "sequence"):
        before = dict(zip(plan.sequence, (None, *plan.sequence)))
        late = [plan.grid.add(finish, -due) for finish, due in zip(plan.finishes, instance.due_dates)]
        columns |= {"setup": [instance.setup(before[job], job) for job in instance.jobs], "due": instance.due_dates}
        columns |= {"earliness": [max(0, -time) for time in late], "tardiness": [max(0, time) for time in late]}
    return [list(columns), *map(list, zip(*columns.values()))]


def order_rows(instance: Any, plan: Any) -> list[list[Any]]:
    bought = problems.package("purchase").purchases(instance, plan).bought
    rows = [
        [period, name, units]
        for name, row in zip(instance.resource_names, bought)
        for period, units in enumerate(row)
        if units
    ]
    return [["period", "resource", "bought"], *rows]


def chart(instance: Any, schedule: Any) -> Any:
    """The problem's `plot`, on a figure that pyplot does not keep."""
    from schedlib.plots.picture import Picture

    name = problems.name_of(instance)
    heights = problems.package(name).charts.panel_heights(instance)
    picture = Picture(
        f"a schedule with {problems.OBJECTIVES[name]} {problems.objective(instance, schedule)}", sum(heights)
    )
    axes = picture.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    problems.package(name).plot(instance, schedule, list(axes))
    return picture
