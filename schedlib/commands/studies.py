"""The experiments on PSPLIB whose results ship with the course, and how to make those results again."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from schedlib import datasets, experiments
from schedlib.experiments import Settings
from schedlib.formats import files
from schedlib.model import checks
from schedlib.model.folders import shipped
from schedlib.rcpsp import IDEAS

if TYPE_CHECKING:
    import pandas

# Section 5 of the paper: the hard classes, and the length of a run on them.
HARD = {"j30": (13, 29, 45), "j60": (13, 29, 45), "j120": (16, 36, 56)}
ITERATIONS = {"j30": 5000, "j60": 10_000, "j120": 20_000}


class Grid(NamedTuple):
    """Runs on the first `per_class` instances of some classes of a set, or of all. They go to the file `name`.csv.

    The reference value is the best known makespan, or else the critical time.
    """

    name: str
    psplib: str
    classes: tuple[int, ...] | None
    settings: Settings
    seeds: int
    per_class: int = 10
    from_critical_time: bool = False


def _tabu(iterations: int, settings: Settings) -> Settings:
    return {name: {"method": "paper", "iterations": iterations, **options} for name, options in settings.items()}


def _hard(name: str, settings: Settings, seeds: Mapping[str, int]) -> list[Grid]:
    return [Grid(f"{name}_{s}", s, HARD[s], _tabu(ITERATIONS[s], settings), seeds[s]) for s in seeds]


def _sweep(name: str, option: str, values: Iterable[float], classes: tuple[int, ...], seeds: int) -> list[Grid]:
    return [Grid(name, "j60", classes, _tabu(ITERATIONS["j60"], {str(v): {option: v} for v in values}), seeds)]


def _whole_sets(name: str, settings: Settings, seeds: Mapping[str, int]) -> list[Grid]:
    return [Grid(f"{name}_{s}", s, None, settings, seeds[s], from_critical_time=s != "j30") for s in seeds]


_TEN, _FEW = {"j30": 10, "j60": 10, "j120": 10}, {"j30": 10, "j60": 3, "j120": 2}
_TABU_LISTS = {f"q {q}, length {h}": {"q": q, "tabu_length": h} for q in (1, 0.2) for h in (5, 50, 500)}
# Alternation makes a stroke every 5 moves, so a round trip every 10 makes as many.
_ROUND_TRIPS = {
    f"{side}, round trip every {moves}": {"neighbourhood": side, "round_trip_interval": moves}
    for side in ("active", "late")
    for moves in (5, 10)
}
# What the usual settings decode in a run on J60. Each run still returns to its best five times.
_EQUAL_Q = {
    str(q): {"method": "paper", "q": q, "max_evaluations": 240_000, "return_interval": round(400 / q)}
    for q in (0.02, 0.05, 0.1, 0.2, 0.5, 1)
}
# Each setting expects 0.4 neighbours per job and move.
_EQUAL_SAMPLES = {str(count): {"knapsack_solutions": count, "q": round(0.4 / count, 4)} for count in (1, 2, 3, 5)}
_READINGS: Settings = {
    "default": {},
    "no touching jobs": {"touching": False},
    "MP probability 0.2": {"knapsack_probability": 0.2},
    "MP probability 0.7": {"knapsack_probability": 0.7},
    "best of 3 MP runs": {"knapsack_repeats": 3},
    "switch every 10": {"switch_interval": 10},
}

_LADDER = {name: {"ideas": IDEAS[:count], "max_evaluations": 5000} for count, name in enumerate(("sampling", *IDEAS))}
_WITHOUT = {
    name: {"ideas": tuple(idea for idea in IDEAS if idea not in name.split(" and ")), "max_evaluations": 5000}
    for name in ("whole search", *IDEAS, "justification and alternation")
}
_MUTATION = {name: _WITHOUT[name] for name in ("whole search", "mutation")}
_BUDGETS = {str(count): {"max_evaluations": count} for count in (5000, 50_000)}
_RACE: Settings = {
    "priority rule": {"ideas": (), "max_evaluations": 1},
    **{f"sampling {n}": {"ideas": (), "max_evaluations": n} for n in (300, 3000, 30_000)},
    **{f"tabu search {n}": {"method": "paper", "iterations": n} for n in (15, 150, 1500, 15_000)},
    **{f"genetic search {n}": {"max_evaluations": n} for n in (300, 3000, 30_000, 300_000)},
}
# The only runs that depend on the clock, and so do not repeat exactly.
_CP_SAT = {f"CP-SAT {t}": {"method": "exact", "time_limit": t, "workers": 2, "warm_start": False} for t in (0.3, 2)}

STUDIES: dict[str, list[Grid]] = {
    "table5": _whole_sets("table5", _tabu(5000, {"tabu search": {}}), {"j30": 5, "j60": 3, "j120": 1}),
    "table5_schedules": _whole_sets(
        "table5_schedules", {"tabu search": {"method": "paper", "max_evaluations": 5000}}, dict.fromkeys(HARD, 1)
    ),
    "neighbourhoods": _hard("neighbourhoods", {n: {"neighbourhood": n} for n in ("active", "late", "alternate")}, _TEN),
    "union": _hard("union", {"union": {"neighbourhood": "union"}}, _FEW),
    "round_trips": _hard("round_trips", _ROUND_TRIPS, {"j30": 10, "j60": 5, "j120": 2}),
    "switching": _sweep("switching", "switch_interval", (1, 5, 10, 100, 1000, 5000), HARD["j60"], 2),
    "q": _sweep("q", "q", (0.02, 0.05, 0.1, 0.2, 0.5, 1), (29,), 3),
    "q_equal_work": [Grid("q_equal_work", "j60", (29,), _EQUAL_Q, 5)],
    "knapsack": _sweep("knapsack", "knapsack_solutions", (1, 2, 3, 5), (29,), 4),
    "knapsack_equal_work": [Grid("knapsack_equal_work", "j60", (29,), _tabu(ITERATIONS["j60"], _EQUAL_SAMPLES), 5)],
    "tabu_length": [
        Grid("tabu_length", "j60", (29,), _tabu(2000, {n: {**o, "trace": True} for n, o in _TABU_LISTS.items()}), 1)
    ],
    "start": _hard("start", {"random": {"start": "random"}}, _FEW),
    "returns": [
        grid._replace(settings=_tabu(n, {"never": {"return_interval": 0}, "every tenth": {"return_interval": n // 10}}))
        for grid, n in zip(_hard("returns", {}, _FEW), ITERATIONS.values())
    ],
    "restarts": _hard("restarts", {"restart": {"return_interval": 0, "restart_after": 500}}, _FEW),
    "readings": [Grid(f"readings_{s}", s, HARD[s], _tabu(5000, _READINGS), 1) for s in ("j60", "j120")],
    "ladder": [Grid("ladder", "j120", None, _LADDER, 1, 2, from_critical_time=True)],
    "ablation": [Grid("ablation", "j120", None, _WITHOUT, 1, from_critical_time=True)],
    "mutation": [Grid("mutation", "j30", HARD["j30"], _MUTATION, 20)],
    "search": _whole_sets("search", _BUDGETS, {"j30": 1, "j60": 1, "j120": 1}),
    "race": [Grid("race", "j120", None, _RACE, 1, 1, from_critical_time=True)],
    "cp_sat": [Grid("cp_sat", "j120", None, _CP_SAT, 1, 1, from_critical_time=True)],
}


def results_folder() -> Path:
    return shipped("data") / "results"


def check_against_published(runs: "pandas.DataFrame", benchmarks: Iterable[datasets.Benchmark]) -> None:
    """A makespan below a published bound, or a bound above a published makespan, shows that one of us is wrong."""
    published = {benchmark.name: benchmark for benchmark in benchmarks}
    for run in runs.itertuples():
        known = published[run.instance]
        if run.makespan < known.lower_bound or run.lower_bound > known.best_known:
            raise RuntimeError(
                f"{run.instance}, setting {run.setting!r}, seed {run.seed}: we put the optimum between "
                f"{run.lower_bound} and {run.makespan}, and PSPLIB between {known.lower_bound} and {known.best_known}"
            )


def reproduce(names: Iterable[str], folder: Path, workers: int | None = None) -> list[Path]:
    """Run these studies afresh. A file is replaced only when complete; a killed call resumes from its `.part` files."""
    grids = [grid for name in names for grid in STUDIES[checks.one_of(name, STUDIES, "study")]]
    for grid in grids:
        datasets.psplib(grid.psplib)  # fails now, and not an hour from now, if the set is missing
    files.make_folder(folder)
    for grid in grids:
        print(grid.name, flush=True)
        chosen = [
            b
            for b in datasets.psplib(grid.psplib)
            if b.group in (grid.classes or [b.group]) and b.number <= grid.per_class
        ]
        references = {b.name: b.instance.critical_time if grid.from_critical_time else b.best_known for b in chosen}
        draft, instances = folder / f"{grid.name}.part", {b.name: b.instance for b in chosen}
        runs = experiments.run(
            instances, grid.settings, range(grid.seeds), references=references, path=draft, workers=workers
        )
        check_against_published(runs, chosen)
        files.write_text(folder / f"{grid.name}.csv", files.read_text(draft))
    for grid in grids:
        (folder / f"{grid.name}.part").unlink(missing_ok=True)
    return [folder / f"{grid.name}.csv" for grid in grids]
