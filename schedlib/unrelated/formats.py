"""The benchmark format: the number of jobs, the number of machines, and a row of times per job."""

from pathlib import Path

from schedlib import files
from schedlib.errors import InputError
from schedlib.files import FilePath
from schedlib.number_lines import numbers, reading
from schedlib.unrelated.instance import Instance


def read(path: FilePath) -> Instance:
    """The instance in a benchmark file."""
    return parse(files.read_text(path), str(path))


def parse(text: str, source: str) -> Instance:
    """The instance in the text of a file; `source` is the file's name."""
    with reading(text, source) as lines:
        header = 1 if len(lines[0][1].split()) > 1 else 2
        sizes = [size for line in lines[:header] for size in numbers(line)]
        if len(sizes) != 2 or min(sizes) < 0:
            raise InputError(f"line {lines[0][0]}: the file must begin with the numbers of jobs and of machines")
        jobs, machines = sizes
        rows = [numbers(line, True, machines, f"a time for each of {machines} machines") for line in lines[header:]]
        if len(rows) != jobs:
            raise InputError(f"the file announces {jobs} jobs, but has times for {len(rows)}")
        for (number, _), row in zip(lines[header:], rows):
            if min(row) <= 0:
                raise InputError(f"line {number}: a time must be positive, but one is {min(row)}")
        return Instance(rows)


def write(instance: Instance, path: FilePath) -> None:
    """Save as `.txt`, the benchmark format, which holds neither names nor downtimes."""
    if Path(path).suffix.lower() != ".txt":
        raise InputError(f"{path}: the name must end in .txt")
    if instance.downtimes:
        raise InputError(f"{path}: the benchmark format cannot hold downtimes")
    rows = [[len(instance.jobs)], [len(instance.machines)], *instance.times]
    files.write_text(path, "".join("\t".join(map(str, row)) + "\n" for row in rows))
