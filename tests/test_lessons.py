"""The notebooks as lessons: their exercises, slides and widgets. nbval checks their outputs."""

import re
from functools import cache
from pathlib import Path

import matplotlib
import nbformat
import pytest
from wrong_answers import SLIPS

from schedlib.exercises import check
from schedlib.lessons import projects
from schedlib.widgets import Viewer

NOTEBOOKS = {
    path.name[:2]: nbformat.read(path, 4).cells for path in sorted(Path(__file__).parents[1].glob("notebooks/*.ipynb"))
}
LESSONS = [name for name in NOTEBOOKS if name != "00"]


def tagged(cell, tag):
    return tag in cell.metadata.get("tags", [])


def exercises(name):
    """By number: the name of the answer, and the exercise's cell with the two below it."""
    cells = NOTEBOOKS[name]
    found = [
        (re.search(r'check\("(.*)", (\w+)\)', cell.source), place)
        for place, cell in enumerate(cells)
        if tagged(cell, "exercise")
    ]
    return {match[1]: (match[2], *cells[place : place + 3]) for match, place in found}


EXERCISES = {number: (name, *parts) for name in LESSONS for number, parts in exercises(name).items()}


@cache
def definitions(name):
    """What the notebook's cells tagged `setup` define."""
    namespace = {}
    for cell in NOTEBOOKS[name]:
        if tagged(cell, "setup"):
            exec(cell.source, namespace)
    return namespace


def solution(number):
    return re.search(r"```python\n(.*?)```", EXERCISES[number][-1].source, re.DOTALL)[1]


def feedback(number, code):
    name, answer, *_ = EXERCISES[number]
    namespace = dict(definitions(name))
    exec(code, namespace)
    return check(number, namespace[answer])


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_has_three_exercises_each_with_a_folded_hint_and_solution(name):
    found = exercises(name)
    assert list(found) == [f"{int(name)}.{place + 1}" for place in range(max(3, len(found)))]
    for _, _, hint, answer in found.values():
        assert tagged(hint, "hint") and hint.source.startswith("<details>")
        assert tagged(answer, "solution") and answer.source.startswith("<details>")


@pytest.mark.parametrize("number", EXERCISES)
def test_the_blank_is_not_attempted_and_the_solution_is_correct(number):
    assert feedback(number, EXERCISES[number][2].source).verdict == "not attempted"
    verdict = feedback(number, solution(number))
    assert verdict.verdict == "correct", verdict


@pytest.mark.parametrize("number", EXERCISES)
def test_a_plausible_slip_is_caught_and_explained(number):
    old, new, explanation = SLIPS[number]
    assert old in solution(number)
    verdict = feedback(number, solution(number).replace(old, new))
    assert verdict.verdict == "not yet"
    assert explanation in verdict.message


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_cell_has_its_place_in_the_slides(name):
    kinds = [cell.metadata["slideshow"]["slide_type"] for cell in NOTEBOOKS[name]]
    assert kinds[0] == "slide"
    assert set(kinds) <= {"slide", "subslide", "fragment", "notes", "skip", "-"}


@pytest.mark.parametrize(
    ("name", "variable", "twin"),
    [
        ("01", "studio", "STUDIO"),
        ("02", "court", "COURTYARD"),
        ("04", "shop", "WORKSHOP"),
        ("05", "shop", "WORKSHOP"),
        ("06", "press", "PRESS"),
        ("07", "press", "INKED_PRESS"),
        ("08", "yard", "BOATYARD"),
        ("11", "festival", "FESTIVAL"),
        ("09", "festival", "FESTIVAL"),
    ],
)
def test_the_checkers_use_the_notebooks_own_examples(name, variable, twin):
    assert definitions(name)[variable] == getattr(projects, twin)


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_control_of_each_widget_changes_its_picture(name, monkeypatch):
    """nbval sees only a widget's first frame. This goes to both ends of every control."""
    matplotlib.use("agg")
    viewers, namespace, build = [], {}, Viewer.__init__
    monkeypatch.setattr(Viewer, "__init__", lambda self, *parts: viewers.append(self) or build(self, *parts))
    cells = [cell for cell in NOTEBOOKS[name] if cell.cell_type == "code"]
    last = max(place for place, cell in enumerate(cells) if "<Widget" in str(cell.outputs))
    for cell in cells[: last + 1]:
        exec(cell.source, namespace)
    assert viewers
    for viewer in viewers:
        for knob, control in viewer.inputs.items():
            first, frames = control.value, {bytes(viewer.image.value)}
            values = [value for _, value in getattr(control, "options", [])]
            ends = [values[0], values[-1]] if values else [not first] if isinstance(first, bool) else [0, control.max]
            for control.value in ends:
                frames.add(bytes(viewer.image.value))
            control.value = first
            assert len(frames) > 1, f"{knob} does nothing in {viewer!r}"
