"""The form of notebook 12: upload or type a table, solve it, and download the result."""

import base64
import tempfile
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path

import ipywidgets
from IPython import get_ipython

from schedlib.commands import problems, saving
from schedlib.commands.templates import template
from schedlib.errors import InputError, Interrupted
from schedlib.formats.tables.layout import encoded
from schedlib.model.instance import Problem
from schedlib.model.result import Result
from schedlib.plots.picture import png_bundle
from schedlib.widgets import WHOLE_LABEL


def as_text(instance: Problem) -> str:
    layout = problems.package(problems.name_of(instance)).formats.LAYOUT
    return encoded(layout.to_tables(instance), ".csv").decode("utf-8-sig").replace("\r\n", "\n")


class Workbench(ipywidgets.VBox):
    """`instance` and `result` are those of the last solve. Each problem keeps its own text."""

    def __init__(self) -> None:
        self._texts = {name: as_text(template(name)) for name in problems.OBJECTIVES}
        self.problem = ipywidgets.Dropdown(
            options=list(self._texts), description="problem", style=WHOLE_LABEL, layout={"width": "170px"}
        )
        self.upload = ipywidgets.FileUpload(description="Upload")
        self.seconds = ipywidgets.BoundedFloatText(
            1, min=0.1, max=3600, description="seconds", style=WHOLE_LABEL, layout={"width": "140px"}
        )
        self.button = ipywidgets.Button(description="Solve", button_style="primary")
        self.text = ipywidgets.Textarea(self._texts["rcpsp"], rows=12, layout={"width": "98%"})
        self.progress, self.message = (
            ipywidgets.Output(),
            ipywidgets.HTML().add_class("tex2jax_ignore").add_class("mathjax_ignore"),
        )
        self.image = ipywidgets.Image(format="png", layout={"max_width": "100%"})
        controls = ipywidgets.HBox(
            [self.problem, self.upload, self.seconds, self.button], layout={"flex_flow": "row wrap"}
        )
        super().__init__([controls, self.text, self.progress, self.message, self.image])
        self.problem.observe(self._switch, "value")
        self.upload.observe(lambda _: self._attempt(self._take_upload), "value")
        self.button.on_click(lambda _: self._attempt(self._solve))
        self._show(first := template("rcpsp"), problems.package("rcpsp").solve(first))

    def _switch(self, change: Mapping[str, str]) -> None:
        self._texts[change["old"]], self.text.value = self.text.value, self._texts[change["new"]]
        self._say("Edit the table or upload your own, then press Solve.")

    def _say(self, html: str) -> None:
        self.message.value, self.image.layout.display = html, "none"

    def _attempt(self, act: Callable[[], None]) -> None:
        self.button.disabled = True
        try:
            act()
        except InputError as error:
            self._say(f"<b>That did not work.</b> {escape(str(error))}")
        finally:
            self.button.disabled = False
            if get_ipython():
                self.progress.clear_output()

    def _load(self, content: bytes, name: str) -> Problem:
        return problems.package(self.problem.value).formats.LAYOUT.load(content, name)

    def _take_upload(self) -> None:
        for file in self.upload.value:
            instance = self._load(bytes(file["content"]), file["name"])
            self.text.value = as_text(instance)
            self._say(f"Read {escape(file['name'])}: {escape(repr(instance)[1:-1])}. Press Solve.")

    def _solve(self) -> None:
        instance, failure = self._load(self.text.value.encode(), "table.csv"), None
        self._say("Solving…")
        # An Output widget would swallow these.
        with self.progress:
            try:
                result = problems.package(self.problem.value).solve(
                    instance, time_limit=self.seconds.value, progress=True
                )
            except Interrupted as stopped:
                result = stopped.result
            except InputError as error:
                failure = error
        if failure:
            raise failure
        self._show(instance, result)

    def _show(self, instance: Problem, result: Result) -> None:
        self.instance, self.result, self._picture = instance, result, saving.chart(instance, result)
        proof = "That is optimal." if result.is_optimal else f"No schedule can beat {result.lower_bound}."
        links = ", ".join(self._link(name) for name in ("schedule.xlsx", "schedule.csv"))
        self.message.value = (
            f"<b>The {problems.OBJECTIVES[self.problem.value]} is {result.objective}.</b> {proof} Download {links}."
        )
        self.image.value, self.image.width, self.image.layout.display = (
            self._picture.png(),
            str(self._picture.pixels),
            None,
        )

    def _link(self, name: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            saving.save(self.instance, self.result, path := Path(folder, name))
            data = base64.b64encode(path.read_bytes()).decode()
        return f'<a download="{name}" href="data:application/octet-stream;base64,{data}"><u>{name}</u></a>'

    def __repr__(self) -> str:
        return f"<Widget: a form, with {self._picture.description}>"

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, object], dict[str, object]]:
        data, metadata = png_bundle(bytes(self.image.value), self._picture.pixels, self._picture.description)
        return super()._repr_mimebundle_(**options) | data | {"text/plain": repr(self)}, metadata
