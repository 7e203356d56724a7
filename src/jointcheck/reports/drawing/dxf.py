"""Writes the DXF files."""

import io
import math
import re
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.filemanagement import new as new_drawing
from ezdxf.layouts.layout import Paperspace
from ezdxf.lldxf.const import VSF_LOCK_ZOOM

from jointcheck.reports.drawing.dxf_entities import TEXT_STYLE, Pen, Pictures, dimension_style
from jointcheck.reports.drawing.layers import DASHES, LAYERS, VIEWPORTS
from jointcheck.reports.drawing.lettering import NORMAL, Words, legal_names
from jointcheck.reports.drawing.shapes import TICK, Box, Figure, Point, bounds, turned
from jointcheck.reports.drawing.sheets import A1, Sheet
from jointcheck.units import DISPLAY

MAX_LAYOUTS = 255  # AutoCAD's limit
_MILLIMETRES = 4
_PSLTSCALE = 1
_GAP = 2000.0
# What a document's text has in place of the entities of its model space, and a markup's in place of its extent.
_ENTITIES, _STAND_IN = "\0entities", Box(1111111.5, 2222222.5, 7777777.5, 9999999.5)


def write_sheets(path: Path, plans: list[Figure], details: list[Figure], sheets: list[Sheet], say: Words) -> None:
    """Write a DXF file with the figures in model space, and a paper layout for each sheet.

    The details lie to the right of the origin and the key plans to its left, all at true size.
    """
    document = _new_document()
    for scale in sorted({figure.scale for figure in details}):
        _add_dimension_style(document, scale, say)
    shifts, pictures = _arrange_in_rows(details, 1) | _arrange_in_rows(plans, -1), Pictures(document)
    pen = Pen(document, document.modelspace(), pictures)
    for figure, shift in shifts.items():
        pen.draw(figure, *shift)
    _set_opening_view(
        document,
        bounds(point for figure, shift in shifts.items() for point in turned(figure.extent().corners, 0, *shift)),
    )
    names = legal_names([f"{sheet.number} {sheet.title}" for sheet in sheets[:MAX_LAYOUTS]], longest=40)
    document.layouts.rename("Layout1", names[0])
    for name, sheet in zip(names, sheets, strict=False):
        Pen(document, _add_layout(document, name, sheet, shifts), pictures).draw(sheet.paper)
    entities, pen.batch.parts = pen.batch.parts, [_ENTITIES]
    before, after = _text_of(document).split(_ENTITIES, 1)
    _write(path, [*pictures.put_into(before), *entities, after])


def write_schedules(path: Path, tables: list[Figure]) -> None:
    """Write a DXF file with the schedule tables one below the other.

    It holds nothing else, so that it can be read back as a schedule.
    """
    stacked, top = Figure(tables[0].scale), 0.0
    for table in tables:
        stacked.place(table, 0, top - table.extent().top)
        top -= table.extent().height
    write_markups({path: stacked})


def write_markups(figures: dict[Path, Figure]) -> None:
    """Write each figure to its own DXF file.

    The files differ only in their entities and their opening view, so the rest is made and formatted once.
    """
    document, entities = _new_document(), {}
    pictures = Pictures(document)
    pen = Pen(document, document.modelspace(), pictures)
    for path, figure in figures.items():
        pen.batch.parts = []
        pen.draw(figure)
        entities[path] = "".join(pen.batch.parts)
    pen.batch.parts = [_ENTITIES]
    _set_opening_view(document, _STAND_IN)
    blanks = [repr(value) for value in _view_values(_STAND_IN)] + [_ENTITIES]
    pieces = re.split(f"({'|'.join(map(re.escape, blanks))})", "".join(pictures.put_into(_text_of(document))))
    for path, figure in figures.items():
        filled = dict(
            zip(blanks, [*(f"{value:.2f}" for value in _view_values(figure.extent())), entities[path]], strict=True)
        )
        _write(path, [filled.get(piece, piece) for piece in pieces])


def _text_of(document: Drawing) -> str:
    """Return the text of the document's DXF file."""
    document.write(stream := io.StringIO())
    return stream.getvalue()


def _write(path: Path, pieces: list[str]) -> None:
    """Write the pieces of a DXF file's text to the path."""
    with path.open("w", encoding="utf-8", errors="dxfreplace") as file:
        file.writelines(pieces)


