"""Sections and materials, which both programs define alike once their tables are read."""

import re

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, text_column, text_where
from jointcheck.messages import msg
from jointcheck.model import schema
from jointcheck.model.building import Origin
from jointcheck_adapters.tables.export import Export, as_defined, each, number, text
from jointcheck_adapters.tables.spec import fold

_SHAPES = (
    (r"(concrete)?rectang(le|ular)$", "rectangle"),
    (r"(concrete)?circ(le|ular)$", "circle"),
    (r"(concrete)?tee$", "tee"),
    (r"concretel$|angle$", "ell"),
    (r"(steel)?i(wideflange)?$", "i"),
    (r"(steel)?(box|tube|boxtube)$", "box"),
    (r"(steel)?pipe$", "pipe"),
)
_KINDS = {"concrete": "concrete", "rebar": "rebar", "steel": "steel"}
_BOTTOM_FLANGE = ("bottom_flange_width", "bottom_flange_thickness")


def shape_of(name: str) -> str:
    """Return the model's word for a shape that the program names, such as "rectangle" or "i".

    An unknown name is "catalogue" if it has a digit in it, and otherwise "other".
    """
    for pattern, shape in _SHAPES:
        if re.match(pattern, fold(name)):
            return shape
    if re.search(r"\d", name):
        return "catalogue"
    return "other" if name else ""


def is_auto_list(shape_names: Array) -> Array:
    """Return, for each shape name, whether it stands for an auto-select list."""
    return each(lambda name: fold(name).startswith("autoselect"), shape_names).astype(bool)


def read_materials(export: Export, used: set[str]) -> pd.DataFrame:
    """Return a row for each material, with its kind and strengths. Files must agree on the materials in `used`."""
    rows = export.rows("materials")
    rows["material"] = as_defined(text(rows, "material"), [*used, *text(rows, "material")])
    kind_by_title = each(
        lambda title: next((kind for kind in _KINDS if kind in fold(title)), ""),
        np.array([export.tables[i].title for i in rows["table"]], dtype=object),
    )
    # ETABS 9 calls every material isotropic, and says what it is under another heading.
    stated_kind = each(
        lambda name: "" if fold(name).endswith(("tropic", "axial")) or not name else _KINDS.get(fold(name), "other"),
        first_text(text(rows, "design_type"), text(rows, "kind")),
    )
    rows["kind"], rows["implied"] = (
        stated_kind,
        first_text(kind_by_title, text_where(number(rows, "fc") > 0, "concrete")),
    )
    if "temperature" in rows:
        rows = (
            rows.sort_values("temperature", kind="stable", na_position="first", key=abs)
            .drop_duplicates(["table", "material"])
            .sort_index()
        )
    columns = [*(name for name in schema.MATERIALS if name != "material"), "implied", "steel_fy"]
    in_use = rows["material"].isin(used)
    merged = pd.concat(
        [
            export.merge(rows[in_use], "material", columns, may_differ=("implied", "fye", "fu")),
            export.merge(rows[~in_use], "material", columns, may_differ=columns),
        ]
    )
    kind = first_text(text(merged, "kind"), text(merged, "implied"))
    fy = np.where(
        (kind == "steel") & (number(merged, "steel_fy") > 0), number(merged, "steel_fy"), number(merged, "fy")
    )
    return merged.assign(
        material=merged.index,
        kind=kind,
        fy=np.where(fy == 0, np.nan, fy),
        lightweight=number(merged, "lightweight") > 0,
    )


def section_rows(export: Export, used: set[str]) -> pd.DataFrame:
    """Return every row of sizes or bars for the sections in `used`, with each name in the letter case of `used`."""
    rows = export.rows("sections", "column_bars", "beam_bars")
    rows["section"] = as_defined(text(rows, "section"), used)
    return rows[rows["section"].isin(used)].copy()


