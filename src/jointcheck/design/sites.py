"""The member ends that a search may change, and their bars after a change."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.checks.concrete import concrete_joints
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.common.hinges import with_foot_moments
from jointcheck.design.combinations import missing_combinations
from jointcheck.errors import InputError
from jointcheck.gathering.members import MemberEnds
from jointcheck.messages import msg
from jointcheck.rebar import bars as b
from jointcheck.rebar.beam_sources import Area, build_beam
from jointcheck.rebar.column_sources import build_column, with_area
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.schedule import Row
from jointcheck.remedies.changes import Edit, Place, edit
from jointcheck.sizes import SIZES

_PROPOSED = Row("", msg("the proposal"), "", {})

# By site.
Edits = Mapping[int, Edit]


class Freedom(NamedTuple):
    locked: frozenset[str] = frozenset()  # the cells that may be neither changed nor filled
    anew: bool = False  # its bars are only the least that it needs, and changing them costs nothing
    widest: float = math.inf  # a beam's layers must fit this width, though it has been widened


Brief = Callable[[Place, Entry], Freedom]


def merge(*edits: Edit) -> Edit:
    """The later cells win."""
    given = [own for own in edits if own]
    return given[0] if len(given) == 1 else tuple(sorted(dict(chain.from_iterable(given)).items(), key=itemgetter(0)))


class Altered:
    """A member's row with other values."""

    def __init__(self, member: Any, **values: Any) -> None:
        self._member = member
        vars(self).update(values)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._member, name)


@dataclass(frozen=True, eq=False)
class Site:
    place: Place
    member: Any  # its row of the beams or the columns
    joint: int  # one at which it is read
    locked: frozenset[str]
    anew: bool
    widest: float

    @property
    def is_beam(self) -> bool:
        return self.place.kind == "beams"

    @cached_property
    def bars(self) -> Any:
        return self.member.bars

    @cached_property
    def is_drawn(self) -> bool:
        """Its main bars are known one by one, and are to stay unless something fails."""
        main_cells = {"top", "bottom"} if self.is_beam else {"bars"}
        return b.are_named(self.bars) and (not self.anew or self.locked >= main_cells)

    @cached_property
    def kind(self) -> Hashable:
        """Equal for sites whose bars are equal once all their main bars are given."""
        member = self.member
        slab = repr(member.slab_thickness) if self.is_beam else ""
        return id(member.entry), self.place.section, member.material, member.depth, member.width, member.fc, slab

    def free(self, cells: Mapping[str, Any]) -> Edit:
        return edit(**{name: value for name, value in cells.items() if name not in self.locked})


def has_loose_cover(site: Site) -> bool:
    """The model gives a new column's cover only to its bars' centres, so it would shrink as they grow."""
    stated = "cover" in site.member.entry.values or site.member.clear_cover > 0
    return not (site.is_beam or site.is_drawn or stated) and site.anew and site.bars.cover > 0


def cover_of(site: Site, least: float) -> float:
    """A new design does not take from the model a cover that the code forbids."""
    cover = float(site.bars.cover)
    if has_loose_cover(site):
        return max(5 * math.floor(cover / 5), b.ASSUMED_COVER)
    return cover if cover >= least or (cover > 0 and (not site.anew or "cover" in site.locked)) else b.ASSUMED_COVER


