"""Check that the pinned dependencies have wheels for each kind of computer, at the oldest and the newest Python.

It runs `pip download --only-binary` for each, which fetches about 3 GB in all. Nothing is installed or run.
"""

import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PYTHONS = [name.split()[-1] for name in PROJECT["classifiers"] if name.startswith("Programming Language")]
# Wheel tags, then os_name, sys_platform, platform_system and platform_machine.
COMPUTERS = {
    "Windows": (["win_amd64"], "nt", "win32", "Windows", "AMD64"),
    "Mac, Apple silicon": (["macosx_14_0_arm64"], "posix", "darwin", "Darwin", "arm64"),
    "Mac, Intel": (["macosx_14_0_x86_64"], "posix", "darwin", "Darwin", "x86_64"),
    "Linux": (
        ["manylinux2014_x86_64", *(f"manylinux_2_{minor}_x86_64" for minor in range(17, 29))],
        "posix", "linux", "Linux", "x86_64",
    ),
}  # fmt: skip
# The last numba for Intel Macs has no wheels for a later Python.
NEWEST = {"Mac, Intel": "3.13"}
# pip's --platform chooses the wheels, but it would still read each requirement's markers for this computer.
PIP_ELSEWHERE = """
import json, sys
from pip._internal.cli.main import main
from pip._vendor.packaging import markers
there = markers.default_environment() | json.loads(sys.argv[1])
markers.default_environment = lambda: dict(there)
sys.exit(main(sys.argv[2:]))
"""


def trouble(computer: str, python: str, folder: str) -> str:
    tags, *values = COMPUTERS[computer]
    markers = dict(zip(("os_name", "sys_platform", "platform_system", "platform_machine"), values))
    markers |= {"python_version": python, "python_full_version": f"{python}.2"}
    options = ["download", "--quiet", "--only-binary=:all:", f"--python-version={python}.2", f"--dest={folder}"]
    options += [f"--constraint={ROOT / 'constraints.txt'}", *(f"--platform={tag}" for tag in tags)]
    wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["test"]]
    command = [sys.executable, "-c", PIP_ELSEWHERE, json.dumps(markers), *options, *wanted]
    run = subprocess.run(command, capture_output=True, text=True)
    errors = [line for line in run.stderr.splitlines() if line.startswith("ERROR")] or [run.stderr]
    return errors[-1] if run.returncode else ""


if __name__ == "__main__":
    troubles = []
    with tempfile.TemporaryDirectory() as wheels:
        for computer in sys.argv[1:] or COMPUTERS:
            for python in (PYTHONS[0], NEWEST.get(computer, PYTHONS[-1])):
                troubles.append(trouble(computer, python, wheels))
                print(f"{computer}, Python {python}: {troubles[-1] or 'every wheel is there'}", flush=True)
    sys.exit(any(troubles))
