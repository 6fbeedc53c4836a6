"""Give a reader their own copy of the course, and open it."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from schedlib import files
from schedlib.errors import InputError
from schedlib.folders import shipped

FIRST = "00_start_here.ipynb"


def copy_to(folder: Path) -> tuple[list[Path], list[Path]]:
    """Copy the notebooks, with the manual beside them. Returns the files written, and those left as they were."""
    sources = {
        folder / path.name: path for path in [*sorted(shipped("notebooks").glob("*.ipynb")), shipped("README.md")]
    }
    sources |= {folder / "docs" / path.name: path for path in sorted(shipped("docs").glob("*.*"))}
    files.make_folder(folder / "docs")
    kept = [target for target in sources if os.path.lexists(target)]
    for target in (written := [target for target in sources if target not in kept]):
        content = sources[target].read_bytes()
        # In the copy the notebooks are at the top, so links to and from them are a level shorter.
        if target.suffix == ".ipynb":
            content = content.replace(b"](../", b"](")
        elif target.suffix == ".md":
            content = content.replace(b"](notebooks/", b"](").replace(b"](../notebooks/", b"](../")
        files.write_bytes(target, content)
    return written, kept


def open_lab(folder: Path, flags: Sequence[str]) -> int:
    """Run JupyterLab in this Python, so that the notebooks find schedlib."""
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{FIRST}",
    ]
    if os.name != "posix":
        return subprocess.call([*command, *flags])
    sys.stdout.flush()
    try:
        # In a container the only user is often root, and JupyterLab would refuse to start.
        os.execv(sys.executable, [*command, *["--allow-root"] * (os.geteuid() == 0), *flags])
    except OSError as error:
        raise InputError(f"JupyterLab cannot be started: {error.strerror}") from None
