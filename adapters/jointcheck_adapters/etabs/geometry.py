"""Storeys, points and members, from whichever tables give them: objects, bays with their storeys, or elements."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, objects, text_where
from jointcheck.messages import msg
from jointcheck_adapters.etabs.levels import Levels
from jointcheck_adapters.tables.export import Export, as_defined, each, number, text
from jointcheck_adapters.tables.geometry import grid_line, on_walls
from jointcheck_adapters.tables.spec import fold

_KINDS = ("column", "beam", "brace")
_EXPORT_AGAIN = msg("Export the whole model again, with nothing selected.")


class Geometry(NamedTuple):
    stories: pd.DataFrame
    nodes: pd.DataFrame  # indexed by node; with `name`, its unique name
    members: pd.DataFrame  # indexed by member; likewise


def keys(rows: pd.DataFrame) -> Array:
    """Return each row's key: "storey/label", as labels repeat on every storey, or else "#" and its unique name."""
    story, label = text(rows, "story"), text(rows, "label")
    return np.where((story != "") & (label != ""), story + "/" + label, "#" + text(rows, "name"))


def locate(rows: pd.DataFrame, known: pd.DataFrame) -> Array:
    """Return each row's position among the `known` nodes or members: by storey and label, or else by unique name.

    The position is -1 if the row is not found, or if its label and its name point to different ones.
    """
    by_key = {key.casefold(): index for index, key in enumerate(known.index)}
    by_name = {name: index for index, name in enumerate(text(known, "name")) if name}
    labelled = any(not key.startswith("#") for key in by_key)
    positions = []
    for key, name in zip(keys(rows), text(rows, "name"), strict=True):
        position, position_by_name = by_key.get(key.casefold(), -1), by_name.get(name, -1)
        if (
            key.startswith("#")
            or not labelled
            or (position < 0 <= position_by_name and known.index[position_by_name].startswith("#"))
        ):
            position = position_by_name
        positions.append(position if position_by_name in (-1, position) else -1)
    return np.array(positions, dtype=int)


def read_geometry(export: Export, has_model_text: bool) -> Geometry | None:
    """Return the storeys, nodes and members, or None if the tables give no members."""
    levels, drawn = Levels(export), _from_objects(export)
    # A workbook's bays add nothing to its own objects. Model text is read as well, and must agree with them.
    bays = _from_bays(export, levels) if has_model_text or not drawn else None
    routes = [route for route in (drawn, bays) if route]
    if not routes:
        return None
    nodes, members = (pd.concat(parts, ignore_index=True) for parts in zip(*routes, strict=True))
    stories = [*levels.elevation, *text(nodes, "story")]
    for rows in (nodes, members):
        rows["story"] = as_defined(text(rows, "story"), stories)
        rows["key"] = keys(rows)
    nodes = export.merge(nodes, "key", ["story", "label", "name", "x", "y", "z"], may_differ=("name",))
    for end in ("node_i", "node_j"):
        members[end] = as_defined(text(members, end), nodes.index)
    members = export.merge(members, "key", ["story", "label", "name", "kind", "node_i", "node_j", "curve"])
    supports = export.rows("supports")
    held = locate(supports, nodes)[number(supports, "held") > 0]
    sprung = locate(supports, nodes)[_names_a_spring(supports)]
    nodes["on_spring"] = np.isin(np.arange(len(nodes)), sprung)
    nodes["supported"] = np.isin(np.arange(len(nodes)), held) | nodes["on_spring"]
    springs = export.rows("line_springs", "assignments")
    members["line_springs"] = np.isin(np.arange(len(members)), locate(springs[_names_a_spring(springs)], members))
    nodes["at_wall"] = on_walls(nodes[["x", "y", "z"]].to_numpy(), [*_wall_objects(export, nodes), *levels.wall_bays()])
    # An export of objects gives true coordinates, whatever the order of its storeys' rows.
    by_points = nodes[nodes["story"] != ""].groupby("story")["z"].max().to_dict()
    elevations = levels.elevation if bays else by_points
    return Geometry(pd.DataFrame(elevations.items(), columns=["story", "elevation"]), nodes, members)


