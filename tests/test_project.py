"""The files around the code agree with it."""

import re
import runpy
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
REQUIRED = {*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["test"]}
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("notebooks/*.ipynb"))]


def test_the_conda_environment_has_the_same_requirements():
    listed = re.findall(r"- (\S+>=\S+)", (ROOT / "environment.yml").read_text())
    assert set(listed) == REQUIRED | {"python" + PROJECT["requires-python"]}


def test_every_requirement_is_pinned_and_no_pin_is_an_address():
    pins = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if not line.startswith("#")]
    assert all(re.fullmatch(r"[\w-]+==[\w.]+", pin) for pin in pins)
    assert {name.split(">=")[0] for name in REQUIRED} <= {pin.split("==")[0].lower() for pin in pins}


def test_the_shipped_instances_are_what_their_script_writes(tmp_path):
    runpy.run_path(str(ROOT / "tools" / "make_data.py"))["make"](tmp_path)
    shipped = {path.name: path.read_text() for path in (ROOT / "data").iterdir() if path.is_file()}
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == shipped


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)(?:#[\w-]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in page.read_text("utf-8") and page.suffix == ".md"]
)
def test_the_examples_in_the_docs_print_what_they_say(page, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    code = "\n".join(re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", code)
