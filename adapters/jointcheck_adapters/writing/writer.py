"""The steps of writing changes into a model's text. No definition is edited: a changed member gets a new section."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from jointcheck.messages import msg
from jointcheck.model.changes import BarSize, BeamAreas, ChangedText, Changes, ColumnCage, Group, MemberChange, Name
from jointcheck_adapters.writing.lines import Lines
from jointcheck_adapters.writing.names import Names, section_stems

NOT_IN_TEXT = msg("Nothing is written for a member that the model text does not have.")
AUTO_SELECTED = msg("Nothing is written for a member that has an auto-select list. Change it in the program.")
OTHER_SHAPE = msg(
    "Nothing is written for a Section Designer section, or another that is no plain concrete shape. Change it in the "
    "program."
)
NO_BAR_MATERIAL = msg("The bars are not written, as the model has no rebar material to copy.")
NO_BAR_SIZES = msg("The bars are not written, as the model text has no list of bar sizes.")
NO_HOOPS = msg("The bars are not written, as neither the schedule nor the model gives the hoops and their legs.")
NO_COVER = msg("The bars are not written, as neither the schedule nor the model gives the cover.")
TWO_BAR_SIZES = msg("The bars are not written, as this format is not known to hold corner bars of another size.")
SPIRAL = msg("A spiral is written as round hoops. Choose a spiral in the program.")
OTHER_TYPE = msg(
    "The model had a column's bars in a beam's section, or the reverse. The new section has the right type."
)
OTHER_DESIGN_SECTION = msg("A design overwrite named another section. It now names the member's new section.")
STRESS_STRAIN = msg("The new concrete has the old one's stress-strain points. Revise them for a nonlinear analysis.")
TYPED_OFFSETS = msg("End offsets that were typed into the model are unchanged. Revise them for the new sizes.")
MODULUS = msg("A new concrete's elastic modulus is the old one's, scaled by the square root of f'c.")

SAME_STRENGTH = 0.01  # MPa
_SAME_BAR = 0.005  # the programs' lists round an area to three figures


class Refusal(Exception):
    """The format cannot hold a change. The one argument is the sentence that says so."""


class _Definition(NamedTuple):
    """What members that had one section and are changed alike are given."""

    section: str
    material: str
    cautions: tuple[str, ...]


class TextWriter(ABC):
    """A program's writer says which records there are; this class decides which are needed, and names them."""

    def __init__(self, lines: Lines, result: ChangedText, sections: Names, materials: Names, bars: Names) -> None:
        self.lines, self.result = lines, result
        self._section_names, self._material_names, self._bar_names = sections, materials, bars
        self._definitions: dict[str, _Definition] = {}
        self._concretes: dict[tuple[object, ...], str] = {}
        # Filled by the program's writer, by name.
        self.bar_sizes: dict[str, BarSize] = {}
        self.rebar_strengths: dict[str, float] = {}

    @abstractmethod
    def require_section(self, change: MemberChange) -> None:
        """Raise `Refusal` unless the member can be given a copy of its section."""

    @abstractmethod
    def require_bars(self, change: MemberChange, bars: ColumnCage | BeamAreas) -> None:
        """Raise `Refusal` unless the section can hold these bars."""

    @abstractmethod
    def is_round(self, section: str) -> bool: ...

    @abstractmethod
    def material_for(self, change: MemberChange) -> str:
        """Return the name of the member's concrete, which is added to the text if it is new."""

    @abstractmethod
    def bar_fields(self, change: MemberChange, bars: ColumnCage | BeamAreas) -> dict[str, str]:
        """Return the fields of the record of these bars, or none if the old section's record says the same."""

    @abstractmethod
    def cautions_for(self, change: MemberChange) -> list[str]:
        """Return what the engineer should know of this change."""

    @abstractmethod
    def add_section(self, change: MemberChange, name: str, material: str, bar_fields: Mapping[str, str]) -> None: ...

    @abstractmethod
    def add_rebar_material(self, copied: str, name: str, fy: float) -> None: ...

    @abstractmethod
    def add_bar_size(self, name: str, bar: BarSize) -> None: ...

    @abstractmethod
    def assign(self, change: MemberChange, section: str, material: str) -> None: ...

    @abstractmethod
    def finish_sections(self) -> None:
        """Add the records of bars for which the text had no place."""

    @abstractmethod
    def add_groups(self, groups: Sequence[Group]) -> list[str]:
        """Add the groups, and return their names."""

    @abstractmethod
    def after_resizing(self) -> None:
        """Deal with what else in the text was made for the old sizes."""

    def write(self, changes: Changes) -> ChangedText:
        for change in changes.members:
            self._write_member(change)
        self.finish_sections()
        changed = [change for change in changes.members if change.name.key in self.result.sections]
        if any(change.new_size or change.new_grade for change in changed):
            self.after_resizing()
        if any(change.new_grade for change in changed):
            self.caution(MODULUS)
        if changes.groups:
            subjects = (group.subject for group in changes.groups)
            self.result.groups = dict(zip(subjects, self.add_groups(changes.groups), strict=True))
        self.result.content = self.lines.encoded()
        return self.result

    def caution(self, sentence: str, *members: Name) -> None:
        self.result.cautions.setdefault(sentence, []).extend(member.key for member in members)

    def _write_member(self, change: MemberChange) -> None:
        key = change.name.key
        try:
            self.require_section(change)
        except Refusal as refusal:
            self.result.not_written.setdefault(refusal.args[0], []).append(key)
            return
        try:
            if change.bars:
                self.require_bars(change, change.bars)
                self.result.with_bars.add(key)
        except Refusal as refusal:
            self.result.not_written.setdefault(refusal.args[0], []).append(key)
            change = change._replace(bars=None)
        section, material, cautions = self._definition_for(change)
        for sentence in cautions:
            self.caution(sentence, change.name)
        if section:
            self.assign(change, section, material)
            self.result.sections[key] = section

    def _definition_for(self, change: MemberChange) -> _Definition:
        """Return the new section and its material, adding them the first time. The name is empty if none is needed."""
        all_but_name = repr(change[1:])  # as text, since NaN does not equal itself
        if all_but_name not in self._definitions:
            material = self.material_for(change)
            bar_fields = self.bar_fields(change, change.bars) if change.bars else {}
            section = ""
            if change.new_size or bar_fields or material != change.material:
                section = self._section_names.numbered(*section_stems(change, self.is_round(change.section)))
                self.add_section(change, section, material, bar_fields)
            self._definitions[all_but_name] = _Definition(section, material, tuple(self.cautions_for(change)))
        return self._definitions[all_but_name]

    def new_concrete(self, change: MemberChange, *other_properties: object) -> tuple[str, bool]:
        """Return the name for a changed copy of the member's concrete, and whether it has yet to be added."""
        key = (change.material, change.fc, *other_properties)
        if key in self._concretes:
            return self._concretes[key], False
        # A name such as K300 says that f'c may be a cube strength. It goes when f'c is new, and stays when it is not.
        stems = [f"FC{change.fc:.0f}"] if change.new_grade else [change.material, change.material[-4:]]
        name = self._material_names.numbered(*stems)
        self._concretes[key] = name
        return name, True

    def rebar_material(self, old: str, fy: float) -> str:
        """Return the section's old rebar material if it has this strength, else another that has, else a new one."""
        names = sorted(self.rebar_strengths, key=lambda name: name.casefold() != old.casefold())
        for name in names:
            if math.isnan(fy) or abs(self.rebar_strengths[name] - fy) <= SAME_STRENGTH:
                return name
        name = self._material_names.numbered(f"FY{fy:.0f}")
        # New materials come last in the list, so the one that is copied is always the model's.
        self.add_rebar_material(names[0], name, fy)
        self.rebar_strengths[name] = fy
        return name

    def bar_name(self, bar: BarSize) -> str:
        """Return the name of this bar in the model's list of sizes, to which it is added if it is not there."""
        listed = [
            name
            for name, size in self.bar_sizes.items()
            if all(math.isclose(*pair, rel_tol=_SAME_BAR) for pair in zip(size, bar, strict=True))
        ]
        if listed:
            return min(listed, key=lambda name: abs(self.bar_sizes[name].area - bar.area))
        name = self._bar_names.claim(f"D{bar.diameter:.0f}") or self._bar_names.numbered(f"D{bar.diameter:.0f}")
        self.add_bar_size(name, bar)
        self.bar_sizes[name] = bar
        return name


def modulus_ratio(change: MemberChange) -> float:
    """Return the new concrete's elastic modulus over the old one's. ACI 318-19 19.2.2.1 makes it grow as √f'c."""
    return math.sqrt(change.fc / change.old_fc)
