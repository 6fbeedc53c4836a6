"""Lay out a precedence graph from left to right, with a lane kept free for each arc that skips a column."""

from itertools import combinations, pairwise
from statistics import mean
from typing import NamedTuple

from schedlib.model.network import Network

Point = tuple[float, float]
# A job, or the place where the arc (i, j) crosses a column.
Node = int | tuple[int, int, int]
LANE = 0.45


class Layout(NamedTuple):
    """The centre of each job, and the points that each arc passes, its two ends included."""

    jobs: list[Point]
    arcs: dict[tuple[int, int], list[Point]]


def layered(network: Network) -> Layout:
    """A column per rank. Sweeps that sort each column by its neighbours' heights remove most crossings."""
    ranks = network.ranks
    columns: list[list[Node]] = [[] for _ in range(max(ranks, default=0) + 1)]
    for job in network.jobs:
        columns[ranks[job]].append(job)
    paths: dict[tuple[int, int], list[Node]] = {}
    for i, j in network.precedences:
        paths[i, j] = [i, *((i, j, rank) for rank in range(ranks[i] + 1, ranks[j])), j]
        for rank, node in enumerate(paths[i, j][1:-1], ranks[i] + 1):
            columns[rank].append(node)
    links: list[list[tuple[Node, Node]]] = [[] for _ in columns]
    for (i, _), path in paths.items():
        for rank, link in enumerate(pairwise(path), ranks[i]):
            links[rank].append(link)
    heights = {node: height for column in columns for node, height in _spread(column).items()}
    tried = [dict(heights)]
    for _ in range(4 if len(heights) < 400 else 1):
        for rank in range(1, len(columns)):
            _sort(columns[rank], [(b, a) for a, b in links[rank - 1]], heights)
        tried.append(dict(heights))
        for rank in reversed(range(len(columns) - 1)):
            _sort(columns[rank], links[rank], heights)
        tried.append(dict(heights))
    best = min(tried, key=lambda option: _crossings(links, option)) if len(heights) < 400 else heights
    arcs = {(i, j): [(float(x), best[node]) for x, node in enumerate(path, ranks[i])] for (i, j), path in paths.items()}
    return Layout([(ranks[job], best[job]) for job in network.jobs], arcs)


def _spread(column: list[Node]) -> dict[Node, float]:
    sizes = [1 if isinstance(node, int) else LANE for node in column]
    heights, top = {}, sum(sizes) / 2
    for node, size in zip(column, sizes):
        heights[node], top = top - size / 2, top - size
    return heights


def _sort(column: list[Node], links: list[tuple[Node, Node]], heights: dict[Node, float]) -> None:
    pulls: dict[Node, list[float]] = {}
    for node, neighbour in links:
        pulls.setdefault(node, []).append(heights[neighbour])
    column.sort(key=lambda node: -mean(pulls.get(node, [heights[node]])))
    heights.update(_spread(column))


def _crossings(links: list[list[tuple[Node, Node]]], heights: dict[Node, float]) -> int:
    return sum(
        (heights[a] - heights[c]) * (heights[b] - heights[d]) < 0
        for between in links
        for (a, b), (c, d) in combinations(between, 2)
    )
