"""Writes changes into a copy of ETABS model text. Each kind of line has the form that ETABS itself exports."""

import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from jointcheck.messages import msg
from jointcheck.model.changes import BarSize, BeamAreas, ChangedText, Changes, ColumnCage, Group, MemberChange, Name
from jointcheck_adapters.etabs.records import Records, quoted, unquoted
from jointcheck_adapters.tables.properties import shape_of
from jointcheck_adapters.tables.spec import fold
from jointcheck_adapters.tables.units import Units
from jointcheck_adapters.writing import writer
from jointcheck_adapters.writing.names import UNLIMITED, Names, group_names
from jointcheck_adapters.writing.numbers import NumberStyle, number_in, state_the_same
from jointcheck_adapters.writing.writer import Refusal, TextWriter

_NO_HOOPS_IN_9 = msg("The text of ETABS 9 has no place for hoops, so only the main bars are written.")
_ROUND_CAGE = msg("The bars are not written, as this version's record for a round column is not known.")

# ETABS 9's limits are not known, so its names are no longer than those in real exports.
_LONGEST_IN_9 = {"FRAMESECTION": 14, "MATERIAL": 7, "REBARDEFINITION": 3, "GROUP": 12}
# The first versions in whose exports these were seen.
_CORNER_BARS_FROM, _ROUND_CAGES_FROM = 19, 20
_HOOP_KEYS = ("CONFINEBARAREA", "CONFINEBARSPACING")
_LEG_KEYS = ("NUMCONFINEBARS3", "NUMCONFINEBARS2")
_DECIMAL_COMMA = re.compile(r"(?<!\S)-?\d+,\d+(E[-+]?\d+)?(?!\S)")


def write_model_text(texts: Sequence[Path], encoding: str, changes: Changes) -> ChangedText:
    """Change the text that has the most of the changed members. Of two that are alike, take the later version."""
    writers = [_Writer(path, encoding) for path in texts]
    members = [change.name for change in changes.members] + [name for group in changes.groups for name in group.members]
    chosen = max(
        writers,
        key=lambda text: (sum(map(text.has_member, members)), text.version, text.result.source.lower().endswith("e2k")),
    )
    return chosen.write(changes)


