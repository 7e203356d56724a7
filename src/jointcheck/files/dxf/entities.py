"""Every object of a drawing, with its blocks laid out: texts, lines, filled areas, and what cannot be seen into."""

import logging
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from jointcheck.errors import InputError
from jointcheck.files import dxf
from jointcheck.files.dxf.texts import Text, texts_of
from jointcheck.files.grid import Extra, ExtraKind
from jointcheck.messages import msg

Point = tuple[float, float]

_DEEPEST_BLOCK = 12
_TEXTS = ("TEXT", "ATTRIB", "ATTDEF", "MTEXT")
_CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE")
_FILLS = ("HATCH", "MPOLYGON", "SOLID", "TRACE", "WIPEOUT")
_GROUPS = ("INSERT", "ACAD_TABLE", "MULTILEADER", "MLEADER", "LEADER", "MLINE")
_DIMENSIONS = ("DIMENSION", "ARC_DIMENSION")
# These can neither say nor hide anything. Any kind of object that is named nowhere here is asked about.
_MUTE = ("POINT", "VIEWPORT", "XLINE", "RAY")


class Rule(NamedTuple):
    """A line along one axis, `at` a place on the other."""

    at: float
    start: float
    stop: float


class Fill(NamedTuple):
    """The box round a filled area, which hides the texts that were drawn before it."""

    low: Point
    high: Point
    texts_before: int


@dataclass
class Page:
    name: str
    texts: list[Text] = field(default_factory=list)
    level: list[Rule] = field(default_factory=list)
    upright: list[Rule] = field(default_factory=list)
    curves: list[list[Point]] = field(default_factory=list)  # all linework that is neither level nor upright
    fills: list[Fill] = field(default_factory=list)
    extras: list[Extra] = field(default_factory=list)


def read_pages(path: Path) -> list[Page]:
    """Return the model space and each layout."""
    if dxf.is_dwg(path):
        remedy = msg("Save it as DXF: in AutoCAD, Save As and choose DXF under Files of type, or type DXFOUT.")
        raise InputError(msg("it is a DWG drawing, which cannot be read"), path.name, remedy=remedy)
    if path.stat().st_size > dxf.LARGEST_DRAWING:
        raise dxf.too_large(path, msg("it is larger than the limit of {limit} MB", limit=dxf.LARGEST_DRAWING >> 20))
    try:
        document = _open(path)
        hidden = {layer.dxf.name.casefold() for layer in document.layers if _is_hidden(layer)}
        reader = _Reader(path, hidden)
        return [reader.page(layout) for layout in document.layouts]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # the library raises many kinds on a damaged file
        cause = msg("it is cut off or damaged, or is no DXF drawing ({reason})", reason=type(error).__name__)
        raise InputError(cause, path.name, remedy=msg("Save it again as DXF.")) from None


def _open(path: Path) -> Any:
    import ezdxf
    from ezdxf import recover

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        return ezdxf.readfile(path)  # type: ignore[attr-defined]
    except (ezdxf.DXFError, ValueError, OSError):  # type: ignore[attr-defined]
        if b"EOF" not in path.read_bytes()[-64:]:
            raise
        return recover.readfile(path)[0]


def _is_hidden(layer: Any) -> bool:
    return bool(layer.is_off() or layer.is_frozen() or not layer.dxf.plot or layer.dxf.name.casefold() == "defpoints")


