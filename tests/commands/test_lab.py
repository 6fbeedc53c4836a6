"""`schedlib lab` on a folder that exists: corrections arrive, and no answer is lost."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest

from schedlib import InputError, cli
from schedlib.commands import lab, updating
from schedlib.formats import files
from schedlib.model.folders import shipped

RELEASED = Path(__file__).parents[1] / "released/5c3d2ba"
LESSON, BESIDE = "05_unrelated_bounds_and_search.ipynb", "05_unrelated_bounds_and_search.new.ipynb"
NEWEST = lab.contents(shipped("notebooks"))


@pytest.fixture
def copy(tmp_path):
    """A student's copy of the released notebooks, which has no record."""
    return shutil.copytree(RELEASED, tmp_path / "course", ignore=shutil.ignore_patterns("*.json", "*.toml"))


@pytest.fixture
def run(copy, capsys):
    def said(*flags):
        assert cli.main(["lab", str(copy), "--copy-only", *flags]) == 0
        return capsys.readouterr().out

    return said


def edit(path, change):
    notebook = nbformat.read(path, 4)
    change(notebook)
    nbformat.write(notebook, path)
    return path.read_bytes()


def answer(notebook):
    next(cell for cell in notebook.cells if "exercise" in cell.metadata.get("tags", [])).source += "\n# mine"


def run_and_save(notebook):
    notebook.metadata.language_info = {"name": "python", "version": "3.13.1"}
    notebook.cells.append(nbformat.v4.new_code_cell())
    for count, cell in enumerate(notebook.cells):
        cell.id = f"other-{count}"
        cell.metadata |= {"editable": True, "scrolled": True, "tags": cell.metadata.get("tags", [])}
        if cell.cell_type == "code":
            cell.execution_count, cell.outputs = 100 + count, [nbformat.v4.new_output("stream", text="other")]


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_without_update_it_names_the_newer_lessons_and_changes_none(copy, run):
    edit(copy / LESSON, answer)
    before, said = snapshot(copy), run()
    assert LESSON in said and "10_rcpsp_experiments.ipynb" in said and "--update" in said
    assert before.items() <= snapshot(copy).items() and not (copy / BESIDE).exists()


def test_a_lesson_that_was_only_run_and_saved_is_replaced(copy, run):
    edit(copy / LESSON, run_and_save)
    (copy / LESSON).write_bytes((copy / LESSON).read_bytes().replace(b"\n", b"\r\n"))
    assert LESSON in run("--update")
    assert (copy / LESSON).read_bytes() == NEWEST[LESSON] and list(copy.glob("*.new*")) == []
    assert "newer" not in run()


@pytest.mark.parametrize(
    "change",
    [
        answer,
        lambda notebook: notebook.cells.append(nbformat.v4.new_markdown_cell("a note")),
        lambda notebook: notebook.cells.pop(3),
        lambda notebook: notebook.cells.reverse(),
        lambda notebook: notebook.cells[2].metadata.slideshow.update(slide_type="skip"),
        lambda notebook: notebook.cells[0].update(attachments={"a.png": {"image/png": "AA=="}}),
    ],
)
def test_a_changed_lesson_stays_and_gets_the_new_version_beside_it(copy, run, change):
    mine = edit(copy / LESSON, change)
    assert BESIDE in run("--update")
    assert ((copy / LESSON).read_bytes(), (copy / BESIDE).read_bytes()) == (mine, NEWEST[LESSON])
    before = snapshot(copy)
    assert LESSON not in run() + run("--update") and snapshot(copy) == before


@pytest.mark.parametrize("content", [b"", b"[]", b'{"cells": [3]}', b"\xff\xfe{"])
def test_a_damaged_lesson_is_kept(copy, run, content):
    (copy / LESSON).write_bytes(content)
    run("--update")
    assert (copy / LESSON).read_bytes() == content and (copy / BESIDE).exists()


def test_answers_in_the_newest_version_are_no_reason_for_another(tmp_path):
    updating.bring(tmp_path, NEWEST, update=False)
    edit(tmp_path / LESSON, answer)
    assert updating.bring(tmp_path, NEWEST, update=True) == ([], [], [], {})


def test_version_after_version(tmp_path):
    def bring(version):
        updating.bring(tmp_path, {"a.md": version, "docs/b.md": version}, update=True)
        return {path.name: path.read_bytes() for path in tmp_path.rglob("*.md")}

    bring(b"1")
    (tmp_path / "a.md").write_bytes(b"mine")
    assert bring(b"2") == {"a.md": b"mine", "a.new.md": b"2", "b.md": b"2"}
    assert bring(b"3") == {"a.md": b"mine", "a.new.md": b"3", "b.md": b"3"}
    (tmp_path / "a.new.md").write_bytes(b"mine too")
    assert bring(b"4") == {"a.md": b"mine", "a.new.md": b"mine too", "a.new2.md": b"4", "b.md": b"4"}
    (tmp_path / updating.RECORD).unlink()
    before = snapshot(tmp_path)
    bring(b"5")
    assert before.items() <= snapshot(tmp_path).items()


def test_an_update_that_fails_half_way_can_be_repeated(copy, run, monkeypatch):
    mine, write = edit(copy / LESSON, answer), files.write_bytes

    def full_disk(path, content):
        if path.name == BESIDE:
            raise InputError("no space left")
        write(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(files, "write_bytes", full_disk)
        assert cli.main(["lab", str(copy), "--copy-only", "--update"]) == 1
    run("--update")
    assert (copy / LESSON).read_bytes() == mine and json.loads((copy / BESIDE).read_bytes())["cells"]


def test_the_source_that_a_lesson_links_to_is_copied_and_cannot_hide_the_package(copy, run):
    run()
    assert (copy / "source/rcpsp/paper/decoders.py").is_file() and not (copy / "schedlib").exists()
