"""Joints, frames and their assignments, in global axes."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, text_column, text_where
from jointcheck.joints.axes import local_axes
from jointcheck.messages import msg
from jointcheck.model import schema
from jointcheck_adapters.tables.assignments import check_unknown_members
from jointcheck_adapters.tables.crosses import name_cross
from jointcheck_adapters.tables.export import Export, as_defined, each, number, text
from jointcheck_adapters.tables.floors import listed_corners, stated_for
from jointcheck_adapters.tables.framing import steel_overwrites
from jointcheck_adapters.tables.geometry import cardinal_points, end_coordinates, frame_types, grid_line, on_walls
from jointcheck_adapters.tables.properties import section_rows
from jointcheck_adapters.tables.spec import fold

_OFFSETS = [name for name in schema.MEMBERS if name.startswith("offset_")]
_RELEASES = [name for name in schema.MEMBERS if name.startswith("release_")]
_SPRINGS = [name.replace("release", "spring") for name in _RELEASES]
_ASSIGNED = ["section", "design_section", "material", "angle", "cardinal", "frame_type", "steel_frame_type", *_OFFSETS]
_FLAGS = ["mirror2", "mirror3", "advanced", "partial", *_RELEASES]
_EXPORT_AGAIN = msg("Export the whole model again, with nothing selected.")

# By folded name: a system's origin, and the matrix that turns its axes into the global ones.
Systems = dict[str, tuple[Array, Array]]

_FLANGES = ("width", "flange_thickness"), ("bottom_width", "bottom_thickness")


def locate(rows: pd.DataFrame, known: pd.DataFrame) -> Array:
    """Return each row's position among the `known` nodes or members by its name, or -1 if it is not there."""
    return np.asarray(known.index.get_indexer(as_defined(text(rows, "name"), known.index)))


def read_systems(export: Export) -> Systems:
    """Return the origin and rotation matrix of each coordinate system, by its name in lower case."""
    rows = export.merge(export.rows("systems"), "name", ["x", "y", "z", "about_z", "about_y", "about_x"])
    values = np.nan_to_num(
        np.column_stack([number(rows, name) for name in ("x", "y", "z", "about_z", "about_y", "about_x")])
    )
    systems = {"global": (np.zeros(3), np.eye(3)), "": (np.zeros(3), np.eye(3))}
    for name, placement in zip(rows.index, values, strict=True):
        (cz, cy, cx), (sz, sy, sx) = np.cos(np.radians(placement[3:])), np.sin(np.radians(placement[3:]))
        # About Z, then the new Y, then the new X.
        turn = (
            np.array([[cz, -sz, 0], [sz, cz, 0], [0, 0, 1]])
            @ [[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]]
            @ [[1, 0, 0], [0, cx, -sx], [0, sx, cx]]
        )
        systems[name.casefold()] = placement[:3], turn
    return systems


def read_nodes(export: Export, systems: Systems) -> pd.DataFrame:
    """Return the joints, indexed by name, with global coordinates and whether each is at a support, spring or wall."""
    rows = export.rows("points")
    u, v, angle = number(rows, "u"), number(rows, "v"), np.radians(number(rows, "turn"))
    form, system = each(fold, text(rows, "form")), each(str.casefold, text(rows, "system"))
    local = np.column_stack(
        [
            np.where(form == "cylindrical", u * np.cos(angle), u),
            np.where(form == "cylindrical", u * np.sin(angle), v),
            number(rows, "w"),
        ]
    )
    places = np.column_stack([number(rows, axis) for axis in "xyz"])
    for name, (origin, turn) in systems.items():
        in_system = (system == name) & np.isnan(places).any(axis=1) & (form != "spherical")
        places[in_system] = origin + local[in_system] @ turn.T
    if (lost := np.flatnonzero(np.isnan(places).any(axis=1))).size:
        cause = msg(
            "joint {name} has no coordinates, or its coordinate system was not exported", name=rows["name"].iat[lost[0]]
        )
        raise export.error(rows.iloc[lost[0]], cause, _EXPORT_AGAIN)
    rows[["x", "y", "z"]] = places
    nodes = export.merge(rows, "name", "xyz")
    supports, areas = export.rows("supports"), export.rows("areas")
    sprung = text(export.rows("springs"), "name")
    held = [*text(supports, "name")[number(supports, "held") > 0], *sprung]
    place = dict(zip(nodes.index, nodes.to_numpy(), strict=True))
    panels = [
        np.array([place[name] for name in names if name in place])
        for names in zip(*(text(areas, f"point_{n}") for n in range(1, 5)), strict=True)
    ]
    return nodes.assign(
        label=nodes.index,
        supported=nodes.index.isin(held),
        on_spring=nodes.index.isin(sprung),
        at_wall=on_walls(nodes.to_numpy(), panels),
    )