@dataclass
class _Reader:
    path: Path
    hidden_layers: set[str]
    count: int = 0

    def page(self, layout: Any) -> Page:
        page = Page(layout.name)
        is_reordered = layout.block_record.has_extension_dict and dict(layout.get_redraw_order())
        self._add_all(page, layout.entities_in_redraw_order() if is_reordered else layout, False, 0)
        if len(page.texts) > dxf.MOST_TEXTS:
            raise dxf.too_large(self.path, msg("it has more than the limit of {limit:,} texts", limit=dxf.MOST_TEXTS))
        return page

    def _add_all(self, page: Page, entities: Iterable[Any], in_hidden: bool, depth: int, block: int = 0) -> None:
        for entity in entities:
            self.count += 1
            if self.count > dxf.MOST_ENTITIES or depth > _DEEPEST_BLOCK:
                cause = msg(
                    "it has more than the limit of {limit:,} objects, or blocks nested over {depth} deep",
                    limit=dxf.MOST_ENTITIES,
                    depth=_DEEPEST_BLOCK,
                )
                raise dxf.too_large(self.path, cause)
            hidden, kind = in_hidden or self._is_out_of_sight(entity), entity.dxftype()
            if kind == "ATTDEF" and not depth:
                entity.dxf.text = entity.dxf.tag  # outside a block, its tag is what shows
            if kind in _TEXTS:
                _add_texts(page, entity, hidden, block)
            elif kind in _GROUPS:
                self._add_group(page, entity, hidden, depth + 1)
            elif kind in _DIMENSIONS:
                _add_dimension(page, entity, hidden)
            elif kind not in (*_CURVES, *_FILLS, *_MUTE):
                _add_extra(page, "picture", kind, entity)
            elif kind in _CURVES and not hidden:
                _add_linework(page, entity)
            elif kind in _FILLS and not hidden:
                _add_fill(page, entity)

    def _is_out_of_sight(self, entity: Any) -> bool:
        if not entity.dxf.is_supported("layer"):
            return False
        return entity.dxf.layer.casefold() in self.hidden_layers or bool(entity.dxf.invisible)

    def _add_group(self, page: Page, entity: Any, hidden: bool, depth: int) -> None:
        if entity.dxftype() != "INSERT":
            parts = list(entity.virtual_entities())
            if not parts:
                _add_extra(page, "picture", entity.dxftype(), entity)
            self._add_all(page, parts, hidden, depth)
        elif entity.mcount > 1:
            self._add_all(page, entity.multi_insert(), hidden, depth)
        else:
            self._add_block(page, entity, hidden, depth)

    def _add_block(self, page: Page, insert: Any, hidden: bool, depth: int) -> None:
        number, block = self.count, insert.block()
        if block is None or block.block.is_xref or block.block.is_xref_overlay:
            _add_extra(page, "reference", insert.dxf.name, insert)
        if insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict():  # the block is clipped
            _add_extra(page, "format", insert.dxf.name, insert)
        attributes = list(insert.attribs)
        if block is not None:

            def skipped(entity: Any, reason: str) -> None:
                _add_extra(page, "picture", entity.dxftype(), insert)

            self._add_all(page, insert.virtual_entities(skipped_entity_callback=skipped), hidden, depth)
            # A constant attribute is kept in the block alone, and shows in every copy of it.
            filled = {attribute.dxf.tag for attribute in attributes}
            constants = (field for field in block.attdefs() if field.is_const and field.dxf.tag not in filled)
            attributes += [constant.copy().transform(insert.matrix44()) for constant in constants]
        self._add_all(page, attributes, hidden, depth, number)


def _add_texts(page: Page, entity: Any, hidden: bool, block: int) -> None:
    for text in texts_of(entity, hidden, block):
        if text.height > 0 and math.isfinite(text.x + text.y + text.width + text.height + text.anchor):
            page.texts.append(text._replace(layer=entity.dxf.layer))
        else:
            page.extras.append(Extra("text", text.text))


def _add_dimension(page: Page, entity: Any, hidden: bool) -> None:
    """Add a dimension to the page.

    A measured length is part of a sketch. Words that were typed in its place are a text like any other.
    """
    from ezdxf.tools.text import plain_mtext

    typed = " ".join(str(plain_mtext(entity.dxf.text.replace("<>", ""))).split())
    if typed and not typed.replace(".", "").replace(",", "").isdecimal() and not hidden:
        page.extras.append(Extra("text", typed, point=_point_of(entity)))


def _add_extra(page: Page, kind: ExtraKind, name: str, entity: Any) -> None:
    page.extras.append(Extra(kind, name, point=_point_of(entity)))


def _point_of(entity: Any) -> Point | None:
    names = [name for name in ("text_midpoint", "insert") if entity.dxf.is_supported(name) and entity.dxf.hasattr(name)]
    return (entity.dxf.get(names[0]).x, entity.dxf.get(names[0]).y) if names else None


def _add_fill(page: Page, entity: Any) -> None:
    from ezdxf import bbox

    if not (box := bbox.extents([entity], fast=True)).has_data:
        return
    # A wipeout has no other use than to hide, and a pattern shows through a text whichever was drawn first.
    is_background = entity.dxftype() in ("SOLID", "TRACE") or getattr(entity, "has_solid_fill", False)
    before = len(page.texts) if is_background else dxf.MOST_TEXTS
    page.fills.append(Fill((box.extmin.x, box.extmin.y), (box.extmax.x, box.extmax.y), before))


def _add_linework(page: Page, entity: Any) -> None:
    points = [point for point in _points_along(entity) if math.isfinite(sum(point))]
    is_curved = entity.dxftype() not in ("LINE", "LWPOLYLINE", "POLYLINE")
    slanted: list[Point] = []
    for start, stop in pairwise(points):
        run, rise = abs(stop[0] - start[0]), abs(stop[1] - start[1])
        if rise < 0.002 * run and not is_curved:
            page.level.append(Rule((start[1] + stop[1]) / 2, *sorted((start[0], stop[0]))))
        elif run < 0.002 * rise and not is_curved:
            page.upright.append(Rule((start[0] + stop[0]) / 2, *sorted((start[1], stop[1]))))
        elif slanted[-1:] == [start]:
            slanted.append(stop)
        else:
            slanted = [start, stop]
            page.curves.append(slanted)


def _points_along(entity: Any) -> list[Point]:
    from ezdxf import path

    if entity.dxftype() == "LINE":
        vertices = [entity.dxf.start, entity.dxf.end]
    elif entity.dxftype() == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        vertices = list(entity.points())
    else:
        vertices = list(path.make_path(entity).flattening(distance=math.inf, segments=2))
    return [(vertex.x, vertex.y) for vertex in vertices]
