"""A notebook or a page of the manual as HTML. nbconvert renders the cells, and we add the frame and the links."""

import re
from collections.abc import Mapping
from functools import cache
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup
from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from schedlib.export.libraries import Libraries

STATIC = Path(__file__).parent / "static"
FRAME = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
{head}
</head>
{body}
</html>
"""


def page_name(name: str) -> str:
    return name.rpartition(".")[0] + ".html"


def deck_name(name: str) -> str:
    return name.rpartition(".")[0] + ".slides.html"


def link(text: str, name: str) -> str:
    """A link to a file of the site that leads just there, even if that is a notebook."""
    how = " download" if name.endswith(".ipynb") else ""
    return f'<a href="{quote(name)}"{how}>{escape(text).replace("|", "&#124;")}</a>'


def anchor(heading: str) -> str:
    """One spelling for a heading, and for the anchors that Jupyter and GitHub make of it."""
    return "-".join(re.findall(r"\w+", re.sub("['’.,]", "", unquote(heading).lower())))


def title_of(notebook: Any) -> str:
    texts = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    found = re.search(r"^# (.+)", texts, re.MULTILINE)
    return found[1].strip() if found else ""


def render(notebook: Any) -> str:
    """The cells, each with its slide type in `data-slide`. Links to notebooks and Markdown lead to their pages."""
    for cell in notebook.cells:
        if "exercise" in cell.metadata.get("tags", []) and cell.cell_type == "code":
            cell.outputs = []  # they ask the reader to run the cell
    soup = BeautifulSoup(_exporter().from_notebook_node(notebook)[0], "html.parser")
    cells = [cell for cell in notebook.cells if cell.cell_type != "raw"]
    for cell, element in zip(cells, soup.select("div.cell")):
        element["data-slide"] = cell.metadata.get("slideshow", {}).get("slide_type") or "-"
    for element in soup.select(".anchor-link, .prompt"):
        element.decompose()
    for heading in soup.select("h1, h2, h3, h4"):
        heading["id"] = anchor(heading.get_text())
    for element in soup.select("a[href]:not([download])"):
        target = urlsplit(str(element["href"]))
        if not target.scheme and not target.netloc:
            path = page_name(target.path) if target.path.endswith((".ipynb", ".md")) else target.path
            element["href"] = path + f"#{anchor(target.fragment)}" * bool(target.fragment)
    return str(soup)


@cache
def _exporter() -> Any:
    return HTMLExporter(template_name="basic", exclude_input_prompt=True, exclude_output_prompt=True)


def page(name: str, title: str, cells: str, scripts: Libraries, links: Mapping[str, str]) -> bytes:
    up = "../" * name.count("/")
    menu = "".join(link(text, up + target) for text, target in {"Contents": "index.html", **links}.items())
    menu = f"<nav>{menu}</nav>" * (name != "index.md")
    styles = [f"{up}static/{sheet}.css" for sheet in ("course", "code", "page")]
    # The manual has no formulas, and may have dollar signs.
    programs = ["static/formulas.js", scripts.mathjax, "static/player.js"] * name.endswith(".ipynb")
    return framed(title, styles, programs, f"<body>{menu}<main>{cells}</main>{menu}</body>")


def framed(title: str, styles: list[str], programs: list[str], body: str) -> bytes:
    head = [f'<link rel="stylesheet" href="{escape(address)}">' for address in styles]
    head += [f'<script defer src="{escape(address)}"></script>' for address in programs]
    return FRAME.format(title=escape(title), head="\n".join(head), body=body).encode()


def static_files() -> dict[str, bytes]:
    light, dark = (
        "\n".join(HtmlFormatter(style=style).get_token_style_defs(within))
        for style, within in (("default", ".highlight"), ("github-dark", "main .highlight"))
    )
    code = f"{light}\n@media (prefers-color-scheme: dark) {{\nmain .highlight span {{ color: inherit }}\n{dark}\n}}\n"
    return {f"static/{path.name}": path.read_bytes() for path in STATIC.iterdir()} | {"static/code.css": code.encode()}