def floor_corners(export: Export, nodes: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each corner of each area, as `read_floors` takes them.

    An area whose thickness is overwritten gets no section, as it does not have the section's thickness.
    """
    areas, assigned, thicknesses = (export.rows(name) for name in ("areas", "area_assignments", "area_thicknesses"))
    if areas.empty:
        return pd.DataFrame()
    corners = listed_corners(areas, text(areas, "area"), nodes)
    floor = text(corners, "floor")
    section, material = (stated_for(floor, assigned, text(assigned, "area"), name) for name in ("section", "material"))
    overwritten = text(thicknesses, "area")[each(fold, text(thicknesses, "overwritten")) != "none"]
    return corners.assign(section=text_where(~pd.Index(floor).isin(overwritten), section), material=material)


def read_members(export: Export, nodes: pd.DataFrame, systems: Systems) -> pd.DataFrame:
    """Return the frames, indexed by name, with their ends, sections, angles, offsets, releases and frame types.

    The column `problem` says why a member cannot be checked, if it cannot. Frames whose section is None are left out.
    """
    frames = export.rows("frames")
    for end in ("node_i", "node_j"):
        frames[end] = as_defined(text(frames, end), nodes.index)
        if (lost := np.flatnonzero(~frames[end].isin(nodes.index))).size:
            raise export.error(
                frames.iloc[lost[0]],
                msg("joint {name} is not in the table of coordinates", name=frames[end].iat[lost[0]]),
                _EXPORT_AGAIN,
            )
    members = export.merge(frames, "name", ["node_i", "node_j", "curved"])
    rows = export.rows("assignments")
    rows["name"] = as_defined(text(rows, "name"), members.index)
    check_unknown_members(export, rows, ~rows["name"].isin(members.index).to_numpy(), text(rows, "name"))
    rows["cardinal"], rows["frame_type"] = (
        cardinal_points(text(rows, "cardinal")),
        frame_types(text(rows, "frame_type")),
    )
    rows["steel_frame_type"] = steel_overwrites(text(rows, "steel_frame_type"))
    rows["material"] = text_where(each(fold, text(rows, "material")) != "default", text(rows, "material"))
    rows["section"] = as_defined(text(rows, "section"), text(export.rows("sections"), "section"))
    table_has_springs = [any(name in table.frame for name in ("sprung", *_SPRINGS)) for table in export.tables]
    rows["has_springs"] = np.where([table_has_springs[index] for index in rows["table"]], 1.0, np.nan)
    columns = [*_ASSIGNED, *_FLAGS, *_SPRINGS, "offset_axes", "has_springs"]
    assigned = export.merge(rows, "name", columns, may_differ=("design_section", "mirror2", "mirror3")).reindex(
        members.index
    )
    flags = {name: number(assigned, name) > 0 for name in _FLAGS}
    for release, spring in zip(_RELEASES, _SPRINGS, strict=True):
        flags[release] &= ~(number(assigned, spring) > 0)
    members = members.assign(
        label=members.index, **{name: assigned[name] for name in _ASSIGNED if name in assigned}, **flags
    )
    members["section"] = text(assigned, "section")
    members["line_springs"] = members.index.isin(text(export.rows("line_springs"), "name"))
    misplaced = _offsets_to_global(members, nodes, each(str.casefold, text(assigned, "offset_axes")), systems)
    advanced = flags["advanced"] | members.index.isin(text(export.rows("advanced_axes"), "name"))
    problems = first_text(
        text_where(number(members, "curved") > 0, msg("it is curved")),
        text_where(advanced, msg("it has advanced local axes, which are not supported")),
        text_where(
            flags["partial"] & np.isnan(number(assigned, "has_springs")),
            msg("it has partial fixity, and the table of springs was not exported"),
        ),
        text_where(misplaced, msg("the coordinate system of its joint offsets was not exported")),
    )
    members["problem"] = text_column(problems, members.index)
    return members[each(fold, text(members, "section")) != "none"].copy()


def _offsets_to_global(members: pd.DataFrame, nodes: pd.DataFrame, system: Array, systems: Systems) -> Array:
    """Turn the offsets in `members` into global axes.

    Return, for each member, whether it has an offset in a coordinate system that is not known.
    """
    start, finish = end_coordinates(members, nodes)
    ends = pd.DataFrame(np.hstack([start, finish]), columns=["xi", "yi", "zi", "xj", "yj", "zj"]).assign(
        angle=np.nan_to_num(number(members, "angle"))
    )
    turns = np.stack(local_axes(ends), axis=2)
    for name, (_, turn) in systems.items():
        turns[system == name] = turn
    moved = np.zeros(len(members), dtype=bool)
    for end in "ij":
        names = [f"offset_{axis}{end}" for axis in "xyz"]
        offsets = np.nan_to_num(np.column_stack([number(members, name) for name in names]))
        members[names], moved = np.einsum("mij,mj->mi", turns, offsets), moved | offsets.any(axis=1)
    return moved & ~np.isin(system, ["local", *systems])


def describe_sections(export: Export, members: pd.DataFrame) -> pd.DataFrame:
    """Return the rows about the members' sections, as `read_sections` takes them.

    Section Designer sections that are one rectangle or a cross are named as such.
    """
    rows = section_rows(export, set(members["section"]))
    rows["checked"] = _flag_of_word(text(rows, "designed"), "check")
    rows["spiral"] = _flag_of_word(text(rows, "tie_type"), "spiral")
    drawn, rectangles = export.rows("drawn_sections"), export.rows("drawn_rectangles")
    angle_of = dict(zip(text(drawn, "section"), np.nan_to_num(number(drawn, "axis_angle"), nan=90), strict=True))
    others = set(text(export.rows("drawn_others"), "section"))
    for section, shapes in rectangles.groupby("section") if len(rectangles) else ():
        quarter_turns = (angle_of.get(section, 90) - 90 - np.nan_to_num(number(shapes, "turn")[0])) / 90
        if (
            section not in others
            and shapes.groupby("table").size().max() == 1
            and quarter_turns == round(quarter_turns)
        ):
            sizes = [number(shapes, "depth")[0], number(shapes, "width")[0]]
            if quarter_turns % 2:
                sizes.reverse()
            rows.loc[rows["section"] == section, ["shape_name", "material", "depth", "width"]] = [
                "Rectangular",
                text(shapes, "material")[0],
                *sizes,
            ]
    for section, shapes in export.rows("drawn_others").groupby("section") if others else ():
        shapes = shapes.drop_duplicates("shape")
        top, bottom = ([number(shapes, name) for name in names] for names in _FLANGES)
        if (
            section not in text(rectangles, "section")
            and not angle_of.get(section, 90) % 90
            and np.allclose(top, bottom)
        ):
            name_cross(rows, section, shapes)
    return rows


def _flag_of_word(cells: Array, word: str) -> Array:
    """Return 1 where a cell is this word, 0 where it is another word, and NaN where it is blank."""
    return each(lambda cell: float(fold(cell) == word) if cell else np.nan, cells).astype(float)


def read_grids(
    export: Export, systems: Systems, nodes: pd.DataFrame, members: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the plan's grid lines, and the storeys.

    The storeys are the named Z grid lines, if those mark at least two thirds of the floors. Otherwise there are none.
    """
    rows, lines, levels = export.rows("grid_lines"), [], {}
    for system, direction, label, ordinate in zip(
        *(text(rows, name) for name in ("system", "direction", "label")), number(rows, "ordinate"), strict=True
    ):
        origin, turn = systems.get(system.casefold(), (np.zeros(3), np.zeros((3, 3))))
        if label and turn[2, 2] == 1 and fold(direction) in ("x", "y"):
            lines.append(
                grid_line(
                    label,
                    fold(direction) == "x",
                    ordinate,
                    (origin[0], origin[1]),
                    np.degrees(np.arctan2(turn[1, 0], turn[0, 0])),
                )
            )
        elif label and fold(direction) == "z" and system.casefold() == "global":
            levels[label] = ordinate
    start, finish = end_coordinates(members, nodes)
    floors = np.unique(start[abs(start[:, 2] - finish[:, 2]) < 10, 2].round(-1))
    marked = sum(any(abs(floor - level) <= 10 for level in levels.values()) for floor in floors)
    stories = pd.DataFrame(levels.items() if marked >= 2 / 3 * len(floors) else [], columns=["story", "elevation"])
    return pd.DataFrame(lines).round(1).drop_duplicates(), stories
