"""Branch and bound: extend a sequence job by job, and drop it once no start and no ending can beat the best.

The bound is a sum of hinges in the start time t. A hinge costs `early` per unit that t is below its `corner`, and
`tardy` per unit above. The jobs placed so far give one each; the others are bounded as in `earliness.bounds`.
"""

from typing import Any, NamedTuple

import numpy as np

from schedlib.earliness.bounds import least_setups
from schedlib.earliness.instance import Instance
from schedlib.earliness.solvers.kernels.line import Line, setup
from schedlib.solving.kernels.compiling import counters, entry, inner_step, records, step
from schedlib.solving.kernels.references import by_reference


class Tree(NamedTuple):
    """`shortest` and `longest` are a job's duration with its least and greatest setup. `by_…` are the jobs, sorted."""

    shortest: np.ndarray
    longest: np.ndarray
    by_shortest: np.ndarray
    by_longest: np.ndarray
    by_due: np.ndarray
    is_placed: np.ndarray
    tried: np.ndarray
    hinges: np.ndarray
    state: Any
    stop: np.ndarray


def new_tree(instance: Instance, best: float) -> Tree:
    numbers, count = instance.scaled, len(instance.jobs)
    shortest, longest = numbers.durations + least_setups(instance, False), numbers.durations + numbers.longest_setups
    state = counters("depth", "is_start_free", "is_done", floats=("best", "start"))
    state.is_start_free, state.best = instance.free_start and numbers.early.any(), best
    return Tree(
        shortest=shortest,
        longest=longest,
        by_shortest=shortest.argsort(kind="stable"),
        by_longest=(-longest).argsort(kind="stable"),
        by_due=numbers.dues.argsort(kind="stable"),
        is_placed=np.zeros(count, np.bool_),
        tried=np.zeros(count + 1, np.int64),
        hinges=records(4 * count, floats=("corner", "early", "tardy")),
        state=state,
        stop=np.zeros(1, np.uint8),
    )


@inner_step
def add_hinge(tree: Tree, count: int, corner: float, early: float, tardy: float) -> int:
    hinge = tree.hinges[count]
    hinge.corner, hinge.early, hinge.tardy = corner, early, tardy
    return count + (early + tardy > 0)


@inner_step
def next_free(tree: Tree, order: np.ndarray, place: int) -> int:
    while place < len(order) and tree.is_placed[order[place]]:
        place += 1
    return place


@step
def bound_the_rest(line: Line, tree: Tree, count: int, time: float) -> int:
    """Add hinges for the unplaced jobs: by places for the weight that all share, and job by job for any more."""
    early, tardy, end = np.inf, np.inf, time
    for job in range(len(tree.is_placed)):
        if not tree.is_placed[job]:
            early, tardy, end = (
                min(early, line.early_weights[job]),
                min(tardy, line.tardy_weights[job]),
                end + tree.longest[job],
            )
    short, long, soonest, latest = -1, -1, time, time
    for job in tree.by_due:
        if not tree.is_placed[job]:
            short, long = next_free(tree, tree.by_shortest, short + 1), next_free(tree, tree.by_longest, long + 1)
            soonest += tree.shortest[tree.by_shortest[short]]
            latest += tree.longest[tree.by_longest[long]]
            due = line.dues[job]
            count = add_hinge(tree, count, due - soonest, 0.0, tardy)
            count = add_hinge(tree, count, due - latest, early, 0.0)
            count = add_hinge(tree, count, due - time - tree.shortest[job], 0.0, line.tardy_weights[job] - tardy)
            count = add_hinge(tree, count, due - end, line.early_weights[job] - early, 0.0)
    return count


@step
def can_win(tree: Tree, count: int) -> bool:
    """Whether the hinges sum to less than the best cost at some start. It walks downhill, corner by corner."""
    state, direction = tree.state, 0
    while not tree.stop[0]:
        start, total, rising, falling, ahead, behind = state.start, 0.0, 0.0, 0.0, np.inf, 0.0
        for place in range(count):
            hinge = tree.hinges[place]
            total += max(hinge.tardy * (start - hinge.corner), hinge.early * (hinge.corner - start))
            rising += hinge.tardy if start >= hinge.corner else -hinge.early
            falling += hinge.tardy if start > hinge.corner else -hinge.early
            ahead = min(ahead, hinge.corner if hinge.corner > start else np.inf)
            behind = max(behind, hinge.corner if hinge.corner < start else 0.0)
        if total < state.best:
            return True
        if state.is_start_free and rising < 0 and direction >= 0:
            state.start, direction = ahead, 1
        elif start > 0 and falling > 0 and direction <= 0:
            state.start, direction = behind, -1
        else:
            return False
    return False


@step
def branch_on(line: Line, tree: Tree) -> bool:
    """Go on until `line.jobs` costs less than `state.best`. Returns False when the tree is used up, or on a stop."""
    state, jobs = tree.state, len(tree.is_placed)
    while not tree.stop[0]:
        depth = state.depth
        choice = next_free(tree, tree.by_due, tree.tried[depth])
        if choice == jobs:
            if depth == 0:
                state.is_done = True
                return False
            tree.is_placed[line.jobs[depth]], state.depth = False, depth - 1
            continue
        job, tree.tried[depth] = tree.by_due[choice], choice + 1
        line.jobs[depth + 1], tree.is_placed[job] = job, True
        line.finishes[depth + 1] = time = line.finishes[depth] + setup(line, depth, depth + 1) + line.durations[job]
        add_hinge(tree, depth, line.dues[job] - time, line.early_weights[job], line.tardy_weights[job])
        if not can_win(tree, bound_the_rest(line, tree, depth + 1, time)):
            tree.is_placed[job] = False
            continue
        state.depth, tree.tried[depth + 1] = depth + 1, 0
        if state.depth == jobs:
            return True
    return False


@entry
def advance(line: Line, tree: Tree) -> bool:
    return branch_on(by_reference(line), by_reference(tree))
