"""Make the links of a page lead somewhere in the site."""

import posixpath
import re
from collections.abc import Collection
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from bs4 import Tag

from schedlib.formats import files


def page_name(name: str) -> str:
    return name.rpartition(".")[0] + ".html"


def deck_name(name: str) -> str:
    return name.rpartition(".")[0] + ".slides.html"


def anchor(heading: str) -> str:
    """One spelling for a heading, and for the anchors that Jupyter and GitHub make of it."""
    return "-".join(re.findall(r"\w+", re.sub("['’.,]", "", unquote(heading).lower())))


class Links:
    """`known` are the site's files. Others that pages link to are read from `source` into `files`, or are `missing`."""

    def __init__(self, known: Collection[str], source: Path) -> None:
        self._known, self._source = known, source.resolve()
        self.files: dict[str, bytes] = {}
        self.missing: set[str] = set()

    def mend(self, soup: Tag, name: str) -> None:
        """In this part of the page for the file `name`, send links to notebooks and Markdown to their pages."""
        for heading in soup.select("h1, h2, h3, h4, h5, h6"):
            heading["id"] = anchor(heading.get_text())
        for element in soup.select(".text_cell_render [id], .text_cell_render a[name]"):
            element["id"] = anchor(str(element.get("id") or element["name"]))
        for element in soup.select(".text_cell_render a[href]:not([download]), .text_cell_render img[src]"):
            key = "href" if element.name == "a" else "src"
            if (address := self._address(str(element[key]), name)) is not None:
                element[key] = address
            elif key == "href":
                element.unwrap()

    def _address(self, given: str, name: str) -> str | None:
        if re.match(r"[A-Za-z][\w+.-]*:|/", given):
            return given
        parts = urlsplit(given)
        path, fragment = unquote(parts.path), (f"#{anchor(parts.fragment)}" if parts.fragment else "")
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), path))
        if not path or target in self._known:
            return quote(page_name(path) if path.endswith((".ipynb", ".md")) else path) + fragment
        file = (self._source / target).resolve()
        # A notebook that is not exported is not copied either: it may hold solutions.
        if (
            target.startswith("..")
            or file.suffix == ".ipynb"
            or not file.is_relative_to(self._source)
            or not file.is_file()
        ):
            if name.endswith(".ipynb"):  # the manual may link to lessons that a lecturer has left out
                self.missing.add(target)
            return None
        self.files[target] = files.read_bytes(file)
        return given
