"""Pictures for notebook 06."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import median_high, median_low

from schedlib import earliness, widgets
from schedlib.earliness import charts
from schedlib.earliness.instance import SequenceSchedule
from schedlib.lessons import pictures
from schedlib.model.instance import Job
from schedlib.plots import style
from schedlib.plots.picture import Picture


def lateness(instance: earliness.Instance, plan: SequenceSchedule) -> list[float]:
    return [finish - due for finish, due in zip(plan.finishes, instance.due_dates)]


def totals(instance: earliness.Instance, plan: SequenceSchedule) -> str:
    early, tardy = (sum(max(0, sign * late) for late in lateness(instance, plan)) for sign in (-1, 1))
    return f"earliness {early:g} + tardiness {tardy:g} = {early + tardy:g}"


def timeline(instance: earliness.Instance, plan: SequenceSchedule, caption: str = "", end: float = 0) -> Picture:
    picture, (ax,) = pictures.stacked(caption or totals(instance, plan), [charts.height(instance)], caption)
    charts.draw(instance, plan, ax, end)
    style.heading(ax, totals(instance, plan))
    style.legend_above(ax)
    return picture


def compared(instance: earliness.Instance, plans: Mapping[str, SequenceSchedule]) -> Picture:
    """Schedules one above the other, on one scale."""
    description = " above ".join(f"{title} ({totals(instance, plan)})" for title, plan in plans.items())
    picture, axes = pictures.stacked(description, [charts.height(instance) - 0.45] * len(plans))
    for ax, (title, plan) in zip(axes, plans.items()):
        charts.draw(instance, plan, ax, max(other.makespan for other in plans.values()))
        style.heading(ax, f"{title}: {totals(instance, plan)}")
        ax.set_xlabel("time" if ax is axes[-1] else "")
    return picture


def cut_steps(instance: earliness.Instance, trials: Sequence[Sequence[int]], first: int = 0) -> widgets.Viewer:
    """Each place of the longest job, with the best sequences before and after it."""
    longest = max(instance.jobs, key=instance.durations.__getitem__)

    def draw(order: Sequence[int]) -> Picture:
        place = order.index(longest)
        before, after = (pictures.names_of(instance, jobs) for jobs in (order[:place], order[place + 1 :]))
        picture = timeline(
            instance,
            earliness.timed(instance, order, 0),
            f"Before {instance.names[longest]}: {before}. After it: {after}.",
        )
        picture.axes[0].axhspan(place - 0.45, place + 0.55, color=style.PALE, zorder=0)
        return picture

    return widgets.step_through(trials, draw, first)


def started(instance: earliness.Instance, order: Iterable[Job], start: float, note: str = "") -> Picture:
    """The timeline above the cost of every start, with this one marked."""
    plan = earliness.timed(instance, order, start)
    early = sum(late < 0 for late in lateness(instance, plan))
    caption = f"Start {start}: {early} early, {len(instance.jobs) - early} tardy or on time. {note}".strip()
    picture = Picture(caption, charts.height(instance) + 2.1)
    top, bottom = picture.subplots(2, height_ratios=[1.3, 1])
    pictures.add_caption(picture, caption)
    charts.draw(instance, plan, top, 50)
    style.heading(top, totals(instance, plan))
    charts.plot_costs(instance, plan.sequence, bottom, 12)
    bottom.set_ylim(bottom=0.8 * earliness.cost(instance, earliness.timed(instance, plan.sequence)))
    bottom.plot(start, earliness.cost(instance, plan), "o", color=style.SAVING, markersize=9, clip_on=False, zorder=5)
    return picture


def shift_steps(instance: earliness.Instance, order: Sequence[int]) -> widgets.Viewer:
    """Block 2, round by round."""
    last, shifts = earliness.block_two(instance, order)
    notes = {
        start: f"The early jobs' least reserve is {delay}. That delay "
        f"saves ({early} − {tardy}) × {delay} = {(early - tardy) * delay}."
        for start, early, tardy, delay in shifts
    } | {last: "The early jobs are outnumbered, so block 2 stops."}
    return widgets.step_through(list(notes), lambda start: started(instance, order, start, notes[start]))


def hinges(instance: earliness.Instance, order: Sequence[int], end: int) -> Picture:
    """Each job's own cost against the start, above their sum. The starts that are medians are shaded."""
    late, starts = lateness(instance, earliness.timed(instance, order, 0)), range(-end, end + 1)
    curves = {job: [abs(late[job] + start) for start in starts] for job in order}
    total, low, high = [*map(sum, zip(*curves.values()))], -median_high(late), -median_low(late)
    picture, (top, bottom) = pictures.stacked(f"the total is least, {min(total)}, from {low} to {high}", [2.6, 1.7])
    for job, costs in curves.items():
        top.plot(starts, costs, color=style.job_colour(job), label=instance.names[job])
    bottom.plot(starts, total, color=style.INK)
    for ax in (top, bottom):
        ax.axvspan(starts[0], 0, color=style.PALE, zorder=0)
        ax.axvspan(low, high, color=style.GOLD, alpha=0.3, linewidth=0, zorder=0)
        ax.margins(x=0)
    for words, start in (("not allowed", -end / 4), ("medians", (low + high) / 2)):
        bottom.text(start, 0.9 * max(total), words, ha="center", color=style.INK)
    style.legend_above(style.tidy(top, "", "the job's cost"))
    style.tidy(bottom, "start of the press", "total cost")
    return picture
