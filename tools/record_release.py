"""Record what a released commit promises, for the tests and for `schedlib lab --update`.

It writes tests/released/COMMIT/: the public names with their parameters, and the notebooks without their images. For
the one release whose copies of the course keep no record of their own, it also writes schedlib/commands/released.txt.
"""

import importlib
import inspect
import io
import json
import os
import re
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]
PROBLEMS = ["rcpsp", "purchase", "unrelated", "earliness"]
PUBLIC = [
    "schedlib",
    *(f"schedlib.{name}" for name in [*PROBLEMS, "datasets", "experiments", "plots", "widgets", "exercises"]),
]


def parameters(function: object) -> list[list[str]]:
    """Each one's name, kind and default."""
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, "" if p.default is p.empty else repr(p.default)] for p in found if p.name != "self"]


def described(thing: object, words: set[str]) -> dict:
    """Of a class it takes the fields, and the other attributes that the manual or a lesson names."""
    if inspect.isfunction(thing):
        return {"parameters": parameters(thing)}
    if not inspect.isclass(thing) or issubclass(thing, BaseException):
        return {}
    fields = {name for base in thing.__mro__ for name in vars(base).get("__annotations__", {})}
    names = sorted(name for name in {*dir(thing), *fields} if name[0] != "_" and name in words | fields)
    members = {name: described(getattr(thing, name, None), set()) for name in names if name not in ("grid", "widgets")}
    return {"parameters": parameters(thing), "members": members}


def interface(release: Path) -> dict:
    """Runs with the release as the `schedlib` that is imported."""
    from schedlib import cli

    paths = sorted(release.glob("notebooks/*.ipynb"))
    text = "\n".join(cell.source for path in paths for cell in nbformat.read(path, 4).cells)
    words = set(re.findall(r"\w+", text + (release / "docs/interface.md").read_text("utf-8")))
    names = {(module, name) for module in PUBLIC for name in importlib.import_module(module).__all__}
    for path in release.glob("schedlib/lessons/*.py"):
        module = f"schedlib.lessons.{path.stem}"
        used = re.findall(rf"\b{path.stem}(?:\.| import )(\w+)", text)
        names |= {(module, name) for name in used if hasattr(importlib.import_module(module), name)}
    things = {f"{module}:{name}": getattr(importlib.import_module(module), name) for module, name in sorted(names)}
    (commands,) = (action.choices for action in cli._parser()._actions if action.choices)
    return {
        "names": {name: described(thing, words) for name, thing in things.items()},
        "options": {problem: options(importlib.import_module(f"schedlib.{problem}")) for problem in PROBLEMS},
        "commands": {name: sorted(parser._option_string_actions) for name, parser in commands.items()},
    }


def options(problem: object) -> dict[str, list[list[str]]]:
    """The keyword options of each method of `solve`."""
    module, methods = inspect.getmodule(problem.solve), {}
    run_method, module.run_method = module.run_method, lambda known, *_: methods.update(known)
    problem.solve(None)
    module.run_method = run_method
    return {name: [p for p in parameters(run) if p[1] == "KEYWORD_ONLY"] for name, run in methods.items()}


def record(commit: str, release: Path) -> None:
    from schedlib.commands import updating

    def in_the_release(*arguments: object) -> bytes:
        environment = os.environ | {"PYTHONPATH": str(release)}
        return subprocess.check_output([sys.executable, *map(str, arguments)], cwd=release, env=environment)

    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as packed:
        packed.extractall(release, filter="data")
    (target := ROOT / "tests/released" / commit).mkdir(parents=True, exist_ok=True)
    (target / "interface.json").write_bytes(in_the_release(__file__, "--describe", release))
    in_the_release("-m", "schedlib", "lab", copy := release / "copy", "--copy-only")
    if not (copy / updating.RECORD).exists():
        copied = {path.relative_to(copy).as_posix(): path for path in copy.rglob("*") if path.is_file()}
        marks = {(name, updating.fingerprint(name, path.read_bytes())) for name, path in copied.items()}
        updating.write_entries(updating.RELEASED, marks)
    (target / "ruff.toml").write_text('extend = "../../../notebooks/ruff.toml"\nsrc = ["../../.."]\n')
    for path in copy.glob("*.ipynb"):
        notebook = nbformat.read(path, 4)
        for output in (output for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output):
            output.data, output.metadata = {"text/plain": output.data["text/plain"]}, {}
        nbformat.write(notebook, target / path.name)


if __name__ == "__main__":
    if sys.argv[1] == "--describe":
        parts = interface(Path(sys.argv[2])).items()
        lines = {
            part: ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in each.items()) for part, each in parts
        }
        print("{\n" + ",\n".join(f' "{part}": {{\n{text}\n }}' for part, text in lines.items()) + "\n}")
    else:
        with tempfile.TemporaryDirectory() as scratch:
            record(sys.argv[1], Path(scratch))
