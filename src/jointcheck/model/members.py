"""One wide table of members, with their geometry, sections and materials looked up and vetted."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, per_row, pick, text_column, text_where
from jointcheck.errors import InputError, listing, suggest
from jointcheck.messages import joined, msg
from jointcheck.model import schema, topics
from jointcheck.model.building import Model, with_columns
from jointcheck.model.cube_grades import fc_if_cube
from jointcheck.model.steel_shapes import complete_steel_sections
from jointcheck.settings import Settings

# Steeper than this from the horizontal is a column, flatter than the other a beam (ETABS's own default), else a brace.
COLUMN_SLOPE = 60.0
BEAM_SLOPE = 20.0

# A value outside these ranges was almost surely written or read in the wrong unit.
PLAUSIBLE_FC = (8.0, 200.0)
PLAUSIBLE_FY = (150.0, 1000.0)
PLAUSIBLE_SIZE = (50.0, 6000.0)
PLAUSIBLE_EXTENT = (500.0, 5e6)
LONGEST_MEMBER = 3e5

# Of several implausible values, the first is reported.
_PLAUSIBLE = (
    ("fc", "f'c", "MPa", PLAUSIBLE_FC),
    ("depth", msg("depth"), "mm", PLAUSIBLE_SIZE),
    ("width", msg("width"), "mm", PLAUSIBLE_SIZE),
    ("fy", "fy", "MPa", PLAUSIBLE_FY),
    ("fyt", "fyt", "MPa", PLAUSIBLE_FY),
)
_CONCRETE_SHAPES = {"column": ("rectangle", "circle"), "beam": ("rectangle", "tee", "ell")}
_SIZES = ["depth", "width", "flange_thickness", "web_thickness"]
_UNITS_REMEDY = msg("Check the export's units, and `[input]` in jointcheck.toml for tables that state none.")


def describe_members(model: Model, settings: Settings) -> pd.DataFrame:
    """Return a table of the members with their geometry, sections and strengths, and any `problem` that stops a check.

    The order of the rows does not depend on the export's. Raise InputError if there is no geometry, or if every
    concrete beam and column has an implausible value.
    """
    if model.members.empty:
        files = listing(source.name for source in model.sources)
        if topics.GEOMETRY not in model.missing:
            raise InputError(
                msg("the model has no members, so no joint can be found"),
                files,
                remedy=msg("Export a model that has columns and beams."),
            )
        raise InputError(
            msg("there is no geometry, so no joint can be found"),
            files,
            remedy=msg("Also export: {tables}", tables=model.missing[topics.GEOMETRY]),
        )
    members = model.members.sort_values(["story", "label", "member"], ignore_index=True)
    members["label"] = first_text(members["label"], members["member"])
    members = with_columns(members, _member_geometry(members, model.nodes))
    sections = complete_steel_sections(model.sections, _steel_sections(model), settings.steel.shapes)
    section = _look_up(sections, "section", members["section"], schema.SECTIONS)
    members["material"] = first_text(members["material"], section.pop("material"))
    del section["section"]
    # Unit conversion leaves 500.00002, which would fail a limit of 500.
    members = with_columns(members, section | {size: section[size].round(2) for size in _SIZES})
    members = with_columns(
        members, _member_strengths(members, _override_strengths(model.materials, settings), settings)
    )
    if settings.rebar.cover:
        members["clear_cover"] = settings.rebar.cover
    implausible = _implausible_reasons(members)
    framing = (members["kind"] != "brace") & (members["material_kind"] == "concrete")
    if framing.any() and (implausible[framing] != "").all():
        raise _implausible_value_error(members[framing].iloc[0], implausible[framing][0], model, settings)
    members["problem"] = text_column(first_text(members["problem"], _unsupported_reasons(members, model), implausible))
    return members


def _implausible_value_error(member: pd.Series, cause: str, model: Model, settings: Settings) -> InputError:
    """Return an error that points to the row of the export that states the member's implausible value."""
    column = next(column for column, _, _, (low, high) in _PLAUSIBLE if member[column] < low or member[column] > high)
    if column in _SIZES:
        name = member["section"]
        subject = msg("section {name}", name=name)
    else:
        name = {"fy": member["bar_material"], "fyt": member["tie_material"]}.get(column) or member["material"]
        subject = msg("material {name}", name=name)
    if name.casefold() in map(str.casefold, settings.strengths) and column not in _SIZES:
        return InputError(cause, place=joined(", ", [msg("setting '{name}'", name="strengths"), subject]))
    stated_as = ("fy", "fyt") if column == "fyt" else (column,)
    origin = next(
        (candidate for candidate in model.origins if candidate.name == name and candidate.column in stated_as), None
    )
    if not origin:
        return InputError(cause, listing(source.name for source in model.sources), subject, _UNITS_REMEDY)
    remedy = _UNITS_REMEDY
    if origin.states_unit and column in _SIZES:
        remedy = msg("Correct the value or its unit.")
    elif origin.states_unit:
        remedy = msg("Correct the value or its unit, or state it in MPa under [strengths] in jointcheck.toml.")
    return InputError(cause, origin.file, joined(", ", [origin.place, subject]), remedy)


