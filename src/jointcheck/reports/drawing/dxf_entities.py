"""Shapes as DXF entities.

ezdxf builds the document, but it takes about 100 microseconds to make and save each entity, and a tower has a hundred
thousand. The five kinds that are needed are therefore formatted here, and handed to it in batches.
"""

import math
import re
from collections.abc import Callable, Iterable

from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagwriter import AbstractTagWriter

from jointcheck.reports.drawing.layers import DIMENSIONS, Layer
from jointcheck.reports.drawing.shapes import HATCH_PITCH, Circle, Dimension, Figure, Hatch, Line, Shape, Text

TEXT_STYLE = "JC-ARIAL"
_OWN_BLOCK, _TEXT_MOVED = 32, 128  # flags of a dimension
# What CAD programs read as a special character or a field, and the invisible letter that parts it.
_CODES = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")
_NON_JOINER = "\u200c"


def literal(text: str) -> str:
    """As a TEXT entity must hold it to show it unchanged."""
    if "%" in text or "\\" in text:
        text = _CODES.sub(rf"\g<0>{_NON_JOINER}", text)
    return text.replace("^", "^ ")


def dimension_style(scale: float) -> str:
    return f"JC-{scale:g}"


def _point(number: int, x: float, y: float) -> str:
    return f"1{number}\n{x:.2f}\n2{number}\n{y:.2f}\n3{number}\n0\n"


class Batch(DXFGraphic):
    """Stands in a layout for entities that are already formatted."""

    DXFTYPE = "JOINTCHECK_BATCH"
    parts: list[str]

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        tagwriter.write_str("".join(self.parts))


class Pen:
    """Draws in one layout or block."""

    def __init__(self, document: Drawing, layout: BaseLayout) -> None:
        self._document, self._scale = document, 1.0
        self._handle: Callable[[], str] = document.entitydb.handles.next
        space = "67\n1\n" if layout.is_any_paperspace else ""
        self._owner = f"330\n{layout.block_record_handle}\n100\nAcDbEntity\n{space}"
        self.batch = Batch.new(doc=document)
        self.batch.parts = []
        layout.add_entity(self.batch)

    def draw(self, figure: Figure, x: float = 0, y: float = 0) -> None:
        for shapes, dx, dy in figure.groups(x, y):
            self._add(shapes, figure.scale, dx, dy)

    def _add(self, shapes: Iterable[Shape], scale: float, x: float, y: float) -> None:
        self._scale = scale
        self.batch.parts += [_FORMATS[type(shape)](self, shape, x, y) for shape in shapes]

    def _head(self, kind: str, layer: Layer) -> str:
        dashes = f"48\n{self._scale:g}\n" if layer.dashes else ""
        return f"0\n{kind}\n5\n{self._handle()}\n{self._owner}8\n{layer.name}\n{dashes}100\n"

    def _line(self, line: Line, x: float, y: float) -> str:
        if len(line.points) == 2 and not (line.width or line.bulges):
            (a, b), (c, d) = line.points
            head = self._head("LINE", line.layer)
            return f"{head}AcDbLine\n{_point(0, x + a, y + b)}{_point(1, x + c, y + d)}"
        points = [f"10\n{x + a:.2f}\n20\n{y + b:.2f}\n" for a, b in line.points]
        for index, bulge in enumerate(line.bulges):
            if bulge:
                points[index] += f"42\n{bulge:.5f}\n"
        width = f"43\n{line.width:.2f}\n" if line.width else ""
        head = self._head("LWPOLYLINE", line.layer)
        return f"{head}AcDbPolyline\n90\n{len(points)}\n70\n{line.closed:d}\n{width}{''.join(points)}"

    def _circle(self, circle: Circle, x: float, y: float) -> str:
        layer, a, b, radius, filled = circle
        if filled:  # a donut, as drafters draw a bar
            return self._line(Line(layer, [(a - radius / 2, b), (a + radius / 2, b)], True, (1, 1), radius), x, y)
        return f"{self._head('CIRCLE', layer)}AcDbCircle\n{_point(0, x + a, y + b)}40\n{radius:.2f}\n"

    def _text(self, text: Text, x: float, y: float) -> str:
        left, bottom, more = text.x, text.y, "50\n90\n" if text.upright else ""
        if text.align:
            left, bottom = (text.x, text.box.bottom) if text.upright else (text.box.left, text.y)
            more += f"72\n{text.align}\n{_point(1, x + text.x, y + text.y)}"
        return (
            f"{self._head('TEXT', text.layer)}AcDbText\n{_point(0, x + left, y + bottom)}"
            f"40\n{text.height:.2f}\n1\n{literal(text.text)}\n7\n{TEXT_STYLE}\n{more}100\nAcDbText\n"
        )

    def _hatch(self, hatch: Hatch, x: float, y: float) -> str:
        corners = "".join(f"10\n{x + a:.2f}\n20\n{y + b:.2f}\n" for a, b in hatch.box.corners)
        pitch = HATCH_PITCH * self._scale
        step = pitch / math.sqrt(2)
        return (
            f"{self._head('HATCH', hatch.layer)}AcDbHatch\n10\n0\n20\n0\n30\n0\n210\n0\n220\n0\n230\n1\n"
            f"2\nANSI31\n70\n0\n71\n0\n91\n1\n92\n3\n72\n0\n73\n1\n93\n4\n{corners}97\n0\n"
            f"75\n1\n76\n1\n52\n0\n41\n{pitch / 3.175:.4f}\n77\n0\n"
            f"78\n1\n53\n45\n43\n0\n44\n0\n45\n{-step:.4f}\n46\n{step:.4f}\n79\n0\n98\n0\n"
        )

    def _dimension(self, dimension: Dimension, x: float, y: float) -> str:
        """With the block that holds its picture, for the programs that do not draw their own."""
        block, label = self._document.blocks.new_anonymous_block("D"), dimension.label(self._scale)
        Pen(self._document, block)._add([*dimension.strokes(self._scale), label], self._scale, x, y)
        start, end = dimension.start, dimension.end
        line = (dimension.at, end[1]) if dimension.upright else (end[0], dimension.at)
        points = [
            _point(code, x + a, y + b) for code, (a, b) in ((0, line), (1, label.box.centre), (3, start), (4, end))
        ]
        return (
            f"{self._head('DIMENSION', DIMENSIONS)}AcDbDimension\n280\n0\n2\n{block.name}\n{points[0]}{points[1]}"
            f"70\n{_OWN_BLOCK | _TEXT_MOVED * bool(dimension.shift)}\n71\n5\n42\n{dimension.length:.2f}\n"
            f"1\n{dimension.prefix}<>\n3\n{dimension_style(self._scale)}\n"
            f"100\nAcDbAlignedDimension\n{points[2]}{points[3]}50\n{90 * dimension.upright}\n"
            "100\nAcDbRotatedDimension\n"
        )


_FORMATS: dict[type, Callable[..., str]] = {
    Line: Pen._line,
    Circle: Pen._circle,
    Text: Pen._text,
    Hatch: Pen._hatch,
    Dimension: Pen._dimension,
}