class Sites:
    """The concrete joints of an outcome. Their members have `place`, and beams `far_place`: a site's number, or -1."""

    def __init__(self, outcome: Outcome, brief: Brief) -> None:
        self.edition, self._brief = outcome.edition, brief
        self.rows, joints = concrete_joints(outcome.joint_set)
        self.all: list[Site] = []
        self._numbers: dict[Place, int] = {}
        self._built: dict[Hashable, tuple[Any, Entry]] = {}
        self._like: dict[int, int] = {}
        own = np.arange(len(joints))
        lower, upper = (replace(t, place=self._number("columns", t, own)) for t in (joints.lower, joints.upper))
        beams = replace(joints.beams, place=self._number("beams", joints.beams, joints.beams.joint))
        far = outcome.frame.members.iloc[beams.far_member]
        names = zip(far["section"], far["story"], far["label"], beams.far_side, strict=True)
        far_place = [self._far(Place("beams", *name), beams.row(row)) for row, name in enumerate(names)]
        beams = replace(beams, far_place=np.array(far_place, dtype=int), number=np.arange(len(beams)))
        # A proposal must respect the member checks even where they are not reported.
        settings = joints.settings.override(member_checks=True)
        joints = replace(joints, lower=lower, upper=upper, beams=beams, settings=settings)
        self.joints = with_foot_moments(joints, outcome.edition.frames)
        self.missing_combinations = missing_combinations(outcome)
        self.cures_members = outcome.settings.member_checks

    def build_alike(self, columns: list[int]) -> None:
        """These take the same options, so new bars for one of them serve for all."""
        self._like |= dict.fromkeys(columns, columns[0])

    def __len__(self) -> int:
        return len(self.all)

    def __getitem__(self, number: int) -> Site:
        return self.all[number]

    def _add(self, place: Place, member: Any, joint: int) -> int:
        site = Site(place, member, joint, *self._brief(place, member.entry))
        number = self._numbers.setdefault(place, len(self.all))
        if number == len(self.all):
            self.all.append(site)
        elif not site.is_beam and _need(site.bars) > _need(self.all[number].bars):
            self.all[number] = site  # the two ends of a column may need unlike areas
        return number

    def _number(self, kind: str, table: MemberEnds, joints: Array) -> Array:
        usable = (table.member >= 0) & (table.material_kind == "concrete") & (table.problem == "")
        ends = table.end if kind == "beams" else [""] * len(table)
        names = zip(table.section, table.story, table.label, ends, strict=True)
        return np.array(
            [
                self._add(Place(kind, *name), table.row(row), int(joints[row])) if usable[row] else -1
                for row, name in enumerate(names)
            ],
            dtype=int,
        )

    def _far(self, place: Place, near: Any) -> int:
        """An end that hinges at a wall meets no joint, but its bars decide the beam's shear."""
        if place in self._numbers:
            return self._numbers[place]
        if near.place < 0 or near.far_end not in ("column", "wall"):
            return -1
        names = ("bars", "entry", "web", "depth", "fc", "hogging", "sagging")
        member = Altered(near, **{name: getattr(near, f"far_{name}") for name in names}, seismic_forces=False)
        return self._add(place, member, int(near.joint))

    def built(self, number: int, change: Edit) -> tuple[Any, Entry]:
        """Its bars and its schedule entry after a change, built as a schedule's are. Bars that do not fit are None."""
        site = self.all[number]
        if not change:
            return site.bars, site.member.entry
        cells = dict(change)
        whole = "bars" in cells or ("top" in cells and "bottom" in cells)
        site = self.all[self._like.get(number, number)] if "bars" in cells else site
        key = site.kind, None if whole else id(site.bars), change
        if key not in self._built:
            member = Altered(site.member, **{name: cells.pop(name) for name in SIZES if name in cells})
            old = site.member.entry
            entry = Entry(old.values | cells, old.rows | dict.fromkeys(cells, _PROPOSED))
            try:
                self._built[key] = self._build(member, entry), entry
            except InputError:
                self._built[key] = None, entry
        return self._built[key]

    def _build(self, member: Any, entry: Entry) -> b.BeamBars | b.ColumnBars:
        old, settings = member.bars, self.joints.settings
        if isinstance(old, b.BeamBars):
            areas = {face: Area(b.area_of(getattr(old, face)), old.basis) for face in ("top", "bottom")}
            return build_beam(member, entry, areas, settings)
        bars = build_column(member, entry, np.nan, settings)
        if bars.basis == UNKNOWN and old.bar and not old.bar.name:
            return with_area(replace(bars, fy=old.fy), member, entry, old.area, old.basis, old.source)
        return bars


def _need(bars: b.ColumnBars) -> float:
    """An end that the analysis program could not design needs the most."""
    return np.inf if bars.missing is b.UNDESIGNED else float(np.nan_to_num(bars.area))
