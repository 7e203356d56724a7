"""Joints with everything that their checks need: geometry, bars, loads and strengths."""

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, any_by, objects, pick, reduce_by, slots
from jointcheck.calculation import needs
from jointcheck.calculation.concrete_rules import MaterialModel
from jointcheck.calculation.terms import reaches
from jointcheck.calculation.working import LOWER_COLUMN, UPPER_COLUMN
from jointcheck.gathering.crossing import with_inner_bars
from jointcheck.gathering.members import Beams, Columns, Joints
from jointcheck.gathering.reinforcement import BeamSteel, ReinforcedColumns, beam_steel, column_steel, gross_area
from jointcheck.gathering.strengths import (
    BeamStrengths,
    ColumnStrength,
    Flanges,
    bare_strengths,
    beam_flanges,
    beam_strengths,
)
from jointcheck.joints.faces import faces_with
from jointcheck.loads.combinations import Combinations
from jointcheck.loads.member_ends import ColumnLoads
from jointcheck.messages import Message, msg
from jointcheck.rebar.beam_sources import slab_thickness
from jointcheck.settings import Settings

_SQUARE = np.sin(np.radians(1))  # a beam this close to one axis has no part in the other
_CONFINING_SKEW = 15.0  # degrees; the codes give no rule for skew beams
MOST_KINK = 25.0  # degrees in plan; bars are not bent further to carry on in the opposite beam
_CRANK = 50.0  # bars can step this far to carry on in the opposite beam
_POSITIONS = {"interior": msg("interior"), "exterior": msg("exterior"), "corner": msg("corner")}


class Faces(NamedTuple):
    """Each beam on the face of its joint."""

    bw: Array
    hb: Array
    covered: Array  # the part of the beam's width that lies on the face
    e: Array  # from the face's centre to the beam's axis
    width: Array  # of the face
    height: Array  # of the face: the deepest beam's depth
    hc: Array  # the joint's size along the beam


class Planes(NamedTuple):
    """Each joint seen along each of its two axes: rows 2j and 2j + 1 are joint j's."""

    joint: Array
    axis: Array
    direction: Array
    hc: Array  # the lower column's size along the axis; a round column counts as the square of equal area
    bc: Array
    beam: Array  # (plane, slot): rows of the beams that load it, padded with -1
    cos: Array  # (plane, slot): each one's signed share along the axis


