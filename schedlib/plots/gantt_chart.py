"""The Gantt chart: a row per job, and a bar from its start to its finish."""

from collections.abc import Collection

from matplotlib.axes import Axes

from schedlib.model.result import Schedule
from schedlib.plots import style

MOST_NAMED_ROWS = 40


def gantt_height(jobs: int) -> float:
    """Inches that so many rows need."""
    return 0.75 + (4.2 if jobs > MOST_NAMED_ROWS else max(0.21 * min(max(jobs, 2), 14), 0.135 * jobs))


def gantt(
    schedule: Schedule,
    ax: Axes | None = None,
    *,
    shown: Collection[int] | None = None,
    faded: Collection[int] = (),
    end: float | None = None,
) -> Axes:
    """Draw the `shown` jobs, by default all, with the `faded` ones in grey. The time axis reaches `end`."""
    count = len(schedule.starts)
    ax = ax or style.new_axes([gantt_height(count)])[0]
    jobs = [job for job in range(count) if shown is None or job in shown]
    lasting = [job for job in jobs if schedule.durations[job]]
    ax.barh(
        lasting, [schedule.durations[job] for job in lasting], 0.72, [schedule.starts[job] for job in lasting],
        color=[style.PALE if job in faded else style.job_colour(job) for job in lasting], zorder=2,
        edgecolor=[style.GREY if job in faded else style.job_colour(job) for job in lasting], linewidth=0.4,
    )  # fmt: skip
    if instant := [job for job in jobs if not schedule.durations[job]]:
        ax.scatter(
            [schedule.starts[job] for job in instant], instant, 18, style.INK, marker="D", clip_on=False, zorder=3
        )
    style.time_axis(ax, schedule.makespan if end is None else end)
    ax.set_ylim(max(count, 1) - 0.4, -0.6)
    named = schedule.names != tuple(map(str, range(count)))
    if count <= MOST_NAMED_ROWS:
        labels = [f"{style.literal(name)}  {job}" if named else name for job, name in enumerate(schedule.names)]
        ax.set_yticks(range(count), labels, fontsize=9 if count <= 18 else 8)
        ax.tick_params(axis="y", length=0)
    return style.tidy(ax, "time", "" if named and count <= MOST_NAMED_ROWS else "job", grid="x")