def read_sections(export: Export, rows: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each section, with its shape, sizes and bars, merged from `rows`.

    `rows` have `shape_name`, and `checked`, which is 1 where the bars are marked to be checked.
    """
    rows = rows.assign(shape=each(shape_of, text(rows, "shape_name")))
    # One file may only name a catalogue's shape where another gives its sizes.
    rows["sized_shape"] = text_where(rows["shape"] != "catalogue", rows["shape"])
    sizes = export.merge(export.rows("bar_sizes"), "name", ["area", "diameter"], may_differ=("area", "diameter"))
    area_of = dict(
        zip(
            sizes.index.map(str.casefold),
            np.where(number(sizes, "area") > 0, number(sizes, "area"), np.pi / 4 * number(sizes, "diameter") ** 2),
            strict=True,
        )
    )
    for size, area in (("bar_size", "bar_area"), ("corner_bar_size", "corner_bar_area"), ("tie_size", "tie_area")):
        area_by_size = each(lambda name: area_of.get(name.casefold(), np.nan), text(rows, size)).astype(float)
        rows[area] = np.where(np.isnan(area_by_size), number(rows, area), area_by_size)
    columns = [
        *(name for name in schema.SECTIONS if name not in ("section", "shape")),
        *_BOTTOM_FLANGE,
        "checked",
        "sized_shape",
    ]
    merged = export.merge(rows, "section", columns, may_differ=("shape_name", "area", "z33", "z22", "fillet_radius"))
    shape = first_text(text(merged, "sized_shape"), each(shape_of, text(merged, "shape_name")))
    depth, width, flange = (number(merged, name) for name in ("depth", "width", "flange_thickness"))
    unequal_flanges = (shape == "i") & (
        (abs(number(merged, "bottom_flange_width") - width) > 1)
        | (abs(number(merged, "bottom_flange_thickness") - flange) > 0.1)
    )
    return merged.assign(
        section=merged.index,
        shape=np.where(unequal_flanges, "other", shape),
        shape_name=text_column(
            first_text(text_where(unequal_flanges, msg("I with unequal flanges")), text(merged, "shape_name")),
            merged.index,
        ),
        width=np.where(np.isin(shape, ("circle", "pipe")), depth, width),
        bars_to_check=number(merged, "checked") > 0,
        spiral=number(merged, "spiral") > 0,
    )


def read_properties(export: Export, members: pd.DataFrame, rows: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the sections that these rows describe, and the materials."""
    sections = read_sections(export, rows)
    defined = text(export.rows("materials"), "material")
    used = set()
    for table, column in (
        (members, "material"),
        *((sections, name) for name in ("material", "bar_material", "tie_material")),
    ):
        table[column] = as_defined(text(table, column), defined)
        used |= set(table[column])
    return sections, read_materials(export, used)


def read_origins(export: Export, sections: pd.DataFrame, materials: pd.DataFrame) -> list[Origin]:
    """Return the file and row that first state each size of these sections and each strength of these materials."""
    origins = []
    for table, key, columns in (
        (sections, "section", ("depth", "width")),
        (materials, "material", ("fc", "fy", "fyt")),
    ):
        rows = export.rows(f"{key}s")
        rows[key] = as_defined(text(rows, key), text(table, key))
        for column in columns:
            stated = rows[rows[key].isin(text(table, key)) & np.isfinite(number(rows, column))].drop_duplicates(key)
            for name, index, row in zip(stated[key], stated["table"], stated["row"], strict=True):
                source = export.tables[index]
                origins.append(Origin(name, column, source.file, source.place(int(row)), not source.assumed_units))
    return origins


def is_plain_rectangle(corners: Array) -> bool:
    """Return whether a polygon is a rectangle whose sides are parallel to the axes."""
    if len(corners) != 4 or not np.isfinite(corners).all():
        return False
    half = np.ptp(corners, axis=0) / 2
    return bool((half > 1).all() and np.allclose(abs(corners - corners.mean(axis=0)), half, atol=1))
