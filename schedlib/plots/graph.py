"""The precedence graph: a box per job, and an arrow per arc."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
from matplotlib.path import Path

from schedlib.model.network import Network
from schedlib.plots import style
from schedlib.plots.layers import Point, layered

BOX_WIDTH, BOX_HEIGHT = 0.66, 0.66


def network_height(project: Network) -> float:
    """Inches that the graph needs."""
    heights = [y for _, y in layered(project).jobs] or [0]
    return min(9, 0.4 + (0.72 if len(project.jobs) <= 15 else 0.4) * (max(heights) - min(heights) + 1))


def network(
    project: Network,
    ax: Axes | None = None,
    *,
    path: Sequence[int] = (),
    arcs: Collection[tuple[int, int]] = (),
    faded: Collection[int] = (),
    notes: Mapping[int, str] | None = None,
) -> Axes:
    """Draw the jobs by rank, each with its note, by default its duration. The `path` and the `arcs` are bold."""
    ax = ax or style.new_axes([network_height(project)])[0]
    layout, bold = layered(project), {*pairwise(path), *arcs}
    columns = max(project.ranks, default=0) + 1
    size = min(9.5, 80 / columns)
    for (i, j), points in layout.arcs.items():
        # Arrows that meet at one box arrive side by side.
        sources = sorted(project.predecessors[j], key=lambda before: layout.arcs[before, j][-2][1])
        rise = BOX_HEIGHT * ((sources.index(i) + 1) / (len(sources) + 1) - 0.5)
        look = {"color": style.INK, "linewidth": 2.4} if (i, j) in bold else {"color": style.GREY, "linewidth": 1}
        curve = _curve([*points[:-1], (points[-1][0], points[-1][1] + rise)])
        ax.add_patch(FancyArrowPatch(path=curve, arrowstyle="-|>", mutation_scale=size + 2, zorder=1, **look))  # type: ignore[arg-type]
    for job, (x, y) in enumerate(layout.jobs):
        colour = style.PALE if job in faded else style.job_colour(job)
        corner, edge = (x - BOX_WIDTH / 2, y - BOX_HEIGHT / 2), style.INK if job in path else colour
        shape = "round,pad=0,rounding_size=0.04"
        ax.add_patch(FancyBboxPatch(corner, BOX_WIDTH, BOX_HEIGHT, shape, fc=colour, ec=edge, lw=2.2, zorder=2))
        name = project.names[job]
        text = name if name == str(job) else f"#{job} {style.literal(name, max(4, int(690 / columns / size) - 3))}"
        note = f"p = {project.durations[job]}" if notes is None else notes.get(job, "")
        if note and len(project.jobs) <= 15:
            text += "\n" + note
        ax.text(x, y, text, ha="center", va="center", fontsize=size, color=style.ink_on(colour), zorder=3)
    heights = [y for points in [layout.jobs, *layout.arcs.values()] for _, y in points] or [0]
    margin = 0.4 + max(0, 4 - columns) / 3
    ax.set(xlim=(-margin, columns - 1 + margin), ylim=(min(heights) - 0.45, max(heights) + 0.45))
    ax.set_axis_off()
    return ax


def _curve(points: list[Point]) -> Path:
    """Level through each column, and an S-bend between two columns."""
    half = BOX_WIDTH / 2
    vertices, codes = [(points[0][0] + half, points[0][1])], [Path.MOVETO]
    for (x, y), (next_x, next_y) in pairwise(points):
        end = next_x - half - 0.07
        middle = (x + half + end) / 2
        vertices += [(middle, y), (middle, next_y), (end, next_y), (next_x + half, next_y)]
        codes += [Path.CURVE4] * 3 + [Path.LINETO]
    vertices[-1] = (points[-1][0] - half, points[-1][1])
    return Path(vertices, codes)