def _names_a_spring(rows: pd.DataFrame) -> Array:
    """Return, for each row, whether it assigns a spring."""
    return ~np.isin(each(fold, text(rows, "spring")), ("", "none", "0"))


def _kind_and_label(export: Export, rows: pd.DataFrame) -> tuple[Array, Array]:
    """Return each member's kind (column, beam or brace) and its label.

    Where no column states the kind, the header of the label shows it, or else the table's title.
    """
    by_title = each(
        lambda title: next((kind for kind in _KINDS if fold(title).startswith(kind)), ""),
        objects(export.tables[i].title for i in rows["table"]),
    )
    kind = first_text(
        each(str.casefold, text(rows, "kind")), *(text_where(text(rows, kind) != "", kind) for kind in _KINDS), by_title
    )
    return kind, first_text(text(rows, "label"), *(text(rows, kind) for kind in _KINDS))


def _from_objects(export: Export) -> tuple[pd.DataFrame, pd.DataFrame] | None:
    """Return the points and members from the tables of objects, or None if either is absent.

    If those lack all columns or all beams, the table of elements fills in. Raise an error if an end point is not
    listed.
    """
    points, frames = export.rows("points"), export.rows("frames")
    frames["kind"], frames["label"] = _kind_and_label(export, frames)
    if not {"column", "beam"} <= set(frames["kind"]):
        elements = export.rows("elements")
        undrawn = _whole_members(elements[~pd.Index(keys(elements)).isin(keys(frames))])
        frames = pd.concat([part for part in (frames, undrawn) if len(part)] or [frames], ignore_index=True)
    if points.empty or frames.empty:
        return None
    # Only a drawn point has a label of its own; a mesh point carries that of the object which it is in.
    points["label"] = text_where(
        np.isin(each(fold, text(points, "object_type")), ("", "joint", "point")), text(points, "label")
    )
    by_name = export.merge(
        points, "name", ["story", "label", "x", "y", "z", "table", "row"], may_differ=("story", "label", "table", "row")
    )
    by_name["name"] = by_name.index
    by_name.loc[pd.Index(keys(by_name)).duplicated(), "label"] = ""
    node_of = dict(zip(by_name.index, keys(by_name), strict=True))
    for position, end in enumerate("ij"):
        listed = objects([*re.split(r"\s*[;,]\s*|\s+", cell), ""][position] for cell in text(frames, "points"))
        names = first_text(text(frames, f"point_{end}"), listed)
        frames[f"node_{end}"] = each(lambda name: node_of.get(name, ""), names)
        if (lost := np.flatnonzero(frames[f"node_{end}"] == "")).size:
            raise export.error(
                frames.iloc[lost[0]],
                msg("point '{name}' is not in the table of points", name=names[lost[0]]),
                _EXPORT_AGAIN,
            )
    return by_name, frames


