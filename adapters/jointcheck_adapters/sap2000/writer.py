"""Writes changes into a copy of SAP2000 text. Each record has the fields that SAP2000 itself exports."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.model.changes import BarSize, BeamAreas, ChangedText, Changes, ColumnCage, Group, MemberChange
from jointcheck_adapters.sap2000.formats import formats_unlike, units_in
from jointcheck_adapters.sap2000.records import Records
from jointcheck_adapters.sap2000.section_properties import circle_properties, rectangle_properties
from jointcheck_adapters.tables.properties import shape_of
from jointcheck_adapters.tables.spec import fold
from jointcheck_adapters.writing import writer
from jointcheck_adapters.writing.names import Names, group_names
from jointcheck_adapters.writing.numbers import NumberStyle, number_in, state_the_same
from jointcheck_adapters.writing.writer import Refusal, TextWriter

_RESULTS_LEFT_OUT = msg("The text held results of the old sizes. They are left out of the copy.")
_PART_OF_A_MODEL = msg(
    "The text seems to be an export of chosen tables. An import has only what those hold, so confirm that the loads "
    "and masses are there."
)
_BY_TEMPERATURE = msg("Nothing is written for a new grade of a concrete that depends on temperature.")

_SECTIONS = "FRAME SECTION PROPERTIES"
_GENERAL = f"{_SECTIONS} 01 - GENERAL"
_COLUMN_BARS = f"{_SECTIONS} 02 - CONCRETE COLUMN"
_BEAM_BARS = f"{_SECTIONS} 03 - CONCRETE BEAM"
_MATERIALS = "MATERIAL PROPERTIES"
_ASSIGNMENTS = "FRAME SECTION ASSIGNMENTS"
_RESULTS = ("ELEMENT FORCES", "ELEMENT JOINT FORCES", "JOINT REACTIONS", "JOINT DISPLACEMENTS", "CONCRETE DESIGN")
# SAP2000 works these out, and leaves them out of its own backups. A copy is no section from a catalogue's file.
_DERIVED = ("TotalWt", "TotalMass", "AutoValSize", "ConcCol", "ConcBeam", "SectInFile", "FileName")
_GROUP_FIELDS = {
    **dict.fromkeys(
        ("Selection", "SectionCut", "Steel", "Concrete", "Aluminum", "ColdFormed", "Stage", "Bridge"), "Yes"
    ),
    **dict.fromkeys(("AutoSeismic", "AutoWind", "SelDesSteel", "SelDesAlum", "SelDesCold"), "No"),
    "MassWeight": "Yes",
    "Color": "Red",
}
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+(E[-+]?\d+)?")


def holds_whole_model(path: Path, encoding: str) -> bool:
    """Return whether a text has the tables that define the frame. It may be an export of a few tables."""
    records = Records(path, encoding)
    needed = ("PROGRAM CONTROL", "JOINT COORDINATES", "CONNECTIVITY - FRAME", _ASSIGNMENTS, _GENERAL, _MATERIALS)
    return all(map(records.table, needed))


def write_model_text(texts: Sequence[Path], encoding: str, changes: Changes) -> ChangedText:
    """Change the text that has the most tables, since an export may leave some out."""
    return max((_Writer(path, encoding) for path in texts), key=lambda text: len(text.records.titles())).write(changes)


class _Writer(TextWriter):
    def __init__(self, path: Path, encoding: str) -> None:
        self.records = records = Records(path, encoding)
        names = (
            Names(record.fields.get(field, "") for record in records.table(table))
            for table, field in ((_SECTIONS, "SectionName"), (_MATERIALS, "Material"), ("REBAR SIZES", "RebarID"))
        )
        super().__init__(records.lines, ChangedText(path.name, "model.s2k"), *names)
        self.numbers = _number_style(records, path.name)
        if not records.titles("ACTIVE DEGREES OF FREEDOM"):
            self.caution(_PART_OF_A_MODEL)
        self._bar_records: dict[str, list[dict[str, str]]] = defaultdict(list)
        for fields in (record.fields for record in records.table("REBAR SIZES") if "RebarID" in record.fields):
            self.bar_sizes[fields["RebarID"]] = BarSize(
                self.numbers.read(fields.get("Diameter", ""), "size"), self.numbers.read(fields.get("Area", ""), "area")
            )
        for fields in (record.fields for record in records.table(f"{_MATERIALS} 03E")):
            if "Material" in fields and "Temp" not in fields and number_in(fields.get("Fy", "")) > 0:
                self.rebar_strengths[fields["Material"]] = self.numbers.read(fields["Fy"], "stress")

    def _section(self, table: str, name: str) -> dict[str, str]:
        return self.records.fields(table, "SectionName", name)

    def _shape(self, section: str) -> str:
        return shape_of(self._section(_GENERAL, section).get("Shape", ""))

    def is_round(self, section: str) -> bool:
        return self._shape(section) == "circle"

    def require_section(self, change: MemberChange) -> None:
        assigned = self.records.fields(_ASSIGNMENTS, "Frame", change.name.key)
        if assigned.get("AnalSect", "").casefold() != change.section.casefold():
            raise Refusal(writer.NOT_IN_TEXT)
        if fold(assigned.get("AutoSelect", "")) not in ("", "na"):
            raise Refusal(writer.AUTO_SELECTED)
        shapes = ("rectangle", "circle") if change.new_size else ("rectangle", "circle", "tee", "ell")
        if self._shape(change.section) not in shapes:
            raise Refusal(writer.OTHER_SHAPE)
        if change.new_grade and "Temp" in self.records.fields(_MATERIALS, "Material", change.material):
            raise Refusal(_BY_TEMPERATURE)

    def require_bars(self, change: MemberChange, bars: ColumnCage | BeamAreas) -> None:
        if not self.rebar_strengths:
            raise Refusal(writer.NO_BAR_MATERIAL)
        if isinstance(bars, ColumnCage):
            self._require_cage(bars, self._section(_COLUMN_BARS, change.section))
        elif math.isnan(bars.top_cover) and "TopCover" not in self._section(_BEAM_BARS, change.section):
            raise Refusal(writer.NO_COVER)

    def _require_cage(self, cage: ColumnCage, old: Mapping[str, str]) -> None:
        if not self.bar_sizes:
            raise Refusal(writer.NO_BAR_SIZES)
        if cage.corner != cage.bar:
            raise Refusal(writer.TWO_BAR_SIZES)
        has_hoops = cage.hoop or {"BarSizeC", "SpacingC"} <= old.keys()
        has_legs = (cage.legs_along_depth and cage.legs_along_width) or {"NumCBars2", "NumCBars3"} <= old.keys()
        if not has_hoops or (cage.along_depth and not has_legs):
            raise Refusal(writer.NO_HOOPS)

    def material_for(self, change: MemberChange) -> str:
        if not change.new_grade:
            return change.material
        name, is_new = self.new_concrete(change)
        if is_new:
            old = self.records.fields(_MATERIALS, "Material", change.material)
            values = self.numbers.scaled(old, ("E1", "G12"), writer.modulus_ratio(change))
            values |= self.numbers.scaled(old, ("eFc",), change.fc / self.numbers.read(old.get("Fc", ""), "stress"))
            values |= {"Fc": self.numbers.write(change.fc, "stress"), "Grade": f"f'c {change.fc:.0f} MPa"}
            self._copy_material(change.material, name, values)
        return name

    def add_rebar_material(self, copied: str, name: str, fy: float) -> None:
        old = self.records.fields(_MATERIALS, "Material", copied)
        values = self.numbers.scaled(old, ("Fu", "EffFy", "EffFu", "YieldStress"), fy / self.rebar_strengths[copied])
        self._copy_material(
            copied, name, values | {"Fy": self.numbers.write(fy, "stress"), "Grade": f"fy {fy:.0f} MPa"}
        )

    def _copy_material(self, old: str, new: str, values: dict[str, str]) -> None:
        for record in self.records.about(_MATERIALS, "Material", old):
            self.records.copy(record, values | {"Material": new}, without=["Notes"])

    def add_bar_size(self, name: str, bar: BarSize) -> None:
        area, diameter = self.numbers.write(bar.area, "area"), self.numbers.write(bar.diameter, "size")
        self.records.add("REBAR SIZES", [{"RebarID": name, "Area": area, "Diameter": diameter}])

    def bar_fields(self, change: MemberChange, bars: ColumnCage | BeamAreas) -> dict[str, str]:
        old = self._section(_table_of(bars), change.section)
        any_old = self._section(_SECTIONS, change.section)
        fields = {
            "SectionName": change.section,
            "RebarMatL": self.rebar_material(any_old.get("RebarMatL", ""), bars.fy),
            "RebarMatC": self.rebar_material(any_old.get("RebarMatC", ""), bars.fyt),
            **(self._cage_fields(bars, old) if isinstance(bars, ColumnCage) else self._beam_fields(bars, old)),
        }
        return {} if state_the_same(fields, old) else fields

    def _cage_fields(self, cage: ColumnCage, old: Mapping[str, str]) -> dict[str, str]:
        """Return the schedule's cage, with the old section's hoops and legs where the schedule has none."""
        fields = {
            "ReinfConfig": "Rectangular" if cage.along_depth else "Circular",
            "LatReinf": old["LatReinf"] if cage.spiral and _has_spiral(old) else "Ties",
            "Cover": self.numbers.write(cage.clear_cover, "size"),
        }
        if cage.along_depth:
            fields |= {"NumBars3Dir": str(cage.along_width), "NumBars2Dir": str(cage.along_depth)}
        else:
            fields["NumBarsCirc"] = str(cage.number)
        fields["BarSizeL"] = self.bar_name(cage.bar)
        fields["BarSizeC"] = self.bar_name(cage.hoop) if cage.hoop else old["BarSizeC"]
        fields["SpacingC"] = self.numbers.write(cage.hoop_spacing, "size") if cage.hoop else old["SpacingC"]
        if cage.along_depth:
            for field, legs in (("NumCBars2", cage.legs_along_depth), ("NumCBars3", cage.legs_along_width)):
                fields[field] = str(legs) if legs else old[field]
        return fields | {"ReinfType": "Check"}

    def _beam_fields(self, beam: BeamAreas, old: Mapping[str, str]) -> dict[str, str]:
        covers = {"TopCover": beam.top_cover, "BotCover": beam.bottom_cover}
        areas = {
            "TopLeftArea": beam.top_i,
            "TopRghtArea": beam.top_j,
            "BotLeftArea": beam.bottom_i,
            "BotRghtArea": beam.bottom_j,
        }
        return self.numbers.write_or_keep(covers, "size", old) | self.numbers.write_or_keep(areas, "area", old)

    def cautions_for(self, change: MemberChange) -> list[str]:
        cautions: list[str] = []
        if change.new_grade and self.records.about(f"{_MATERIALS} 04", "Material", change.material):
            cautions.append(writer.STRESS_STRAIN)
        other_table = _BEAM_BARS if isinstance(change.bars, ColumnCage) else _COLUMN_BARS
        if change.bars and self._section(other_table, change.section):
            cautions.append(writer.OTHER_TYPE)
        old_cage = self._section(_COLUMN_BARS, change.section)
        if isinstance(change.bars, ColumnCage) and change.bars.spiral and not _has_spiral(old_cage):
            cautions.append(writer.SPIRAL)
        return cautions

    def add_section(self, change: MemberChange, name: str, material: str, bar_fields: Mapping[str, str]) -> None:
        values = {"SectionName": name, "FromFile": "No"}
        if material != change.material:
            values["Material"] = material
        if change.new_size:
            depth, width = (self.numbers.in_file_units(size, "size") for size in (change.depth, change.width))
            sizes = circle_properties(depth) if self.is_round(change.section) else rectangle_properties(depth, width)
            values |= {field: self.numbers.plain(value) for field, value in sizes.items()}
        replaced_tables = (fold(_COLUMN_BARS), fold(_BEAM_BARS)) if bar_fields else ()
        for record in self.records.about(_SECTIONS, "SectionName", change.section):
            if record.table not in replaced_tables:
                self.records.copy(record, values, without=_DERIVED)
        if change.bars and bar_fields:
            self._bar_records[_table_of(change.bars)].append({**bar_fields, "SectionName": name})

    def finish_sections(self) -> None:
        for title, rows in sorted(self._bar_records.items()):
            self.records.add(title, rows)

    def assign(self, change: MemberChange, section: str, material: str) -> None:
        for record in self.records.about(_ASSIGNMENTS, "Frame", change.name.key):
            values = {"AnalSect": section}
            if fold(record.fields.get("DesignSect", "")) != "na":
                values["DesignSect"] = section
            if fold(record.fields.get("MatProp", "")) != "default" and material != change.material:
                values["MatProp"] = material
            self.records.edit(record, values)
        for record in self.records.about("OVERWRITES - CONCRETE DESIGN", "Frame", change.name.key):
            designed_with = record.fields.get("DesignSect", "")
            if fold(designed_with) not in ("", "programdetermined"):
                self.records.edit(record, {"DesignSect": section})
                if designed_with.casefold() != change.section.casefold():
                    self.caution(writer.OTHER_DESIGN_SECTION, change.name)

    def after_resizing(self) -> None:
        offsets = (record.fields for record in self.records.table("FRAME OFFSET ALONG LENGTH"))
        typed = (fields for fields in offsets if fold(fields.get("Type", "")) != "automatic")
        if any(number_in(fields.get(field, "")) > 0 for fields in typed for field in ("LengthI", "LengthJ")):
            self.caution(writer.TYPED_OFFSETS)
        # A check of the copy would take them for the forces of the new sizes, and could pass a joint with them.
        for title in (title for start in _RESULTS for title in self.records.titles(start)):
            self.records.remove_table(title)
            self.caution(_RESULTS_LEFT_OUT)

    def add_groups(self, groups: Sequence[Group]) -> list[str]:
        taken = [record.fields.get("GroupName", "") for record in self.records.table("GROUPS 1")]
        names = group_names([group.subject for group in groups], taken)
        self.records.add("GROUPS 1 - DEFINITIONS", ({"GroupName": name, **_GROUP_FIELDS} for name in names))
        assignments = (
            {"GroupName": name, "ObjectType": kind, "ObjectLabel": member.key}
            for name, group in zip(names, groups, strict=True)
            for kind, objects in (("Joint", group.nodes), ("Frame", group.members))
            for member in objects
        )
        self.records.add("GROUPS 2 - ASSIGNMENTS", assignments)
        return names


def _table_of(bars: ColumnCage | BeamAreas) -> str:
    return _COLUMN_BARS if isinstance(bars, ColumnCage) else _BEAM_BARS


def _has_spiral(fields: Mapping[str, str]) -> bool:
    return fold(fields.get("LatReinf", "")) == "spiral"


def _number_style(records: Records, file: str) -> NumberStyle:
    units = units_in(records.table("PROGRAM CONTROL")[0].fields.get("CurrUnits", ""))
    formats = [record.fields for record in records.table("DATABASE FORMAT TYPES")]
    stated = [(fields.get("FormatType", ""), fields.get("Units", "")) for fields in formats]
    if not units or formats_unlike(stated, units):
        raise InputError(
            msg("it does not have one system of units throughout"),
            file,
            remedy=msg("Set consistent units in SAP2000, and export the model again."),
        )
    tables = (_GENERAL, _MATERIALS, "REBAR SIZES", "JOINT COORDINATES")
    values = (
        value for table in tables for record in records.table(table) for value in list(record.fields.values())[1:]
    )
    return NumberStyle(units, "," if any(map(_DECIMAL_COMMA.fullmatch, values)) else ".", file)
