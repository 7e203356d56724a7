"""Dimensions of steel shapes that an export only names, and the area and plastic moduli of all of them."""

import csv
import math
import re
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from jointcheck.errors import InputError
from jointcheck.files import cell_text
from jointcheck.files.edited import read_edited_sheets
from jointcheck.messages import msg
from jointcheck.units import INCH


class Shape(NamedTuple):
    """The dimensions and properties of a steel shape. Its fields are columns of the model's sections."""

    shape: str
    depth: float
    width: float
    flange_thickness: float
    web_thickness: float
    fillet_radius: float = math.nan
    area: float = math.nan
    z33: float = math.nan
    z22: float = math.nan
    cross_flange_width: float = math.nan


_SIZE = r"(\d+(?:[.,]\d+)?)"
_SPELLED_I = re.compile(rf"(?:I?WF|H|HB|I)[ _-]?{_SIZE}[X*×]{_SIZE}[X*×]{_SIZE}[X*×]{_SIZE}")
_DOTTED_I = re.compile(r"(?:I?WF|H|HB)[ _-]?(\d{3})\.(\d{2,3})\.(\d{1,2}(?:,\d)?)\.(\d{1,2})")
_CROSS_PREFIX = re.compile(r"^(?:KING[ _-]?CROSS|KC|K)(?=[ _-]*\d)")
_STEEL_SHAPES = ("i", "box", "pipe", "cross")
_TABLE_SHAPES = {"": "i", "h": "i", "wf": "i", "cruciform": "cross", "king cross": "cross", "kc": "cross"}
_TABLE_HEADERS = {
    "depth": ("depth", "d", "h"),
    "width": ("width", "b", "bf"),
    "flange_thickness": ("flangethickness", "tf"),
    "web_thickness": ("webthickness", "tw"),
    "fillet_radius": ("filletradius", "r"),
    "area": ("area", "a"),
    "z33": ("z33", "zx"),
    "z22": ("z22", "zy"),
}
_SAME_AREA = 0.03


def complete_steel_sections(sections: pd.DataFrame, steel: set[str], table: str) -> pd.DataFrame:
    """Return the sections with the missing dimensions, areas and plastic moduli of the steel ones filled in.

    `steel` names the sections in use as steel, and `table` is the path of the user's table of shapes, if any.
    """
    user_shapes = _read_table(Path(table)) if table else {}
    if not steel:
        return sections
    sections = sections.copy()
    for row in sections[sections["section"].isin(steel)].itertuples():
        shape = Shape(*(getattr(row, name) for name in Shape._fields))
        if shape.shape not in _STEEL_SHAPES or math.isnan(shape.depth + shape.web_thickness):
            shape = _look_up(row, user_shapes) or shape
        if shape.shape in _STEEL_SHAPES:
            sections.loc[row.Index, list(Shape._fields)] = list(with_properties(shape))
    return sections


def _look_up(row: Any, user_shapes: dict[str, Shape]) -> Shape | None:
    """Return the shape that a section's name stands for, from the user's table or else by `named_shape`, or None."""
    if user_shape := user_shapes.get(_key(row.section)) or user_shapes.get(_key(row.shape_name)):
        return user_shape
    if row.shape == "catalogue":
        return named_shape(row.shape_name)
    # A "General" section with a catalogue's name is that shape only if its area says so too.
    shape, drawn = named_shape(row.section), _key(row.shape_name) in ("SDSECTION", "SECTIONDESIGNER")
    # A drawn shape may lie on its side, and only a cross is the same either way.
    if not (row.shape_name.casefold() == "general" or (drawn and shape and shape.shape == "cross")):
        return None
    return shape if shape and abs(with_properties(shape).area / row.area - 1) <= _SAME_AREA else None


def named_shape(name: str) -> Shape | None:
    """Return the shape that a name gives, or None.

    The name is that of an AISC shape, or spells depth x width x web x flange: WF350x350x12x19, or KC400x200x8x13 for a
    cross.
    """
    if _CROSS_PREFIX.match(spelled := name.upper().strip()):
        arm = named_shape(_CROSS_PREFIX.sub("WF", spelled))
        return _crossed(arm) if arm else None
    match = _DOTTED_I.fullmatch(name.upper().strip()) or _SPELLED_I.fullmatch(name.upper().replace(" ", ""))
    if not match:
        return _aisc_shapes().get(_key(name))
    depth, width, web, flange = (float(size.replace(",", ".")) for size in match.groups())
    return Shape("i", depth, width, flange, web) if 0 < web <= flange < depth / 4 and width >= 50 else None


def _crossed(arm: Shape) -> Shape | None:
    """Return the cross made of two such I shapes at right angles, or None if their flanges would touch."""
    fits = arm.width < arm.depth - 2 * arm.flange_thickness
    return arm._replace(shape="cross", width=arm.depth, cross_flange_width=arm.width) if fits else None


