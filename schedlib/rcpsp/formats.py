"""Read and write instances."""

from collections.abc import Mapping

from schedlib.formats.files import FilePath
from schedlib.formats.tables.layout import Layout
from schedlib.formats.tables.projects import ProjectTable, project_rows
from schedlib.formats.tables.table import Table
from schedlib.model import checks
from schedlib.rcpsp import benchmark_files
from schedlib.rcpsp.instance import Instance


def read(path: FilePath, *, encoding: str | None = None) -> Instance:
    """The instance in a CSV, TSV, xlsx, JSON, PSPLIB (.sm) or Patterson (.rcp) file, with its jobs in the file's order.

    A table has the columns `task`, `duration`, `predecessors` and one per resource, and a row `capacity`.
    """
    return LAYOUT.read(path, encoding)


def write(instance: Instance, path: FilePath) -> None:
    """Save in the format that the file's ending names. `.sm` and `.rcp` hold no names, and get no dummy jobs."""
    LAYOUT.write(instance, path)


def _from_tables(table: Table, _: Table | None) -> Mapping[str, object]:
    project = ProjectTable(table, ["capacity"], [], checks.number)
    capacities = project.values("capacity", checks.whole)
    for row, demands in zip(table.rows, project.arguments["demands"]):
        for column, demand, capacity in zip(project.resources, demands, capacities):
            if demand > capacity:
                raise table.error(f"the demand {demand} is above the capacity {capacity}", row, column)
    return project.arguments | {"capacities": capacities}


LAYOUT = Layout(
    Instance,
    _from_tables,
    lambda instance: {
        "tasks": project_rows(instance, instance.demands, instance.resource_names, {"capacity": instance.capacities})
    },
    parse=benchmark_files.parse,
    writers=benchmark_files.WRITERS,
)
