"""The lines of numbers that benchmark files are made of, with errors that say where."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from schedlib.errors import InputError
from schedlib.formats import limits
from schedlib.model.result import Time

Line = tuple[int, str]
WHOLE, DECIMAL = re.compile(r"-?[0-9]{1,18}"), re.compile(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")


@contextmanager
def reading(text: str, source: str) -> Iterator[list[Line]]:
    """The lines that are not blank, with their numbers. An error inside the block is given the file's name."""
    try:
        limits.at_most(text.count("\n"), limits.MOST_CELLS, "lines")
        lines = [(number, line.strip()) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
        if not lines:
            raise InputError("the file is empty")
        yield lines
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def numbers(line: Line, decimals: bool = False, count: int | None = None, what: str = "") -> list[Time]:
    """The numbers on a line. If there must be `count` of them, `what` says what they are."""
    found: list[float] = []
    for word in line[1].split():
        if WHOLE.fullmatch(word):
            found.append(int(word))
        elif decimals and DECIMAL.fullmatch(word):
            found.append(float(word))
        else:
            raise InputError(f"line {line[0]}: expected a {'' if decimals else 'whole '}number, found {word[:30]!r}")
    if count is not None and len(found) != count:
        raise InputError(f"line {line[0]}: expected {what}, but the line has {len(found)} numbers")
    return found
