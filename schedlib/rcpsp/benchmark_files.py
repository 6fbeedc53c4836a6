"""Read and write the two benchmark formats: PSPLIB (.sm) and Patterson (.rcp).

Files number their jobs and resources from 1, and so do the errors about them. An instance counts from 0.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from schedlib.errors import InputError
from schedlib.formats import limits
from schedlib.formats.number_lines import Line, numbers, reading
from schedlib.rcpsp.instance import Instance

MULTI_MODE = "this is a multi-mode file, and schedlib solves the problem with one mode per job"


def parse(text: str, source: str) -> Instance:
    """The instance in the text of a file; `source` is the file's name."""
    suffix = Path(source).suffix.lower()
    with reading(text, source) as lines:
        if suffix in (".sm", ".mm") or "PRECEDENCE RELATIONS" in text.upper():
            return _parse_psplib(lines)
        if suffix == ".rcp" or re.fullmatch(r"\d+\s+\d+", lines[0][1]):
            return _parse_patterson(lines)
        raise InputError("this is neither a PSPLIB (.sm) nor a Patterson (.rcp) file")


def _instance(rows: list[list[int]], capacities: list[int], successors: list[list[int]]) -> Instance:
    """`rows` hold a duration and then the demands."""
    limits.at_most(len(rows), limits.MOST_JOBS, "jobs")
    arcs = []
    for job, later in enumerate(successors, 1):
        for other in later:
            if not 1 <= other <= len(rows):
                raise InputError(f"job {job} has the successor {other}, but the jobs are 1 to {len(rows)}")
            arcs.append((job - 1, other - 1))
    as_numbered = Instance(
        [row[0] for row in rows], [row[1:] for row in rows], capacities, arcs,
        names=map(str, range(1, len(rows) + 1)), resource_names=map(str, range(1, len(capacities) + 1)),
    )  # fmt: skip
    return as_numbered.replace(names=None, resource_names=None)


def _parse_patterson(lines: list[Line]) -> Instance:
    # A record may wrap over lines, so only the order of the numbers counts.
    stream = ((line[0], value) for line in lines for value in numbers(line))

    def take(count: int, what: str) -> list[int]:
        if count < 0:
            raise InputError(f"the count of {what} is negative")
        values = [value for _, (_, value) in zip(range(count), stream)]
        if len(values) < count:
            raise InputError(f"the file is truncated: it ends at line {lines[-1][0]}, before the end of {what}")
        return values

    jobs, resources = take(2, "the numbers of jobs and resources")
    if jobs < 0:
        raise InputError("the count of the jobs is negative")
    capacities = take(resources, "the capacities")
    rows, successors = [], []
    for job in range(1, jobs + 1):
        *row, count = take(resources + 2, f"job {job} of {jobs}")
        rows.append(row)
        successors.append(take(count, f"the successors of job {job}"))
    if extra := next(stream, None):
        raise InputError(f"line {extra[0]}: more numbers follow the last of the {jobs} jobs")
    return _instance(rows, capacities, successors)


def _section(lines: list[Line], title: str) -> list[Line]:
    """The lines of figures between a title and the row of stars that closes its section."""
    found = [
        place
        for place, (_, text) in enumerate(lines)
        if text.upper().replace(" ", "").startswith(title.replace(" ", ""))
    ]
    if not found:
        raise InputError(f"the file is truncated or damaged: it has no section {title}")
    if len(found) > 1:
        raise InputError(f"line {lines[found[1]][0]}: a second section {title}; a file holds one instance")
    body: list[Line] = []
    for line in lines[found[0] + 1 :]:
        if line[1].startswith("*"):
            return body
        if body or not re.match(r"[A-Za-z]|--", line[1]):
            body.append(line)
    raise InputError(f"the file is truncated: it ends at line {lines[-1][0]}, before the stars that close {title}")


def _stated(lines: list[Line], name: str) -> int:
    for _, text in lines:
        if match := re.match(rf"[-\s]*{name}\b[^:]*:\s*([0-9]{{1,18}})\b", text, re.IGNORECASE):
            return int(match[1])
    raise InputError(f"the file is truncated or damaged: its header has no line '{name} : number'")


