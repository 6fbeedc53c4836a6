"""Read and write an instance in whichever format a file has. Each problem supplies a `Layout`."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeVar

from schedlib.errors import InputError
from schedlib.formats import files
from schedlib.formats.files import FilePath
from schedlib.formats.tables import finding, json_format, sheets
from schedlib.formats.tables.sheets import Rows
from schedlib.formats.tables.table import Table
from schedlib.model import checks
from schedlib.model.instance import Problem

P = TypeVar("P", bound=Problem)
T = TypeVar("T")
DELIMITERS = {".csv": ",", ".tsv": "\t"}
TABLE_SUFFIXES = (*DELIMITERS, ".xlsx")
# How the benchmark files begin: with a line of numbers, of stars, or with one of their own phrases.
BENCHMARK = re.compile(
    r"\s*([0-9][0-9 \t]*([\r\n]|$)|\*{5}|problem instance)|.*precedence relations:", re.IGNORECASE | re.DOTALL
)


@dataclass(frozen=True)
class Layout(Generic[P]):
    """How a problem's instances are stored.

    `from_tables(jobs, companion)` gives the arguments of `kind`, and `to_tables` the named tables. A companion table
    has a name, and a score for its header. `parse` reads the benchmark formats, which `writers` write by suffix.
    """

    kind: type[P]
    from_tables: Callable[[Table, Table | None], Mapping[str, object]]
    to_tables: Callable[[P], Mapping[str, Rows]]
    companion: str | None = None
    companion_header: finding.Score = len
    parse: Callable[[str, str], P] | None = None
    writers: Mapping[str, Callable[[P], str]] = field(default_factory=dict)

    def read(self, path: FilePath, encoding: str | None = None, companion: FilePath | None = None) -> P:
        return self.load(files.read_bytes(path), str(path), encoding, companion)

    def load(self, content: bytes, source: str, encoding: str | None = None, companion: FilePath | None = None) -> P:
        suffix = Path(source).suffix.lower()
        if suffix in TABLE_SUFFIXES or content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            return self._from_tables(content, source, encoding, companion)
        text = _at(source, files.decode, content, encoding)
        is_json = suffix == ".json" or text.lstrip().startswith("{")
        is_benchmark = suffix in self.writers.keys() - {".txt"} or BENCHMARK.match(text)
        if not is_json and not (self.parse and is_benchmark):
            return self._from_tables(content, source, encoding, companion)
        if companion is not None:
            raise InputError(f"{source}: separate {self.companion} go only with a table of jobs")
        return (
            self.parse(text, source) if self.parse and not is_json else _at(source, json_format.loads, text, self.kind)
        )

    def _from_tables(self, content: bytes, source: str, encoding: str | None, other: FilePath | None) -> P:
        found = finding.sheets_in(content, source, encoding, finding.job_header)
        jobs, place = finding.job_table(source, found, self.companion)
        second = None if place is None else self._companion(source, *place)
        if other is not None:
            if second is not None:
                raise InputError(f"{source}: it has {self.companion} of its own, and so has {other}")
            found = finding.sheets_in(files.read_bytes(other), str(other), encoding, self.companion_header)
            found = [sheet for sheet in found if finding.headers.means(sheet.name, self.companion or "")] or found
            if len(found := [sheet for sheet in found if sheet.rows]) != 1:
                raise InputError(f"{other}: it must have one table, or a sheet {self.companion!r}")
            second = self._companion(str(other), found[0], 0)
        return _at(jobs.place, lambda arguments: self.kind(**arguments), self.from_tables(jobs, second))

    def _companion(self, source: str, sheet: sheets.Sheet, after: int) -> Table | None:
        if max(sheet.rows, default=0) <= after:
            return None
        header = finding.header_of(sheet, self.companion_header, after)
        return Table(source, sheet, header or next(number for number in sheet.rows if number > after))

    def write(self, instance: P, path: FilePath) -> None:
        checks.instance(instance, self.kind)
        suffix = suffix_of(path, (*TABLE_SUFFIXES, ".json", *self.writers))
        if suffix not in TABLE_SUFFIXES:
            return files.write_text(path, _at(str(path), self.writers.get(suffix, json_format.dumps), instance))
        content = _at(str(path), encoded, self.to_tables(instance), suffix)
        try:
            cause = "" if self.load(content, f"it{suffix}") == instance else "a name or a number would change"
        except InputError as error:
            cause = str(error).replace(f"it{suffix}", "in the table")
        if cause:
            raise InputError(f"{path}: a table would not read back as this instance ({cause}): save it as .json")
        return files.write_bytes(path, content)


def suffix_of(path: FilePath, known: tuple[str, ...]) -> str:
    if (suffix := files.as_path(path).suffix.lower()) not in known:
        raise InputError(f"{path}: the name must end in {', '.join(known[:-1])} or {known[-1]}")
    return suffix


def encoded(tables: Mapping[str, Rows], suffix: str) -> bytes:
    return sheets.as_workbook(tables) if suffix == ".xlsx" else sheets.as_text(tables, DELIMITERS[suffix])


def _at(place: str, act: Callable[..., T], *arguments: object) -> T:
    try:
        return act(*arguments)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
