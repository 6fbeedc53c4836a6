"""Random precedence graphs, for the generators of project instances."""

from itertools import combinations
from random import Random

from schedlib.model import checks


def random_arcs(jobs: int, complexity: float, chance: Random) -> list[tuple[int, int]]:
    """Arcs (i, j) with i < j, none implied by the others, until there are `complexity` per job or none fits.

    Arcs and jobs are counted as by `arc_count`. An arc joins jobs whose numbers are close, for a realistic depth.
    """
    wanted = round(checks.number(complexity, "network_complexity", 1, 100) * (jobs + 2))
    reach = max(15, jobs // 4)
    if jobs <= 200:
        pairs = [(i, j) for i, j in combinations(range(jobs), 2) if j - i <= reach]
    else:
        pairs = [(i, j) for i in range(jobs) for _ in range(30) if (j := i + chance.randint(1, reach)) < jobs]
    chance.shuffle(pairs)
    graph = _Graph(jobs)
    # Linking the loose ends first leaves few jobs that wait for nothing, or that nothing waits for.
    ends = max(3, jobs // 20)
    for only_loose in (2, 1, 0):
        for i, j in pairs:
            loose = (not graph.successors[i] and i < jobs - ends) + (not graph.predecessors[j] and j >= ends)
            if loose >= only_loose and (loose == 2 or graph.count < wanted):
                graph.add_unless_implied(i, j)
    return sorted((i, j) for i in range(jobs) for j in graph.successors[i])


def arc_count(jobs: int, arcs: list[tuple[int, int]] | tuple[tuple[int, int], ...]) -> int:
    """The arcs that the network has once a dummy start and a dummy end are tied to it, as PSPLIB counts them."""
    return len(arcs) + 2 * jobs - len({i for i, _ in arcs}) - len({j for _, j in arcs})


class _Graph:
    """Sets of jobs are the bits of an integer. `after[j]` and `before[j]` include j itself."""

    def __init__(self, jobs: int) -> None:
        self.successors: list[list[int]] = [[] for _ in range(jobs)]
        self.predecessors: list[list[int]] = [[] for _ in range(jobs)]
        self.after = [1 << job for job in range(jobs)]
        self.before = list(self.after)
        self.count = 2 * jobs

    def add_unless_implied(self, i: int, j: int) -> None:
        """Add the arc, unless a path from i to j exists or an existing arc would become such a short cut."""
        if self.after[i] >> j & 1:
            return
        earlier, later = _members(self.before[i]), self.after[j]
        if any(later >> other & 1 for job in earlier for other in self.successors[job]):
            return
        self.count += 1 - (not self.successors[i]) - (not self.predecessors[j])
        self.successors[i].append(j)
        self.predecessors[j].append(i)
        for job in earlier:
            self.after[job] |= later
        for job in _members(later):
            self.before[job] |= self.before[i]


def _members(bits: int) -> list[int]:
    found = []
    while bits:
        found.append(bits.bit_length() - 1)
        bits ^= 1 << found[-1]
    return found