def with_properties(shape: Shape) -> Shape:
    """Return the shape with any missing area or plastic modulus computed from its plates and fillets."""
    d, b, tf, tw = shape.depth, shape.width, shape.flange_thickness, shape.web_thickness
    inside = d - 2 * tf
    if shape.shape == "pipe":
        bore = d - 2 * tw
        area, z33 = math.pi / 4 * (d**2 - bore**2), (d**3 - bore**3) / 6
        shape, z22 = shape._replace(width=d, flange_thickness=tw), z33
    elif shape.shape == "box":
        hollow = b - 2 * tw
        area, z33, z22 = (
            b * d - hollow * inside,
            (b * d**2 - hollow * inside**2) / 4,
            (d * b**2 - inside * hollow**2) / 4,
        )
    elif shape.shape == "cross":
        one_i = with_properties(Shape("i", d, shape.cross_flange_width, tf, tw, shape.fillet_radius))
        area, z33 = 2 * one_i.area - tw**2, one_i.z33 + one_i.z22 - tw**3 / 4
        z22 = z33
    else:
        radius = shape.fillet_radius if shape.fillet_radius > 0 else 0
        fillets, arm = (4 - math.pi) * radius**2, radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)
        area = 2 * b * tf + inside * tw + fillets
        z33 = b * tf * (d - tf) + tw * inside**2 / 4 + fillets * (inside / 2 - arm)
        z22 = tf * b**2 / 2 + inside * tw**2 / 4 + fillets * (tw / 2 + arm)
    given = (shape.area, shape.z33, shape.z22)
    area, z33, z22 = (
        stated if stated > 0 else computed for stated, computed in zip(given, (area, z33, z22), strict=True)
    )
    return shape._replace(area=area, z33=z33, z22=z22)


def _key(name: str) -> str:
    """Return a shape's name in the one spelling that is used for look-up."""
    return re.sub(r"[^A-Z0-9]+", "_", name.upper().replace(" ", "").replace("×", "X"))


@cache
def _aisc_shapes() -> dict[str, Shape]:
    """Read the built-in table of AISC shapes, and return them in mm by name."""
    lines = files("jointcheck.model").joinpath("aisc_shapes.csv").read_text(encoding="utf-8").splitlines()
    shapes = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        depth, width, flange, web = (float(row[size]) * INCH for size in Shape._fields[1:5])
        fillet = float(row["k"] or "nan") * INCH - flange
        properties = float(row["area"]) * INCH**2, float(row["z33"]) * INCH**3, float(row["z22"]) * INCH**3
        shapes[_key(row["name"])] = Shape(row["shape"], depth, width, flange, web, fillet, *properties)
    return shapes


def _plausible_shape(given: Shape) -> Shape | None:
    """Return the shape for a row of the user's table, or None if its sizes are not plausible.

    For a cross, the row gives the sizes of one I.
    """
    shape = _crossed(given) if given.shape == "cross" else given
    if shape is None or shape.shape not in _STEEL_SHAPES:
        return None
    full, computed = with_properties(shape), with_properties(shape._replace(area=math.nan, z33=math.nan, z22=math.nan))
    plausible = (
        50 <= shape.depth <= 6000
        and 0 < 2 * full.flange_thickness < shape.depth
        and 0 < 2 * shape.web_thickness < (full.width if shape is given else given.width)
        and all(0.8 < getattr(full, name) / getattr(computed, name) < 1.25 for name in ("area", "z33", "z22"))
    )
    return shape if plausible else None


def _read_table(path: Path) -> dict[str, Shape]:
    """Read the user's table of steel shapes, and return them by name. Raise InputError for a bad header or row."""
    remedy = msg("Give Name, Depth, Width, Flange thickness and Web thickness in mm; see docs/steel.md.")
    rows = [(number, list(map(cell_text, cells))) for number, cells in enumerate(read_edited_sheets(path)[0].rows, 1)]
    rows = [(number, cells) for number, cells in rows if any(cells)]
    headers = [re.sub(r"\(mm[23²³]?\)|[\s_]", "", header.casefold()) for header in rows[0][1]] if rows else []
    columns = {
        field: next((headers.index(name) for name in names if name in headers), None)
        for field, names in _TABLE_HEADERS.items()
    }
    if "name" not in headers or None in list(columns.values())[:4]:
        raise InputError(msg("its first row is not the header of a table of shapes"), path.name, remedy=remedy)
    shapes = {}
    for number, cells in rows[1:]:
        cell = dict(enumerate(cells))
        kind = (cell.get(headers.index("shape"), "") if "shape" in headers else "").casefold()
        try:
            sizes = [
                float((cell.get(index, "") if index is not None else "").replace(",", ".") or "nan")
                for index in columns.values()
            ]
        except ValueError:
            raise InputError(
                msg("a size is not a number"), path.name, msg("row {number}", number=number), remedy
            ) from None
        shape = _plausible_shape(Shape(_TABLE_SHAPES.get(kind, kind), *sizes))
        if shape is None:
            raise InputError(
                msg("these are not the sizes of an I, box, pipe or cross shape in mm"),
                path.name,
                msg("row {number}", number=number),
                remedy,
            )
        shapes[_key(cell.get(headers.index("name"), ""))] = shape
    return shapes
