"""Two widgets for every lesson: step through an algorithm, and explore a picture by turning its knobs.

Both show their picture as a plain image, so that nothing flickers and a reader without a kernel still sees one frame.
"""

import gc
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

import ipywidgets

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.plots.picture import Picture, png_bundle

__all__ = ["Picture", "explore", "step_through"]

Step = TypeVar("Step")
MILLISECONDS_PER_STEP = 1100
WHOLE_LABEL = {"description_width": "initial"}


class Frame(NamedTuple):
    png: bytes
    pixels: int
    description: str


class Viewer(ipywidgets.VBox):
    """Controls above the picture that `draw` makes from their values. A step-through `plays`."""

    def __init__(
        self,
        draw: Callable[..., Picture],
        inputs: dict[str, ipywidgets.Widget],
        controls: list[ipywidgets.Widget],
        plays: bool = False,
    ) -> None:
        self.inputs, self.image = inputs, ipywidgets.Image(format="png", layout={"max_width": "100%"})
        self.plays, self._draw = plays, draw

        # By the controls' places, as their values need not be hashable.
        @lru_cache(maxsize=200)
        def remembered(places: tuple[int, ...]) -> Frame:
            return self.frame({name: control.value for name, control in inputs.items()})

        self._remembered = remembered
        super().__init__([ipywidgets.HBox(controls, layout={"flex_flow": "row wrap"}), self.image])
        for control in inputs.values():
            control.observe(self._refresh, "value")
        self._refresh()

    def choices(self) -> dict[str, list[object]]:
        """The values that each control can take."""

        def of(control: ipywidgets.Widget) -> list[object]:
            if hasattr(control, "options"):
                return [value for _, value in control.options]
            return [False, True] if isinstance(control.value, bool) else list(range(control.max + 1))

        return {name: of(control) for name, control in self.inputs.items()}

    def frame(self, values: Mapping[str, object]) -> Frame:
        # A figure makes so many objects that it often sets off a full collection, which doubles the wait for it.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            picture = self._draw(**values)
            return Frame(picture.png(), picture.pixels, picture.description)
        finally:
            if was_collecting:
                gc.enable()

    def _current(self) -> Frame:
        return self._remembered(tuple(getattr(control, "index", control.value) for control in self.inputs.values()))

    def _refresh(self, _: object = None) -> None:
        self.image.value, pixels, _ = self._current()
        self.image.width = str(pixels)

    def __repr__(self) -> str:
        return f"<Widget: {self._current().description}>"

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, object], dict[str, object]]:
        data, metadata = png_bundle(*self._current())
        return super()._repr_mimebundle_(**options) | data | {"text/plain": repr(self)}, metadata


def step_through(steps: Sequence[Step], draw: Callable[[Step], Picture], first: int = 0) -> Viewer:
    """Show `draw(step)` for one step after another, with buttons to go back, go on and play."""
    if not len(steps):
        raise InputError("there are no steps to show")
    last = len(steps) - 1
    slider = ipywidgets.IntSlider(
        first % len(steps), 0, last, description="step", continuous_update=False, style=WHOLE_LABEL
    )
    play = ipywidgets.Play(slider.value, min=0, max=last, interval=MILLISECONDS_PER_STEP, show_repeat=False)
    ipywidgets.link((slider, "value"), (play, "value"))

    def button(text: str, change: int) -> ipywidgets.Button:
        made = ipywidgets.Button(description=text, layout={"width": "70px"})
        made.on_click(lambda _: setattr(slider, "value", slider.value + change))
        return made

    controls = [button("Back", -1), button("Next", 1), play, slider]
    return Viewer(lambda step: draw(steps[step]), {"step": slider}, controls, plays=True)


def explore(
    draw: Callable[..., Picture], initial: Mapping[str, object] | None = None, **knobs: Iterable[object] | bool
) -> Viewer:
    """Show `draw(**values)`, with a control for each keyword.

    A list of numbers makes a slider, any other list a menu, and True or False a tick box. `initial` gives the values
    to begin with; otherwise each list begins at its first.
    """
    inputs = {name: _control(name, options) for name, options in knobs.items()}
    for name, value in (initial or {}).items():
        options = knobs[checks.one_of(name, knobs, "knob")]
        if value not in ([False, True] if isinstance(options, bool) else options):
            raise InputError(f"the initial {name} is {value!r}, which is not one of its options")
        inputs[name].value = value
    return Viewer(draw, inputs, list(inputs.values()))


def _control(name: str, options: Iterable[object] | bool) -> ipywidgets.Widget:
    look = {"description": name.replace("_", " "), "style": WHOLE_LABEL}
    if isinstance(options, bool):
        return ipywidgets.Checkbox(options, indent=False, layout={"width": "auto", "margin": "2px 14px"}, **look)
    choices = [(str(option), option) for option in options]
    if all(isinstance(option, int | float) for _, option in choices):
        width = f"{220 + 7 * len(name)}px"
        return ipywidgets.SelectionSlider(options=choices, continuous_update=False, layout={"width": width}, **look)
    return ipywidgets.Dropdown(options=choices, layout={"width": "auto", "margin": "2px 14px 2px 2px"}, **look)
