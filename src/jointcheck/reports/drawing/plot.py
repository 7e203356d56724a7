"""Sheets as PDF and a detail as PNG. Importing this imports matplotlib."""

import math
import re
import warnings
from collections import defaultdict
from functools import cache
from itertools import groupby
from pathlib import Path as File

from matplotlib import font_manager, rc_context
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure as Page
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from jointcheck.reports.drawing.layers import DASHES, Layer
from jointcheck.reports.drawing.lettering import CAP_HEIGHT
from jointcheck.reports.drawing.shapes import Box, Circle, Figure, Line, Point, Text, arcs
from jointcheck.reports.drawing.sheets import Sheet, Window
from jointcheck.units import INCH

_POINTS = 72 / INCH  # in a millimetre
_WESTERN = re.compile("[ -~¡-ÿ]*")
_ARC_STEP = math.radians(8)


def write_pdf(path: File, sheets: list[Sheet], title: str) -> None:
    """Write the sheets as one PDF file, with a page for each."""
    metadata = {"Title": title, "Creator": "jointcheck", "CreationDate": None}
    with rc_context({"pdf.fonttype": 42}), warnings.catch_warnings(), PdfPages(path, metadata=metadata) as pages:
        warnings.filterwarnings("ignore", "Glyph .* missing")
        for sheet in sheets:
            sheet.paper.frame = Box(0, 0, *sheet.size)
            pages.savefig(_page(sheet.size, [Window(sheet.paper, sheet.paper.frame), *sheet.windows]))


def write_png(path: File, figure: Figure, dpi: int = 150) -> None:
    """Write a figure as a PNG file, at its size on paper."""
    size = figure.extent().width / figure.scale, figure.extent().height / figure.scale
    _page(size, [Window(figure, Box(0, 0, *size))]).savefig(path, dpi=dpi, format="png")


def _page(size: tuple[float, float], windows: list[Window]) -> Page:
    """Return a matplotlib page of this size in mm, with each window's figure on it."""
    page = Page(figsize=(size[0] / INCH, size[1] / INCH), facecolor="white")
    for window in windows:
        page.add_artist(_Painter(window))
    return page


@cache
def _font(points: float, built_in: bool) -> font_manager.FontProperties:
    """Return the font for this size: Arial, or one of the same widths, or else matplotlib's, which is set smaller.

    With `built_in` it is the PDF format's Helvetica.
    """
    if built_in:
        return font_manager.FontProperties(family=["Helvetica"], weight="medium", size=points)
    installed = {font.name for font in font_manager.fontManager.ttflist}
    family = next((name for name in ("Arial", "Liberation Sans", "Arimo") if name in installed), None)
    return font_manager.FontProperties(family=[family or "DejaVu Sans"], size=points * (1 if family else 0.87))


class _Painter(Artist):
    """Draws one figure straight on matplotlib's renderer. An artist for each text would be several times slower."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._drawn, self._box = window

    def draw(self, renderer: RendererBase) -> None:
        """Draw the figure's lines, one path for each style, and then its texts."""
        extent, scale = self._drawn.extent(), self._drawn.scale
        to_paper = Affine2D().translate(-extent.left, -extent.bottom).scale(1 / scale).translate(*self._box[:2])
        transform = to_paper.scale(renderer.points_to_pixels(_POINTS))  # type: ignore[arg-type]
        strokes: dict[tuple[Layer, float, bool], list[list[Point]]] = defaultdict(list)
        texts = []
        for shape, x, y in self._drawn.plain():
            if isinstance(shape, Text):
                texts.append(shape._replace(x=x + shape.x, y=y + shape.y))
                continue
            style = (shape.layer, shape.width, False) if isinstance(shape, Line) else (shape.layer, 0, shape.filled)
            strokes[style].append([(x + a, y + b) for a, b in _flattened(shape)])
        for (layer, width, filled), lines in strokes.items():
            pen, colour = renderer.new_gc(), to_rgba(layer.colour)
            pen.set_foreground(colour)
            pen.set_linewidth(0 if filled else (width / scale or layer.weight) * _POINTS)
            pen.set_dashes(0, [size * _POINTS for size in DASHES[layer.dashes]] if layer.dashes else None)
            codes = [Path.LINETO if index else Path.MOVETO for line in lines for index in range(len(line))]
            path = Path([point for line in lines for point in line], codes)
            renderer.draw_path(pen, path, transform, colour if filled else None)
        # PDF's own Helvetica has Arial's widths and is many times quicker to set, but has only Western letters.
        in_pdf = isinstance(renderer, MixedModeRenderer)
        for built_in, group in groupby(texts, lambda text: in_pdf and bool(_WESTERN.fullmatch(text.text))):
            with rc_context({"pdf.use14corefonts": built_in}):
                for text in group:
                    _draw_text(renderer, text, transform, scale, built_in)


def _draw_text(renderer: RendererBase, text: Text, transform: Affine2D, scale: float, built_in: bool) -> None:
    """Draw one text on the renderer, with its alignment and rotation."""
    pen, font = renderer.new_gc(), _font(round(text.height / scale / CAP_HEIGHT * _POINTS, 2), built_in)
    pen.set_foreground(text.layer.colour)
    x, y = transform.transform((text.x, text.y))
    back = renderer.get_text_width_height_descent(text.text, font, False)[0] * text.align / 2 if text.align else 0
    x, y = (x, y - back) if text.upright else (x - back, y)
    y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
    renderer.draw_text(pen, x, y, text.text, font, 90 * text.upright)


def _flattened(shape: Line | Circle) -> list[Point]:
    """Return the points of a line or circle, with each arc replaced by short straight segments."""
    if isinstance(shape, Circle):
        return _flattened(
            Line(shape.layer, [(shape.x + side * shape.radius, shape.y) for side in (-1, 1)], True, (1, 1))
        )
    points = [shape.points[0]]
    for start, end, bulge in arcs(shape):
        if bulge:
            first, last, sweep = complex(*start), complex(*end), 4 * math.atan(bulge)
            centre = (first + last) / 2 + 0.5j * (last - first) / math.tan(sweep / 2)
            steps = math.ceil(abs(sweep) / _ARC_STEP)
            turns = (centre + (first - centre) * math.e ** (1j * sweep * step / steps) for step in range(1, steps))
            points += [(point.real, point.imag) for point in turns]
        points.append(end)
    return points
