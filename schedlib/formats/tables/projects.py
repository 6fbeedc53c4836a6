"""The table of a project, which the RCPSP and the purchase problem share: a row per task, and a column per resource."""

import graphlib
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from schedlib.formats.tables import finding, headers
from schedlib.formats.tables.sheets import Rows, Unusable
from schedlib.formats.tables.table import NOTHING, Names, Table, text
from schedlib.model import checks
from schedlib.model.network import Network

LABELS = ("capacity", "norm", "normal price", "over price", "storage", "deadline")


class ProjectTable:
    """`arguments` are those that both instances take. `rows` are the labelled ones, and `resources` are columns."""

    def __init__(
        self, table: Table, needed: Sequence[str], optional: Sequence[str], duration_check: Callable[..., float]
    ):
        self.table, (name, number) = table, finding.name_columns(table)
        self.duration, after = table.needed("duration"), table.needed("predecessors")

        def is_bare(row: int) -> bool:
            return sum(cell != "" for cell in table.sheet.rows[row]) <= 2

        def is_job(row: int) -> bool:
            is_deadline = is_bare(row) and headers.means(table.cell(row, name), "deadline")
            return table.cell(row, self.duration) not in NOTHING and not is_deadline

        self.rows = finding.labelled_rows(table, name, LABELS, is_job)
        for row in table.rows if self.rows and table.rows and table.rows[0] < min(self.rows.values()) else ():
            if row > min(self.rows.values()) and is_bare(row) and table.cell(row, self.duration) != "":
                advice = "if it is a task, move it up or give its demands"
                raise table.error(f"{table.cell(row, name)!r} is no row that we know: {advice}", row, name)
        for column in table.others():
            if headers.key(table.titles[column]).startswith("predecessor"):
                raise table.error("put all the predecessors into one column, with semicolons", table.header, column)
        filled = [row for label, row in self.rows.items() if label in needed]
        self.resources = [
            column
            for column in table.others()
            if table.has_numbers(column, [*table.rows, *filled])
            or any(table.cell(row, column) != "" and not isinstance(table.cell(row, column), str) for row in filled)
        ]
        self._check_labels(needed, optional, name)
        names = table.names(name, table.rows)
        self.arguments: dict[str, Any] = {
            "names": names,
            "resource_names": table.headings(self.resources),
            "durations": [table.number(row, self.duration, "the duration", duration_check) for row in table.rows],
            "demands": [
                [table.number(row, c, "the demand", checks.whole, 0) for c in self.resources] for row in table.rows
            ],
            "precedences": _arcs(
                table, after, names, None if number is None else [text(table.cell(r, number)) for r in table.rows]
            ),
        }

    def _check_labels(self, needed: Sequence[str], optional: Sequence[str], name: int) -> None:
        for label in needed if self.resources or self.rows.keys() - {*needed, *optional} else ():
            if label not in self.rows:
                other = "the RCPSP" if "capacity" in self.rows else "the purchase problem"
                advice = f"; these rows are those of {other}" if self.rows.keys() - {*needed, *optional} else ""
                raise self.table.error(f"a row {label!r} is needed, with a value for each resource{advice}", None, name)
        if "deadline" in self.rows and "deadline" not in optional:
            raise self.table.error("this problem has no deadline", self.rows["deadline"], name)

    def values(self, label: str, check: Callable[..., float] = checks.number) -> list[float]:
        """The labelled row's number for each resource."""
        what = f"the {label} (a column of numbers is taken for a resource)"
        return [
            self.table.number(
                self.rows[label],
                c,
                what if self.table.cell(self.rows[label], c) == "" else f"the {label}",
                check,
            )
            for c in self.resources
        ]


def _arcs(table: Table, column: int, names: list[str], numbers: list[str] | None) -> list[tuple[int, int]]:
    jobs, before = Names(names, "job"), {}
    if numbers is not None and len(set(numbers)) == len(numbers):
        # A planning tool lists predecessors by number. Names that are not numbers can be told from those.
        if not any(jobs.find(number) not in (None, job) for job, number in enumerate(numbers)):
            jobs = Names(names + numbers, "job")
        elif any(table.cell(row, column) != "" for row in table.rows):
            raise table.error(
                "both the names and the numbers could be meant: delete one of those columns", table.header, column
            )
    for job, row in enumerate(table.rows):
        before[job] = [jobs.needed(name, table, row, column) % len(names) for name in _listed(table, row, column, jobs)]
    try:
        graphlib.TopologicalSorter(before).prepare()
    except graphlib.CycleError as error:
        cycle = " → ".join(names[job] for job in error.args[1])
        raise table.error(
            f"the predecessors form a cycle: {cycle:.300}", table.rows[error.args[1][0]], column
        ) from None
    return [(first, job) for job, earlier in before.items() for first in earlier]


def _listed(table: Table, row: int, column: int, jobs: Names) -> list[str]:
    """The names in a cell. A job's own name may contain a comma or a semicolon."""

    def split(part: str, separators: Sequence[str]) -> list[str]:
        pieces = [piece for each in re.split(separators[0], part) if (piece := each.strip())] if separators else [part]
        if not separators or (pieces == [part] and jobs.find(part) is not None):
            return pieces
        names = [name for piece in pieces for name in split(piece, separators[1:])]
        are_known = all(jobs.find(name) is not None for name in names)
        if jobs.find(part) is not None and are_known and separators[0] != " ":
            raise table.error(f"{part!r} could be one job or several: rename that job", row, column)
        return [part] if jobs.find(part) is not None or (separators[0] == " " and not are_known) else names

    cell = table.cell(row, column)
    whole = table.name(row, column) if isinstance(cell, Unusable) or not isinstance(cell, str) else cell
    if jobs.find(whole) is None and whole.casefold() in (*NOTHING, "none", "n/a"):
        return []
    if isinstance(cell, float) and jobs.find(whole) is None:
        raise table.error(
            f"there is no job {whole}: if the spreadsheet took a list for a number, use semicolons", row, column
        )
    return split(whole, ("[;\n]", ",", " "))


def project_rows(
    project: Network, demands: Rows, resources: Sequence[str], labelled: Mapping[str, Sequence[object]]
) -> Rows:
    rows: Rows = [
        [project.names[job], project.durations[job], "; ".join(project.names[i] for i in before), *demands[job]]
        for job, before in enumerate(project.predecessors)
    ]
    below = [[label, "", "", *values] for label, values in labelled.items() if values]
    return [["task", "duration", "predecessors", *resources], *rows, *below]
