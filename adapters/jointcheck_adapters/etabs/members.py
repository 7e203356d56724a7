"""What is assigned to each member, and the sections that those assignments name."""

import re

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, objects, per_row, text_column, text_where
from jointcheck.messages import msg
from jointcheck.model import schema
from jointcheck_adapters.etabs.geometry import keys, locate
from jointcheck_adapters.tables.assignments import check_unknown_members, warn_of_absent_tables
from jointcheck_adapters.tables.crosses import name_cross
from jointcheck_adapters.tables.export import Export, as_defined, each, number, text
from jointcheck_adapters.tables.framing import steel_overwrites
from jointcheck_adapters.tables.geometry import cardinal_points, frame_types
from jointcheck_adapters.tables.properties import is_auto_list, is_plain_rectangle, section_rows, shape_of
from jointcheck_adapters.tables.spec import fold

_OFFSETS = [name for name in schema.MEMBERS if name.startswith("offset_")]
_RELEASES = [name for name in schema.MEMBERS if name.startswith("release_")]
_ASSIGNED = [
    "section",
    "design_section",
    "material",
    "angle",
    "cardinal",
    "mirror2",
    "mirror3",
    "frame_type",
    "steel_frame_type",
    *_OFFSETS,
    *_RELEASES,
]
_HINTS = ["name", "any_release", "offset_axes", "auto_list", "curve", "unread"]


def assign_members(export: Export, members: pd.DataFrame, has_model_text: bool) -> pd.DataFrame:
    """Return the members with their sections, angles, offsets, releases and frame types.

    The column `problem` says why a member cannot be checked, if it cannot.
    """
    rows = export.rows("assignments", "releases")
    if has_model_text:  # which states whatever a table has under a header that is not known
        rows = rows[text(rows, "unread") == ""]
    owner = locate(rows, members)
    check_unknown_members(export, rows, (owner < 0) & (each(fold, text(rows, "section")) != "none"), keys(rows))
    rows = rows.assign(
        member=members.index.to_numpy()[owner],
        cardinal=cardinal_points(text(rows, "cardinal")),
        frame_type=frame_types(text(rows, "frame_type")),
        steel_frame_type=steel_overwrites(text(rows, "steel_frame_type")),
    )[owner >= 0]
    defined = export.rows("sections")
    auto_lists = text(defined, "section")[is_auto_list(text(defined, "shape_name"))]
    for column in ("section", "design_section"):
        named = as_defined(text(rows, column), text(defined, "section"))
        rows[column] = text_where(~np.isin(named, auto_lists) & ~np.isin(each(fold, named), ("na", "none")), named)
        rows["auto_list"] = first_text(text(rows, "auto_list"), text_where(np.isin(named, auto_lists), named))
    rows["angle"] = (number(rows, "angle") + 0.5) % 360 - 0.5
    # Centroid, middle and shear centre are one point in the sections that are checked.
    rows["cardinal"] = np.where(np.isin(rows["cardinal"], (5, 11)), 10, rows["cardinal"])
    from_release_table = np.isin(
        rows["table"], [index for index, table in enumerate(export.tables) if table.spec.name == "releases"]
    )
    unreleased = each(fold, text(rows, "any_release")) == "no"
    for release in _RELEASES:
        stated = np.where(from_release_table | unreleased, np.nan_to_num(number(rows, release)), number(rows, release))
        rows[release] = np.where(number(rows, release.replace("release", "spring")) > 0, 0, stated)
    merged = export.merge(rows, "member", _ASSIGNED + _HINTS, may_differ=("design_section", *_HINTS)).reindex(
        members.index
    )
    section = first_text(
        text(merged, "section"), text_where(text(merged, "auto_list") != "", text(merged, "design_section"))
    )
    flags = {name: number(merged, name) > 0 for name in ("mirror2", "mirror3", *_RELEASES)}
    assigned = members.assign(**{name: merged[name] for name in _ASSIGNED if name in merged})
    _warn_of_defaults(export, rows)
    return assigned.assign(
        section=section,
        name=first_text(text(members, "name"), text(merged, "name")),
        problem=text_column(
            _problems(merged.assign(curve=first_text(text(members, "curve"), text(merged, "curve"))), section),
            members.index,
        ),
        **flags,
    )


def _problems(merged: pd.DataFrame, section: Array) -> Array:
    """Return, for each member, the first reason why it cannot be checked, or an empty text."""

    def says_yes(column: str) -> Array:
        return ~np.isin(each(fold, text(merged, column)), ("", "no"))

    offsets = np.column_stack([number(merged, name) for name in _OFFSETS])
    moved = np.nan_to_num(offsets).any(axis=1)
    return first_text(
        text_where(~np.isin(each(fold, text(merged, "curve")), ("", "none", "straight")), msg("it is curved")),
        text_where(
            text(merged, "unread") != "",
            per_row(
                "its releases or offsets are under a header that is not known ({header}); give the model text as well",
                header=text(merged, "unread"),
            ),
        ),
        text_where(
            (section == "") & (text(merged, "auto_list") != ""),
            msg("it has an auto-select list, and the chosen section was not exported"),
        ),
        text_where(
            says_yes("any_release") & np.isnan(number(merged, "release_m3_i")),
            msg("it has releases, and the table of releases was not exported"),
        ),
        text_where(
            moved & ~np.isin(each(fold, text(merged, "offset_axes")), ("", "global")),
            msg("its joint offsets are not in global axes"),
        ),
    )


