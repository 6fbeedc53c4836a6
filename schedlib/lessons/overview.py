"""Pictures for notebook 00."""

from schedlib import purchase
from schedlib.lessons import pictures, purchases
from schedlib.lessons.projects import COURTYARD
from schedlib.plots import style
from schedlib.plots.picture import Picture

Bar = tuple[str, int, int, int]


def purchase_problem() -> Picture:
    return purchases.schedule(COURTYARD, purchase.solve(COURTYARD).schedule)


def unrelated_problem() -> Picture:
    jobs = [("Axle", 0, 0, 3), ("Bracket", 0, 5, 3), ("Cog", 1, 0, 4), ("Drum", 1, 6, 2), ("Eyelet", 2, 2, 5)]
    return _sketch(["Lathe", "Mill", "Old mill"], jobs, [(0, 3, 2), (1, 4, 2), (2, 0, 2)], "Hatched: maintenance")


def earliness_problem() -> Picture:
    jobs = [("Menus", 0, 0, 3), ("Posters", 0, 4, 4), ("Tickets", 0, 8, 2), ("Labels", 0, 12, 3)]
    return _sketch(["Press"], jobs, [(0, 3, 1), (0, 10, 2)], "Hatched: cleaning")


def _sketch(rows: list[str], jobs: list[Bar], stops: list[tuple[int, int, int]], title: str) -> Picture:
    picture, (ax,) = pictures.stacked("jobs on machines", [1 + 0.4 * len(rows)])
    style.time_axis(ax, max(start + length for *_, start, length in jobs))
    for job, (name, row, start, length) in enumerate(jobs):
        ax.barh(rows[row], length, 0.7, start, color=style.job_colour(job))
        style.bar_label(ax, [name], start + length / 2, row, length, style.job_colour(job))
    for row, start, length in stops:
        ax.barh(rows[row], length, 0.7, start, color="white", edgecolor=style.GREY, hatch="///")
    style.tidy(ax, "time", title=title, grid="x")
    return picture
