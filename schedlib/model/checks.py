"""Turn what a caller passed into plain immutable values, or say what is wrong with it."""

import difflib
import math
import numbers
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence, Set
from typing import Any, TypeGuard

from schedlib.errors import InputError

# With room to spare, sums of such numbers over a million jobs fit a 64-bit integer.
LARGEST = 10**12


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and value == value


def number(value: object, what: str, least: float = 0, most: float = LARGEST) -> float:
    """A number from `least` to `most`; an `int` where it is whole."""
    if not is_number(value):
        raise InputError(f"{what} must be a number, not {value!r}")
    if value < least:
        rule = "must not be negative" if least == 0 else f"must be at least {least}"
        raise InputError(f"{what} {rule}, but is {value}")
    if value > most:
        raise InputError(f"{what} must be at most {most:,}, but is {value}")
    return int(value) if abs(value) != math.inf and value == int(value) else float(value)


def whole(value: object, what: str, least: int = 0, most: int = LARGEST) -> int:
    """A whole number from `least` to `most`; 3.0 counts as 3."""
    if type(value) is int and least <= value <= most:
        return value
    checked = number(value, what, least, most)
    if not isinstance(checked, int):
        raise InputError(f"{what} must be a whole number, but is {value}")
    return checked


def positive(value: object, what: str) -> float:
    if is_number(value) and value <= 0:
        raise InputError(f"{what} must be positive, but is {value}")
    return number(value, what)


def probability(value: object, what: str) -> float:
    checked = number(value, what, 0, 1)
    if checked == 0:
        raise InputError(f"{what} must be above 0 and at most 1, but is 0")
    return float(checked)


def seed(value: object) -> int:
    return whole(value, "seed", most=2**128)


def workers(value: object) -> int | None:
    return None if value is None else whole(value, "workers", 1, 1000)


def instance(value: object, kind: type) -> None:
    if not isinstance(value, kind):
        expected = kind.__module__.removesuffix(".instance")
        raise InputError(f"the first argument must be a {expected}.Instance, not {value!r:.80}")


def feasible(violations: Sequence[str]) -> None:
    if violations:
        raise InputError(f"the schedule is not feasible: {violations[0]}")


def heading(kind: str, name: str) -> str:
    """A name as it stands over a column or beside an axis. A bare number would say nothing there."""
    return f"{kind} {name}" if name.isdigit() else name


def listed(values: object, what: str, length: int | None = None, per: str = "") -> list[Any]:
    """The items of a list, array or other ordered collection, with one `per` something if `length` is given."""
    if isinstance(values, str | bytes | Mapping | Set):
        raise InputError(f"{what} must be a list, not a {type(values).__name__}")
    try:
        items = list(values.to_numpy() if hasattr(values, "to_numpy") else values)  # type: ignore[arg-type]
    except TypeError:
        raise InputError(f"{what} must be a list, not {values!r}") from None
    if length is not None and len(items) != length:
        raise InputError(f"{what} must have one entry per {per} ({length}), but there are {len(items)}")
    return items


def each(
    values: object, what: str, labels: Sequence[str], per: str, check: Callable[[object, str], float] = number
) -> tuple[float, ...]:
    """A checked value for each of the labelled things. A single number stands for all of them."""
    if isinstance(values, numbers.Real):
        return (check(values, f"the {what}"),) * len(labels)
    given = listed(values, f"the {what}s", len(labels), per)
    return tuple(check(value, f"the {what} of {label}") for value, label in zip(given, labels))


def names(values: object, count: int, per: str) -> tuple[str, ...]:
    """Distinct names for `count` things; their indices by default."""
    if values is None:
        return tuple(map(str, range(count)))
    result = tuple(map(str, listed(values, f"the {per} names", count, per)))
    for name, uses in Counter(result).items():
        if uses > 1:
            raise InputError(f"the {per} name {name!r} is used {uses} times")
    return result


def label(kind: str, name: str) -> str:
    """How a message refers to something: job 3, or job 'Rewire'."""
    return f"{kind} {name}" if name.isdigit() else f"{kind} {name!r}"


def one_of(value: object, choices: Collection[str], what: str) -> str:
    if isinstance(value, str) and value in choices:
        return value
    nearest = difflib.get_close_matches(str(value), choices, n=1)
    advice = f"did you mean {nearest[0]!r}?" if nearest else "choose from " + ", ".join(map(repr, choices))
    raise InputError(f"unknown {what} {value!r}: {advice}")


def demand_table(demands: object, jobs: tuple[str, ...], resources: tuple[str, ...]) -> tuple[tuple[int, ...], ...]:
    """Whole demands by job and resource. Without resources, an empty list will do."""
    rows = listed(demands, "demands")
    if not rows and not resources:
        return ((),) * len(jobs)
    table = []
    for name, row in zip(jobs, listed(rows, "demands", len(jobs), "job")):
        job = label("job", name)
        amounts = listed(row, f"the demands of {job}", len(resources), "resource")
        table.append(
            tuple(whole(a, f"the demand of {job} for {label('resource', r)}") for a, r in zip(amounts, resources))
        )
    return tuple(table)
