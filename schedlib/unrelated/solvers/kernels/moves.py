"""The changes that the search tries: a move, a swap and a chain; and the greedy placing of a job."""

import numpy as np

from schedlib.solving.kernels.chance import below, uniform
from schedlib.solving.kernels.compiling import step
from schedlib.unrelated.instance import NEVER
from schedlib.unrelated.solvers.kernels.packing import Packing, fine, put_in, take_out

CHAIN_CHOICES = 6


@step
def roomy_machine(packing: Packing) -> int:
    """Of three random machines, the one whose roomiest window is worth most."""
    chosen, most = 0, -np.inf
    for _ in range(3):
        machine = below(packing.generator, len(packing.weights))
        worth = packing.room[packing.roomiest[machine]] * packing.weights[machine]
        if worth > most:
            chosen, most = machine, worth
    return chosen


@step
def try_window(packing: Packing, job: int, window: int) -> None:
    """Put the job into the window if that costs nothing, perhaps pushing one of its jobs out.

    That job goes where the first came from, a swap, or to the roomiest window of one of its first choices or of a
    roomy machine, a chain.
    """
    times, waste, room, penalty = packing.times, packing.waste, packing.room, packing.penalty
    home, machine = packing.window_of[job], packing.machines[window]
    home_machine = packing.machines[home]
    home_room, new_room = room[home] + times[job, home_machine], room[window] - times[job, machine]
    base = waste[job, machine] - waste[job, home_machine] - fine(penalty[window], room[window])
    base += fine(penalty[home], home_room) - fine(penalty[home], room[home])
    best, pushed, refuge = min(1e-9, base + fine(penalty[window], new_room)), -1, -1
    other, spare = packing.head[window], roomy_machine(packing)
    while other >= 0:
        so_far = base - waste[other, machine] + fine(penalty[window], new_room + times[other, machine])
        if so_far < best:
            change = so_far + waste[other, home_machine] - fine(penalty[home], home_room)
            change += fine(penalty[home], home_room - times[other, home_machine])
            if change < best:
                best, pushed, refuge = change, other, home
            for place in range(-1, min(packing.choice_count[other], CHAIN_CHOICES)):
                choice = spare if place < 0 else packing.choices[other, place]
                change, third = so_far + waste[other, choice], packing.roomiest[choice]
                if change >= best and place >= 0:
                    break
                change += fine(penalty[third], room[third] - times[other, choice]) - fine(penalty[third], room[third])
                if change < best and third != home and third != window:
                    best, pushed, refuge = change, other, third
        other = packing.following[other]
    if best >= 1e-9:
        return
    take_out(packing, job)
    put_in(packing, job, window)
    if pushed >= 0:
        take_out(packing, pushed)
        put_in(packing, pushed, refuge)


@step
def random_window(packing: Packing, job: int) -> int:
    """An open window on one of the job's choices, the early ones more often."""
    draw = uniform(packing.generator)
    machine = packing.choices[job, int(draw * draw * draw * packing.choice_count[job])]
    return packing.first_window[machine] + below(packing.generator, packing.open_count[machine])


@step
def place_first(packing: Packing, job: int) -> None:
    """With the least waste where there is room; or else where it finishes soonest, even after the target."""
    chosen, least, soonest = 0, np.inf, NEVER
    for window in range(len(packing.starts)):
        machine = packing.machines[window]
        time = packing.times[job, machine]
        finish = packing.starts[window] + packing.size[window] - packing.room[window] + time
        cost = packing.waste[job, machine] if time <= packing.room[window] else np.inf
        if finish <= packing.ends[window] and (cost < least or (cost == least and finish < soonest)):
            chosen, least, soonest = window, cost, finish
    put_in(packing, job, chosen)


@step
def place_again(packing: Packing, job: int) -> None:
    """Where its waste and the overflow cost least."""
    chosen, least = 0, np.inf
    for place in range(packing.choice_count[job]):
        machine = packing.choices[job, place]
        window = packing.roomiest[machine]
        penalty, room = packing.penalty[window], packing.room[window]
        cost = packing.waste[job, machine] + fine(penalty, room - packing.times[job, machine]) - fine(penalty, room)
        if cost < least:
            chosen, least = window, cost
    put_in(packing, job, chosen)