class _Writer(TextWriter):
    def __init__(self, path: Path, encoding: str) -> None:
        self.records = records = Records(path, encoding)
        self.version = _major_version(records)
        self.is_version_9 = self.version < 10
        names = (
            Names(records.first_names(word), self._longest(word))
            for word in ("FRAMESECTION", "MATERIAL", "REBARDEFINITION")
        )
        super().__init__(records.lines, ChangedText(path.name, "model.e2k"), *names)
        self.numbers = NumberStyle(Units(*records.names("UNITS")[-1]), _decimal_mark(records), path.name)
        self._without_old_record: list[str] = []
        for name in records.first_names("REBARDEFINITION"):
            fields = records.fields("REBARDEFINITION", name)
            self.bar_sizes[name] = BarSize(
                self.numbers.read(fields.get("DIA", ""), "size"), self.numbers.read(fields.get("AREA", ""), "area")
            )
        for name in records.first_names("MATERIAL"):
            if fold(records.text("TYPE", "MATERIAL", name)) == "rebar" and self._strength(name, "FY") > 0:
                self.rebar_strengths[name] = self._strength(name, "FY")

    def _longest(self, word: str) -> int:
        return _LONGEST_IN_9[word] if self.is_version_9 else UNLIMITED

    def _strength(self, material: str, key: str) -> float:
        return self.numbers.read(self.records.text(key, "MATERIAL", material), "stress")

    def _old_bars(self, change: MemberChange) -> dict[str, str]:
        return self.records.fields("CONCRETESECTION", change.section)

    def _shape(self, section: str) -> str:
        return shape_of(self.records.text("SHAPE", "FRAMESECTION", section))

    def has_member(self, member: Name) -> bool:
        return bool(self.records.line_numbers("LINEASSIGN", member.label, member.story))

    def is_round(self, section: str) -> bool:
        return self._shape(section) == "circle"

    def require_section(self, change: MemberChange) -> None:
        if not self.has_member(change.name):
            raise Refusal(writer.NOT_IN_TEXT)
        assigned = self.records.text("SECTION", "LINEASSIGN", change.name.label, change.name.story)
        if assigned.casefold() != change.section.casefold():
            raise Refusal(writer.AUTO_SELECTED)
        shapes = ("rectangle", "circle") if change.new_size else ("rectangle", "circle", "tee", "ell")
        if self._shape(change.section) not in shapes or "D" not in self.records.fields("FRAMESECTION", change.section):
            raise Refusal(writer.OTHER_SHAPE)

    def require_bars(self, change: MemberChange, bars: ColumnCage | BeamAreas) -> None:
        if self.is_version_9 and not self._strength(change.material, "FY") > 0:
            raise Refusal(writer.NO_BAR_MATERIAL)
        if not self.is_version_9 and not self.rebar_strengths:
            raise Refusal(writer.NO_BAR_MATERIAL)
        if isinstance(bars, ColumnCage):
            self._require_cage(bars, self._old_bars(change))
        elif math.isnan(bars.top_cover) and not {"COVERTOP", "COVERBOTTOM"} <= self._old_bars(change).keys():
            raise Refusal(writer.NO_COVER)

    def _require_cage(self, cage: ColumnCage, old: Mapping[str, str]) -> None:
        had_round_cage = unquoted(old.get("PATTERN", "")).upper().startswith("C-")
        if not cage.along_depth and self.version < _ROUND_CAGES_FROM and not had_round_cage:
            raise Refusal(_ROUND_CAGE)
        if self.is_version_9:
            if not self.bar_sizes:
                raise Refusal(writer.NO_BAR_SIZES)
            return
        if cage.corner != cage.bar and self.version < _CORNER_BARS_FROM and "CORNERBARAREA" not in old:
            raise Refusal(writer.TWO_BAR_SIZES)
        has_hoops = cage.hoop or set(_HOOP_KEYS) <= old.keys()
        has_legs = (cage.legs_along_depth and cage.legs_along_width) or set(_LEG_KEYS) <= old.keys()
        if not has_hoops or (cage.along_depth and not has_legs):
            raise Refusal(writer.NO_HOOPS)

    def material_for(self, change: MemberChange) -> str:
        """Return the member's concrete. In ETABS 9 the strengths of the bars belong to it too."""
        bar_strengths = {}
        if self.is_version_9 and change.bars:
            bar_strengths = self._new_strengths(change.material, FY=change.bars.fy, FYS=change.bars.fyt)
        if not change.new_grade and not bar_strengths:
            return change.material
        name, is_new = self.new_concrete(change, *bar_strengths.items())
        if is_new:
            values = bar_strengths | self._new_strengths(change.material, FC=change.fc)
            if change.new_grade:
                old = self.records.fields("MATERIAL", change.material)
                values |= self.numbers.scaled(old, ("E",), writer.modulus_ratio(change))
                values["GRADE"] = quoted(f"f'c {change.fc:.0f} MPa")
            self.records.copy("MATERIAL", change.material, name, values)
        return name

    def _new_strengths(self, material: str, **strengths: float) -> dict[str, str]:
        """Return the fields of those strengths that are stated and differ from the material's."""
        return {
            key: self.numbers.write(strength, "stress")
            for key, strength in strengths.items()
            if abs(strength - self._strength(material, key)) > writer.SAME_STRENGTH
        }

    def add_rebar_material(self, copied: str, name: str, fy: float) -> None:
        old = self.records.fields("MATERIAL", copied)
        values = self.numbers.scaled(old, ("FU", "FYE", "FUE"), fy / self.rebar_strengths[copied])
        values |= {"FY": self.numbers.write(fy, "stress"), "GRADE": quoted(f"fy {fy:.0f} MPa")}
        self.records.copy("MATERIAL", copied, name, values)

    def add_bar_size(self, name: str, bar: BarSize) -> None:
        fields = {"AREA": self.numbers.write(bar.area, "area"), "DIA": self.numbers.write(bar.diameter, "size")}
        last = self.records.line_numbers("REBARDEFINITION")[-1]
        self.lines.add_after(last, [self._line("REBARDEFINITION", name, fields)])

    def bar_fields(self, change: MemberChange, bars: ColumnCage | BeamAreas) -> dict[str, str]:
        old, fields = self._old_bars(change), {}
        if not self.is_version_9:
            for key, strength in (("LONGBARMATERIAL", bars.fy), ("CONFINEBARMATERIAL", bars.fyt)):
                fields[key] = quoted(self.rebar_material(unquoted(old.get(key, "")), strength))
        fields |= self._cage_fields(bars, old) if isinstance(bars, ColumnCage) else self._beam_fields(bars, old)
        return {} if state_the_same(fields, old) else fields

    def _cage_fields(self, cage: ColumnCage, old: Mapping[str, str]) -> dict[str, str]:
        pattern = f"R-{cage.along_depth}-{cage.along_width}" if cage.along_depth else f"C-{cage.number}"
        fields = {
            "TYPE": '"COLUMN"' if self.is_version_9 else '"Column"',
            "PATTERN": quoted(pattern),
            "TRANSREINF": old["TRANSREINF"] if cage.spiral and _has_spiral(old) else '"TIES"',
        }
        if self.is_version_9:
            if cage.hoop:
                self.caution(_NO_HOOPS_IN_9)
            fields["COVER"] = self.numbers.write(cage.cover_to_bar_centre, "size")
            fields["REBAR"] = quoted(self.bar_name(cage.bar))
            if cage.corner != cage.bar:
                fields["CORNERREBAR"] = quoted(self.bar_name(cage.corner))
            return fields | {"DESIGNCHECK": '"CHECK"'}
        fields["DESIGNCHECK"] = '"CHECK"'
        fields["COVER"] = self.numbers.write(cage.clear_cover, "size")
        fields["LONGBARAREA"] = self._bar_area(cage.bar)
        if cage.corner != cage.bar:
            fields["CORNERBARAREA"] = self._bar_area(cage.corner)
        return fields | self._hoop_fields(cage, old)

    def _hoop_fields(self, cage: ColumnCage, old: Mapping[str, str]) -> dict[str, str]:
        """Return the schedule's hoops and legs, with the old section's where the schedule has none."""
        fields = {key: old.get(key, "") for key in _HOOP_KEYS}
        if cage.hoop:
            fields["CONFINEBARAREA"] = self._bar_area(cage.hoop)
            fields["CONFINEBARSPACING"] = self.numbers.write(cage.hoop_spacing, "size")
        if cage.along_depth:
            for key, legs in zip(_LEG_KEYS, (cage.legs_along_width, cage.legs_along_depth), strict=True):
                fields[key] = str(legs) if legs else old[key]
        return fields

    def _bar_area(self, bar: BarSize) -> str:
        """Return the area of the listed bar, since later versions know a bar only by its area."""
        return self.numbers.write(self.bar_sizes[self.bar_name(bar)].area if self.bar_sizes else bar.area, "area")

    def _beam_fields(self, beam: BeamAreas, old: Mapping[str, str]) -> dict[str, str]:
        fields = {"TYPE": '"BEAM"' if self.is_version_9 else '"Beam"'}
        covers = {"COVERTOP": beam.top_cover, "COVERBOTTOM": beam.bottom_cover}
        areas = {"ATI": beam.top_i, "ABI": beam.bottom_i, "ATJ": beam.top_j, "ABJ": beam.bottom_j}
        return fields | self.numbers.write_or_keep(covers, "size", old) | self.numbers.write_or_keep(areas, "area", old)

    def cautions_for(self, change: MemberChange) -> list[str]:
        old, cautions = self._old_bars(change), list[str]()
        if change.new_grade and "STRESS" in self.records.fields("MATERIAL", change.material):
            cautions.append(writer.STRESS_STRAIN)
        wanted_type = "column" if isinstance(change.bars, ColumnCage) else "beam"
        if change.bars and fold(old.get("TYPE", wanted_type)) != wanted_type:
            cautions.append(writer.OTHER_TYPE)
        if isinstance(change.bars, ColumnCage) and change.bars.spiral and not _has_spiral(old):
            cautions.append(writer.SPIRAL)
        return cautions

    def add_section(self, change: MemberChange, name: str, material: str, bar_fields: Mapping[str, str]) -> None:
        values = {"MATERIAL": quoted(material)} if material != change.material else {}
        if change.new_size:
            values |= {"D": self.numbers.write(change.depth, "size"), "B": self.numbers.write(change.width, "size")}
        self.records.copy("FRAMESECTION", change.section, name, values)
        old_lines = self.records.line_numbers("CONCRETESECTION", change.section)
        if not bar_fields:
            self.records.copy("CONCRETESECTION", change.section, name, {})
        elif old_lines:
            self.lines.add_after(old_lines[-1], [self._line("CONCRETESECTION", name, bar_fields)])
        else:
            self._without_old_record.append(self._line("CONCRETESECTION", name, bar_fields))

    def _line(self, word: str, name: str, fields: Mapping[str, str]) -> str:
        return "  ".join(["", word, quoted(name), *(f"{key} {value}" for key, value in fields.items())])

    def assign(self, change: MemberChange, section: str, material: str) -> None:
        member = change.name.label, change.name.story
        values = {"SECTION": quoted(section)}
        if self.records.text("SECTION", "CONCRETEDATA", *member).casefold() not in ("", change.section.casefold()):
            self.caution(writer.OTHER_DESIGN_SECTION, change.name)
        self.records.edit("CONCRETEDATA", member, values)
        if material != change.material:
            values["MATERIAL"] = quoted(material)
        self.records.edit("LINEASSIGN", member, values)

    def after_resizing(self) -> None:
        assignments = (self.records.fields("LINEASSIGN", *names) for names in self.records.names("LINEASSIGN"))
        if any(number_in(fields.get(key, "")) > 0 for fields in assignments for key in ("LENGTHOFFI", "LENGTHOFFJ")):
            self.caution(writer.TYPED_OFFSETS)

    def finish_sections(self) -> None:
        if self._without_old_record:
            after_sections = self.records.line_numbers("FRAMESECTION")[-1] + 1
            while not self.lines[after_sections].strip():
                after_sections += 1
            self.records.add("CONCRETESECTION", self._without_old_record, "$ CONCRETE SECTIONS", after_sections)

    def add_groups(self, groups: Sequence[Group]) -> list[str]:
        subjects = [group.subject.upper() if self.is_version_9 else group.subject for group in groups]
        names = group_names(subjects, self.records.first_names("GROUP"), self._longest("GROUP"))
        lines = [line for name, group in zip(names, groups, strict=True) for line in self._group_lines(name, group)]
        first_assignment = min(self.records.line_numbers("POINTASSIGN") + self.records.line_numbers("LINEASSIGN"))
        self.records.add("GROUP", lines, "$ GROUPS", first_assignment)
        return names

    def _group_lines(self, name: str, group: Group) -> list[str]:
        """Return a group's lines. Later versions define a group on a line of its own, and ETABS 9 does not."""
        start = f"  GROUP {quoted(name)}"
        objects = [("POINT", node) for node in group.nodes if self.records.line_numbers("POINT", node.label)]
        objects += [("LINE", member) for member in group.members if self.has_member(member)]
        lines = [f"{start}  {word} {quoted(name.label)}  {quoted(name.story)}" for word, name in objects]
        return lines if self.is_version_9 else [start, *lines]


def _has_spiral(fields: Mapping[str, str]) -> bool:
    return "spiral" in fold(fields.get("TRANSREINF", ""))


def _major_version(records: Records) -> int:
    """Return the version. In a text that states none, only ETABS 9 gives its materials a DESIGNTYPE and no TYPE."""
    for name in records.first_names("PROGRAM"):
        if major := re.match(r"\d+", records.text("VERSION", "PROGRAM", name)):
            return int(major[0])
    types = {fold(records.text("TYPE", "MATERIAL", name)) for name in records.first_names("MATERIAL")}
    return 13 if "concrete" in types else 9


def _decimal_mark(records: Records) -> str:
    words = ("MATERIAL", "REBARDEFINITION", "FRAMESECTION", "POINT")
    lines = (records.lines[number] for word in words for number in records.line_numbers(word))
    return "," if any(_DECIMAL_COMMA.search(re.sub('"[^"]*"', "", line)) for line in lines) else "."
