"""A precedence graph as two arrays."""

from collections.abc import Sequence
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

# Unsigned, which spares numba a test for negative indices at every use.
JOB = np.uint32


class Arcs(NamedTuple):
    """The neighbours of job j are `jobs[first[j] : first[j + 1]]`."""

    first: np.ndarray
    jobs: np.ndarray


def packed_arcs(neighbours: Sequence[Sequence[int]]) -> Arcs:
    first = accumulate(map(len, neighbours), initial=0)
    return Arcs(np.fromiter(first, JOB), np.fromiter(chain.from_iterable(neighbours), JOB))
