"""A folder that an export may fill, and fill again, without touching anything that a person made or changed."""

import contextlib
import hashlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from schedlib.errors import InputError
from schedlib.formats import files

# Lines of "SHA-256, two spaces, path", as sha256sum writes them.
RECORD = ".schedlib-export"


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Destination:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        lines = files.read_text(folder / RECORD).splitlines() if os.path.exists(folder / RECORD) else []
        self._written = {(name, code) for code, _, name in (line.partition("  ") for line in lines)}

    def check(self, site: Mapping[str, bytes]) -> None:
        """Raise if writing these files would lose something."""
        files.make_folder(self.folder)
        # A changed file that is no longer wanted counts too: left behind, it might hand out old solutions.
        for name in [*site, *sorted(name for name, _ in self._written)]:
            path = self.folder / name
            if os.path.lexists(path) and not self._is_ours(name) and files.read_bytes(path) != site.get(name):
                raise InputError(
                    f"{path}: it was changed since the last export, or is not from one: "
                    "move it away, or choose another folder"
                )

    def write(self, site: Mapping[str, bytes]) -> None:
        """Write the files, and remove those of the last export that are no longer wanted."""
        self.check(site)
        new = {(name, digest(content)) for name, content in site.items()}
        self._record(self._written | new)  # so that an export that is cut short can be repeated
        for name, content in site.items():
            files.make_folder((self.folder / name).parent)
            files.write_bytes(self.folder / name, content)
        for name in {name for name, _ in self._written} - site.keys():
            if self._is_ours(name):
                (self.folder / name).unlink()
                with contextlib.suppress(OSError):  # stops at the first folder that is not empty
                    os.removedirs((self.folder / name).parent)
        self._record(new)

    def _is_ours(self, name: str) -> bool:
        path = self.folder / name
        is_inside = path.resolve().is_relative_to(self.folder.resolve())
        return is_inside and path.is_file() and (name, digest(files.read_bytes(path))) in self._written

    def _record(self, entries: Iterable[tuple[str, str]]) -> None:
        files.write_text(self.folder / RECORD, "".join(f"{code}  {name}\n" for name, code in sorted(entries)))
