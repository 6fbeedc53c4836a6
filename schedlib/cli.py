"""The `schedlib` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from schedlib import experiments, studies
from schedlib.errors import InputError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("schedlib", description="A course on scheduling, and its solvers.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    text = "run the experiments of lessons 10 and 11 again; this takes hours, and resumes if it is stopped"
    reproduce = commands.add_parser("reproduce", help=text, description=text)
    reproduce.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(studies.STUDIES)} (default: all)")
    reproduce.add_argument("--out", type=Path, metavar="FOLDER", help="for the CSV files (default: data/results)")
    reproduce.add_argument("--workers", type=int, default=1, help="processes (default: 1)")
    reproduce.set_defaults(act=_reproduce)
    return parser


def _reproduce(given: argparse.Namespace) -> None:
    folder = given.out or studies.results_folder()
    written = studies.reproduce(given.names or studies.STUDIES, folder, given.workers)
    for path in written:
        runs = experiments.load(path)
        print(path)
        for name, rows in runs.groupby("setting", sort=False):
            excess, seconds = (rows.makespan / rows.reference - 1).mean(), rows.seconds.mean()
            print(
                f"  {name}: {excess:.3%} above the reference, {rows.evaluations.mean():,.0f} schedules, {seconds:.2f} s"
            )


def main(arguments: Sequence[str] | None = None) -> int:
    given = _parser().parse_args(arguments)
    try:
        return given.act(given) or 0
    except InputError as error:
        print(f"schedlib: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("schedlib: interrupted", file=sys.stderr)
        return 130
