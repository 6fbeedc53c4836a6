"""A sheet with a header: its columns by meaning, its cells as names and numbers, and errors that say where."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import cache

from schedlib.errors import InputError
from schedlib.formats import limits
from schedlib.formats.tables import headers
from schedlib.formats.tables.sheets import Cell, Sheet, Unusable, letters
from schedlib.model import checks

NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
# With marks between the thousands, in a form that can mean nothing else.
GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?P<mark>[ '’.,])[0-9]{3}((?P=mark)[0-9]{3})*((?!(?P=mark))[.,][0-9]+)?")
AMBIGUOUS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
# Also with a unit or as a time of day. Those are errors, but must not make a column pass for remarks.
MEANT_AS_NUMBER = re.compile(
    r"[-+−$€£]?[.,]?[0-9][0-9 '’.,]*([eE][-+]?[0-9]+|:[0-9:]+|%|[hd]|hrs?|hours?|days?|min|€)?"
)
SERIAL = re.compile(r".+[ _](no\.?|nr\.?|number|id|code|#|№)", re.IGNORECASE)
NOTHING = ("", "-", "–", "—")


class Table:
    """The `rows` below the header, by their numbers in the file. Columns count from 0."""

    def __init__(self, source: str, sheet: Sheet, header: int, end: float = float("inf")) -> None:
        self.place = source + (f", sheet {sheet.name!r}" if sheet.name else "")
        self.sheet, self.header = sheet, header
        self.titles = {column: text(cell) for column, cell in enumerate(sheet.rows[header]) if cell != ""}
        self.rows = [number for number in sheet.rows if header < number < end]
        self._taken: set[int] = set()
        self._decimal_marks = cache(self._decimal_marks)  # type: ignore[method-assign]

    def error(self, cause: object, row: int | None = None, column: int | None = None) -> InputError:
        title = f" ({self.titles[column]!r:.40})" if column in self.titles and column is not None else ""
        where = [self.place]
        if row is not None:
            where.append(f"row {row}")
        if column is not None:
            where.append(f"column {letters(column)}{title}")
        return InputError(f"{', '.join(where)}: {cause}")

    def cell(self, row: int, column: int) -> Cell:
        cells = self.sheet.rows[row]
        return cells[column] if column < len(cells) else ""

    def column(self, role: str) -> int | None:
        """The column with this meaning, if there is one. It is then no longer among the `others`."""
        for word in headers.KEYS[role]:
            found = [c for c, title in self.titles.items() if headers.key(title) == word and c not in self._taken]
            if len(found) > 1:
                raise self.error(f"column {letters(found[0])} has this heading too", self.header, found[1])
            if found:
                self._taken.add(found[0])
                return found[0]
        return None

    def needed(self, role: str) -> int:
        if (found := self.column(role)) is not None:
            return found
        for column in self.others():
            is_known = any(headers.means(self.titles[column], other) for other in headers.SYNONYMS)
            if not is_known and (near := headers.misspelt(self.titles[column], (role,), 0.7)):
                raise self.error(f"a column {role!r} is needed: did you mean {near!r} here?", self.header, column)
        raise self.error(f"a column {role!r} is needed, even if it is empty", self.header)

    def others(self) -> list[int]:
        """The columns that have a heading, but no meaning so far."""
        return [column for column in self.titles if column not in self._taken]

    def is_remark(self, column: int) -> bool:
        title = self.titles[column]
        return headers.means(title, "notes") or headers.means(title, "id") or bool(SERIAL.fullmatch(title))

    def has_numbers(self, column: int, rows: Sequence[int]) -> bool:
        """Whether the column holds data, and not remarks or serial numbers."""
        if self.is_remark(column):
            return False
        cells = (self.cell(row, column) for row in rows)
        return any(not isinstance(cell, str) or MEANT_AS_NUMBER.fullmatch(cell) for cell in cells)

    def refuse_strays(self, first: int) -> None:
        """A value with no heading is usually one that a stray comma has pushed out of its column."""
        for row in self.rows:
            for column, cell in enumerate(self.sheet.rows[row]):
                if column > first and cell != "" and column not in self.titles:
                    advice = (
                        f"; put quotes around a cell that contains {self.sheet.delimiter!r}"
                        if self.sheet.delimiter
                        else ""
                    )
                    raise self.error(f"{cell!r:.40} is in a column without a heading{advice}", row, column)

    def name(self, row: int, column: int) -> str:
        if isinstance(cell := self.cell(row, column), Unusable):
            raise self.error(f"expected a name, found {cell}: format the cell as text", row, column)
        return text(cell)

    def names(self, column: int, rows: Sequence[int]) -> list[str]:
        """The distinct names of the jobs in these rows."""
        if len(rows) > limits.MOST_JOBS:
            raise self.error(f"there are more than {limits.MOST_JOBS:,} jobs, which is the limit")
        found, first_row = [self.name(row, column) for row in rows], dict[str, int]()
        if all(re.fullmatch(r"[0-9]+([.,]0+)?", name) for name in found):
            found = [re.split("[.,]", name)[0] for name in found]
        for row, name in zip(rows, found):
            if not name:
                raise self.error("the job has no name", row, column)
            if headers.means(name, "total"):
                raise self.error(f"{name!r} looks like a row of totals: delete it, or rename the job", row, column)
            if first_row.setdefault(name, row) != row:
                raise self.error(f"the name {name!r} is already used in row {first_row[name]}", row, column)
        return found

    def headings(self, columns: Sequence[int]) -> list[str]:
        """The distinct names of the resources or machines in these columns."""
        first_column: dict[str, int] = {}
        for column in columns:
            if (first := first_column.setdefault(self.titles[column], column)) != column:
                raise self.error(f"column {letters(first)} has this heading too", self.header, column)
        return list(first_column)

    def number(
        self,
        row: int,
        column: int | None,
        what: str,
        check: Callable[..., float] = checks.number,
        blank: float | None = None,
    ) -> float:
        """A checked number. An empty cell or a missing column gives `blank`, if there is one."""
        cell = "" if column is None else self.cell(row, column)
        try:
            if cell not in NOTHING:
                return check(self._parsed(cell, column or 0), what)
            if blank is None:
                raise InputError(f"{what} is missing")
            return blank
        except InputError as error:
            raise self.error(error, row, column) from None

    def _parsed(self, cell: Cell, column: int) -> float:
        if not isinstance(cell, str):
            return cell
        digits = cell.replace("−", "-")
        if (match := AMBIGUOUS.fullmatch(digits)) and self._decimal_marks(column) != {match[1]}:
            decimal = digits.replace(",", ".")
            readings = (
                f"{digits.replace(match[1], '')} or {f'{float(decimal):g}' if decimal[-1] == '0' else decimal + '0'}"
            )
            raise InputError(f"{cell!r} could mean {readings}: write one of those")
        if not NUMBER.fullmatch(digits) and (match := GROUPED.fullmatch(digits)):
            digits = digits.replace(match["mark"], "")
        if len(digits) > 40 or not NUMBER.fullmatch(digits):
            raise InputError(f"expected a number, found {cell if isinstance(cell, Unusable) else repr(cell):.60}")
        return int(digits) if digits.lstrip("+-").isdigit() else float(digits.replace(",", "."))

    def _decimal_marks(self, column: int) -> set[str]:
        """Those that the column's other numbers show, or else the one that goes with the file's delimiter."""
        cells = [cell for row in self.rows if isinstance(cell := self.cell(row, column), str)]
        clear = "".join(cell for cell in cells if NUMBER.fullmatch(cell) and not AMBIGUOUS.fullmatch(cell))
        return {mark for mark in ".," if mark in clear} or {"," if self.sheet.delimiter == ";" else "."}


class Names:
    """Finds a name as people retype it: in another case, or with 3.0 for 3."""

    def __init__(self, names: Sequence[str], kind: str) -> None:
        self.names, self.kind = names, kind
        self._exact, self._loose = {name: place for place, name in enumerate(names)}, dict[str, list[int]]()
        for place, name in enumerate(names):
            self._loose.setdefault(name.casefold(), []).append(place)

    def find(self, name: str) -> int | None:
        if name in self._exact:
            return self._exact[name]
        found = self._loose.get(name.casefold()) or self._loose.get(re.sub(r"^([0-9]+)\.0+$", r"\1", name), [])
        return found[0] if len(found) == 1 else None

    def needed(self, name: str, table: Table, row: int, column: int) -> int:
        if (found := self.find(name)) is not None:
            return found
        near = get_close_matches(name[:200].casefold(), list(self._loose)[:5000], 1)
        advice = f": did you mean {self.names[self._loose[near[0]][0]]!r}?" if near else ""
        raise table.error(f"there is no {self.kind} {name!r:.80}{advice}", row, column)


def text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).replace("\n", " ")
