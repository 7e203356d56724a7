"""Read SAP2000 14 to 26: text, workbooks, CSV, XML and printed tables, with model and results together or apart.

Exported files go in, and a `Model` comes out. Start at `Sap2000.read`. `specs.py` lists the tables and their headers,
and `writer.py` writes changes back into model text.
"""

from collections.abc import Sequence
from pathlib import Path

from jointcheck.files import is_workbook
from jointcheck.messages import msg
from jointcheck.model import Model, ReadOptions, Recognition
from jointcheck.model.changes import ChangedText, Changes
from jointcheck_adapters.live import open_model
from jointcheck_adapters.live.dialect import Dialect
from jointcheck_adapters.sap2000.containers import read_text_form, text_form
from jointcheck_adapters.sap2000.formats import formats_unlike, units_in
from jointcheck_adapters.sap2000.frames import (
    describe_sections,
    floor_corners,
    locate,
    read_grids,
    read_members,
    read_nodes,
    read_systems,
)
from jointcheck_adapters.sap2000.specs import CATALOGUE, WAYS_TO_EXPORT
from jointcheck_adapters.sap2000.versions import is_whole_model, reconcile_files
from jointcheck_adapters.sap2000.writer import holds_whole_model, write_model_text
from jointcheck_adapters.tables.assembly import complete_model, describe_export
from jointcheck_adapters.tables.assignments import warn_of_absent_tables
from jointcheck_adapters.tables.databases import is_database, without_databases
from jointcheck_adapters.tables.export import Export, text
from jointcheck_adapters.tables.finding import read_tables, recognise_tables
from jointcheck_adapters.tables.table import Table
from jointcheck_adapters.tables.units import Units

_WAY_TO_EXPORT = msg("Export the tables to Excel or as .s2k text (File > Export).")
_FORM_NAMES = {
    "text": msg("SAP2000 text"),
    "xml": msg("SAP2000 XML"),
    "printed": msg("SAP2000 printed tables"),
    "workbook": msg("SAP2000 workbook"),
    "table": msg("SAP2000 table"),
}
_ASSIGNMENT_TABLES = {
    "angle": "Frame Local Axes Assignments",
    "release_m3_i": "Frame Release Assignments",
}
DIALECT = Dialect(
    CATALOGUE,
    library="SAP2000v1",
    object_name="CSI.SAP2000.API.SapObject",
    oldest_version=23,
    headers_are_keys=True,
    output_options="TableOutputOptionsForDisplay",
    combination_option=16,
    geometry=("Joint Coordinates", "Connectivity - Frame"),
    turned_and_released=("Frame Local Axes Assignments 1 - Typical", "Frame Release Assignments 1 - General"),
    design_combinations=("Combination Definitions",),
)


class Sap2000:
    """Reads SAP2000 exports, writes changes into SAP2000 text, and attaches to a running SAP2000."""

    program = "SAP2000"
    text_needed = msg(
        "Also give the model as text: the .$2k that SAP2000 saves beside the model, or a .s2k of the whole model "
        "(File > Export)."
    )
    way_to_import = msg("In SAP2000, choose File > Import > SAP2000 .s2k Text File, as a new model.")

    def recognise(self, path: Path) -> Recognition:
        """Return "yes", "possibly" or "no": whether the file comes from SAP2000."""
        if is_database(path, ".sdb"):
            return "possibly"
        return "yes" if text_form(path) else recognise_tables(path, CATALOGUE)

    def read(self, paths: Sequence[Path], options: ReadOptions) -> Model:
        """Return the model that these files describe. If they lack geometry, it only lists what is missing."""
        export, files = Export(), list[tuple[list[Table], bool]]()
        for path in without_databases(paths, ".sdb", _WAY_TO_EXPORT, export):
            options.progress(msg("Reading {file}", file=path.name))
            form = text_form(path)
            tables = (
                read_text_form(path, form, options.encoding)
                if form
                else read_tables(path, CATALOGUE, options, export.warnings)
            )
            if form and (units := _current_units(tables)):
                export.warnings += _format_warnings(tables, units)
                for table in tables:
                    table.convert(units)
            files.append((tables, form == "text" and is_whole_model(tables)))
            export.add(path.name, _FORM_NAMES[form or ("workbook" if is_workbook(path) else "table")], tables)
        outline = describe_export(export, self.program, WAYS_TO_EXPORT)
        if not export.named("points") or not export.named("frames"):
            return outline
        reconcile_files(files)
        export.convert(options, lambda table: _units_of_file(files, table))
        if not any(whole for _, whole in files):
            warn_of_absent_tables(export, export.rows("assignments"), **_ASSIGNMENT_TABLES)
        systems = read_systems(export)
        nodes = read_nodes(export, systems)
        members = read_members(export, nodes, systems)
        grids, stories = read_grids(export, systems, nodes, members)
        sections, floors = describe_sections(export, members), floor_corners(export, nodes)
        return complete_model(outline, export, nodes, members, sections, floors, locate, grids=grids, stories=stories)

    def model_texts(self, paths: Sequence[Path], options: ReadOptions) -> list[Path]:
        """Return the paths that are .s2k or .$2k text of a whole model."""
        return [path for path in paths if text_form(path) == "text" and holds_whole_model(path, options.encoding)]

    def write_back(self, texts: Sequence[Path], options: ReadOptions, changes: Changes) -> ChangedText:
        """Return the model text with these changes made in it."""
        return write_model_text(texts, options.encoding, changes)

    def attach(self) -> open_model.OpenModel | None:
        """Return the model that is open in a running SAP2000, or None."""
        return open_model.attach(DIALECT)


def _current_units(tables: list[Table]) -> Units | None:
    """Return the units that the Program Control table states, or None."""
    stated = (cell for table in tables if table.spec.name == "program" for cell in text(table.frame, "units"))
    return next(filter(None, map(units_in, stated)), None)


def _units_of_file(files: list[tuple[list[Table], bool]], table: Table) -> tuple[Units, str] | None:
    """Return the current units of the file that holds this table, with the name of their source, or None."""
    units = _current_units(next(tables for tables, _ in files if any(candidate is table for candidate in tables)))
    return (units, msg("its Program Control")) if units else None


def _format_warnings(tables: list[Table], units: Units) -> list[str]:
    """Return a warning for each display format whose unit does not follow from the current units."""
    warnings: list[str] = []
    for table in tables:
        if table.spec.name != "formats":
            continue
        formats = zip(text(table.frame, "quantity"), text(table.frame, "unit"), strict=True)
        warnings += [
            msg(
                "{file} is read in its current units, but its display format for {quantity} is {unit}. Confirm the "
                "sizes and forces.",
                file=table.file,
                quantity=quantity,
                unit=unit,
            )
            for quantity, unit in formats_unlike(formats, units)
        ]
    return warnings


ADAPTER = Sap2000()