def _steel_sections(model: Model) -> set[str]:
    """Return the names of the sections that some steel member uses."""
    steel = model.materials.loc[model.materials["kind"] == "steel", "material"]
    sections, members = model.sections, model.members
    by_section = members["section"].isin(sections.loc[sections["material"].isin(steel), "section"]) & (
        members["material"] == ""
    )
    return set(members.loc[by_section | members["material"].isin(steel), "section"])


def _look_up(table: pd.DataFrame, key: str, names: pd.Series, blanks: schema.Columns) -> dict[str, Array]:
    """Return the columns of the first row whose `key` is each name, with blank values where there is no such row."""
    first = {name: row for row, name in reversed(list(enumerate(table[key].tolist()))) if name != ""}
    rows = np.array([first.get(name, -1) for name in names.tolist()], dtype=int)
    return {column: pick(table[column], rows, blank) for column, blank in blanks.items()}


def _member_geometry(members: pd.DataFrame, nodes: pd.DataFrame) -> dict[str, Array]:
    """Return each member's end coordinates, support flags, length and kind.

    Raise InputError if they cannot be right.
    """
    columns: dict[str, Array] = {}
    for end in "ij":
        node = _look_up(nodes, "node", members[f"node_{end}"], schema.NODES)
        lost = ~np.isfinite([node[axis] for axis in "xyz"]).all(axis=0)
        if lost.any():
            first = members[lost].iloc[0]
            cause = msg(
                "member {story} {label} ends at point {point}, which has no coordinates",
                story=first["story"],
                label=first["label"],
                point=first[f"node_{end}"],
            )
            raise InputError(cause, remedy=msg("Export the point table whole, with nothing selected in the model."))
        columns |= {f"{axis}{end}": node[axis] for axis in "xyz"}
        columns |= {f"{flag}_{end}": node[flag] for flag in ("supported", "on_spring", "at_wall")}
    start, finish = (np.column_stack([columns[f"{axis}{end}"] for axis in "xyz"]) for end in "ij")
    length = np.linalg.norm(finish - start, axis=1)
    extent = np.ptp(np.vstack([start, finish]), axis=0).max()
    if not PLAUSIBLE_EXTENT[0] <= extent <= PLAUSIBLE_EXTENT[1] or length.max() > LONGEST_MEMBER:
        cause = msg(
            "the model measures {extent:.6g} m and its longest member {length:.6g} m, unlike a building",
            extent=extent / 1000.0,
            length=length.max() / 1000.0,
        )
        raise InputError(cause, remedy=_UNITS_REMEDY)
    slope = np.degrees(np.arcsin(np.clip(abs(finish - start)[:, 2] / np.maximum(length, 1e-9), 0, 1))).round(6)
    by_slope = np.select([slope >= COLUMN_SLOPE, slope <= BEAM_SLOPE], ["column", "beam"], "brace")
    return columns | {"length": length, "kind": first_text(members["kind"], by_slope)}


