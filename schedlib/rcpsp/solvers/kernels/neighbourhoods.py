"""The segment of a job (section 3.1), in a plan whose list is sorted by start time."""

import numpy as np

from schedlib.rcpsp.solvers.kernels.project import Plan, Project
from schedlib.solving.kernels.compiling import inner_step, step


@inner_step
def touches_predecessor(project: Project, starts: np.ndarray, job: int) -> bool:
    """Whether the block of the job holds one of its predecessors."""
    arcs = project.predecessors
    for arc in range(arcs.first[job], arcs.first[job + 1]):
        if starts[arcs.jobs[arc]] + project.durations[arcs.jobs[arc]] == starts[job]:
            return True
    return False


@inner_step
def in_block(project: Project, starts: np.ndarray, other: int, job: int) -> bool:
    return (
        starts[other] + project.durations[other] >= starts[job]
        and starts[other] <= starts[job] + project.durations[job]
    )


@step
def segment_end(project: Project, plan: Plan, place: int, reached: np.ndarray) -> int:
    """One past the last position of the block and the outgoing network of the job at `place`.

    `reached` is working space, all False before and after.
    """
    centre, arcs = plan.order[place], project.successors
    reached[centre] = True
    pending, end = 1, place
    while end < len(plan.order) and (pending or in_block(project, plan.starts, plan.order[end], centre)):
        job = plan.order[end]
        end += 1
        if reached[job]:
            reached[job] = False
            pending -= 1
            for arc in range(arcs.first[job], arcs.first[job + 1]):
                after = arcs.jobs[arc]
                if plan.starts[after] == plan.starts[job] + project.durations[job] and not reached[after]:
                    reached[after] = True
                    pending += 1
    return end
