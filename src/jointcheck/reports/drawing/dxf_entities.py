"""Shapes as DXF entities.

ezdxf builds the document, but it takes about 100 microseconds to make and save each entity, and a tower has a hundred
thousand. The five kinds that are needed, and the dimensions' blocks, are therefore formatted here.
"""

import math
import re
from collections.abc import Callable, Iterable

from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagwriter import AbstractTagWriter

from jointcheck.reports.common.memo import Memo
from jointcheck.reports.drawing.layers import DIMENSIONS, Layer
from jointcheck.reports.drawing.shapes import HATCH_PITCH, Circle, Dimension, Figure, Hatch, Line, Shape, Text

TEXT_STYLE = "JC-ARIAL"
_HAS_BLOCK, _TEXT_MOVED = 32, 128  # flags of a dimension
# What CAD programs read as a special character or a field, and the invisible letter that parts it.
_CODES = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")
_NON_JOINER = "\u200c"
# In a document as ezdxf writes it.
_BLOCK_COUNT = re.compile(r"\nTABLE\n  2\nBLOCK_RECORD\n.*?\n 70\n(\d+)", re.DOTALL)
_END_OF_RECORDS, _END_OF_BLOCKS = "  0\nENDTAB\n", "  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n"


def literal(text: str) -> str:
    """Escape the text so that a TEXT entity shows it unchanged."""
    if "%" in text or "\\" in text:
        text = _CODES.sub(rf"\g<0>{_NON_JOINER}", text)
    return text.replace("^", "^ ")


def dimension_style(scale: float) -> str:
    """Return the name of the dimension style for this scale."""
    return f"JC-{scale:g}"


def _owner(handle: str) -> str:
    """Return the DXF tags that give an entity the owner with this handle."""
    return f"330\n{handle}\n100\nAcDbEntity\n"


class Batch(DXFGraphic):
    """One ezdxf entity that writes out many entities which are already formatted as text."""

    DXFTYPE = "JOINTCHECK_BATCH"
    parts: list[str]

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        """Write the formatted entities. ezdxf calls this when it saves the document."""
        tagwriter.write_str("".join(self.parts))


class Pictures:
    """The blocks that hold the dimensions' pictures, for the programs that do not draw their own."""

    def __init__(self, document: Drawing) -> None:
        self._handle: Callable[[], str] = document.entitydb.handles.next
        self._table = document.block_records.head.dxf.handle
        self._records: list[str] = []
        self._blocks: list[str] = []

    def add(self, entities: Callable[[str], str]) -> str:
        """Add a block for one dimension, and return its name.

        `entities` takes the block's handle, and returns the DXF text of the block's contents.
        """
        name, record = f"*D{len(self._records) + 1}", self._handle()
        common = f"330\n{record}\n100\nAcDbEntity\n8\n0\n100\n"
        self._records.append(
            f"0\nBLOCK_RECORD\n5\n{record}\n330\n{self._table}\n100\nAcDbSymbolTableRecord\n"
            f"100\nAcDbBlockTableRecord\n2\n{name}\n340\n0\n70\n0\n280\n1\n281\n0\n"
        )
        self._blocks.append(
            f"0\nBLOCK\n5\n{self._handle()}\n{common}AcDbBlockBegin\n2\n{name}\n70\n1\n10\n0\n20\n0\n30\n0\n"
            f"3\n{name}\n1\n\n{entities(record)}0\nENDBLK\n5\n{self._handle()}\n{common}AcDbBlockEnd\n"
        )
        return name

    def put_into(self, text: str) -> list[str]:
        """Return a document's DXF text in pieces, with these blocks inserted after the blocks that it has."""
        count = _BLOCK_COUNT.search(text)
        assert count
        records, blocks = (text.index(end, count.end()) for end in (_END_OF_RECORDS, _END_OF_BLOCKS))
        head = f"{text[: count.start(1)]}{int(count[1]) + len(self._records)}{text[count.end() : records]}"
        return [head, *self._records, text[records:blocks], *self._blocks, text[blocks:]]