def _whole_members(elements: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each member, by joining its elements.

    A member runs from the one point that only starts an element of it to the one that only ends one.
    """
    elements = elements[np.isin(each(fold, text(elements, "object_type")), ("", "frame", "column", "beam", "brace"))]
    whole = []
    for _, member_elements in elements.groupby(keys(elements), sort=False) if len(elements) else ():
        starts, ends = set(member_elements["point_i"]), set(member_elements["point_j"])
        whole.append(
            member_elements.iloc[0].to_dict()
            | {"point_i": min(starts - ends, default=""), "point_j": min(ends - starts, default="")}
        )
    return pd.DataFrame(whole)


def _from_bays(export: Export, levels: Levels) -> tuple[pd.DataFrame, pd.DataFrame] | None:
    """Return the points and members made by placing each line of the plan on the storeys that it is assigned to.

    Return None if there are none. Raise an error if a member's ends are not defined.
    """
    bays, placed = export.rows("line_bays"), export.rows("assignments")
    if bays.empty or placed.empty or not levels.points or not levels.elevation:
        return None
    bays["kind"], bays["label"] = _kind_and_label(export, bays)
    lines = export.merge(bays, "label", ["kind", "point_i", "point_j", "start"], may_differ=("start",))
    definitions = zip(*(text(lines, name) for name in ("kind", "point_i", "point_j", "start")), strict=True)
    lines = dict(zip(lines.index, definitions, strict=True))
    placed["story"], placed["label"] = (
        as_defined(text(placed, "story"), levels.elevation),
        as_defined(text(placed, "label"), lines),
    )
    placed = placed[~np.isin(each(fold, text(placed, "section")), ("", "none"))].drop_duplicates(["story", "label"])
    nodes, members = {}, []
    for row in placed[["story", "label", "table", "row"]].itertuples(index=False):
        source = {"table": row.table, "row": row.row}
        if row.label not in lines:
            raise export.error(
                pd.Series(source),
                msg("member {label} is assigned, but its ends are not defined", label=row.label),
                _EXPORT_AGAIN,
            )
        kind, point_i, point_j, start = lines[row.label]
        if kind not in _KINDS:
            continue
        ends = (levels.lower(row.story, start or ("below" if kind == "column" else "")), point_i), (row.story, point_j)
        for story, point in ends:
            if (story, point) not in nodes:
                x, y, z = levels.place(story, point)
                if np.isnan(x + y + z):
                    cause = msg(
                        "point {point} or the storey of an end of {story} {label} is not defined",
                        point=point,
                        story=row.story,
                        label=row.label,
                    )
                    raise export.error(pd.Series(source), cause, _EXPORT_AGAIN)
                nodes[story, point] = source | {"story": story, "label": point, "x": x, "y": y, "z": z}
        node_i, node_j = map("/".join, ends)
        members.append(
            source | {"story": row.story, "label": row.label, "kind": kind, "node_i": node_i, "node_j": node_j}
        )
    return (pd.DataFrame(nodes.values()), pd.DataFrame(members)) if members else None


def _wall_objects(export: Export, nodes: pd.DataFrame) -> list[Array]:
    """Return the coordinates of each wall object's corners. A corner that is not a node is left out."""
    walls = export.rows("walls")
    place = dict(zip(text(nodes, "name"), nodes[["x", "y", "z"]].to_numpy(), strict=True))
    corners = zip(*(text(walls, f"point_{n}") for n in range(1, 5)), strict=True)
    return [np.array([place[name] for name in names if name and name in place]) for names in corners]


def read_grids(export: Export) -> pd.DataFrame:
    """Return the straight grid lines in plan, each with its label and two points in global axes."""
    columns = ["kind", "x", "y", "turn"]
    systems = export.merge(export.rows("grid_systems"), "system", columns, may_differ=columns)
    placing = dict(
        zip(
            systems.index,
            zip(text(systems, "kind"), *(np.nan_to_num(number(systems, name)) for name in columns[1:]), strict=True),
            strict=True,
        )
    )
    rows, lines = export.rows("grid_lines"), []
    ends = np.column_stack([number(rows, name) for name in ("x1", "y1", "x2", "y2")])
    for system, label, direction, ordinate, general in zip(
        *(text(rows, name) for name in ("system", "label", "direction")), number(rows, "ordinate"), ends, strict=True
    ):
        kind, x, y, turn = placing.get(system, ("", 0.0, 0.0, 0.0))
        if fold(direction)[:1] in ("x", "y") and fold(kind) != "cylindrical":
            lines.append(grid_line(label, fold(direction)[0] == "x", ordinate, (x, y), turn))
        elif np.isfinite(general).all() and not (x or y or turn):
            lines.append(dict(zip(("label", "x1", "y1", "x2", "y2"), (label, *general), strict=True)))
    return pd.DataFrame(lines).round(1).drop_duplicates()
