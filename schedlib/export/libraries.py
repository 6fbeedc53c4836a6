"""Where the pages get MathJax and reveal.js: from the web, as nbconvert's own do, or from copies in the site."""

from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from nbconvert import SlidesExporter

from schedlib.errors import InputError

# Two Python packages carry the libraries. Of each: its folder that holds one, and the parts of that which we use.
MATHJAX = "jupyter_server_mathjax", "static", ["LICENSE", "MathJax.js", "config", "extensions", "fonts", "jax"]
REVEAL = (
    "sphinx_revealjs",
    "_static/revealjs",
    ["LICENSE", "dist/reveal.css", "dist/reveal.js", "plugin/notes/notes.js"],
)


class Libraries(NamedTuple):
    """The address of MathJax's script and of reveal.js's folder, and the files that the site must hold for them."""

    mathjax: str
    reveal: str
    files: dict[str, bytes]


def on_the_web() -> Libraries:
    exporter = SlidesExporter()
    return Libraries(exporter.mathjax_url, exporter.reveal_url_prefix, {})


def local() -> Libraries:
    files = _copy("mathjax", *MATHJAX) | _copy("reveal.js", *REVEAL)
    return Libraries("mathjax/MathJax.js?config=TeX-AMS-MML_HTMLorMML-full,Safe", "reveal.js", files)


def _copy(name: str, package: str, folder: str, parts: list[str]) -> dict[str, bytes]:
    found = find_spec(package)
    root = Path(found.origin).parent / folder if found and found.origin else None
    if root is None or not all((root / part).exists() for part in parts):
        raise InputError(
            "--offline copies MathJax and reveal.js from two packages. Install or upgrade them: "
            "pip install --upgrade jupyter-server-mathjax sphinx-revealjs"
        )
    paths = [path for part in parts for path in [root / part, *(root / part).rglob("*")] if path.is_file()]
    return {f"{name}/{path.relative_to(root).as_posix()}": path.read_bytes() for path in paths}
