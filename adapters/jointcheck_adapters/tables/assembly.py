"""Puts a model together, once an adapter has its program's geometry and sections."""

import re
from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.model import Model, topics
from jointcheck_adapters.tables.assignments import warn_of_design_sections
from jointcheck_adapters.tables.cells import is_overstressed
from jointcheck_adapters.tables.export import Export, each, text
from jointcheck_adapters.tables.floors import read_floors
from jointcheck_adapters.tables.framing import read_frame_types
from jointcheck_adapters.tables.geometry import end_coordinates
from jointcheck_adapters.tables.loads import read_load_definitions
from jointcheck_adapters.tables.properties import read_origins, read_properties
from jointcheck_adapters.tables.results import Results, Targets
from jointcheck_adapters.tables.spec import fold

_TABLES_OF: dict[str, tuple[str, ...]] = {
    topics.SECTIONS: ("sections",),
    topics.MATERIALS: ("materials",),
    topics.REINFORCEMENT: ("column_bars", "beam_bars"),
    topics.LOAD_DEFINITIONS: ("combinations",),
    topics.COLUMN_FORCES: ("forces", "design_forces"),
    topics.BEAM_FORCES: ("forces", "design_forces"),
    topics.FRAME_FORCES: ("forces",),
    topics.REACTIONS: ("reactions",),
    topics.DESIGN_RESULTS: ("beam_design", "column_design"),
}
_JOINT_RATIOS = ["shear_major", "shear_minor", "scwb_major", "scwb_minor"]
_CODE_IN_TITLE = re.compile(r" - ((?!Beam|Column|Joint)[A-Za-z][^-]*\d.*)$")
_CODE_NAME = re.compile(r"[\w .:/+-]{3,40}")


def describe_export(export: Export, program: str, ways_to_export: Mapping[str, str]) -> Model:
    """Return a model with no geometry, which lists the files that were read and the topics that are missing.

    Raise an error if another program wrote the export, or if it holds no table that is needed.
    """
    rows = export.rows("program")
    for index, name in enumerate(text(rows, "program")):
        if name and not fold(name).startswith(fold(program)):
            raise export.error(
                rows.iloc[index],
                msg("it was written by {program}, which is not supported", program=name[:20]),
                msg("Export the frame from ETABS or SAP2000."),
            )
    if not export.tables:
        raise InputError(
            msg("it holds none of the tables that are needed"),
            ", ".join(source.name for source in export.sources),
            remedy=msg("Export: {tables}.", tables=ways_to_export[topics.GEOMETRY]),
        )
    version = next((cell for cell in text(rows, "version") if re.fullmatch(r"[\d.]{1,12}", cell)), "")
    missing = {topic: way for topic, way in ways_to_export.items() if not export.named(*_TABLES_OF.get(topic, ()))}
    return Model(program, version, sources=export.sources, warnings=export.warnings, missing=missing)


def _joint_ratio(cell: str) -> float:
    """Read a ratio of the joint summary. O/S is a failure with no figure; N/C, N/N and the like are no ratio."""
    try:
        return np.inf if is_overstressed(cell) else float(cell.replace(",", "."))
    except ValueError:
        return np.nan


def _design_code(export: Export) -> str:
    """Return the concrete code that the design tables are titled with, or else that the model prefers."""
    tables = export.named("joint_design", "beam_design", "column_design")
    titled = [match[1] for table in tables if (match := _CODE_IN_TITLE.search(table.title))]
    stated = (name.strip() for name in (*titled, *text(export.rows("program"), "design_code")))
    return next((name for name in stated if _CODE_NAME.fullmatch(name)), "")


def _in_inches(export: Export) -> bool:
    """Return whether the sections' sizes were exported in inches or feet."""
    labels = {fold(table.units.get("depth", "")) for table in export.named("sections")} - {""}
    return bool(labels) and labels <= {"in", "inch", "inches", "ft", "feet"}


def complete_model(
    outline: Model,
    export: Export,
    nodes: pd.DataFrame,
    members: pd.DataFrame,
    section_rows: pd.DataFrame,
    floor_corners: pd.DataFrame,
    locate: Callable[[pd.DataFrame, pd.DataFrame], Array],
    **more: pd.DataFrame,
) -> Model:
    """Return the whole model: this geometry with the export's sections, materials, loads and results.

    `outline` comes from `describe_export`. `nodes` and `members` are indexed by their keys, and `locate` finds a
    table's rows among either. `more` holds further tables of the model, by name.
    """
    sections, materials = read_properties(export, members, section_rows)
    members["frame_type"] = read_frame_types(export, members, sections, materials)
    warn_of_design_sections(export, members)
    cases, combinations = read_load_definitions(export)
    start, finish = end_coordinates(members, nodes)
    keys = ("story", "label", "name")
    frames = Targets(
        members.index.to_numpy(dtype=object),
        lambda rows: locate(rows, members),
        keys,
        np.linalg.norm(finish - start, axis=1),
        (text(members, "section"), text(members, "design_section")),
    )
    for table in export.named("joint_design"):
        for name in table.frame.columns.intersection(_JOINT_RATIOS):
            table.frame[name] = each(_joint_ratio, text(table.frame, name)).astype(float)
    results = Results(export, cases)
    tables = {
        "forces": results.forces(frames),
        "reactions": results.reactions(
            Targets(nodes.index.to_numpy(dtype=object), lambda rows: locate(rows, nodes), keys, lenient=True)
        ),
        "beam_design": results.design("beam_design", frames, ["top_area", "bottom_area"]),
        "column_design": results.design("column_design", frames, ["area"]),
        "joint_design": results.design("joint_design", frames, _JOINT_RATIOS),
        "cases": results.cases(),
        "floors": read_floors(export, floor_corners, materials),
        "nodes": nodes.assign(node=nodes.index),
        "members": members.assign(member=members.index, angle_assumed=export.angles_assumed),
    }
    missing = {topic: way for topic, way in outline.missing.items() if topic != topics.GEOMETRY}
    return Model(
        outline.program,
        outline.version,
        sections=sections,
        materials=materials,
        combinations=combinations,
        sources=export.sources,
        warnings=export.warnings,
        missing=missing,
        origins=read_origins(export, sections, materials),
        design_code=_design_code(export),
        in_inches=_in_inches(export),
        **tables | more,
    )
