"""The strengths of the members at a joint, with no φ. Under an assessment, hinges are at expected strength."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.concrete_rules import hinge_moment
from jointcheck.calculation.terms import exceeds, term
from jointcheck.calculation.working import Calculation
from jointcheck.codes import asce_41_17
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.materials import LIGHTWEIGHT
from jointcheck.codes.aci.member_shear import concrete_shear, steel_shear
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.asce_41.edition import EXPECTED, Assessment
from jointcheck.codes.common.beam_ends import lesser_depth
from jointcheck.codes.common.column_ends import HoopZones, both_directions
from jointcheck.codes.common.expected import Overstrength
from jointcheck.codes.common.sway import takes_moment
from jointcheck.gathering.jointset import JointSet


class Hinge(NamedTuple):
    """The bar force and the moment of a plastic hinge, by beam end."""

    force: Array  # in the tension bars
    moment: Array


class ColumnEnds(NamedTuple):
    """The strengths of the columns at joints, shaped (lower and upper, plane).

    The other fields have a meaning only where `acts` is true.
    """

    acts: Array
    hinging_shear: Array  # that hinges both its ends, at the weaker end of its seismic loads
    shear_strength: Array
    height: Array

    @property
    def lever(self) -> Array:
        """The distance between the two columns' points of inflection, which lie at mid-height, by plane."""
        return np.asarray(np.where(self.acts, self.height, 0).sum(axis=0) / 2)

    def moment_at(self, shear: Array) -> Array:
        """Return, by plane, the moment at the joint's centre when the first of its columns reaches this shear."""
        return np.asarray(np.where(self.acts, shear, np.inf).min(axis=0) * self.lever)


def overstrength(edition: ConcreteEdition) -> Overstrength:
    """Return the factors on material strengths: those of expected strength in an assessment, else one."""
    return EXPECTED if isinstance(edition, Assessment) else Overstrength(concrete=1, bars=1)


def beam_hinges(joints: JointSet, factors: Overstrength) -> tuple[Hinge, Hinge]:
    """Return each beam end's hinge in hogging, with the slab's bars, and its hinge in sagging."""
    beams, steel, slab = joints.beams, joints.steel, joints.flanges

    def hinge(area: Array, centroid: Array) -> Hinge:
        """Return the bar force and moment when this area of tension steel yields."""
        T = term(factors.bars * steel.fy * area)
        a = joints.materials.block_depth(T=T, fc=term(factors.concrete * beams.fc), bw=term(beams.web))
        return Hinge(T.value, hinge_moment(T=T, d=term(beams.depth - centroid), a=a).value)

    top = steel.top.area + slab.slab_area
    centroid = (steel.top.area * steel.top.centroid + slab.slab_area * slab.slab_centroid) / top
    return hinge(top, centroid), hinge(steel.bottom.area, steel.bottom.centroid)


def _carried_by_legs(
    *, Av: Array, fyt: Array, s: Array, fc: Array, b: Array, d: Array, edition: ConcreteEdition
) -> Array:
    """Return the shear Vs that stirrup or hoop legs carry.

    A crack can pass between legs that are far apart: at a spacing over d / 2 they count by half, and over d not at all.
    """
    full = steel_shear(Av=term(Av), fyt=term(fyt), s=term(s), fc=term(fc), b=term(b), d=term(d), k=edition.k).value
    return np.asarray(np.select([exceeds(s, d), exceeds(s, d / 2)], [0, 0.5], 1) * full)


def beam_shear_strength(joints: JointSet, edition: ConcreteEdition) -> Array:
    """Return the nominal shear strength Vc + Vs of each beam end."""
    beams, steel = joints.beams, joints.steel
    d, lam, legs = lesser_depth(beams, steel), np.where(beams.lightweight, LIGHTWEIGHT, 1), steel.stirrups
    Vc = concrete_shear(fc=term(beams.fc), b=term(beams.web), d=term(d), lam=term(lam), k=edition.k).value
    Vs = _carried_by_legs(Av=legs.area, fyt=steel.fyt, s=legs.spacing, fc=beams.fc, b=beams.web, d=d, edition=edition)
    return np.asarray(Vc + Vs)


def column_ends(joints: JointSet, edition: ConcreteEdition) -> ColumnEnds:
    """Return the hinging shear, shear strength and height of the columns below and above each plane."""
    ways = both_directions(joints, HoopZones(column=joints.columns, hoops=joints.columns.steel.end_hoops))
    column, hoops, rows = ways.zones.column, ways.zones.hoops, np.arange(len(joints.columns)).repeat(2)
    loads = np.column_stack([column.least_seismic_load, column.most_seismic_load])
    loads[~column.loads_known] = np.nan
    moment = overstrength(edition).of_columns(joints).moment(rows, ways.axis, loads).min(axis=1)
    b, d = ways.across, np.where(column.circular, 0.8 * ways.along, ways.along - column.steel.edge)
    Vc = edition.member_shear.concrete_with_load(
        fc=term(column.fc),
        b=term(b),
        d=term(d),
        lam=term(np.where(column.lightweight, LIGHTWEIGHT, 1)),
        Nu=term(loads[:, 0]),
        Ag=term(column.gross_area),
        k=edition.k,
    ).value
    Vs = _carried_by_legs(
        Av=ways.legs * hoops.leg_area, fyt=column.steel.fyt, s=hoops.spacing, fc=column.fc, b=b, d=d, edition=edition
    )
    acts = np.concatenate([takes_moment(joints.lower), takes_moment(joints.upper)])
    clear = np.where(column.clear_height > 0, column.clear_height, np.nan)
    fields = acts, 2 * moment / clear, np.where(loads[:, 0] < 0, 0, Vc) + Vs, column.height
    return ColumnEnds(*(values.reshape(2, -1) for values in fields))


def joint_strength(joints: JointSet, edition: ConcreteEdition) -> tuple[Array, Array]:
    """Return, by plane, the joint's nominal shear strength and its area.

    Where the code gives none for the joint's type of frame, those of ASCE 41 are used.
    """
    strength, area = np.full((2, 2 * len(joints)), np.nan)
    for code in (edition, asce_41_17.EDITION.for_supposed_steel()):
        for calc in apply_edition(code, joints, ["joint_shear"]):
            planes = 2 * calc.joint + np.arange(len(calc)) % 2
            new = np.isnan(strength[planes]) & np.isfinite(calc.capacity)
            strength[planes[new]] = (calc.capacity / _recorded_or_one(calc, "phi"))[new]
            area[planes[new]] = (_recorded_or_one(calc, "bj") * _recorded_or_one(calc, "hc"))[new]
    return strength, area


def _recorded_or_one(calc: Calculation, symbol: str) -> Array:
    """Return the values that a calculation recorded for a symbol, or ones if it has no such step."""
    return next((step.values for step in calc.steps if step.symbol == symbol), np.ones(len(calc)))
