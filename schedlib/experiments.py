"""Run a grid of instances, settings and seeds, for any of the four problems, and never lose a finished run."""

from __future__ import annotations

import csv
import hashlib
import io
import os
from collections.abc import Iterable, Iterator, Mapping, Set
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from schedlib.commands import problems
from schedlib.commands.problems import OBJECTIVES
from schedlib.errors import InputError
from schedlib.formats import files
from schedlib.formats.files import FilePath
from schedlib.model import checks
from schedlib.model.confidence import margin
from schedlib.model.instance import Problem

if TYPE_CHECKING:
    import pandas

__all__ = ["load", "paired", "paired_interval", "run"]

TEXT_COLUMNS = ("instance", "setting", "options", "fingerprint", "trajectory")
Settings = Mapping[str, Mapping[str, object]]
Row = dict[str, str]


def run(
    instances: Mapping[str, Problem],
    settings: Settings,
    seeds: Iterable[int] = (0,),
    *,
    references: Mapping[str, float] | None = None,
    path: FilePath | None = None,
    workers: int | None = None,
    progress: bool = True,
) -> pandas.DataFrame:
    """Solve each named instance with each named setting and each seed. Returns a row per run, every schedule verified.

    Parameters
    ----------
    settings
        By name, the keywords for `solve`: ``{"narrow": {"method": "paper", "q": 0.1}}``.
    references
        By instance, a value to compare with, such as the best known. It fills the column `reference`.
    path
        A CSV file, to which each row is added as it finishes. Runs that it already holds are not repeated. It is
        refused if one of its names stands for other options or another instance than it does now.
    workers
        Processes. By default one, or as many as a surrounding `joblib.parallel_config` says; that is also the way to a
        Dask cluster. Without time limits, only the column `seconds` depends on it.
    """
    from joblib import Parallel, delayed
    from tqdm import tqdm

    problem = _problem_of(instances, settings)
    columns = ["instance", "setting", "seed", OBJECTIVES[problem], "reference", "lower_bound", "evaluations", "seconds"]
    columns += ["options", "fingerprint", "trajectory"]
    grid = _grid(instances, settings, [checks.seed(seed) for seed in checks.listed(seeds, "seeds")], references or {})
    jobs = checks.workers(workers)
    saved = {} if path is None else _resume(Path(path), columns, grid.values())
    missing = [row for key, row in grid.items() if key not in saved]
    tasks = (delayed(_measure)(problem, instances[row["instance"]], settings[row["setting"]], row) for row in missing)
    with tqdm(total=len(grid), initial=len(grid) - len(missing), unit="run", disable=not progress) as bar:
        for row in Parallel(jobs, return_as="generator_unordered", batch_size=1)(tasks):
            saved[_key(row)] = row
            if path is not None:
                with open(path, "ab") as log:
                    log.write(_lines(columns, [row], header=False).encode())
                    log.flush()
                    os.fsync(log.fileno())
            bar.update()
    rows = [saved.pop(key) | row for key, row in grid.items()]
    if path is not None:
        files.write_text(path, _lines(columns, [*saved.values(), *rows]))
    return _table(_lines(columns, rows))


def load(path: FilePath) -> pandas.DataFrame:
    """The rows that `run` has saved. A row that was cut short is left out."""
    return _table(_whole_lines(Path(path)))


def paired(table: pandas.DataFrame, first: str, second: str, column: str) -> tuple[float, float]:
    """The mean of the first setting less the second's, and its standard error, pairing them instance by instance.

    Seeds are averaged first: runs on one instance are not independent evidence about instances in general.
    """
    differences = _differences(table, first, second, column)
    return float(differences.mean()), float(differences.sem())


def paired_interval(table: pandas.DataFrame, first: str, second: str, column: str) -> tuple[float, float]:
    """The mean that `paired` gives, and how far its 95% confidence interval reaches on either side, by Student's t."""
    differences = _differences(table, first, second, column)
    if len(differences) < 2:
        raise InputError(f"an interval needs two instances or more with runs of both {first!r} and {second!r}")
    return float(differences.mean()), margin(differences)


def _differences(table: pandas.DataFrame, first: str, second: str, column: str) -> pandas.Series:
    means = table.pivot_table(checks.one_of(column, list(table), "column"), "instance", "setting")
    first, second = (checks.one_of(name, list(means), "setting") for name in (first, second))
    return (means[first] - means[second]).dropna()


