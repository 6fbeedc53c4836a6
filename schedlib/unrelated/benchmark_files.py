"""The benchmark format: the number of jobs, the number of machines, and a row of times per job."""

from schedlib.errors import InputError
from schedlib.formats import limits
from schedlib.formats.number_lines import numbers, reading
from schedlib.unrelated.instance import Instance


def parse(text: str, source: str) -> Instance:
    """The instance in the text of a file; `source` is the file's name."""
    with reading(text, source) as lines:
        header = 1 if len(lines[0][1].split()) > 1 else 2
        sizes = [size for line in lines[:header] for size in numbers(line)]
        if len(sizes) != 2 or min(sizes) < 0:
            raise InputError(f"line {lines[0][0]}: the file must begin with the numbers of jobs and of machines")
        jobs, machines = sizes
        limits.at_most(jobs, limits.MOST_JOBS, "jobs")
        rows = [numbers(line, True, machines, f"a time for each of {machines} machines") for line in lines[header:]]
        if len(rows) != jobs:
            raise InputError(f"the file announces {jobs} jobs, but has times for {len(rows)}")
        for (number, _), row in zip(lines[header:], rows):
            if min(row) <= 0:
                raise InputError(f"line {number}: a time must be positive, but one is {min(row)}")
        return Instance(rows)


def _text(instance: Instance) -> str:
    if instance.downtimes:
        raise InputError("the benchmark format cannot hold downtimes")
    return "".join(
        "\t".join(map(str, row)) + "\n" for row in [[len(instance.jobs)], [len(instance.machines)], *instance.times]
    )


WRITERS = {".txt": _text}
