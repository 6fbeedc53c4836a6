"""Pictures for notebook 07, and the paper's timings."""

from collections.abc import Mapping, Sequence

from schedlib import earliness, widgets
from schedlib.earliness import charts
from schedlib.earliness.paper.reinsertion import Step
from schedlib.lessons import pictures
from schedlib.lessons.due_dates import timeline, totals
from schedlib.plots import style
from schedlib.plots.comparisons import in_words
from schedlib.plots.picture import Picture

# The paper's Table 1: milliseconds by the number of jobs, and by the share with setups from 10% to 100%.
TABLE_1 = {
    50: (32, 32, 33, 33, 33, 34, 34, 34, 35, 35),
    100: (103, 104, 105, 106, 107, 109, 110, 111, 113, 114),
    150: (181, 183, 184, 186, 188, 189, 191, 193, 195, 197),
    200: (233, 235, 236, 237, 239, 241, 242, 244, 246, 248),
    250: (268, 270, 273, 276, 279, 282, 286, 289, 293, 297),
    300: (326, 330, 335, 340, 346, 352, 358, 365, 371, 378),
    350: (338, 349, 361, 374, 387, 401, 416, 431, 448, 464),
    400: (444, 453, 464, 475, 487, 499, 512, 526, 540, 555),
    450: (476, 491, 508, 525, 544, 562, 583, 604, 626, 649),
    500: (542, 560, 580, 600, 622, 644, 669, 693, 720, 746),
}
MOVES = {"API": earliness.api, "NAPI": earliness.napi, "EBSR": earliness.ebsr, "EFSR": earliness.efsr}


def matrix(instance: earliness.Instance, order: Sequence[int]) -> Picture:
    picture = Picture("the setup matrix", 3.2, 6.4)
    charts.plot_setups(instance, picture.subplots(), order)
    return picture


def four_moves() -> Picture:
    """What each move does to eight jobs."""
    picture, (ax,) = pictures.stacked("the four moves", [2.7])
    before = ["ρ", "ρ", "i", "π", "π", "j", "ω", "ω"]
    rows = {"before": before} | {name: move(before, 2, 5) for name, move in MOVES.items() if name != "API"}
    rows["API, where π is empty"] = earliness.api([part for part in before if part != "π"], 2, 3)
    for row, parts in enumerate(rows.values()):
        for place, part in enumerate(parts):
            colour = {"i": style.BLUE, "j": style.SAVING, "π": style.SPENDING}.get(part, style.PALE)
            ax.barh(row, 0.94, 0.7, place, color=colour)
            ax.text(place + 0.47, row, part, ha="center", va="center", color=style.ink_on(colour), size=12)
    ax.set_yticks(range(len(rows)), list(rows))
    ax.set(xticks=[], ylim=(len(rows) - 0.5, -0.5))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    return picture


def moved(instance: earliness.Instance, plan: earliness.SequenceSchedule, move: str, one: str, other: str) -> Picture:
    """The schedule after a move on two named jobs, from the same start."""
    i, j = sorted(plan.sequence.index(instance.job(name)) for name in (one, other))
    if i == j or (move == "API" and j > i + 1):
        return timeline(
            instance, plan, f"{move} needs two {'neighbours' if i < j else 'different jobs'}. Nothing has moved.", 56
        )
    after = earliness.timed(instance, MOVES[move](plan.sequence, i, j), plan.start)
    first, second = (instance.names[plan.sequence[place]] for place in (i, j))
    caption = f"{move} with i = {first} and j = {second}: "
    caption += f"the cost goes from {earliness.cost(instance, plan)} to {earliness.cost(instance, after)}."
    return timeline(instance, after, caption, 56)


def stage_two_steps(instance: earliness.Instance, steps: Sequence[Step], first: int = 0) -> widgets.Viewer:
    """For each job: its list, each candidate on it, and the choice."""
    frames = [(step, shown) for step in steps for shown in range(len(step.candidates) + 2)]
    end = max(each.schedule.makespan for step in steps for each in step.candidates)

    def draw(frame: tuple[Step, int]) -> Picture:
        (step, shown), names = frame, instance.names
        name, plan, starred = names[step.job], step.before, step.starred
        if shown == 0:
            caption = f"{name} has the largest setup of the unstarred jobs, {step.setup}. "
            caption += "List the jobs after which it needs less."
        elif shown <= len(step.candidates):
            after, _, cost, plan = step.candidates[shown - 1]
            caption = f"Try {name} directly after {names[after]}: the cost is {cost}."
        else:
            plan, starred = step.after, starred | {step.job}
            choice = "Nothing beats the present sequence, so it stays" if plan == step.before else "Keep the best"
            caption = f"{choice}. Star {name}."
        picture = Picture(caption, charts.height(instance) + 0.4)
        ax, side = picture.subplots(1, 2, width_ratios=[2.9, 1])
        pictures.add_caption(picture, caption)
        charts.draw(instance, plan, ax, end)
        ax.set_yticks(instance.jobs, [("★ " if job in starred else "") + names[job] for job in plan.sequence])
        ax.axhspan((place := plan.sequence.index(step.job)) - 0.45, place + 0.55, color=style.PALE, zorder=0)
        style.heading(ax, totals(instance, plan))
        rows: list[tuple[object, ...]] = [
            ("after", "setup", "cost"),
            ("(as now)", step.setup, earliness.cost(instance, step.before)),
        ]
        rows += [(names[c.after], c.setup, c.cost if row < shown else "?") for row, c in enumerate(step.candidates)]
        for row, cells in enumerate(rows):
            for x, cell in zip((0.3, 0.65, 0.95), cells):
                weight = "bold" if row == shown + 1 else "normal"
                side.text(
                    x,
                    0.92 - 0.14 * row,
                    cell,
                    ha="right",
                    size=10,
                    weight=weight,
                    color=style.INK if row else style.GREY,
                )
        side.set_axis_off()
        return picture

    return widgets.step_through(frames, draw, first)


def beside_table_1(ours: Sequence[Sequence[float]], heading: str = "schedlib, on this computer (ms)") -> Picture:
    description = in_words(f"the paper's Table 1 beside {heading}", {"first row": ours[0], "last": ours[-1]})
    picture = Picture(description, 4, style.WIDTH + 0.8)
    tables = {"the paper (ms)": list(TABLE_1.values()), heading: ours}
    for ax, (title, table) in zip(picture.subplots(1, 2, sharey=True), tables.items()):
        pictures.heat_map(table, list(TABLE_1), range(10, 101, 10), "jobs with setups (%)", "jobs", title, "{:.0f}", ax)
        ax.label_outer()
    return picture


def side_by_side(instance: earliness.Instance, plans: Mapping[str, earliness.SequenceSchedule]) -> Picture:
    picture = Picture(
        " beside ".join(f"{name} (cost {earliness.cost(instance, plan)})" for name, plan in plans.items()), 4.6
    )
    for ax, (title, plan) in zip(picture.subplots(1, len(plans), sharex=True), plans.items()):
        charts.draw(instance, plan, ax, max(other.makespan for other in plans.values()))
        ax.set(yticks=[], ylabel="jobs, in sequence")
        style.heading(ax, f"{title}: cost {earliness.cost(instance, plan):,}")
    style.legend_above(ax, 2)
    return picture