def _override_strengths(materials: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """Return the materials with the strengths that the settings state: f'c for a concrete, else fy."""
    materials = materials.copy()
    for name, strength in settings.strengths.items():
        named = materials["material"].map(str.casefold) == name.casefold()
        if not named.any():
            remedy = suggest(name, materials["material"]) if len(materials) else msg("Export the material tables.")
            raise InputError(
                msg("the model has no material '{name}'", name=name),
                place=msg("setting '{name}'", name="strengths"),
                remedy=remedy,
            )
        materials.loc[named & (materials["kind"] == "concrete"), "fc"] = strength
        materials.loc[named & (materials["kind"] != "concrete"), "fy"] = strength
    return materials


def _member_strengths(members: pd.DataFrame, materials: pd.DataFrame, settings: Settings) -> dict[str, Array]:
    """Return each member's kind of material and its strengths, from its materials and the settings."""
    material, bars, ties = (
        _look_up(materials, "material", members[column], schema.MATERIALS)
        for column in ("material", "bar_material", "tie_material")
    )
    concrete = (material["kind"] == "concrete") | ((material["kind"] == "") & ~np.isnan(material["fc"]))
    # Where a section names no bar material and the model has but one grade, that grade is the only reading.
    grades = materials.loc[materials["kind"] == "rebar", "fy"].dropna().round(3).unique()
    sole = np.where(members["bar_material"] == "", grades[0] if len(grades) == 1 else np.nan, np.nan)

    def grade(named: Array, of_concrete: Array) -> Array:
        return np.select([~np.isnan(named), concrete & ~np.isnan(of_concrete)], [named, of_concrete], sole)

    fy, fyt = grade(bars["fy"], material["fy"]), grade(ties["fy"], material["fyt"])
    return {
        "material_kind": np.where(concrete, "concrete", material["kind"]),
        "fc": material["fc"].round(4),
        "fc_if_cube": fc_if_cube(members["material"].to_numpy(), material["fc"], settings.strengths),
        "lightweight": material["lightweight"],
        "fy": np.where(concrete, settings.rebar.fy or fy, material["fy"]).round(4),
        "fyt": np.where(concrete, settings.rebar.fyt or fyt, np.nan).round(4),
        "fu": material["fu"],
        "fye": material["fye"],
    }


def _unsupported_reasons(members: pd.DataFrame, model: Model) -> Array:
    """Return, by member, why its section, material or rotation cannot be checked, or empty text."""
    section, kind, shape = members["section"].to_numpy(), members["kind"], members["shape"]
    concrete = members["material_kind"] == "concrete"
    supported = (kind == "brace") | np.where(
        kind == "column", shape.isin(_CONCRETE_SHAPES["column"]), shape.isin(_CONCRETE_SHAPES["beam"])
    )
    flanged = shape.isin(["tee", "ell"])
    unsized = members[["depth", "width"]].isna().any(axis=1) | (flanged & members[_SIZES].isna().any(axis=1))
    # Upside down, a steel shape is the same; a concrete beam's top and bottom bars are not.
    period = np.where(concrete, 360, 180)
    turned = abs((members["angle"] + period / 2) % period - period / 2) > 5
    shape_name = first_text(members["shape_name"], shape, msg("unknown"))
    general = members["shape_name"].str.casefold() == "general"
    general_steel = general & (shape == "other") & (members["material_kind"] == "steel")
    odd_shape = per_row(
        "its section {section} has a shape that is not supported ({shape})", section=section, shape=shape_name
    )
    return first_text(
        text_where(section == "", msg("it has no section assignment")),
        text_where(
            ~members["section"].isin(model.sections["section"]),
            per_row("its section {section} was not exported", section=section),
        ),
        text_where(
            (shape == "catalogue") | general_steel,
            per_row(
                "the sizes of its shape {shape} are not known; give them in a table, named as `shapes` under [steel]",
                shape=np.where(general_steel, section, shape_name),
            ),
        ),
        text_where((shape == "other") | (concrete & ~supported), odd_shape),
        text_where(
            members["material_kind"] == "",
            per_row("the material of its section {section} was not exported", section=section),
        ),
        text_where(concrete & unsized, per_row("the size of its section {section} was not exported", section=section)),
        text_where(
            concrete & members["fc"].isna(), per_row("f'c of {material} was not exported", material=members["material"])
        ),
        text_where(
            (kind == "beam") & turned & (shape != "pipe"),
            msg("it is turned about its own axis, which is not supported"),
        ),
    )


def _implausible_reasons(members: pd.DataFrame) -> Array:
    """Return, by member, a message about its first implausible size or strength, or empty text."""
    concrete = (members["material_kind"] == "concrete").to_numpy()
    structural = concrete | (members["material_kind"] == "steel").to_numpy()
    reasons = np.full(len(members), "", dtype=object)
    for column, name, unit, (low, high) in reversed(_PLAUSIBLE):
        values, applies = members[column].to_numpy(), structural if column == "fy" else concrete
        for row in np.flatnonzero(applies & ((values < low) | (values > high))):
            reasons[row] = msg(
                "its {quantity} of {value:.6g} {unit} is implausible (expected {low:g} to {high:g})",
                quantity=name,
                value=values[row],
                unit=unit,
                low=low,
                high=high,
            )
    return reasons
