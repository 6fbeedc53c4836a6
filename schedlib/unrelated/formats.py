"""Read and write instances."""

import re
from collections.abc import Mapping, Sequence
from itertools import product

from schedlib.formats.files import FilePath
from schedlib.formats.tables import finding, headers
from schedlib.formats.tables.layout import Layout
from schedlib.formats.tables.sheets import Cell, Rows, Unusable
from schedlib.formats.tables.table import NOTHING, Names, Table
from schedlib.model import checks
from schedlib.unrelated import benchmark_files
from schedlib.unrelated.instance import Instance


def read(path: FilePath, downtimes: FilePath | None = None, *, encoding: str | None = None) -> Instance:
    """The instance in a CSV, TSV, xlsx, JSON or benchmark (.txt) file.

    A table has a column `job` and one per machine. The downtimes have the columns `machine`, `start` and `duration`.
    They are in the file `downtimes`, on a sheet of that name, or below a row with just that word.
    """
    return LAYOUT.read(path, encoding, downtimes)


def write(instance: Instance, path: FilePath) -> None:
    """Save in the format that the file's ending names. `.txt` holds no names, and refuses downtimes."""
    LAYOUT.write(instance, path)


def _from_tables(table: Table, stops: Table | None) -> Mapping[str, object]:
    name, _ = finding.name_columns(table)
    columns = [column for column in table.others() if _has_times(table, column)]
    for column in table.others():
        if any(headers.means(table.titles[column], role) for role in ("predecessors", "due")):
            raise table.error("this problem has no such thing: is the table for another?", table.header, column)
        if column in columns and any(
            headers.means(table.titles[column], r) for r in ("quantity", "total", "start", "end")
        ):
            raise table.error(
                "these numbers would be a machine's times: delete them, or head them 'notes'", table.header, column
            )
    for row, column in product(table.rows, columns):
        if table.cell(row, column) in NOTHING:
            raise table.error(
                "the time is missing; if the machine cannot do the job, give a very long one", row, column
            )
    machines = table.headings(columns)
    return {
        "names": table.names(name, table.rows),
        "machine_names": machines,
        "times": [[table.number(row, column, "the time", checks.positive) for column in columns] for row in table.rows],
        "downtimes": [] if stops is None else _downtimes(stops, Names(machines, "machine")),
    }


def _has_times(table: Table, column: int) -> bool:
    """Times that cannot be read, such as "~4" or a time of day, must be an error, and not a machine left out."""
    cells = [table.cell(row, column) for row in table.rows]
    are_times = all(
        isinstance(cell, Unusable) or re.fullmatch(r"\W?[0-9][0-9.,]* ?\w{0,7}\.?", str(cell)) for cell in cells
    )
    return table.has_numbers(column, table.rows) or (are_times and not table.is_remark(column))


def _downtimes(table: Table, machines: Names) -> list[tuple[int, float, float]]:
    name, start, end = table.needed("machine"), table.needed("start"), table.column("end")
    length = table.needed("duration") if end is None else table.column("duration")
    table.refuse_strays(min(table.titles))
    found = []
    for row in table.rows:
        machine, begin = machines.needed(table.name(row, name), table, row, name), table.number(row, start, "the start")
        if length is not None:
            found.append((machine, begin, table.number(row, length, "the duration", checks.positive)))
            if abs(table.number(row, end, "the end", blank=begin + found[-1][2]) - begin - found[-1][2]) > 1e-9:
                raise table.error("the end is not the start plus the duration", row, end)
        elif (finish := table.number(row, end, "the end")) > begin:
            found.append((machine, begin, round(finish - begin, 12)))
        else:
            raise table.error(f"the end {finish} must be after the start {begin}", row, end)
    return found


def _downtime_header(cells: Sequence[Cell]) -> int:
    return sum(any(headers.means(cell, role) for cell in cells[:100]) for role in ("machine", "start", "duration"))


def _to_tables(instance: Instance) -> dict[str, Rows]:
    jobs: Rows = [
        ["job", *instance.machine_names],
        *([name, *row] for name, row in zip(instance.names, instance.times)),
    ]
    stops: Rows = [[instance.machine_names[machine], *when] for machine, *when in instance.downtimes]
    return {"jobs": jobs, "downtimes": [["machine", "start", "duration"], *stops]} if stops else {"jobs": jobs}


LAYOUT = Layout(
    Instance, _from_tables, _to_tables, "downtimes", _downtime_header, benchmark_files.parse, benchmark_files.WRITERS
)
