"""Read ETABS 9 to 23: workbooks, delimited tables and model text, alone or combined.

Exported files go in, and a `Model` comes out. Start at `Etabs.read`. `specs.py` lists the tables and their headers, and
`writer.py` writes changes back into model text.
"""

from collections.abc import Sequence
from pathlib import Path

from jointcheck.files import is_workbook
from jointcheck.messages import msg
from jointcheck.model import Model, ReadOptions, Recognition, topics
from jointcheck.model.changes import ChangedText, Changes
from jointcheck_adapters.etabs.floors import floor_corners
from jointcheck_adapters.etabs.geometry import locate, read_geometry, read_grids
from jointcheck_adapters.etabs.members import assign_members, describe_sections
from jointcheck_adapters.etabs.model_text import ModelText, is_model_text, read_model_text
from jointcheck_adapters.etabs.specs import CATALOGUE, WAYS_TO_EXPORT
from jointcheck_adapters.etabs.towers import name_stories_by_tower
from jointcheck_adapters.etabs.versions import reconcile_model_texts
from jointcheck_adapters.etabs.writer import write_model_text
from jointcheck_adapters.live import open_model
from jointcheck_adapters.live.dialect import Dialect
from jointcheck_adapters.tables.assembly import complete_model, describe_export
from jointcheck_adapters.tables.databases import is_database, without_databases
from jointcheck_adapters.tables.export import Export
from jointcheck_adapters.tables.finding import read_tables, recognise_tables
from jointcheck_adapters.tables.spec import fold
from jointcheck_adapters.tables.table import Table
from jointcheck_adapters.tables.units import Units

_WAY_TO_EXPORT = msg(
    "Export the tables to Excel (File > Export), or the model as text (.e2k); from Access, save each table as .xlsx."
)
_HEADERS_OF_VERSION_9 = {"loc", "stnloc", "bayid", "colline", "line", "point"}
DIALECT = Dialect(
    CATALOGUE,
    library="ETABSv1",
    object_name="CSI.ETABS.API.ETABSObject",
    oldest_version=18,
    headers_are_keys=False,
    output_options="OutputOptionsForDisplay",
    combination_option=14,
    geometry=tuple(f"{kind} Object Connectivity" for kind in ("Point", "Column", "Beam", "Brace")),
    turned_and_released=("Frame Assignments - Local Axes", "Frame Assignments - Releases and Partial Fixity"),
    design_combinations=("Concrete Frame Design Load Combination Data", "Steel Design Load Combination Data"),
)


class Etabs:
    """Reads ETABS exports, writes changes into ETABS model text, and attaches to a running ETABS."""

    program = "ETABS"
    text_needed = msg(
        "Also give the model as text: the .$et that ETABS saves beside the model, or an .e2k (File > Export)."
    )
    way_to_import = msg("In ETABS, choose File > Import > ETABS .e2k Text File, and save it under a new name.")

    def recognise(self, path: Path) -> Recognition:
        """Return "yes", "possibly" or "no": whether the file comes from ETABS."""
        if is_database(path, ".edb"):
            return "possibly"
        return "yes" if is_model_text(path) else recognise_tables(path, CATALOGUE)

    def read(self, paths: Sequence[Path], options: ReadOptions) -> Model:
        """Return the model that these files describe. If they lack geometry, it only lists what is missing."""
        export, texts = Export(), list[ModelText]()
        for path in without_databases(paths, ".edb", _WAY_TO_EXPORT, export):
            options.progress(msg("Reading {file}", file=path.name))
            if is_model_text(path):
                texts.append(read_model_text(path, options.encoding))
                export.add(path.name, msg("ETABS model text"), texts[-1].tables)
            else:
                export.add(
                    path.name,
                    msg("ETABS workbook") if is_workbook(path) else msg("ETABS table"),
                    read_tables(path, CATALOGUE, options, export.warnings),
                )
        outline = describe_export(export, self.program, WAYS_TO_EXPORT)
        if not export.named("points", "point_bays") or not export.named("frames", "elements", "line_bays"):
            return _without_members(outline, texts)
        name_stories_by_tower(export)
        reconcile_model_texts(export, texts)
        export.convert(options, lambda table: _implied_units(table, texts))
        geometry = read_geometry(export, bool(texts))
        if not geometry:
            return _without_members(outline, texts)
        members = assign_members(export, geometry.members, bool(texts))
        sections = describe_sections(export, members)
        model = complete_model(
            outline,
            export,
            geometry.nodes,
            members,
            sections,
            floor_corners(export),
            locate,
            stories=geometry.stories,
            grids=read_grids(export),
        )
        kinds_with_forces = set(
            model.members.loc[model.members["member"].isin(model.forces["member"].unique()), "kind"]
        )
        for kind, topic in (("column", topics.COLUMN_FORCES), ("beam", topics.BEAM_FORCES)):
            if not kinds_with_forces & {kind, ""}:
                model.missing[topic] = WAYS_TO_EXPORT[topic]
        return model

    def model_texts(self, paths: Sequence[Path], options: ReadOptions) -> list[Path]:
        """Return the paths that are model text (.e2k or .$et)."""
        return list(filter(is_model_text, paths))

    def write_back(self, texts: Sequence[Path], options: ReadOptions, changes: Changes) -> ChangedText:
        """Return the model text with these changes made in it."""
        return write_model_text(texts, options.encoding, changes)

    def attach(self) -> open_model.OpenModel | None:
        """Return the model that is open in a running ETABS, or None."""
        return open_model.attach(DIALECT)


def _without_members(outline: Model, texts: list[ModelText]) -> Model:
    """Return the outline of a model that has no members, with a warning if its model text assigns none.

    Model text holds a whole model, so geometry is then not listed as missing: there is no more to export.
    """
    if texts and not any(table.spec.name == "assignments" for text in texts for table in text.tables):
        del outline.missing[topics.GEOMETRY]
        outline.warnings.append(msg("The model in {file} has no members.", file=texts[0].file))
    return outline


def _implied_units(table: Table, texts: list[ModelText]) -> tuple[Units, str] | None:
    """Return the model text's units and file name for an ETABS 9 table, or None for any other table.

    ETABS 9 writes its tables in the model's units. Later versions choose a unit for each column.
    """
    units = {tuple(fold(label).replace("tonf", "ton") for label in text.units) for text in texts}
    if len(units) != 1 or _HEADERS_OF_VERSION_9.isdisjoint(map(fold, table.headers.values())):
        return None
    return texts[0].units, texts[0].file


ADAPTER = Etabs()
