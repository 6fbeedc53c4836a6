"""Read and write instances."""

import re
from collections.abc import Mapping, Sequence
from functools import partial

from schedlib.earliness import benchmark_files
from schedlib.earliness.instance import Instance
from schedlib.formats.files import FilePath
from schedlib.formats.tables import finding, headers
from schedlib.formats.tables.layout import Layout
from schedlib.formats.tables.sheets import Cell, Rows
from schedlib.formats.tables.table import NOTHING, Names, Table
from schedlib.model import checks

# By column: the argument that it fills, and the value of an empty cell.
OPTIONAL = {
    "earliness weight": ("earliness_weights", 1),
    "tardiness weight": ("tardiness_weights", 1),
    "initial setup": ("initial_setups", 0),
}
ANSWERS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


def read(path: FilePath, setups: FilePath | None = None, *, encoding: str | None = None) -> Instance:
    """The instance in a CSV, TSV, xlsx, JSON or benchmark file.

    A table has the columns `job`, `duration` and `due`, and may have `earliness weight`, `tardiness weight` and
    `initial setup`. The matrix of setups, from row to column, is in the file `setups`, on a sheet of that name, or
    below a row with just that word.

    The benchmark formats are a count followed by lines "duration due", and V. Cicirello's. Both are about tardiness
    alone: the start is fixed at 0, and earliness is free.
    """
    return LAYOUT.read(path, encoding, setups)


def write(instance: Instance, path: FilePath) -> None:
    """Save in the format that the file's ending names. The benchmark formats, `.dat` and `.instance`, hold no names."""
    LAYOUT.write(instance, path)


def _from_tables(table: Table, matrix: Table | None) -> Mapping[str, object]:
    (name, _), duration, due = finding.name_columns(table), table.needed("duration"), table.needed("due")
    columns = {role: table.column(role) for role in OPTIONAL}
    row = finding.labelled_rows(table, name, ["free start"], lambda row: table.cell(row, due) != "").get("free start")
    answer = "yes" if row is None else str(table.cell(row, duration)).lower()
    if answer not in ANSWERS:
        raise table.error("expected yes or no", row, duration)
    for column in table.others():
        if table.has_numbers(column, table.rows) or headers.means(table.titles[column], "predecessors"):
            near = headers.misspelt(table.titles[column], tuple(OPTIONAL), 0.5)
            near = near and next(role for role in OPTIONAL if headers.means(near, role))
            advice = f"did you mean {near!r}?" if near else "delete it, or head it 'notes'"
            raise table.error(f"this problem has no use for such a column: {advice}", table.header, column)
    names, any_sign = table.names(name, table.rows), partial(checks.number, least=-checks.LARGEST)
    return {
        "names": names,
        "durations": [table.number(row, duration, "the duration") for row in table.rows],
        "due_dates": [table.number(row, due, "the due date", any_sign) for row in table.rows],
        "setups": None if matrix is None else _setups(matrix, Names(names, "job")),
        "free_start": ANSWERS[answer],
    } | {
        argument: [table.number(row, columns[role], f"the {role}", blank=usual) for row in table.rows]
        for role, (argument, usual) in OPTIONAL.items()
    }


def _setups(table: Table, jobs: Names) -> list[list[float]]:
    """Rows and columns may come in any order. The corner may be empty, and so may the diagonal."""
    label = min(
        (next(c for c, cell in enumerate(table.sheet.rows[row]) if cell != "") for row in table.rows), default=0
    )
    table.refuse_strays(label)
    if re.fullmatch(r"to(\W+from)?", table.titles.get(label, ""), re.IGNORECASE):
        raise table.error("setups go from row to column: turn the matrix round", table.header, label)
    if {"from", "to"} <= {title.lower() for title in table.titles.values()} and jobs.find("to") is None:
        raise table.error("the setups must be a matrix, with a row and a column for each job", table.header)
    corners = (c for c, title in table.titles.items() if title.lower() in ("from", "job") and jobs.find(title) is None)
    label = next(corners, label)
    columns = [
        c
        for c, title in table.titles.items()
        if c != label and (jobs.find(title) is not None or table.has_numbers(c, table.rows))
    ]
    tops = _places(table, jobs, [(table.header, column) for column in columns], "column")
    sides = _places(table, jobs, [(row, label) for row in table.rows], "row")
    return [
        [0 if i == j else table.number(row, column, "the setup") for j, (_, column) in enumerate(tops)]
        for i, (row, _) in enumerate(sides)
    ]


def _places(table: Table, jobs: Names, cells: list[tuple[int, int]], kind: str) -> list[tuple[int, int]]:
    """By job, the cell that names it."""
    found: dict[int, tuple[int, int]] = {}
    for cell in cells:
        if found.setdefault(job := jobs.needed(table.name(*cell), table, *cell), cell) != cell:
            raise table.error(f"there is already a {kind} for {jobs.names[job]!r}", *cell)
    for job, name in enumerate(jobs.names):
        if job not in found:
            raise table.error(f"the setups have no {kind} for the job {name!r}")
    return [found[job] for job in range(len(found))]


def _matrix_header(cells: Sequence[Cell]) -> int:
    """The first row with two entries is taken, as a title has one."""
    return int(sum(cell not in NOTHING for cell in cells) > 1)


def _to_tables(instance: Instance) -> dict[str, Rows]:
    columns = {"job": instance.names, "duration": instance.durations, "due": instance.due_dates}
    columns |= {
        role: getattr(instance, part)
        for role, (part, usual) in OPTIONAL.items()
        if set(getattr(instance, part)) - {usual}
    }
    tables: dict[str, Rows] = {
        "jobs": [[*columns], *zip(*columns.values())] + ([["free start", "no"]] if not instance.free_start else [])
    }
    if instance.setups is not None:
        rows = [[name, *(instance.setup(i, j) for j in instance.jobs)] for i, name in enumerate(instance.names)]
        tables["setups"] = [["from", *instance.names], *rows]
    return tables


LAYOUT = Layout(
    Instance, _from_tables, _to_tables, "setups", _matrix_header, benchmark_files.parse, benchmark_files.WRITERS
)
