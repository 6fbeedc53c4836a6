"""Read and write instances."""

import math
from collections.abc import Mapping

from schedlib.formats.files import FilePath
from schedlib.formats.tables.layout import Layout
from schedlib.formats.tables.projects import ProjectTable, project_rows
from schedlib.formats.tables.sheets import Rows
from schedlib.formats.tables.table import Table
from schedlib.model import checks
from schedlib.model.network import Network
from schedlib.purchase.instance import Instance

UNLIMITED = ("unlimited", "inf", "infinite", "infinity", "∞")


def read(path: FilePath, *, encoding: str | None = None) -> Instance:
    """The instance in a CSV, TSV, xlsx or JSON file.

    A table has the columns `task`, `duration`, `predecessors` and one per resource, and the rows `norm`, `normal price`
    and `over price`. It may have a row `storage`, and a row `deadline` whose value stands under `duration`.
    """
    return LAYOUT.read(path, encoding)


def write(instance: Instance, path: FilePath) -> None:
    """Save in the format that the file's ending names."""
    LAYOUT.write(instance, path)


def _from_tables(table: Table, _: Table | None) -> Mapping[str, object]:
    project = ProjectTable(table, ["norm", "normal price", "over price"], ["storage", "deadline"], checks.whole)
    normal, over = project.values("normal price"), project.values("over price")
    for column, usual, lower in zip(project.resources, normal, over):
        if lower > usual:
            raise table.error(
                f"the over price {lower} is above the normal price {usual}", project.rows["over price"], column
            )
    arguments = project.arguments | {
        "norms": project.values("norm", checks.whole),
        "normal_prices": normal,
        "over_prices": over,
    }
    if row := project.rows.get("storage"):
        arguments["storage"] = [
            math.inf
            if str(table.cell(row, c)).lower() in UNLIMITED
            else table.number(row, c, "the storage", checks.whole, 0)
            for c in project.resources
        ]
    if row := project.rows.get("deadline"):
        network = Network(project.arguments["durations"], project.arguments["precedences"])
        arguments["deadline"] = table.number(
            row, project.duration, "the deadline", lambda t, _: network.checked_deadline(t)
        )
    return arguments


def _to_tables(instance: Instance) -> dict[str, Rows]:
    terms = {"norm": instance.norms, "normal price": instance.normal_prices, "over price": instance.over_prices}
    storage = [UNLIMITED[0] if size == math.inf else size for size in instance.storage]
    rows = project_rows(instance, instance.demands, instance.resource_names, terms | {"storage": storage})
    return {"tasks": [*rows, ["deadline", instance.deadline]] if instance.deadline > instance.critical_time else rows}


LAYOUT = Layout(Instance, _from_tables, _to_tables)