def _warn_of_defaults(export: Export, rows: pd.DataFrame) -> None:
    """Warn if the export does not show which members are turned or released.

    Model text and the summary of assignments both show it.
    """
    if any(
        re.search("summary|^assignments$", table.title, re.IGNORECASE) or "any_release" in table.frame
        for table in export.named("assignments")
    ):
        return
    warn_of_absent_tables(
        export,
        rows,
        angle="Frame Assignments - Local Axes",
        release_m3_i="Frame Assignments - Releases",
    )


def describe_sections(export: Export, members: pd.DataFrame) -> pd.DataFrame:
    """Return the rows about the members' sections, with their shapes named, as `read_sections` takes them."""
    rows = section_rows(export, set(members["section"]))
    titles = objects(export.tables[index].title for index in rows["table"])
    by_title = each(_shape_in_title, titles)
    sized = np.isfinite(number(rows, "depth"))
    # With no title to go by, only a concrete section's table has a Design Type, and only an I has two flanges.
    by_columns = np.select(
        [
            sized & (text(rows, "design_type") != "") & np.isnan(number(rows, "web_thickness")),
            sized & (number(rows, "bottom_flange_width") > 0),
        ],
        [
            np.where(np.isfinite(number(rows, "width")), "Concrete Rectangular", "Concrete Circle"),
            "Steel I/Wide Flange",
        ],
        "",
    )
    rows["shape_name"] = first_text(text(rows, "shape_name"), by_title, by_columns.astype(object))
    rows["checked"] = each(
        lambda cell: {"no": 1.0, "check": 1.0, "": np.nan}.get(fold(cell), 0.0), text(rows, "designed")
    ).astype(float)
    rows["spiral"] = each(_is_spiral, text(rows, "tie_type")).astype(float)
    for name in ("bottom_flange_width", "bottom_flange_thickness"):
        rows[name] = np.where(number(rows, name) > 0, number(rows, name), np.nan)
    for section, (depth, width) in _drawn_rectangles(export).items():
        rows.loc[rows["section"] == section, ["shape_name", "depth", "width"]] = ["Rectangular", depth, width]
    _name_drawn_crosses(export, rows)
    return rows


def _is_spiral(tie_type: str) -> float:
    """Return 1 for a spiral, 0 for ties and NaN for a blank. The column names the type, or answers IsSpiral."""
    return float("spiral" in fold(tie_type) or fold(tie_type) == "yes") if tie_type else np.nan


def _name_drawn_crosses(export: Export, rows: pd.DataFrame) -> None:
    """Set the shape name in `rows` of each Section Designer section that is a cross of two I shapes."""
    drawn = export.rows("drawn_shapes")
    for section, shapes in drawn.groupby("section") if len(drawn) else ():
        shapes = shapes[shapes["table"] == shapes["table"].min()]
        flanged = [
            bool(re.fullmatch("(steel)?i(section|wideflange)?", fold(kind))) for kind in text(shapes, "shape_type")
        ]
        square = not np.nansum(number(shapes, "axis_angle") % 90)
        if square and np.nansum(number(shapes, "shapes")) == sum(flanged):
            name_cross(rows, section, shapes[flanged])


def _shape_in_title(title: str) -> str:
    """Return the shape that a table's title names, or an empty text.

    Examples of titles are "Frame Section Property Definitions - Steel Pipe" and "Frame Sec Def - Conc Rect".
    """
    shape = re.sub(r"(?i)^conc\b", "Concrete", title.rpartition(" - ")[2].strip())
    shape = {"concreterect": "Concrete Rectangular", "concretecirc": "Concrete Circle"}.get(fold(shape), shape)
    return shape if " - " in title and shape_of(shape) not in ("other", "catalogue") else ""


def _drawn_rectangles(export: Export) -> dict[str, tuple[float, float]]:
    """Return the depth and width of each Section Designer section that is one plain rectangle.

    With axis 2 at 90°, the depth lies along Y.
    """
    rectangles = {}
    rows = export.rows("drawn_shapes")
    for section, shapes in rows.groupby("section") if len(rows) else ():
        shapes = shapes[shapes["table"] == shapes["table"].min()]
        corners = np.column_stack([number(shapes, "x"), number(shapes, "y")])[np.isfinite(number(shapes, "corner"))]
        kind, angle = fold(max(text(shapes, "shape_type"))), np.nanmax([*number(shapes, "axis_angle"), -np.inf])
        if (
            np.nansum(number(shapes, "shapes")) != 1
            or np.nansum(abs(number(shapes, "turn")))
            or angle not in (-np.inf, 0, 90, 180, 270)
        ):
            continue
        if kind == "polygon" and is_plain_rectangle(corners):
            width, depth = np.ptp(corners, axis=0)
        elif re.fullmatch("(conc(rete)?|solid)?rect(angle|angular)?", kind):
            width, depth = (np.fmax.reduce(number(shapes, name)) for name in ("width", "depth"))
        else:
            continue
        rectangles[section] = (width, depth) if angle in (0, 180) else (depth, width)
    return rectangles