@dataclass(frozen=True)
class JointSet:
    """Many joints with their members, loads and settings: the input of every check.

    `joints`, `lower`, `upper` and the loads are row for row alike.
    """

    joints: Joints
    lower: Columns
    upper: Columns
    beams: Beams
    lower_loads: ColumnLoads
    upper_loads: ColumnLoads
    combinations: Combinations
    materials: MaterialModel
    settings: Settings
    inner_bars: tuple[str, ...]  # the directions whose beam bars lie inside those that cross them

    def __len__(self) -> int:
        return len(self.joints)

    def take(self, rows: Array) -> "JointSet":
        """Return a set of these joints, which may repeat. Beams keep their order within each joint."""
        if np.array_equal(rows, np.arange(len(self))):
            return self
        beam_rows = slots(self.beams.joint, len(self))[rows]
        joint, slot = np.nonzero(beam_rows >= 0)
        beams = self.beams.take(beam_rows[joint, slot])
        vars(beams)["joint"] = joint  # `replace` would copy every field, and most are never read
        taken = replace(
            self,
            joints=self.joints.take(rows),
            lower=self.lower.take(rows),
            upper=self.upper.take(rows),
            beams=beams,
            lower_loads=self.lower_loads.take(rows),
            upper_loads=self.upper_loads.take(rows),
        )
        if "placed_bars" in vars(self):
            vars(taken)["placed_bars"] = self.placed_bars[beam_rows[joint, slot]]
        return taken.with_steel(self.steel.take(beam_rows[joint, slot])) if "steel" in vars(self) else taken

    def with_feet(self, moments: Array, basis: Array) -> "JointSet":
        """Return the joints with the moment that the joint below can deliver to each lower column, along each axis."""
        lower = replace(self.lower, foot_moment_0=moments[:, 0], foot_moment_1=moments[:, 1], foot_basis=basis)
        updated = replace(self, lower=lower)
        vars(updated).update(
            {name: vars(self)[name] for name in ("planes", "placed_bars", "steel") if name in vars(self)}
        )
        return updated

    def with_steel(self, steel: BeamSteel) -> "JointSet":
        """Return the joints with this steel in place of what the beams' bars give.

        Their `strengths` remain those of the bars.
        """
        supposed = copy(self)
        vars(supposed)["steel"] = steel
        return supposed

    def rows_of(self, material: str) -> Array:
        """Return the row numbers of the moment joints of this material."""
        return np.flatnonzero((self.joints.exempt == "") & (self.joints.material == material) & ~self.joints.wall_like)

    @cached_property
    def planes(self) -> Planes:
        """Return each joint seen along each of its two axes, with the beams that load it there."""
        size = len(self)
        joint, axis = np.repeat(np.arange(size), 2), np.tile([0, 1], size)
        bearing = self.joints.bearing
        depth_along_x = abs(np.cos(bearing)) >= abs(np.sin(bearing)) - 1e-9
        sides = np.column_stack([self.lower.depth, self.lower.width])
        sides = np.where((self.lower.shape == "circle")[:, None], sides * np.sqrt(np.pi) / 2, sides)
        cos = np.column_stack([self.beams.cos_0, self.beams.cos_1])
        beam, along = np.nonzero(abs(cos) > _SQUARE)
        order = np.argsort(-np.sign(cos[beam, along]), kind="stable")
        beam, along = beam[order], along[order]
        loading = slots(2 * self.beams.joint[beam] + along, 2 * size, least=2)
        return Planes(
            joint,
            axis,
            direction=np.where(depth_along_x[joint] == (axis == 0), "X", "Y").astype(object),
            hc=sides.ravel(),
            bc=sides[:, ::-1].ravel(),
            beam=pick(beam, loading, -1),
            cos=pick(cos[beam, along], loading, 0.0),
        )

    @cached_property
    def beam_plane(self) -> Array:
        """Return for each beam the row in `planes` of the face that it meets."""
        return np.asarray(2 * self.beams.joint + self.beams.face % 2)

    @cached_property
    def faces(self) -> Faces:
        """Return the sizes of each beam and of the joint's face that it meets."""
        beams, bc, hc = self.beams, self.planes.bc[self.beam_plane], self.planes.hc[self.beam_plane]
        e = abs(beams.offset)
        return Faces(
            bw=beams.web,
            hb=beams.depth,
            covered=np.maximum(np.minimum(e + beams.web / 2, bc / 2) - np.maximum(e - beams.web / 2, -bc / 2), 0),
            width=bc,
            height=reduce_by(np.maximum, beams.joint, beams.depth, len(self), 0.0)[beams.joint],
            e=e,
            hc=hc,
        )

    @cached_property
    def past_stub(self) -> Array:
        """Return for each beam whether it is more than a stub: it runs its depth past the face, or to a column."""
        return np.asarray(reaches(self.beams.reach, self.beams.depth) | (self.beams.far_end == "column"))

    def faces_where(self, test: Array | bool) -> Array:
        """Return for each joint and face whether a beam there is able to confine it and passes the test."""
        beams = self.beams
        able = (beams.skew <= _CONFINING_SKEW) & beams.own_level & (beams.problem == "")
        return faces_with(beams.joint, beams.face, able & self.past_stub & test, len(self))

    @cached_property
    def passes_through(self) -> tuple[Array, Array]:
        """Return for each beam whether all its top bars, and all its bottom bars, can continue in the opposite beam.

        The outer bars of a beam that is much wider than the one opposite, or lies beside it, must end in the joint.
        """
        low, high = self.beams.offset - self.beams.web / 2, self.beams.offset + self.beams.web / 2
        steps = np.maximum(self._facing(np.fmin, low) - low, high - self._facing(np.fmax, high))
        top, bottom = self.partly_passes_through
        within_web = reaches(_CRANK, steps.round(1))
        return top & within_web, bottom & within_web

    def _facing(self, extreme: np.ufunc, values: Array) -> Array:
        """Return for each beam the least or the greatest of the values of the beams on the opposite face.

        A stub is too short to count.
        """
        beams, counted = self.beams, self.past_stub
        face, opposite = (4 * beams.joint + (beams.face + turn) % 4 for turn in (0, 2))
        return np.asarray(reduce_by(extreme, face[counted], values[counted], 4 * len(self), np.nan)[opposite])

    @cached_property
    def partly_passes_through(self) -> tuple[Array, Array]:
        """Return for each beam whether any of its top bars, and any bottom bars, can continue in the opposite beam."""
        beams, facing = self.beams, self._facing
        soffit, sides = beams.top - beams.depth, (beams.offset - beams.web / 2, beams.offset + beams.web / 2)
        highest, lowest = facing(np.fmax, beams.top), facing(np.fmin, soffit)
        in_line = (sides[0] < facing(np.fmax, sides[1])) & (sides[1] > facing(np.fmin, sides[0]))
        turn = np.degrees(np.arctan2(beams.cos_1, beams.cos_0)) - 90 * beams.face
        turn = (turn + 180) % 360 - 180  # from square to its face
        in_line &= (turn <= facing(np.fmax, turn) + MOST_KINK) & (turn >= facing(np.fmin, turn) - MOST_KINK)
        return (
            in_line & (beams.top <= highest + _CRANK) & (beams.top > lowest),
            in_line & (soffit >= lowest - _CRANK) & (soffit < highest),
        )

    @cached_property
    def lightweight(self) -> Array:
        """Return for each joint whether its lower column or any beam is of lightweight concrete.

        The floor is cast with the joint, so either concrete being light makes it so.
        """
        return self.lower.lightweight | any_by(self.beams.joint, self.beams.lightweight, len(self))

    @cached_property
    def floor_concrete(self) -> Array:
        """Return for each joint the f'c of its weakest beam."""
        return reduce_by(np.minimum, self.beams.joint, self.beams.fc, len(self), np.inf)

    @cached_property
    def without_slab(self) -> Array:
        """Return for each beam whether it has no slab: by the schedule, or else the settings, or else the model."""
        beams = self.beams
        return np.array(
            [
                slab_thickness(entry, self.settings, modelled) == 0
                for entry, modelled in zip(beams.entry, beams.slab_thickness, strict=True)
            ],
            dtype=bool,
        )

    @cached_property
    def placed_bars(self) -> Array:
        """Return each beam's bars at the levels where they lie once the two directions have crossed."""
        if not self.inner_bars:
            return self.beams.bars
        return with_inner_bars(self.beams, np.isin(self.planes.direction[self.beam_plane], self.inner_bars), len(self))

    @cached_property
    def steel(self) -> BeamSteel:
        """Return the areas, sizes and grades of each beam end's bars and stirrups."""
        return beam_steel(self.placed_bars)

    @cached_property
    def flanges(self) -> Flanges:
        """Return the slab that acts with each beam end."""
        return beam_flanges(self.beams, self.placed_bars, self.steel, self.materials)

    @cached_property
    def strengths(self) -> BeamStrengths:
        """Return each beam end's nominal moments, with and without the slab."""
        return beam_strengths(self.beams, self.placed_bars, self.steel, self.flanges, self.materials)

    @cached_property
    def far_strengths(self) -> tuple[Array, Array]:
        """Return the nominal moments of each beam's far end in hogging and in sagging, without the slab."""
        beams = self.beams
        return bare_strengths(beams.far_bars, beams.far_web, beams.far_depth, beams.far_fc, self.materials)

    @cached_property
    def columns(self) -> ReinforcedColumns:
        """Return the lower columns and then the upper ones, each with its steel and its extreme axial loads."""
        size, loads = len(self), self.column_loads
        columns = self.lower.stack(self.upper)
        seismic = self.combinations.seismic
        most, combination = _largest(loads.p_high, self.combinations.names)
        tension, tension_combination = _largest(-loads.p_low, self.combinations.names)
        most_seismic, seismic_combination = _largest(loads.p_high[:, seismic], self.combinations.names[seismic])
        return ReinforcedColumns(
            **columns.by_name(),
            circular=columns.shape == "circle",
            gross_area=gross_area(columns),
            steel=column_steel(columns),
            joint=np.tile(np.arange(size), 2),
            part=np.repeat([LOWER_COLUMN, UPPER_COLUMN], size),
            loads_known=np.isfinite(loads.p_high + loads.p_low).all(axis=1) & seismic.any(),
            most_load=most,
            most_load_combination=combination,
            least_load=-tension,
            least_load_combination=tension_combination,
            least_seismic_load=np.fmin.reduce(loads.p_low[:, seismic], axis=1, initial=np.nan),
            most_seismic_load=most_seismic,
            most_seismic_combination=seismic_combination,
        )

    @cached_property
    def column_loads(self) -> ColumnLoads:
        """Return the columns' forces in each combination, row for row with `columns`."""
        return ColumnLoads(
            *map(np.vstack, zip(vars(self.lower_loads).values(), vars(self.upper_loads).values(), strict=True))
        )

    @cached_property
    def column_strength(self) -> ColumnStrength:
        """Return the object that gives each column's nominal moment at any axial load."""
        return ColumnStrength(self.columns, self.materials)

    @cached_property
    def positions(self) -> Array:
        """Return each joint's position (interior, exterior or corner) as words to be shown."""
        return objects(_POSITIONS.get(position, position) for position in self.joints.position)

    @property
    def special(self) -> Array:
        """Return for each joint whether it is in a special frame."""
        return np.asarray(self.joints.frame_type == "special")

    @property
    def frame_type(self) -> str:
        """Return the frame type of these joints. They must all be of one type, as they are when a rule gets them."""
        return str(self.joints.frame_type[0])

    @property
    def forces_missing(self) -> Message:
        """Return the message that says why a column's `loads_known` is false."""
        if not len(self.combinations.names):
            return msg("there are no column forces of load combinations", need=needs.FORCES)
        return (
            msg("a column lacks forces in some combination", need=needs.FORCES)
            if self.combinations.seismic.any()
            else msg("no combination is seismic")
        )


def _largest(loads: Array, names: Array) -> tuple[Array, Array]:
    """Return the largest known load of each row, and the name of its combination."""
    largest = np.fmax.reduce(loads, axis=1, initial=np.nan)
    column = np.column_stack([np.full(len(loads), -np.inf), np.nan_to_num(loads, nan=-np.inf)]).argmax(axis=1)
    return largest, pick(names, column - 1, "")
