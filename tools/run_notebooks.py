"""Run notebooks from top to bottom and store their outputs, without the details that change from run to run."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from schedlib.lessons.warm_up import compile_solvers

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def run(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": path.parent}}, **options).execute()
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNEL, "language_info": {"name": "python"}})
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if view := output.get("data", {}).get("application/vnd.jupyter.widget-view+json"):
                view["model_id"] = f"{cell.id}-widget"
    nbformat.write(notebook, path)


if __name__ == "__main__":
    compile_solvers()
    for name in sys.argv[1:] or sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb")):
        print(Path(name).name, flush=True)
        run(Path(name))
