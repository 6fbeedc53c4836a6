"""Pictures for notebook 08. Each frame is read off the schedule that the real decoder returned."""

from collections.abc import Sequence
from typing import NamedTuple

from schedlib import rcpsp, widgets
from schedlib.lessons import pictures
from schedlib.model.result import Schedule
from schedlib.plots.picture import Picture


class Step(NamedTuple):
    """The jobs `placed` so far, the last being new; where it `wished` to start, or the `time` that was reached."""

    placed: list[int]
    caption: str
    wished: int | None = None
    time: int | None = None


def serial_steps(instance: rcpsp.Instance, job_list: Sequence[int], first: int = 0) -> widgets.Viewer:
    plan, steps = rcpsp.serial(instance, job_list), []
    for count, job in enumerate(job_list, 1):
        ready, start = max((plan.finishes[i] for i in instance.predecessors[job]), default=0), plan.starts[job]
        caption = f"{instance.names[job]} chooses next, and is ready at {ready}. "
        caption += (
            "There is room, so it starts then."
            if start == ready
            else f"The first start with room for all of it is {start}."
        )
        steps.append(Step(list(job_list[:count]), caption, wished=ready))
    return _film(instance, plan, steps, first)


def late_steps(instance: rcpsp.Instance, job_list: Sequence[int], deadline: int, first: int = 0) -> widgets.Viewer:
    plan, steps, backwards = rcpsp.late(instance, job_list, deadline), [], list(job_list)[::-1]
    for count, job in enumerate(backwards, 1):
        due, finish = min((plan.starts[j] for j in instance.successors[job]), default=deadline), plan.finishes[job]
        caption = f"{instance.names[job]} chooses next, and must finish by {due}. "
        caption += (
            "There is room, so it finishes then."
            if finish == due
            else f"The last finish with room for all of it is {finish}."
        )
        steps.append(Step(backwards[:count], caption, wished=due - instance.durations[job]))
    return _film(instance, plan, steps, first)


def parallel_steps(instance: rcpsp.Instance, job_list: Sequence[int], first: int = 0) -> widgets.Viewer:
    plan, profile, steps = rcpsp.parallel(instance, job_list), rcpsp.Profile(instance), []
    places = [list(job_list).index(job) for job in instance.jobs]
    for job in rcpsp.priority_list(
        instance, [start * len(places) + place for start, place in zip(plan.starts, places)]
    ):
        time = plan.starts[job]
        able = [other for other in job_list if profile.can_start(other, time)]
        caption = f"Time {time}. Ready, and with room: {pictures.names_of(instance, able)}. "
        caption += f"{instance.names[job]} comes first in the list, so it starts." if len(able) > 1 else "It starts."
        profile.place(job, time)
        steps.append(Step(list(profile.starts), caption, time=time))
    return _film(instance, plan, steps, first)


def _film(instance: rcpsp.Instance, plan: Schedule, steps: list[Step], first: int) -> widgets.Viewer:
    def draw(step: Step) -> Picture:
        picture, job = pictures.schedule(instance, plan, step.caption, shown=step.placed), step.placed[-1]
        if step.wished is not None:
            pictures.outline(picture.axes[0], job, step.wished, instance.durations[job])
        if step.time is not None:
            pictures.mark_time(picture.axes, step.time)
        return picture

    return widgets.step_through(steps, draw, first)


def move_in_list(instance: rcpsp.Instance, job_list: Sequence[int], job: int, position: int) -> Picture:
    """The serial and parallel schedules once the job is moved as near to this position as the arcs allow."""
    others = [other for other in job_list if other != job]
    earliest = max((others.index(i) + 1 for i in instance.predecessors[job]), default=0)
    latest = min((others.index(j) for j in instance.successors[job]), default=len(others))
    others.insert(min(max(position, earliest), latest), job)
    plans = {"serial": rcpsp.serial(instance, others), "parallel": rcpsp.parallel(instance, others)}
    picture = pictures.side_by_side(instance, plans)
    note = "" if earliest <= position <= latest else f" The arcs keep {instance.names[job]} from position {position}."
    picture.set_figheight(picture.get_figheight() + 0.4)
    pictures.add_caption(picture, f"List: {', '.join(instance.names[other] for other in others)}.{note}")
    return picture