def _problem_of(instances: Mapping[str, Problem], settings: Settings) -> str:
    for what, named in (("instances", instances), ("settings", settings)):
        if not isinstance(named, Mapping) or not named:
            raise InputError(f"{what} must be a dictionary with at least one entry, by name")
        for name in named:
            if not isinstance(name, str) or not name.isprintable():
                raise InputError(f"the names of the {what} must be one line of text each, not {name!r}")
    for name, options in settings.items():
        if not isinstance(options, Mapping) or "seed" in options:
            raise InputError(f"the setting {name!r} must be a dictionary of keywords for solve, without a seed")
    first, *others = set(map(problems.name_of, instances.values()))
    if others:
        raise InputError("the instances must all be of the same problem")
    return first


def _grid(
    instances: Mapping[str, Problem], settings: Settings, seeds: list[int], references: Mapping[str, float]
) -> dict[tuple[str, ...], Row]:
    """What is known of each row before it is run."""
    options = {name: described(keywords) for name, keywords in settings.items()}
    rows = [
        {"instance": name, "setting": setting, "seed": str(seed), "options": options[setting], "fingerprint": mark}
        | {"reference": str(references.get(name, ""))}
        for name, mark in zip(instances, map(_fingerprint, instances.values()))
        for setting in settings
        for seed in seeds
    ]
    return {_key(row): row for row in rows}


def described(options: Mapping[str, object]) -> str:
    """Keywords as the column `options` holds them."""
    texts = {
        name: "+".join(sorted(map(str, v))) if isinstance(v, list | tuple | Set) else v for name, v in options.items()
    }
    return " ".join(f"{name}={text}" for name, text in sorted(texts.items()))


def _fingerprint(instance: Problem) -> str:
    digest = hashlib.sha256()
    for value in instance.arguments.values():
        digest.update(value.tobytes() if isinstance(value, np.ndarray) else repr(value).encode())
    return digest.hexdigest()[:8]


def _key(row: Row) -> tuple[str, ...]:
    return row["instance"], row["setting"], row["seed"]


def _measure(problem: str, instance: Problem, options: Mapping[str, object], row: Row) -> Row:
    package = problems.package(problem)
    result = package.solve(instance, seed=int(row["seed"]), **options)
    if broken := package.violations(instance, result.schedule):
        raise RuntimeError(f"{row['setting']} made an infeasible schedule of {row['instance']}: {broken[0]}")
    return row | {
        OBJECTIVES[problem]: str(problems.objective(instance, result.schedule)),
        "lower_bound": str(result.lower_bound),
        "evaluations": str(result.evaluations),
        "seconds": f"{result.seconds:.4f}",
        "trajectory": " ".join(map(str, getattr(result, "trajectory", ()))),
    }


def _resume(path: Path, columns: list[str], wanted: Iterable[Row]) -> dict[tuple[str, ...], Row]:
    """The saved rows. The file is left ready for more, unless it belongs to another experiment."""
    text = _whole_lines(path) if path.exists() and path.stat().st_size else _lines(columns, [])
    header, *lines = _records(text)
    if header != columns:
        raise InputError(f"{path}: this is not a table of runs of this problem: its columns differ")
    for number, line in enumerate(lines, 2):
        if len(line) != len(columns):
            raise InputError(f"{path}: row {number} has {len(line)} cells, and not {len(columns)}")
    rows, wanted = [dict(zip(columns, line)) for line in lines], list(wanted)
    for name, meaning in (("setting", "options"), ("instance", "fingerprint")):
        now = {row[name]: row[meaning] for row in wanted}
        for row in rows:
            if now.get(row[name], row[meaning]) != row[meaning]:
                raise InputError(
                    f"{path}: its {name} {row[name]!r} has the {meaning} {row[meaning]!r}, and yours has "
                    f"{now[row[name]]!r}: use another file or another name"
                )
    files.write_text(path, text)
    return {_key(row): row for row in rows}


def _whole_lines(path: Path) -> str:
    whole, end, _ = files.read_text(path).rpartition("\n")
    if not whole.startswith("instance,setting,seed,"):
        raise InputError(f"{path}: this is not a table of runs")
    return whole + end


def _records(text: str) -> Iterator[list[str]]:
    # A trajectory can be longer than the limit on a field.
    previous = csv.field_size_limit(max(len(text), csv.field_size_limit()))
    try:
        yield from filter(None, csv.reader(io.StringIO(text)))
    finally:
        csv.field_size_limit(previous)


def _lines(columns: list[str], rows: Iterable[Row], header: bool = True) -> str:
    writer = csv.DictWriter(text := io.StringIO(), columns, lineterminator="\n")
    if header:
        writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _table(text: str) -> pandas.DataFrame:
    import pandas

    kinds = dict.fromkeys(TEXT_COLUMNS, str)
    table = pandas.read_csv(io.StringIO(text), dtype=kinds, keep_default_na=False, na_values={"reference": [""]})
    return table if table["trajectory"].str.len().any() else table.drop(columns="trajectory")
