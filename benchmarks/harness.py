"""What the benchmarks share: rows that are saved as they finish, and a table of targets."""

import argparse
import csv
import hashlib
import inspect
import os
import platform
import re
import sys
import zipfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import schedlib
from schedlib import experiments

RUNS = Path(__file__).parent / "runs"


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seed", type=int, default=0)
    return parser


def run_parts(description: str | None, *functions: Callable[[int], None]) -> None:
    """Call with the seed the functions that the command line names, or else all of them."""
    parts, parser = {function.__name__.replace("_", "-"): function for function in functions}, arguments(description)
    parser.add_argument("parts", nargs="*", default=list(parts), help=", ".join(parts))
    given = parser.parse_args()
    if unknown := set(given.parts) - parts.keys():
        parser.error(f"there is no part {unknown.pop()!r}; the parts are {', '.join(parts)}")
    for part in given.parts:
        parts[part](given.seed)


def dataset(name: str) -> Path:
    """A file under SCHEDLIB_DATA."""
    path = Path(os.environ.get("SCHEDLIB_DATA", ""), name)
    if not path.is_file():
        sys.exit(f"Set SCHEDLIB_DATA to a folder that holds {name}; docs/data.md says where it comes from.")
    return path


def archived(file: str, table: str, column: str, parse: Callable[[str, str], Any]) -> tuple[dict, dict[str, int]]:
    """By name, the instances in a zip file and their reference values, which are a column of a table in it."""
    with zipfile.ZipFile(dataset(file)) as archive:
        listed = {row["instance"]: row[column] for row in csv.DictReader(archive.read(table).decode().splitlines())}
        instances = {name: parse(archive.read(name).decode(), name) for name in archive.namelist() if name in listed}
    return instances, {name: int(listed[name]) for name in instances}


def grid(title: str, instances: Mapping[str, Any], settings: Mapping[str, Any], seed: int, **more: Any) -> Any:
    """`experiments.run`, in a file named for the solver's code: rows are reused unless that has changed since."""
    package = Path(inspect.getfile(type(next(iter(instances.values()))))).parent
    sources = sorted([*package.rglob("*.py"), *package.parent.glob("solving/kernels/*.py")])
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:8]
    RUNS.mkdir(exist_ok=True)
    return experiments.run(instances, settings, [seed], path=RUNS / f"{title}-{digest}.csv", **more)


def verified(problem: Any, instance: Any, result: schedlib.Result) -> schedlib.Result:
    """The result, once the problem's own check has passed its schedule."""
    if broken := problem.violations(instance, result.schedule):
        raise AssertionError(broken[0])
    return result


def report(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    """Print a Markdown table, and the computer that it was measured on."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    print(f"\n{model[1] if model else platform.processor()}, Python {platform.python_version()}\n")
