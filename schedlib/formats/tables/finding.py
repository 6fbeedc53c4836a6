"""Find the tables in a file: its kind, its delimiter, the right sheet, and the header below any title."""

import re
from collections.abc import Callable, Sequence
from itertools import islice, takewhile

from schedlib.errors import InputError
from schedlib.formats import files
from schedlib.formats.tables import headers, sheets
from schedlib.formats.tables.sheets import Cell, Sheet
from schedlib.formats.tables.table import Table

# How far down a header may be.
MOST_TITLE_ROWS = 50
Score = Callable[[Sequence[Cell]], int]


def job_header(cells: Sequence[Cell]) -> int:
    """How much a row looks like the header of a table of jobs; 0 for not at all."""
    keys = {headers.key(cell) for cell in cells[:100] if cell != ""}
    known = [role for role in ("job", "id", "duration", "predecessors", "due") if keys & set(headers.KEYS[role])]
    return 0 if len(keys) < 2 or not known else 2 * len(known) + ("job" in known)


def sheets_in(content: bytes, source: str, encoding: str | None, score: Score) -> list[Sheet]:
    try:
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("this is an old .xls workbook, or one with a password: save it as plain .xlsx or as CSV")
        if content.startswith(b"PK\x03\x04") or source.lower().endswith(".xlsx"):
            return sheets.from_workbook(content)
        text = files.decode(content, encoding)
        if not text.strip() or "\0" in text:
            raise InputError("this is not a text file" if text.strip() else "the file is empty")
        if stated := re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE):
            return [sheets.from_text(text, max(sheets.DELIMITERS, key=lambda mark: mark == stated[1]))]
        top = "\n".join(line[:10_000] for line in text[:500_000].lstrip().splitlines()[:MOST_TITLE_ROWS])
        return [sheets.from_text(text, max(sheets.DELIMITERS, key=lambda mark: _fit(top, mark, score)))]
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _fit(top: str, delimiter: str, score: Score) -> tuple[int, int]:
    rows = [line.replace('"', "").split(delimiter) for line in top.splitlines()]
    return max((score(row) for row in rows), default=0), sum(len(row) > 1 for row in rows)


def header_of(sheet: Sheet, score: Score, after: int = 0) -> int | None:
    """The first of the rows that look most like a header. A title may well have a word such as "name" in it."""
    top = islice((number for number in sheet.rows if number > after), MOST_TITLE_ROWS)
    scores = {number: score(sheet.rows[number]) for number in top}
    return max(scores, key=scores.__getitem__) if any(scores.values()) else None


def job_table(source: str, found: list[Sheet], companion: str | None) -> tuple[Table, tuple[Sheet, int] | None]:
    """The table of jobs, and where its companion begins: on a sheet of that name, or below a row with that name."""
    named = [sheet for sheet in found if companion and headers.means(sheet.name, companion)]
    rest = [sheet for sheet in found if sheet not in named]
    for sheet in rest if companion else ():
        if near := headers.misspelt(sheet.name, (companion or "",)):
            raise InputError(f"{source}: there is a sheet {sheet.name!r}: did you mean {near!r}?")
    sheet, header = _jobs_sheet(source, rest)
    titles = [n for n, cells in sheet.rows.items() if n > header and companion and _is_title(cells, companion)]
    for other in rest if companion and not named else ():
        if other is not sheet and _looks_like(companion, other, sheet):
            advice = f"name it {companion!r} to use it, or else hide it"
            raise InputError(f"{source}: the sheet {other.name!r} looks like {companion}: {advice}")
    places = [(each, 0) for each in named] + [(sheet, number) for number in titles]
    if len(places) > 1:
        raise InputError(f"{source}: the {companion} are given more than once")
    return Table(source, sheet, header, *titles), places[0] if places else None


def _looks_like(companion: str | None, sheet: Sheet, jobs: Sheet) -> bool:
    top = list(islice(sheet.rows.values(), MOST_TITLE_ROWS))
    if companion == "downtimes":
        roles = (
            {role for role in ("machine", "start", "job") for cell in row if headers.means(cell, role)} for row in top
        )
        return {"machine", "start"} in roles
    # A matrix has the same jobs along its top as down its side.
    known = {str(cell) for row in jobs.rows.values() for cell in row}
    side = {str(next(cell for cell in row if cell != "")) for row in sheet.rows.values()}
    return any(
        len(row) > 2 and len({*map(str, row)} & side & known) >= len([c for c in row if c != ""]) - 1 > 0
        for row in top[:3]
    )


def _is_title(cells: list[Cell], companion: str) -> bool:
    return all(cell == "" for cell in cells[:-1]) and headers.means(cells[-1], companion)


def _jobs_sheet(source: str, found: list[Sheet]) -> tuple[Sheet, int]:
    tables = [(sheet, header) for sheet in found if (header := header_of(sheet, job_header))]
    top = max((job_header(sheet.rows[header]) for sheet, header in tables), default=0)
    tables = [(sheet, header) for sheet, header in tables if job_header(sheet.rows[header]) == top]
    tables = [table for table in tables if headers.means(table[0].name, "job")] or tables
    if len(tables) > 1:
        names = " and ".join(repr(sheet.name) for sheet, _ in tables[:2])
        raise InputError(f"{source}: the sheets {names} both hold jobs: name the right one 'jobs'")
    if not tables and len(filled := [sheet for sheet in found if len(sheet.rows) > 1]) == 1:
        (number, first), (_, second) = islice(filled[0].rows.items(), 2)
        if first[0] == "" != second[0]:  # a matrix with an empty corner
            first[0] = "job"
            return filled[0], number
    if not tables:
        cells = (cell for sheet in found for row in islice(sheet.rows.values(), 5) for cell in row[:5])
        near = next(((cell, word) for cell in cells if (word := headers.misspelt(cell, ("job",), 0.65))), None)
        advice = f": by {near[0]!r}, did you mean {near[1]!r}?" if near else ""
        raise InputError(f"{source}: no row is a header with a column 'job', 'task' or 'activity'{advice}")
    return tables[0]


def name_columns(table: Table) -> tuple[int, int | None]:
    """The column of the jobs' names, and that of their numbers if there is one besides."""
    name, number = table.column("job"), table.column("id")
    if name is None:
        name, number = table.needed("job") if number is None else number, None
    table.refuse_strays(min(table.titles))
    return name, number


def labelled_rows(table: Table, column: int, roles: Sequence[str], is_job: Callable[[int], bool]) -> dict[str, int]:
    """The rows, such as `capacity`, that stand among the jobs but are none. They are taken out of `table.rows`."""
    found: dict[str, int] = {}
    for row in takewhile(lambda row: row < table.header, table.sheet.rows):
        first, *values = (cell for cell in table.sheet.rows[row] if cell != "")
        if values and any(headers.means(first, role) for role in roles):
            raise table.error(f"{first!r} is above the header, where it would be ignored: move it below the jobs", row)
    for row in (row for row in table.rows if not is_job(row)):
        label = table.cell(row, column) or table.cell(row, min(table.titles))
        if role := next((role for role in roles if headers.means(label, role)), None):
            if found.setdefault(role, row) != row:
                raise table.error(f"{role!r} is already given in row {found[role]}", row, column)
        elif near := headers.misspelt(label, tuple(roles)):
            raise table.error(f"{label!r} is neither a whole job nor a known row: did you mean {near!r}?", row, column)
    table.rows = [row for row in table.rows if row not in found.values()]
    return found
