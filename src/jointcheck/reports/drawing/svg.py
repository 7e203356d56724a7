"""A figure as compact inline SVG, with one path for each layer."""

import math
from collections import defaultdict
from html import escape

from jointcheck.reports.drawing.layers import DASHES, Layer
from jointcheck.reports.drawing.lettering import CAP_HEIGHT
from jointcheck.reports.drawing.shapes import Circle, Figure, Line, Text, arcs

_FONTS = "Arial,Helvetica,Liberation Sans,sans-serif"
_ANCHORS = ("", ' text-anchor="middle"', ' text-anchor="end"')


def to_svg(figure: Figure) -> str:
    """Return the figure as an SVG element.

    Coordinates are whole millimetres of the joint, which are about a twentieth of a millimetre on paper.
    """
    paths: dict[tuple[Layer, float, bool], list[str]] = defaultdict(list)
    texts: dict[tuple[str, float], list[str]] = defaultdict(list)
    for shape, x, y in figure.plain():
        if isinstance(shape, Line):
            paths[shape.layer, shape.width, False].append(_line_path(shape, x, y))
        elif isinstance(shape, Circle):
            paths[shape.layer, 0, shape.filled].append(_circle_path(shape, x, y))
        else:
            texts[shape.layer.colour, shape.height].append(_text_element(shape, x, y))
    box = figure.extent()
    return "".join(
        [
            f'<svg viewBox="{box.left:.0f} {-box.top:.0f} {box.width:.0f} {box.height:.0f}" role="img" '
            f'aria-label="{escape(figure.title)}" fill="none" font-family="{_FONTS}">',
            *(f'<path {_style(*style, figure.scale)} d="{"".join(parts)}"/>' for style, parts in paths.items()),
            *(
                f'<g fill="{colour}" font-size="{height / CAP_HEIGHT:.1f}">{"".join(parts)}</g>'
                for (colour, height), parts in texts.items()
            ),
            "</svg>",
        ]
    )


def _style(layer: Layer, width: float, filled: bool, scale: float) -> str:
    """Return the SVG attributes for a path's fill, or for its colour, width and dashes."""
    if filled:
        return f'fill="{layer.colour}"'
    style = f'stroke="{layer.colour}" stroke-width="{width or layer.weight * scale:.3g}"'
    dashes = " ".join(f"{size * scale:g}" for size in DASHES.get(layer.dashes, ()))
    return f'{style} stroke-dasharray="{dashes}"' if dashes else style


def _line_path(line: Line, x: float, y: float) -> str:
    """Return the SVG path data of a line, shifted by x and y."""
    if len(line.points) == 2 and not (line.bulges or line.closed):
        (a, b), (c, d) = line.points
        return f"M{round(x + a)} {-round(y + b)} {round(x + c)} {-round(y + d)}"
    if not line.bulges:
        corners = " ".join([f"{round(x + a)} {-round(y + b)}" for a, b in line.points])
        return f"M{corners}z" if line.closed else f"M{corners}"
    steps = [f"M{round(x + line.points[0][0])} {-round(y + line.points[0][1])}"]
    for start, end, bulge in arcs(line):
        radius = math.dist(start, end) * (1 + bulge**2) / (4 * abs(bulge)) if bulge else 0
        step = f"A{radius:.0f} {radius:.0f} 0 0 {bulge < 0:d} " if bulge else "L"
        steps.append(f"{step}{round(x + end[0])} {-round(y + end[1])}")
    return "".join(steps)


def _circle_path(circle: Circle, x: float, y: float) -> str:
    """Return the SVG path data of a circle, shifted by x and y."""
    r = max(round(circle.radius), 1)
    return f"M{round(x + circle.x) - r} {-round(y + circle.y)}a{r} {r} 0 0 0 {2 * r} 0a{r} {r} 0 0 0 {-2 * r} 0"


def _text_element(text: Text, x: float, y: float) -> str:
    """Return the SVG element of a text, shifted by x and y."""
    x, y = round(x + text.x), -round(y + text.y)
    place = f'transform="translate({x} {y})rotate(-90)"' if text.upright else f'x="{x}" y="{y}"'
    return f"<text {place}{_ANCHORS[text.align]}>{escape(text.text)}</text>"
