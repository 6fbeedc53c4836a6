"""From the bytes of a file to sheets of cells, and back. Nothing here knows what the cells mean."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from schedlib.errors import InputError
from schedlib.formats import limits

if TYPE_CHECKING:
    from openpyxl.cell import Cell as WorkbookCell
    from openpyxl.worksheet.worksheet import Worksheet

DELIMITERS = ",;\t|"
# A spreadsheet would run such text as a formula, so in a CSV file it gets an apostrophe in front.
RISKY = re.compile(r"'*[=+\-@\t\r]")


class Unusable(str):
    """A cell that is neither text nor a number. Its text says what it is."""


MERGED = Unusable("a cell that is merged with the one above")
Cell = str | int | float
Rows = Sequence[Sequence[object]]


class Sheet(NamedTuple):
    """The rows that are not empty, by their numbers from 1. `delimiter` is "" in a workbook."""

    name: str
    rows: dict[int, list[Cell]]
    delimiter: str = ""


def from_text(text: str, delimiter: str) -> Sheet:
    limits.at_most(text.count(delimiter) + text.count("\n"), limits.MOST_CELLS, "cells")
    # An open quotation would swallow the rest of the file in silence, but it swallows this last line too.
    lines = csv.reader(io.StringIO(text + "\r\n\0", newline=""), delimiter=delimiter, skipinitialspace=True)
    rows: dict[int, list[Cell]] = {}
    number = 0
    try:
        for number, cells in enumerate(lines, 1):
            if cells == ["\0"]:
                break
            if cells and cells[-1].endswith("\0"):
                raise InputError(f"row {number}: a quotation mark is not closed")
            _add_row(rows, number, [cell[1:] if cell[:1] == "'" and RISKY.match(cell) else cell for cell in cells])
    except csv.Error as error:
        raise InputError(f"row {number + 1}: {error}") from None
    return Sheet("", rows, delimiter)


def from_workbook(content: bytes) -> list[Sheet]:
    """The visible sheets, with the values that the formulas had when the workbook was saved."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.MOST_UNPACKED_BYTES:
                raise InputError(
                    f"unpacked, it is larger than the limit of {limits.MOST_UNPACKED_BYTES // limits.MEGABYTE} MB"
                )
        with warnings.catch_warnings(action="ignore"):
            sheets, formulas = _read_workbook(content, values=False)
            if formulas:
                sheets, empty_texts = _read_workbook(content, values=True)
                formulas -= empty_texts
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip readers raise
        raise InputError(f"this is not a readable xlsx workbook ({type(error).__name__}: {error!s:.80})") from None
    for name, number, column in sorted(formulas):
        row = next(sheet for sheet in sheets if sheet.name == name).rows.get(number, [])
        if column >= len(row) or row[column] == "":
            place = f"sheet {name!r}, row {number}, column {letters(column)}"
            raise InputError(f"{place}: the formula has no stored value; open the workbook and save it again")
    return sheets


def _read_workbook(content: bytes, values: bool) -> tuple[list[Sheet], set[tuple[str, int, int]]]:
    """The sheets; and the places of the formulas or, with their values, of those whose value is text."""
    from openpyxl import load_workbook

    sheets, marked, count = [], set(), 0
    for page in load_workbook(io.BytesIO(content), read_only=True, data_only=values).worksheets:
        if page.sheet_state == "visible":
            page.reset_dimensions()
            sheets.append(sheet := Sheet(page.title, {}))
            for number, cells in enumerate(page.iter_rows(), 1):
                limits.at_most(count := count + len(cells) + 4, limits.MOST_CELLS, "cells")
                kind = "str" if values else "f"
                marked |= {(page.title, number, column) for column, c in enumerate(cells) if c.data_type == kind}
                _add_row(sheet.rows, number, [_plain(cell) for cell in cells])
            _mark_merged(sheet, page)
    return sheets, marked


def _mark_merged(sheet: Sheet, page: "Worksheet") -> None:
    """A value that is merged over several rows is stored only in the first. The others must not pass for blanks."""
    from openpyxl.utils import range_boundaries

    with page._get_source() as source:  # openpyxl does not offer the merged ranges of a sheet that it streams
        ranges = re.findall(rb'mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"', source.read())
    numbers, count = list(sheet.rows), 0
    for column, top, _, bottom in (range_boundaries(text.decode()) for text in ranges):
        if any(cell != "" for cell in sheet.rows.get(top, [])[column - 1 : column]):
            for number in numbers[bisect(numbers, top) : bisect(numbers, bottom)]:
                limits.at_most(count := count + 1, limits.MOST_CELLS, "cells")
                row = sheet.rows[number]
                row += [""] * (column - len(row))
                row[column - 1] = MERGED


def _plain(cell: "WorkbookCell") -> Cell:
    if isinstance(cell.value, datetime.date | datetime.time | datetime.timedelta):
        return Unusable(f"the date or time {cell.value}")
    if cell.data_type == "e":
        return Unusable(f"the error {cell.value}")
    return (
        ""
        if cell.value is None
        else str(cell.value)
        if isinstance(cell.value, bool) or cell.data_type == "f"
        else cell.value
    )


def _add_row(rows: dict[int, list[Cell]], number: int, cells: list[Cell]) -> None:
    cells = [tidy(cell) if type(cell) is str and not cell.isdigit() else cell for cell in cells]
    while cells and cells[-1] == "":
        cells.pop()
    if cells:
        limits.at_most(len(cells), limits.MOST_COLUMNS, "columns")
        rows[number] = cells
        limits.at_most(len(rows), 2 * limits.MOST_JOBS, "rows")


def tidy(text: str) -> str:
    """Without stray or invisible spaces. Line breaks stay, as they may separate names."""
    lines = unicodedata.normalize("NFC", re.sub("[\u200b\u200e\u200f\ufeff]", "", text)).splitlines()
    return "\n".join(filter(None, (" ".join(line.split()) for line in lines)))


def letters(column: int) -> str:
    """A, B, …, Z, AA, …"""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def as_text(tables: Mapping[str, Rows], delimiter: str) -> bytes:
    """The first table, and each further one below a row with its name. The byte-order mark is for Excel."""
    writer = csv.writer(text := io.StringIO(), delimiter=delimiter)
    for place, (name, rows) in enumerate(tables.items()):
        for row in [[], [name], *rows] if place else rows:
            writer.writerow("'" + cell if isinstance(cell, str) and RISKY.match(cell) else cell for cell in row)
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig", "backslashreplace")


def as_workbook(tables: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils.exceptions import IllegalCharacterError

    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in tables.items():
        page = book.create_sheet(name)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                try:
                    cell = page.cell(number, column, None if value == "" else value)
                except IllegalCharacterError:
                    raise InputError(f"a workbook cannot hold the text {value!r}") from None
                if isinstance(value, str) and value:
                    cell.data_type = "s"  # never a formula
                if number == 1:
                    cell.font = Font(bold=True)
        for column in range(len(rows[0])):
            page.column_dimensions[letters(column)].width = _width(row[column] for row in rows if column < len(row))
        page.freeze_panes = "A2"
    book.save(file)
    return file.getvalue()


def _width(values: Iterable[object]) -> int:
    return min(40, 3 + max(len(str(value)) for value in values))
