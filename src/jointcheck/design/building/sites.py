"""The columns and beam ends that a design may change, and their bars after a change."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array, any_by, pick, slots
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.calculation.terms import term
from jointcheck.checks.concrete import concrete_joints
from jointcheck.checks.engine import frame_of
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.common.hinges import with_foot_moments
from jointcheck.design.building.combinations import missing_combinations
from jointcheck.errors import InputError
from jointcheck.gathering.assembly import assemble
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Beams, MemberEnds
from jointcheck.joints import Frame
from jointcheck.messages import msg
from jointcheck.rebar import bars as b
from jointcheck.rebar.beam_sources import Area, build_beam
from jointcheck.rebar.column_sources import build_column, with_area
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.schedule import Row
from jointcheck.remedies.changes import Edit, Place, edit
from jointcheck.sizes import SIZES, Resize, Sizes, changes_of_size, unchanged_beams, unchanged_columns

_PROPOSED = Row("", msg("the proposal"), "", {})

# A change of the schedule's cells, by the number of its site.
Edits = Mapping[int, Edit]


class Freedom(NamedTuple):
    """What a design may do to one member."""

    locked: frozenset[str] = frozenset()  # the cells that may be neither changed nor filled
    anew: bool = False  # its bars are only the least that it needs, and changing them costs nothing


Brief = Callable[[Place, Entry], Freedom]


def merge(*edits: Edit) -> Edit:
    """Join edits into one. Where two give the same cell, the later one wins."""
    filled = [cells for cells in edits if cells]
    if len(filled) == 1:
        return filled[0]
    return tuple(sorted(dict(chain.from_iterable(filled)).items(), key=itemgetter(0)))


def merge_by_site(*layers: Edits) -> dict[int, Edit]:
    """Join the edits of each site. Sites with the same edits share one result, which keeps look-ups quick."""
    merged: dict[tuple[int, ...], Edit] = {}
    by_site = {}
    for site in dict.fromkeys(chain.from_iterable(layers)):
        parts = [layer.get(site, ()) for layer in layers]
        key = tuple(map(id, parts))
        if key not in merged:
            merged[key] = merge(*parts)
        by_site[site] = merged[key]
    return by_site


class Altered:
    """A member's row, with some of its values replaced."""

    def __init__(self, member: Any, **values: Any) -> None:
        self._member = member
        vars(self).update(values)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._member, name)


@dataclass(frozen=True, eq=False)
class Site:
    """A column, or one end of a beam."""

    place: Place
    member: Any  # its row of the beams or the columns
    joint: int  # one joint at which it is checked
    locked: frozenset[str]
    anew: bool

    @property
    def is_beam(self) -> bool:
        return self.place.kind == "beams"

    @cached_property
    def bars(self) -> Any:
        return self.member.bars

    @cached_property
    def is_drawn(self) -> bool:
        """Whether its main bars are known one by one, and are to stay unless something fails."""
        main_cells = {"top", "bottom"} if self.is_beam else {"bars"}
        return b.are_named(self.bars) and (not self.anew or self.locked >= main_cells)

    @cached_property
    def kind(self) -> Hashable:
        """A key that is equal for sites whose bars are equal once all their main bars are given."""
        member = self.member
        slab = repr(member.slab_thickness) if self.is_beam else ""
        return id(member.entry), self.place.section, member.material, member.depth, member.width, member.fc, slab

    def free(self, cells: Mapping[str, Any]) -> Edit:
        """Return the edit that sets these cells, apart from the locked ones."""
        return edit(**{name: value for name, value in cells.items() if name not in self.locked})

    def released(self) -> "Site":
        """Return the site as it is at another size, where all its bars are chosen anew."""
        return replace(self, locked=frozenset(), anew=True)


