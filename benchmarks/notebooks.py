"""In JupyterLab and Chromium: how long each notebook takes to run, and each widget to answer."""

import argparse
import sys
import tempfile
from pathlib import Path

from harness import report

from schedlib.lessons.warm_up import compile_solvers

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "tools"))

import browser  # noqa: E402


def photograph(notebook: browser.Notebook, folder: Path, name: str) -> None:
    """Screenshots from top to bottom, in both themes."""
    page, scroller = notebook.page, notebook.page.locator(".jp-WindowedPanel-outer")
    page.set_viewport_size({"width": 1366, "height": 2400})
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        page.wait_for_function(f"document.body.dataset.jpThemeLight === '{str(theme == 'light').lower()}'")
        page.locator("#jupyterlab-splash").wait_for(state="detached")
        for count in range(100):
            scroller.evaluate(f"box => box.scrollTop = {count} * (box.clientHeight - 30)")
            page.wait_for_timeout(400)
            scroller.screenshot(path=folder / f"{name[:2]}-{theme}-{count:02}.png")
            if scroller.evaluate("box => box.scrollTop + box.clientHeight + 5 > box.scrollHeight"):
                break


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", default=[""], help="such as 01 09 (default: all)")
    parser.add_argument("--screenshots", type=Path, metavar="FOLDER", help="also save pictures of every notebook")
    given = parser.parse_args()
    if not browser.chromium():
        sys.exit("Put Chromium or Chrome on the PATH, or name it in SCHEDLIB_BROWSER.")
    compile_solvers()
    rows = []
    with tempfile.TemporaryDirectory() as scratch, browser.lab(Path(scratch)) as address, browser.browser() as chrome:
        for path in sorted(path for start in given.lessons for path in ROOT.glob(f"notebooks/{start}*.ipynb")):
            notebook = browser.Notebook(chrome, address, path.stem)
            seconds = notebook.run_all()
            answers = [notebook.move_a_control(place)[0] for place in notebook.widgets()]
            rows.append([path.stem[:2], f"{seconds:.0f}", ", ".join(f"{answer:.2f}" for answer in answers)])
            if given.screenshots:
                photograph(notebook, given.screenshots, path.stem)
            notebook.close()
    report(["lesson", "Run All, seconds", "each widget's answer, seconds"], rows)
