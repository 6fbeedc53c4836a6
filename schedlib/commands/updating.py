"""Keep a reader's copy of the course up to date, without touching anything that they have written."""

import hashlib
import itertools
import json
import os
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from schedlib.errors import InputError
from schedlib.formats import files

# Both hold lines of "fingerprint, two spaces, path". The record has what a copy was given. The other has the files of
# release 5c3d2ba, whose copies have no record.
RECORD, RELEASED = ".schedlib-course", Path(__file__).with_name("released.txt")


class Report(NamedTuple):
    """The paths of the files `added`, `replaced`, and `outdated` but left; and where new versions went `beside`."""

    added: list[str]
    replaced: list[str]
    outdated: list[str]
    beside: dict[str, str]


def fingerprint(name: str, content: bytes) -> str:
    """Of what a person wrote. Running and saving a notebook does not change that, nor do other line ends."""
    if name.endswith(".ipynb"):
        content = json.dumps(_written_in(content), sort_keys=True).encode()
    elif not name.endswith(".png"):
        content = content.replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest()[:32]


def _written_in(notebook: bytes) -> object:
    """Each cell's kind, text, attachments, tags and slide type. Running the last cell adds an empty one."""
    try:
        return [
            [
                cell["cell_type"],
                text.replace("\r\n", "\n"),
                cell.get("attachments") or {},
                cell["metadata"].get("tags") or [],
                cell["metadata"].get("slideshow", {}).get("slide_type") or "",
            ]
            for cell in json.loads(notebook)["cells"]
            if (text := "".join(cell["source"])).strip()
        ]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return notebook.hex()


def entries(path: Path) -> set[tuple[str, str]]:
    lines = files.read_text(path).splitlines() if path.is_file() else []
    return {(name, mark) for mark, _, name in (line.partition("  ") for line in lines)}


def write_entries(path: Path, pairs: set[tuple[str, str]]) -> None:
    files.write_text(path, "".join(f"{mark}  {name}\n" for name, mark in sorted(pairs)))


def bring(folder: Path, wanted: Mapping[str, bytes], update: bool) -> Report:
    """Add the files that the folder lacks. With `update`, also replace old versions, or put new ones beside them."""
    files.make_folder(folder)
    given = entries(folder / RECORD)
    ours, recorded, report = given | entries(RELEASED), set(given), Report([], [], [], {})

    def found_at(place: str) -> str:
        try:
            return fingerprint(place, files.read_bytes(folder / place)) if (folder / place).is_file() else ""
        except InputError:
            return ""

    def is_free(name: str, place: str) -> bool:
        """Whether nothing is there, or only some version of this file as we gave it."""
        return not os.path.lexists(folder / place) or (name, found_at(place)) in ours

    try:
        for name, content in wanted.items():
            newest, place, exists = fingerprint(name, content), name, os.path.lexists(folder / name)
            # A changed file needs nothing if the reader has been given the newest version, here or beside it.
            if exists and (found_at(name) == newest or ((name, newest) in ours and not is_free(name, name))):
                continue
            if exists and not update:
                report.outdated.append(name)
                continue
            if not is_free(name, name):
                path = PurePosixPath(name)
                places = (str(path.with_suffix(f".new{n if n > 1 else ''}{path.suffix}")) for n in itertools.count(1))
                place = report.beside[name] = next(each for each in places if is_free(name, each))
            else:
                (report.replaced if exists else report.added).append(name)
            files.make_folder((folder / place).parent)
            files.write_bytes(folder / place, content)
            given.add((name, newest))
    finally:
        if given != recorded:
            write_entries(folder / RECORD, given)
    return report
