"""The main loop of the genetic search: make a child, decode it, justify it if it is promising, and let it compete."""

from typing import Any, NamedTuple

import numpy as np

from schedlib.rcpsp.instance import Instance
from schedlib.rcpsp.solvers.kernels.breeding import NARROWEST, WIDEST, cross, mutate, sample
from schedlib.rcpsp.solvers.kernels.decoders import makespan, serial_between, serial_from
from schedlib.rcpsp.solvers.kernels.knapsack import Knapsack, new_knapsack
from schedlib.rcpsp.solvers.kernels.parallel import Packing, Queue, new_queue, parallel_between
from schedlib.rcpsp.solvers.kernels.ping_pong import Sorter, new_sorter, sort_by_start, stroke
from schedlib.rcpsp.solvers.kernels.population import Population, admit, centre_of_work, new_population, shrink
from schedlib.rcpsp.solvers.kernels.profile import clear
from schedlib.rcpsp.solvers.kernels.project import NEVER, Plan, Project, build_project, copy_plan, new_plan, new_profile
from schedlib.solving.kernels.chance import below, new_generator, uniform
from schedlib.solving.kernels.compiling import counters, entry, step, wide
from schedlib.solving.kernels.references import by_reference


class Recipe(NamedTuple):
    """The search's ideas as numbers. `schedlib.rcpsp.solvers.search` explains them."""

    strokes: int
    margin: int
    crossover: bool
    mutation: bool
    alternation: bool
    two_chances: bool
    tie_break: bool
    repacking: float


class Evolution(NamedTuple):
    """`projects` and `topological`, a job list for each, are by side. Python steers through `state`."""

    projects: tuple[Project, Project]
    topological: np.ndarray
    recipe: Recipe
    state: Any
    members: Population
    child: Plan
    father: Plan
    mother: Plan
    best: Plan
    free: np.ndarray
    marks: np.ndarray
    sorter: Sorter
    queue: Queue
    sack: Knapsack


# A repacked stretch holds about so many jobs, and the parallel decoder sees each with this probability.
NOISE, REPACKED_JOBS, ATTENTION = 1.0, 25, 0.8


def new_evolution(instance: Instance, recipe: Recipe, capacity: int, seed: int) -> Evolution:
    projects, jobs = (build_project(instance), build_project(instance, mirrored=True)), len(instance.jobs)
    state = counters(
        "evaluations", "max_evaluations", "pause", "target", "population", "radius", "children", "side", "makespan",
        "best_side", "best_makespan",
    )  # fmt: skip
    state.best_makespan, stop = NEVER, np.zeros(1, np.int64)
    return Evolution(
        projects=projects,
        topological=np.array([instance.order, instance.order[::-1]]),
        recipe=recipe,
        state=state,
        members=new_population(capacity, jobs),
        child=new_plan(jobs),
        father=new_plan(jobs),
        mother=new_plan(jobs),
        best=new_plan(jobs),
        free=new_profile(projects[0]),
        marks=np.zeros(jobs, np.bool_),
        sorter=new_sorter(jobs),
        queue=new_queue(list(instance.jobs), stop),
        sack=new_knapsack(projects[0], 1, new_generator(seed)),
    )


@step
def is_spent(search: Evolution) -> bool:
    """One evaluation is kept back, to push the final schedule to the left."""
    return search.queue.stop[0] != 0 or search.state.evaluations + 1 >= search.state.max_evaluations


@step
def decode(search: Evolution, first: int, end: int) -> bool:
    """Decode the child serially, but its places `first` to `end - 1` by the parallel decoder."""
    state, child, never = search.state, search.child, wide(NEVER)
    project = search.projects[state.side]
    state.evaluations += 1
    clear(project, search.free)
    serial_between(project, search.free, child, wide(0), first, never)
    for place in range(first, end):
        search.queue.priorities[child.order[place]] = place
    if first < end and not parallel_between(
        project, search.free, child, first, end, never, search.queue, search.sack, Packing(ATTENTION, 1, 1, 0)
    ):
        return False
    serial_from(project, search.free, child, end, never)
    state.makespan = makespan(project, child.starts)
    sort_by_start(child, state.makespan, search.sorter)
    return True


@step
def sample_child(search: Evolution) -> bool:
    """The very first is the plain rule of the latest start."""
    state, child, generator = search.state, search.child, search.sack.generator
    for place in range(len(child.order)):
        child.order[place] = search.topological[state.side, place]
    sample(search.projects[state.side], child, NOISE if state.evaluations else 0.0, generator, search.sorter)
    return decode(search, wide(0), wide(0))


