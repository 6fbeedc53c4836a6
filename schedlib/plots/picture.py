"""A figure that shows itself in a notebook, and that pyplot does not keep."""

import base64
import io

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from schedlib.plots.style import WIDTH

# Drawn with more dots than a page shows, so that it stays sharp on a projector.
DOTS_PER_INCH, PIXELS_PER_INCH = 150, 96


class Picture(Figure):
    """A matplotlib figure with a `description` for readers who cannot see it."""

    def __init__(self, description: str, height: float = 3.2, width: float = WIDTH) -> None:
        super().__init__(figsize=(width, height), dpi=DOTS_PER_INCH, facecolor="white")
        # In a dark theme the edge of the picture shows, and the labels must not touch it.
        self.set_layout_engine("constrained", w_pad=0.08, h_pad=0.06)
        self.description = description

    @property
    def pixels(self) -> int:
        """The width at which to show it."""
        return round(self.get_figwidth() * PIXELS_PER_INCH)

    def png(self) -> bytes:
        canvas, file = FigureCanvasAgg(self), io.BytesIO()
        canvas.draw()
        image = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")
        # A palette makes the file a third of the size, and notebooks are stored with their pictures.
        image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
        return file.getvalue()

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        data, metadata = png_bundle(self.png(), self.pixels, self.description)
        display(data | {"text/plain": repr(self)}, metadata=metadata, raw=True)


def png_bundle(png: bytes, pixels: int, description: str) -> tuple[dict[str, object], dict[str, object]]:
    """The data and metadata by which Jupyter shows an image."""
    return {"image/png": base64.b64encode(png).decode()}, {"image/png": {"width": pixels, "alt": description}}