class Sites:
    """The concrete joints of an outcome. Their members have `place`, and beams `far_place`: a site's number, or -1."""

    def __init__(self, outcome: Outcome, brief: Brief, sizes: Sizes | None = None) -> None:
        """`sizes` take the place of the outcome's. A column that they change is designed anew."""
        self.outcome, self.edition, self._brief = outcome, outcome.edition, brief
        self.sizes = outcome.sizes if sizes is None else sizes
        self.resized = changes_of_size(outcome.sizes, self.sizes)
        self.frame, whole = _assembled(outcome, self.sizes) if self.resized else (outcome.frame, outcome.joint_set)
        self.rows, joints = concrete_joints(whole)
        # The model's offsets, before the settings move edge beams to a column's face.
        self.modelled_offsets: Array = self.frame.beams["offset"].to_numpy()[joints.beams.number]
        # A proposal must respect the member checks even where they are not reported.
        self.settings = joints.settings.override(member_checks=True)
        self.cures_members = outcome.settings.member_checks
        self.joints = with_foot_moments(self._numbered(joints), outcome.edition.frames)
        self.phi_tension = outcome.edition.materials.phi_tension
        self.least_beam_steel = cache(lambda fc, fy: float(outcome.edition.least_beam_steel(fc=term(fc), fy=term(fy))))
        self._built: dict[Hashable, tuple[Any, Entry]] = {}

    def at(self, sizes: Sizes) -> "Sites":
        """Return the same building with these sizes as well."""
        return Sites(self.outcome, self._brief, {**self.sizes, **sizes}) if sizes else self

    def __len__(self) -> int:
        return len(self.all)

    def __getitem__(self, number: int) -> Site:
        return self.all[number]

    @cached_property
    def missing_combinations(self) -> str:
        return missing_combinations(self.outcome)

    @cached_property
    def as_drawn(self) -> Array:
        """Whether, at each joint, the main bars of all members are drawn."""
        joints, undrawn = self.joints, np.array([not site.is_drawn for site in self.all], dtype=bool)
        beams = any_by(joints.beams.joint, pick(undrawn, joints.beams.place, False), len(joints))
        return np.asarray(
            ~(beams | pick(undrawn, joints.lower.place, False) | pick(undrawn, joints.upper.place, False))
        )

    @cached_property
    def beam_rows(self) -> list[list[int]]:
        """The rows of the beams that meet each joint."""
        by_joint = slots(self.joints.beams.joint, len(self.joints)).tolist()
        return [[row for row in rows if row >= 0] for rows in by_joint]

    def size_of(self, number: int) -> Resize | None:
        """Return a site's present size, or None for a beam whose shape cannot be changed."""
        return self._all_sizes.get(self.all[number].place.name)

    @cached_property
    def _all_sizes(self) -> Sizes:
        members = self.outcome.frame.members
        return {**unchanged_beams(members), **unchanged_columns(members), **self.sizes}

    def frame_type(self, site: Site) -> str:
        return str(self.joints.joints.frame_type[site.joint])

    def _numbered(self, joints: JointSet) -> JointSet:
        """Fill `all`, and return the joints with the number of each member's site."""
        sites: dict[Place, Site] = {}
        every_joint = np.arange(len(joints))
        lower, upper = (self._add(sites, "columns", table, every_joint) for table in (joints.lower, joints.upper))
        near = self._add(sites, "beams", joints.beams, joints.beams.joint)
        far = self._add_far_ends(sites, joints.beams, near)
        self.all = sorted(sites.values(), key=lambda site: _order(site, joints))
        self.number_of = {site.place: number for number, site in enumerate(self.all)}

        def numbers(places: list[Place | None]) -> Array:
            return np.array([self.number_of[place] if place else -1 for place in places], dtype=int)

        return replace(
            joints,
            lower=replace(joints.lower, place=numbers(lower)),
            upper=replace(joints.upper, place=numbers(upper)),
            beams=replace(joints.beams, place=numbers(near), far_place=numbers(far), number=np.arange(len(near))),
            settings=self.settings,
        )

    def _site(self, place: Place, member: Any, joint: int) -> Site:
        site = Site(place, member, joint, *self._brief(place, member.entry))
        return site.released() if not site.is_beam and place.name in self.resized else site

    def _add(self, sites: dict[Place, Site], kind: str, table: MemberEnds, joints: Array) -> list[Place | None]:
        usable = (table.member >= 0) & (table.material_kind == "concrete") & (table.problem == "")
        ends = table.end if kind == "beams" else [""] * len(table)
        places: list[Place | None] = [None] * len(table)
        for row in np.flatnonzero(usable).tolist():
            place = places[row] = Place(kind, table.section[row], table.story[row], table.label[row], ends[row])
            # The two ends of a column may need unlike areas.
            if place not in sites or (kind == "columns" and _need(table.bars[row]) > _need(sites[place].bars)):
                sites[place] = self._site(place, table.row(row), int(joints[row]))
        return places

    def _add_far_ends(self, sites: dict[Place, Site], beams: Beams, near: list[Place | None]) -> list[Place | None]:
        """Add the ends that hinge at a wall. They meet no joint, but their bars decide the beam's shear."""
        far = self.frame.members.iloc[beams.far_member]
        places: list[Place | None] = []
        for row, name in enumerate(zip(far["section"], far["story"], far["label"], beams.far_side, strict=True)):
            place = Place("beams", *name)
            if place not in sites and near[row] and beams.far_end[row] in ("column", "wall"):
                fields = ("bars", "entry", "web", "depth", "fc", "hogging", "sagging")
                values = {field: getattr(beams, f"far_{field}")[row] for field in fields}
                member = Altered(beams.row(row), **values, seismic_forces=False)
                sites[place] = self._site(place, member, int(beams.joint[row]))
            places.append(place if place in sites else None)
        return places

    def built(self, number: int, change: Edit) -> tuple[Any, Entry]:
        """Return a site's bars and schedule entry after a change. The bars are None if the member cannot hold them."""
        site = self.all[number]
        if not change:
            return site.bars, site.member.entry
        cells = dict(change)
        replaces_all = "bars" in cells or ("top" in cells and "bottom" in cells)
        key = site.kind, None if replaces_all else id(site.bars), change
        if key not in self._built:
            sizes = {name: cells.pop(name) for name in (*SIZES, "web") if name in cells}
            old = site.member.entry
            entry = Entry(old.values | cells, old.rows | dict.fromkeys(cells, _PROPOSED))
            try:
                self._built[key] = self._build(Altered(site.member, **sizes), entry), entry
            except InputError:
                self._built[key] = None, entry
        return self._built[key]

    def _build(self, member: Any, entry: Entry) -> b.BeamBars | b.ColumnBars:
        old = member.bars
        if isinstance(old, b.BeamBars):
            areas = {face: Area(b.area_of(getattr(old, face)), old.basis) for face in ("top", "bottom")}
            return build_beam(member, entry, areas, self.settings)
        bars = build_column(member, entry, np.nan, self.settings)
        if bars.basis == UNKNOWN and old.bar and not old.bar.name:
            return with_area(replace(bars, fy=old.fy), member, entry, old.area, old.basis, old.source)
        return bars


def _assembled(outcome: Outcome, sizes: Sizes) -> tuple[Frame, JointSet]:
    frame = frame_of(outcome.model, outcome.settings, sizes)
    return frame, assemble(outcome.model, frame, outcome.schedule, outcome.edition, outcome.settings, sizes).joints


def _need(bars: b.ColumnBars) -> float:
    """Return the steel that a column's end needs. One that the analysis program could not design needs the most."""
    return math.inf if bars.missing is b.UNDESIGNED else float(np.nan_to_num(bars.area))


def _order(site: Site, joints: JointSet) -> tuple[Any, ...]:
    """Sort by what a member is and not by where it lies, so that a mirrored building gives the same problem."""
    member, bars = site.member, site.bars
    if site.is_beam:
        facts = [member.span, b.area_of(bars.top), b.area_of(bars.bottom), member.hogging, member.sagging]
    else:
        facts = [bars.area, joints.lower_loads.p_high[site.joint].sum()]
    figures = [joints.joints.z[site.joint], member.depth, member.width, *facts]
    return site.is_beam, *(0.0 if math.isnan(value) else float(f"{value:.6g}") for value in figures), site.place