@step
def choose_parent(search: Evolution, side: int, parent: Plan) -> None:
    """The better of two random members of that side, as a list for the child's side."""
    members, jobs, durations = search.members, len(parent.order), search.projects[0].durations
    one, other = below(search.sack.generator, members.sizes[side]), below(search.sack.generator, members.sizes[side])
    member = one if members.scores[side, one] <= members.scores[side, other] else other
    length, is_turned = int(members.scores[side, member]), side != search.state.side
    for job in range(jobs):
        start = members.starts[side, member, job]
        parent.starts[job] = length - start - durations[job] if is_turned else start
        parent.order[job] = members.orders[side, member, jobs - 1 - job if is_turned else job]
    if is_turned:
        sort_by_start(parent, length, search.sorter)


@step
def breed_child(search: Evolution) -> bool:
    recipe, child, generator = search.recipe, search.child, search.sack.generator
    project, jobs = search.projects[search.state.side], len(child.order)
    side = 1 - search.state.side if recipe.alternation else search.state.side
    choose_parent(search, side, search.father)
    copy_plan(search.father, child)
    is_repacked = uniform(generator) < recipe.repacking
    if is_repacked:  # a shorter stretch, because the parallel decoder is the slower
        width = 1 + int(min(REPACKED_JOBS, jobs / 2) * (0.5 + uniform(generator)))
    else:
        width = 1 + int(jobs * (NARROWEST + (WIDEST - NARROWEST) * uniform(generator)))
    first = below(generator, jobs - width + 1)
    if recipe.crossover:
        choose_parent(search, side, search.mother)
        cross(search.father.order, search.mother.order, first, first + width, child.order, search.marks)
    if recipe.mutation and not is_repacked:
        mutate(project, child.order, generator)
    return decode(search, first, first + width if is_repacked else first)


@step
def turn(search: Evolution) -> None:
    """Push the child to the other side."""
    state = search.state
    state.side, state.evaluations = 1 - state.side, state.evaluations + 1
    state.makespan = stroke(search.child, search.projects[state.side], search.father, search.free, search.sorter)
    copy_plan(search.father, search.child)


@step
def is_promising(search: Evolution) -> bool:
    """Whether the child is within the margin of some member of its side, or that side still has room."""
    members, state = search.members, search.state
    for member in range(members.sizes[state.side]):
        if state.makespan <= members.scores[state.side, member] + search.recipe.margin:
            return True
    return members.sizes[state.side] < state.population


@step
def compete(search: Evolution) -> None:
    """Offer the child to the population of the side to which it is pushed."""
    state, child = search.state, search.child
    tie = centre_of_work(search.projects[state.side], child.starts, state.makespan) if search.recipe.tie_break else 0.0
    shrink(search.members, state.side, state.population)
    admit(search.members, state.side, child, state.makespan + tie, state.population, state.radius)


@step
def next_child(search: Evolution) -> None:
    state, recipe, members = search.state, search.recipe, search.members
    state.side = state.children % 2
    state.children += 1
    can_breed = min(members.sizes[0], members.sizes[1]) >= state.population and (
        recipe.crossover or recipe.mutation or recipe.repacking > 0
    )
    if not (breed_child(search) if can_breed else sample_child(search)):
        return
    before = NEVER
    for _ in range(recipe.strokes):
        if state.makespan < before and not is_spent(search) and is_promising(search):
            before = state.makespan
            if recipe.two_chances:
                compete(search)
            turn(search)
    if state.makespan < state.best_makespan:
        copy_plan(search.child, search.best)
        state.best_side, state.best_makespan = state.side, state.makespan
    compete(search)


@step
def search_on(search: Evolution) -> bool:
    """Search until a better schedule or the pause. Returns False at the end; `best` is then pushed to the left."""
    state, record = search.state, search.state.best_makespan
    while not state.evaluations or (state.best_makespan > state.target and not is_spent(search)):
        next_child(search)
        if state.best_makespan < record or state.evaluations >= state.pause:
            return True
    if state.best_side == 1:
        copy_plan(search.best, search.child)
        state.side = 1
        turn(search)
        copy_plan(search.child, search.best)
        state.best_side, state.best_makespan = 0, state.makespan
    return False


@entry
def advance(memory: Evolution) -> bool:
    return search_on(by_reference(memory))