def _job_rows(section: list[Line], title: str, jobs: int) -> Iterator[tuple[int, list[int]]]:
    """Each line's number in the file, and its figures after the job's number and mode."""
    for job, line in enumerate(section, 1):
        values = numbers(line)
        if len(values) < 3 or values[0] != job:
            raise InputError(f"line {line[0]}: expected the row of job {job} in {title}")
        if values[1] != 1:
            raise InputError(f"line {line[0]}: job {job} has {values[1]} modes: {MULTI_MODE}")
        yield line[0], values[2:]
    if len(section) != jobs:
        raise InputError(f"the header announces {jobs} jobs, but {title} lists {len(section)}")


def _parse_psplib(lines: list[Line]) -> Instance:
    jobs, resources = _stated(lines, "jobs"), _stated(lines, "renewable")
    successors, rows = [], []
    for number, (count, *later) in _job_rows(_section(lines, "PRECEDENCE RELATIONS"), "PRECEDENCE RELATIONS", jobs):
        if count != len(later):
            raise InputError(f"line {number}: {count} successors are announced, but {len(later)} are listed")
        successors.append(later)
    if _stated(lines, "nonrenewable") or _stated(lines, "doubly constrained"):
        raise InputError("it has resources that are not renewable, as multi-mode files do; schedlib has none")
    for line in _section(lines, "PROJECT INFORMATION"):
        if any(numbers(line)[2:3]):
            raise InputError(f"line {line[0]}: the project has a release date; in schedlib a project starts at 0")
    for number, row in _job_rows(_section(lines, "REQUESTS/DURATIONS"), "REQUESTS/DURATIONS", jobs):
        if len(row) != resources + 1:
            raise InputError(f"line {number}: expected a duration and {resources} demands, found {len(row)} numbers")
        rows.append(row)
    capacities = [value for line in _section(lines, "RESOURCEAVAILABILITIES") for value in numbers(line)]
    if len(capacities) != resources:
        raise InputError(f"the header announces {resources} resources, but {len(capacities)} capacities are listed")
    return _instance(rows, capacities, successors)


def _columns(values: Iterable[object]) -> str:
    return "".join(f" {value!s:>4}" for value in values)


def _later(instance: Instance, job: int) -> list[int]:
    return [len(instance.successors[job]), *(other + 1 for other in instance.successors[job])]


def _patterson_lines(instance: Instance) -> Iterator[str]:
    yield _columns([len(instance.jobs), len(instance.resources)])
    yield _columns(instance.capacities)
    for job in instance.jobs:
        yield _columns([instance.durations[job], *instance.demands[job], *_later(instance, job)])


def _psplib_lines(instance: Instance) -> Iterator[str]:
    stars, resources = "*" * 72, _columns(f"R {resource + 1}" for resource in instance.resources)
    header = {"projects": 1, "jobs (incl. supersource/sink )": len(instance.jobs), "horizon": sum(instance.durations)}
    kinds = {"renewable": f"{len(instance.resources)}   R", "nonrenewable": "0   N", "doubly constrained": "0   D"}
    yield from (stars, f"{'file with basedata':<30}: schedlib", f"{'initial value random generator':<30}: 0", stars)
    yield from (f"{name:<30}:  {value}" for name, value in header.items())
    yield "RESOURCES"
    yield from (f"  - {name:<26}:  {value}" for name, value in kinds.items())
    yield from (stars, "PROJECT INFORMATION:", "pronr.  #jobs rel.date duedate tardcost  MPM-Time")
    yield _columns([1, sum(map(bool, instance.durations)), 0, instance.critical_time, 0, instance.critical_time])
    yield from (stars, "PRECEDENCE RELATIONS:", "jobnr.    #modes  #successors   successors")
    yield from (_columns([job + 1, 1, *_later(instance, job)]) for job in instance.jobs)
    yield from (stars, "REQUESTS/DURATIONS:", "jobnr. mode duration" + resources, "-" * 72)
    yield from (_columns([job + 1, 1, instance.durations[job], *instance.demands[job]]) for job in instance.jobs)
    yield from (stars, "RESOURCEAVAILABILITIES:", resources, _columns(instance.capacities), stars)


def _text(lines: Callable[[Instance], Iterable[str]], instance: Instance) -> str:
    instance.require_whole("this format")
    return "".join(line + "\n" for line in lines(instance))


WRITERS = {".sm": partial(_text, _psplib_lines), ".rcp": partial(_text, _patterson_lines)}
