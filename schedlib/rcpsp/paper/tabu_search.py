"""Probabilistic tabu search with alternating neighbourhoods (section 4.2), with one neighbour per job."""

from collections.abc import Iterator
from itertools import count
from random import Random

from schedlib.model.result import Schedule
from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.paper.first_schedule import ping_pong, random_parallel, to_the_left, to_the_right
from schedlib.rcpsp.paper.lists import initial_list
from schedlib.rcpsp.paper.neighbourhoods import active_neighbour, late_neighbour

# The paper's q and h, its moves between two changes of neighbourhood, and our probability for MP.
SHARE_SEEN, TABU_LENGTH, SWITCH_INTERVAL, MP_PROBABILITY = 0.2, 5, 5, 0.4


def visits(instance: Instance, seed: int = 0) -> Iterator[Schedule]:
    """The first schedule, and then that after each move, without end. The method's answer is the shortest so far."""
    chance = Random(seed)
    current = ping_pong(instance, random_parallel(instance, initial_list(instance), MP_PROBABILITY, seed))[-1]
    tabu: list[int] = []
    for move in count():
        yield current
        tabu.append(sum(current.starts))  # f(S)
        is_late = move // SWITCH_INTERVAL % 2 == 1  # step 2.1
        if move and move % SWITCH_INTERVAL == 0:
            current = (to_the_right if is_late else to_the_left)(instance, current)
        neighbour = late_neighbour if is_late else active_neighbour
        neighbours = [
            neighbour(instance, current, job, MP_PROBABILITY, chance.getrandbits(32)).schedule for job in instance.jobs
        ]
        tabu = tabu[-TABU_LENGTH:]
        while tabu and all(sum(each.starts) in tabu for each in neighbours):
            tabu.pop(0)
        allowed = [each for each in neighbours if sum(each.starts) not in tabu] or [current]
        sample = [each for each in allowed if chance.random() < SHARE_SEEN] or [chance.choice(allowed)]
        current = min(sample, key=lambda each: each.makespan)  # step 2.2