def _new_document() -> Drawing:
    """Return an empty DXF document in millimetres, with the text style, line types and layers."""
    document = new_drawing("R2010", units=_MILLIMETRES)
    # Dashes carry their own scale, so they look the same in model space and through a viewport.
    header = {"$MEASUREMENT": 1, "$PSLTSCALE": 0, "$LWDISPLAY": 1, "$TEXTSTYLE": TEXT_STYLE, "$DIMSTYLE": "Standard"}
    for name, value in header.items():
        document.header[name] = value
    document.styles.add(TEXT_STYLE, font="arial.ttf").set_extended_font_data("Arial")
    for name, dashes in DASHES.items():
        document.linetypes.add(name, [sum(dashes), *(size * (-1) ** index for index, size in enumerate(dashes))])
    for layer in LAYERS:
        document.layers.add(
            layer.name,
            color=layer.aci,
            linetype=layer.dashes or "Continuous",
            lineweight=round(layer.weight * 100),
            plot=layer != VIEWPORTS,
        )
    return document


def _add_dimension_style(document: Drawing, scale: float, say: Words) -> None:
    """Add the dimension style for this scale, so that a dimension looks the same after a drafter stretches it."""
    sizes = {"dimtxt": NORMAL, "dimtsz": TICK, "dimasz": TICK, "dimexo": 1, "dimexe": 1, "dimgap": 1, "dimscale": scale}
    text = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimtofl": 1, "dimtxsty": TEXT_STYLE}
    number = {
        "dimlfac": 1 / DISPLAY[say.units]["length"].size,
        "dimdec": say.decimals(),
        "dimrnd": 10 ** -say.decimals(),
        "dimzin": 8,
        "dimdsep": ord("."),
    }
    document.dimstyles.new(dimension_style(scale), dxfattribs=sizes | text | number)


def _arrange_in_rows(figures: list[Figure], side: int) -> dict[Figure, Point]:
    """Return each figure's shift into rows that run down from the origin: on its right for side 1, its left for -1."""
    per_row, shifts, top = max(math.ceil(math.sqrt(len(figures))), 1), {}, 0.0
    pitch = max((figure.extent().width for figure in figures), default=0) + _GAP
    for start in range(0, len(figures), per_row):
        row = figures[start : start + per_row]
        for index, figure in enumerate(row):
            left = (index - per_row * (side < 0)) * pitch
            shifts[figure] = round(left - figure.extent().left), round(top - figure.extent().top)
        top -= max(figure.extent().height for figure in row) + _GAP
    return {figure: (float(x), float(y)) for figure, (x, y) in shifts.items()}


def _view_values(box: Box) -> tuple[float, ...]:
    """Return a box's four edges, its centre's x and y, and the height of a window that shows it."""
    return *box, *box.centre, max(box.height, box.width / 1.6) * 1.05


def _set_opening_view(document: Drawing, box: Box) -> None:
    """Make the file open with this box in view."""
    left, bottom, right, top, x, y, height = _view_values(box)
    document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(height, (x, y))


def _paper_name(sheet: Sheet) -> str:
    """Return the name that AutoCAD's PDF plotter gives to the sheet's paper. ezdxf adds the size."""
    return "ISO_full_bleed_A1" if sheet.size == A1 else "UserDefinedMetric"


def _add_layout(document: Drawing, name: str, sheet: Sheet, shifts: dict[Figure, Point]) -> Paperspace:
    """Add the sheet's paper layout, with a locked viewport for each of its figures, and return it."""
    layout = document.paperspace(name) if name in document.layouts else document.layouts.new(name)
    layout.page_setup(size=sheet.size, margins=(0, 0, 0, 0), units="mm", scale=(1, 1), name=_paper_name(sheet))
    # Each layout has a PSLTSCALE of its own, which overrules the header's.
    layout.dxf_layout.dxf.layout_flags &= ~_PSLTSCALE
    for main in layout.viewports():
        main.dxf.layer = VIEWPORTS.name
    for number, (figure, box) in enumerate(sheet.windows, 2):
        (centre,) = turned([figure.extent().centre], 0, *shifts[figure])
        viewport = layout.add_viewport(
            box.centre, (box.width, box.height), centre, box.height * figure.scale, number, {"layer": VIEWPORTS.name}
        )
        viewport.dxf.flags |= VSF_LOCK_ZOOM
    return layout
