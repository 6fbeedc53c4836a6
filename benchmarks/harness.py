"""What the benchmarks share: rows that are saved as they finish, and a table of targets."""

import argparse
import hashlib
import json
import os
import platform
import re
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import schedlib

RUNS = Path(__file__).parent / "runs"
Row = dict[str, Any]


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seed", type=int, default=0)
    return parser


def dataset(name: str) -> Path:
    """A file under SCHEDLIB_DATA."""
    path = Path(os.environ.get("SCHEDLIB_DATA", ""), name)
    if not path.is_file():
        sys.exit(f"Set SCHEDLIB_DATA to a folder that holds {name}; docs/data.md says where it comes from.")
    return path


def resume(title: str, package: str, tasks: Iterable[tuple[str, Any]], measure: Callable[[Any], Row]) -> list[Row]:
    """A row for each named task. Rows that an earlier run saved are reused, unless the code has changed since."""
    root = Path(schedlib.__file__).parent
    sources = [*(root / package).rglob("*.py"), *(root / "kernels").glob("*.py"), Path(sys.argv[0]).resolve()]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()[:8]
    path = RUNS / f"{title}-{digest}.jsonl"
    RUNS.mkdir(exist_ok=True)
    # A run that was killed may have left half a line.
    whole = path.read_text().rpartition("\n")[0] if path.exists() else ""
    saved = {row["name"]: row for row in map(json.loads, whole.splitlines())}
    rows = []
    with path.open("a") as log:
        log.truncate(len(whole) + bool(whole))
        for name, task in tasks:
            if name not in saved:
                saved[name] = {"name": name, **measure(task)}
                print(json.dumps(saved[name]), file=log, flush=True)
                print(f"\r{title}: {len(rows) + 1} done", end="", file=sys.stderr, flush=True)
            rows.append(saved[name])
    print(file=sys.stderr)
    return rows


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
