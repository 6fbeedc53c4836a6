"""Put the site together: the notebooks and the manual, a page for each, and a deck for each lesson."""

from collections.abc import Mapping
from pathlib import Path, PurePosixPath

import nbformat
from nbformat import NotebookNode

from schedlib import course
from schedlib.errors import InputError
from schedlib.export import films, libraries, pages, slides
from schedlib.export.destination import Destination
from schedlib.export.figures import Figures
from schedlib.folders import shipped

Site = dict[str, bytes]


def export(
    folder: Path, notebooks: Path | None = None, offline: bool = False, solutions: bool = True, still: bool = False
) -> Path:
    """Write the site, and return its first page. With `still` no notebook is run, and a widget is one picture."""
    source = notebooks or shipped("notebooks")
    if folder.resolve() == source.resolve():
        raise InputError(f"{folder}: the notebooks are read from there, so choose another folder for the site")
    site, destination = course.contents(source), Destination(folder)
    lessons = {name: _read(content, source / name) for name, content in site.items() if name.endswith(".ipynb")}
    if not solutions:
        for name, lesson in lessons.items():
            lesson.cells = [cell for cell in lesson.cells if "solution" not in cell.metadata.get("tags", [])]
            site[name] = nbformat.writes(lesson).encode()
    scripts = libraries.local() if offline else libraries.on_the_web()
    destination.check(site)  # now, and not after the minutes that the widgets take

    figures, filmed = Figures(), {} if still else films.of_all(lessons, source)
    titles = {name: pages.title_of(lesson) or name for name, lesson in lessons.items()}
    for name, lesson in lessons.items():
        body = pages.render(figures.put_into(lesson, filmed.get(name, {})))
        site[pages.page_name(name)] = pages.page(name, titles[name], body, scripts, _lesson_links(name, titles))
        site[pages.deck_name(name)] = slides.deck(name, titles[name], body, scripts)
    texts = {name: content.decode() for name, content in site.items() if name.endswith(".md")}
    manual = {name: nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(t)]) for name, t in texts.items()}
    for name, text in (manual | {"index.md": _contents(titles, manual)}).items():
        site[pages.page_name(name)] = pages.page(name, pages.title_of(text), pages.render(text), scripts, {})
    destination.write(site | figures.files | scripts.files | pages.static_files())
    return folder / "index.html"


def _read(content: bytes, path: Path) -> NotebookNode:
    try:
        lesson = nbformat.reads(content.decode(), as_version=4)
        code = [cell for cell in lesson.cells if cell.cell_type == "code" and cell.source.strip()]
        is_run = not code or any(cell.execution_count or cell.outputs for cell in code)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        raise InputError(f"{path}: this is not a notebook that Jupyter can open") from None
    if not is_run:
        raise InputError(f"{path}: it has no stored outputs, and so no figures: run it and save it first")
    return lesson


def _lesson_links(name: str, titles: Mapping[str, str]) -> dict[str, str]:
    names = list(titles)
    place, links = names.index(name), {"Slides": pages.deck_name(name), "Notebook": name}
    if place > 0:
        links[f"← {titles[names[place - 1]]}"] = pages.page_name(names[place - 1])
    if place + 1 < len(names):
        links[f"{titles[names[place + 1]]} →"] = pages.page_name(names[place + 1])
    return links


def _contents(titles: Mapping[str, str], manual: Mapping[str, NotebookNode]) -> NotebookNode:
    lines = [
        "# A course on scheduling",
        "",
        "Watch the algorithms of four research papers work, and test their claims.",
    ]
    lines += ["", "| read | lecture | run in JupyterLab |", "|---|---|---|"]
    for name, title in titles.items():
        links = pages.link(title, pages.page_name(name)), pages.link("slides", pages.deck_name(name))
        lines.append(f"| {links[0]} | {links[1]} | {pages.link('notebook', name)} |")
    lines += ["", "## The manual", ""]
    for name, text in manual.items():
        title = "Installing schedlib" if PurePosixPath(name).stem == "README" else pages.title_of(text)
        lines.append(f"- {pages.link(title, pages.page_name(name))}")
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("\n".join(lines))])
