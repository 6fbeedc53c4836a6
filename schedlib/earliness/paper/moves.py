"""The paper's four moves. Each acts on the places i < j of a sequence ρ i π j ω, and returns a new list."""

from collections.abc import Iterable
from typing import TypeVar

from schedlib.errors import InputError
from schedlib.model import checks

T = TypeVar("T")


def api(sequence: Iterable[T], i: int, j: int) -> list[T]:
    """Adjacent pairwise interchange: ρ i j ω becomes ρ j i ω."""
    if _parts(sequence := checks.listed(sequence, "the sequence"), i, j)[2]:
        raise InputError(f"API swaps neighbours, but the places are {i} and {j}")
    return napi(sequence, i, j)


def napi(sequence: Iterable[T], i: int, j: int) -> list[T]:
    """Non-adjacent pairwise interchange: ρ j π i ω."""
    head, first, between, second, tail = _parts(sequence, i, j)
    return [*head, second, *between, first, *tail]


def ebsr(sequence: Iterable[T], i: int, j: int) -> list[T]:
    """Extraction and backward-shifted reinsertion: ρ j i π ω."""
    head, first, between, second, tail = _parts(sequence, i, j)
    return [*head, second, first, *between, *tail]


def efsr(sequence: Iterable[T], i: int, j: int) -> list[T]:
    """Extraction and forward-shifted reinsertion: ρ π j i ω."""
    head, first, between, second, tail = _parts(sequence, i, j)
    return [*head, *between, second, first, *tail]


def _parts(sequence: Iterable[T], i: int, j: int) -> tuple[list[T], T, list[T], T, list[T]]:
    jobs = checks.listed(sequence, "the sequence")
    i, j = checks.whole(i, "the place i"), checks.whole(j, "the place j", most=len(jobs) - 1)
    if i >= j:
        raise InputError(f"the place i must come before the place j, but they are {i} and {j}")
    return jobs[:i], jobs[i], jobs[i + 1 : j], jobs[j], jobs[j + 1 :]
