"""A student's copy of a released notebook, with their answers in it, runs as it did."""

import ast
import contextlib
import io
import re
from pathlib import Path

import matplotlib
import nbformat
import pytest
from wrong_answers import SLIPS

from schedlib.exercises import check
from schedlib.lessons.warm_up import compile_solvers

NOTEBOOKS = sorted(Path(__file__).parent.glob("*/*.ipynb"))
pytestmark = pytest.mark.lengthy


def run(source, namespace):
    """What the cell prints, and the value of its last line."""
    code = ast.parse(source)
    last = code.body.pop() if isinstance(code.body[-1], ast.Expr) else None
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(compile(code, "<cell>", "exec"), namespace)
        value = last and eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace)
    return printed.getvalue(), value


def verdict(number, name, code, namespace):
    exec(code, namespace := dict(namespace))
    return check(number, namespace[name]).verdict


@pytest.mark.filterwarnings("ignore:.*the best schedule known", "ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: f"{path.parent.name}-{path.name[:2]}")
def test_it_gives_the_same_results_and_its_exercises_mean_the_same(path):
    matplotlib.use("agg")
    compile_solvers()
    cells, namespace = nbformat.read(path, 4).cells, {"__name__": "__main__"}
    for place, cell in enumerate(cells):
        if cell.cell_type != "code":
            continue
        printed, value = run(cell.source, namespace)
        tags = cell.metadata.get("tags", [])
        if "nbval-ignore-output" not in tags:
            assert printed == "".join(output.get("text", "") for output in cell.outputs), f"cell {place}"
            # IPython lays out lists and dictionaries in its own way. Pictures, tables and results describe themselves.
            if type(value).__module__.startswith("schedlib"):
                assert repr(value).rstrip() == cell.outputs[-1].data["text/plain"], f"cell {place}"
        if "exercise" in tags:
            number, name = re.search(r'check\("(.*)", (\w+)\)', cell.source).groups()
            answer = re.search(r"```python\n(.*?)```", cells[place + 2].source, re.DOTALL)[1]
            assert verdict(number, name, answer, namespace) == "correct", number
            assert verdict(number, name, answer.replace(*SLIPS[number][:2]), namespace) == "not yet", number