class Pen:
    """Formats figures as DXF entities in one layout. Each method for a kind of shape returns its DXF text."""

    def __init__(self, document: Drawing, layout: BaseLayout, pictures: Pictures) -> None:
        self._pictures, self._scale = pictures, 1.0
        self._handle: Callable[[], str] = document.entitydb.handles.next
        self._figures = Memo[float, str]("{:.2f}".format)
        self._owner = _owner(layout.block_record_handle) + ("67\n1\n" if layout.is_any_paperspace else "")
        self.batch = Batch.new(doc=document)
        self.batch.parts = []
        layout.add_entity(self.batch)

    def draw(self, figure: Figure, x: float = 0, y: float = 0) -> None:
        """Add the figure's shapes to the layout, shifted by x and y."""
        self._scale = figure.scale
        self._figures.clear()
        self.batch.parts += [self._entities(shapes, float(dx), float(dy)) for shapes, dx, dy in figure.groups(x, y)]

    def _entities(self, shapes: Iterable[Shape], x: float, y: float) -> str:
        """Return the DXF text of the shapes, shifted by x and y."""
        return "".join([_FORMATS[type(shape)](self, shape, x, y) for shape in shapes])

    def _entity_start(self, kind: str, layer: Layer) -> str:
        """Return the DXF tags that begin every entity: its kind, a new handle, its owner and its layer."""
        dashes = f"48\n{self._scale:g}\n" if layer.dashes else ""
        return f"0\n{kind}\n5\n{self._handle()}\n{self._owner}8\n{layer.name}\n{dashes}100\n"

    def _point(self, number: str, x: float, y: float) -> str:
        """Return the DXF tags of a point. `number` is the last digit of its group codes."""
        return f"1{number}\n{self._figures[x]}\n2{number}\n{self._figures[y]}\n3{number}\n0\n"

    def _line(self, line: Line, x: float, y: float) -> str:
        """Return the DXF text of a line: a LINE if it is one plain segment, else an LWPOLYLINE."""
        (layer, points, closed, bulges, width), figures = line, self._figures
        if len(points) == 2 and not (width or bulges):
            (a, b), (c, d) = points
            return (
                f"{self._entity_start('LINE', layer)}AcDbLine\n10\n{figures[x + a]}\n20\n{figures[y + b]}\n30\n0\n"
                f"11\n{figures[x + c]}\n21\n{figures[y + d]}\n31\n0\n"
            )
        corners = [f"10\n{figures[x + a]}\n20\n{figures[y + b]}\n" for a, b in points]
        for index, bulge in enumerate(bulges):
            if bulge:
                corners[index] += f"42\n{bulge:.5f}\n"
        wide = f"43\n{figures[width]}\n" if width else ""
        head = self._entity_start("LWPOLYLINE", layer)
        return f"{head}AcDbPolyline\n90\n{len(corners)}\n70\n{'1' if closed else '0'}\n{wide}{''.join(corners)}"

    def _circle(self, circle: Circle, x: float, y: float) -> str:
        """Return the DXF text of a circle: a CIRCLE, or a donut if it is filled."""
        (layer, a, b, radius, filled), figures = circle, self._figures
        if not filled:
            centre = self._point("0", x + a, y + b)
            return f"{self._entity_start('CIRCLE', layer)}AcDbCircle\n{centre}40\n{figures[radius]}\n"
        # A donut, as drafters draw a bar.
        half_turn = f"\n20\n{figures[y + b]}\n42\n1.00000\n"
        return (
            f"{self._entity_start('LWPOLYLINE', layer)}AcDbPolyline\n90\n2\n70\n1\n43\n{figures[radius]}\n"
            f"10\n{figures[x + (a - radius / 2)]}{half_turn}10\n{figures[x + (a + radius / 2)]}{half_turn}"
        )

    def _text(self, text: Text, x: float, y: float) -> str:
        """Return the DXF text of a TEXT entity."""
        (layer, left, bottom, words, height, align, upright), figures = text, self._figures
        more = "50\n90\n" if upright else ""
        if align:
            more += f"72\n{align}\n{self._point('1', x + left, y + bottom)}"
            left, bottom = (left, text.box.bottom) if upright else (text.box.left, bottom)
        return (
            f"{self._entity_start('TEXT', layer)}AcDbText\n10\n{figures[x + left]}\n20\n{figures[y + bottom]}\n30\n0\n"
            f"40\n{figures[height]}\n1\n{literal(words)}\n7\n{TEXT_STYLE}\n{more}100\nAcDbText\n"
        )

    def _hatch(self, hatch: Hatch, x: float, y: float) -> str:
        """Return the DXF text of a box hatched at 45°."""
        corners = "".join(f"10\n{x + a:.2f}\n20\n{y + b:.2f}\n" for a, b in hatch.box.corners)
        pitch = HATCH_PITCH * self._scale
        step = pitch / math.sqrt(2)
        return (
            f"{self._entity_start('HATCH', hatch.layer)}AcDbHatch\n10\n0\n20\n0\n30\n0\n210\n0\n220\n0\n230\n1\n"
            f"2\nANSI31\n70\n0\n71\n0\n91\n1\n92\n3\n72\n0\n73\n1\n93\n4\n{corners}97\n0\n"
            f"75\n1\n76\n1\n52\n0\n41\n{pitch / 3.175:.4f}\n77\n0\n"
            f"78\n1\n53\n45\n43\n0\n44\n0\n45\n{-step:.4f}\n46\n{step:.4f}\n79\n0\n98\n0\n"
        )

    def _dimension(self, dimension: Dimension, x: float, y: float) -> str:
        """Return the DXF text of a DIMENSION entity, and add the block that holds its picture."""
        label = dimension.label(self._scale)

        def picture(block: str) -> str:
            """Return the DXF text of the dimension's lines and label, owned by this block."""
            layout, self._owner = self._owner, _owner(block)
            entities = self._entities([*dimension.strokes(self._scale), label], x, y)
            self._owner = layout
            return entities

        name = self._pictures.add(picture)
        start, end = dimension.start, dimension.end
        line = (dimension.at, end[1]) if dimension.upright else (end[0], dimension.at)
        places = {"0": line, "1": label.box.centre, "3": start, "4": end}
        points = [self._point(code, x + a, y + b) for code, (a, b) in places.items()]
        return (
            f"{self._entity_start('DIMENSION', DIMENSIONS)}AcDbDimension\n280\n0\n2\n{name}\n{points[0]}{points[1]}"
            f"70\n{_HAS_BLOCK | _TEXT_MOVED * bool(dimension.shift)}\n71\n5\n42\n{dimension.length:.2f}\n"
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
