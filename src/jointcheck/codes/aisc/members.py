"""Steel joints with their connections and plates, and the hinges of their beams."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array, distinct, first_text, identities, pick, text_where
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.connections import Connections, Plates, connection_of, plates_of
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.common.beam_ends import about_beam
from jointcheck.codes.common.hinges import known_basis
from jointcheck.codes.common.sway import Sway, SwayingBeam, plane_calculation
from jointcheck.codes.edition import Requirement, Rule, in_every_frame
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import MemberEnds
from jointcheck.messages import msg

NO_GRAVITY = msg(
    "the beams have no forces of seismic combinations, so their gravity shear is not known", need=needs.FORCES
)
BY_ANALYSIS = msg("AISC 360 J10 asks for this under the frame's own forces, which is not covered")


def in_ductile_frames(
    calculate: Callable[[JointSet, SteelEdition], Calculation], special: str, intermediate: str, otherwise: Requirement
) -> dict[str, Requirement]:
    """Return requirements by frame type: one rule with a clause each for special and intermediate frames."""
    rules = {"special": Rule(calculate, special), "intermediate": Rule(calculate, intermediate)}
    return in_every_frame(otherwise) | rules


def reduced_modulus(*, Z: Term, c: Term, tf: Term, d: Term) -> Term:
    """Return Ze, the plastic modulus of a beam whose flanges are cut to the depth c on each side."""
    return Z - 2 * c * tf * (d - tf)


def probable_moment(*, Cpr: Term, Ry: Term, Fy: Term, Ze: Term) -> Term:
    """Return Mpr, the probable greatest moment at a beam's hinge."""
    return Cpr * Ry * Fy * Ze


def hinge_shear(*, Mpr: Term, hinges: Term, Lh: Term, Vg: Term) -> Term:
    """Return the shear at a beam's hinge. Vg adds where the beam hogs, and is negative where it sags."""
    return hinges * Mpr / Lh + Vg


def carried(*, Mpr: Term, Vh: Term, distance: Term) -> Term:
    """Return the hinge's moment carried over `distance`, to the column's face or centre."""
    return Mpr + Vh * distance


def flange_force(*, Mf: Term, d: Term, tf: Term) -> Term:
    """Return the force in each of a beam's flanges under the moment Mf at the column's face."""
    return Mf / (d - tf)


class BeamHinge(NamedTuple):
    Mpr: Term
    Vh: Term
    Sh: Term
    Mf: Term
    flange_force: Term


class Hinge(NamedTuple):
    beam: SwayingBeam
    at_centre: Term
    flange_force: Term


def _describe_distinct(members: MemberEnds, describe: Callable[[Any], Any]) -> tuple[list[dict[str, Any]], Array]:
    """Call `describe` once for each distinct member. Return the results, and each member's position in them."""
    first, codes = distinct(identities(members.entry), members.section, members.material, members.problem)
    return [describe(members.row(row))._asdict() for row in first], codes


@dataclass(frozen=True)
class SteelJoints:
    """Steel joints with an edition, and what every check needs of them: connections, plates and hinges."""

    joints: JointSet
    edition: SteelEdition

    @cached_property
    def connections(self) -> Connections:
        """Return the connection of each beam end."""
        options = self.joints.settings.steel
        rows, codes = _describe_distinct(self.joints.beams, lambda beam: connection_of(beam, options, self.edition))
        return Connections.from_rows(rows).take(codes)

    @cached_property
    def plates(self) -> Plates:
        """Return the plates of each column, row for row with the joints' `columns`."""
        rows, codes = _describe_distinct(
            self.joints.columns, lambda column: plates_of(column, self.joints.settings.steel)
        )
        return Plates.from_rows(rows).take(codes)

    @cached_property
    def axial(self) -> Array:
        """Return the size of each column's axial load in each seismic combination.

        Tension weakens a column as compression does.
        """
        loads, seismic = self.joints.column_loads, self.joints.combinations.seismic
        return np.asarray(np.maximum(abs(loads.p_low), abs(loads.p_high))[:, seismic])

    @cached_property
    def beam_problems(self) -> Array:
        """Return for each beam why its hinge's forces cannot be found, or empty text."""
        connections, beams = self.connections, self.joints.beams
        no_room = ~beams.cantilever & (beams.clear_span <= 2 * connections.sh)
        reasons = first_text(
            connections.missing, text_where(no_room, msg("its span leaves no length between the hinges"))
        )
        return text_where(reasons != "", about_beam(beams, reasons))

    def calculation(self) -> Calculation:
        """Start a calculation with a row for each plane, which is only as firm as its beams' connections."""
        joints, connections = self.joints, self.connections
        calc = plane_calculation(joints)
        calc.mark_missing(True, first_text(*pick(self.beam_problems, joints.planes.beam, "").T))
        calc.limit_basis(pick(known_basis(connections.basis), joints.planes.beam, DETAILED).max(axis=1))
        return calc

    def of_beams(self, values: Array) -> Array:
        """Return for each plane the greatest of its beams' values."""
        return np.asarray(pick(values, self.joints.planes.beam, 0.0).max(axis=1))

    def without_gravity(self) -> Array:
        """Return for each plane whether the gravity shear of one of its beams is not known."""
        return self.of_beams(np.isnan(self.joints.beams.gravity_high)) > 0

    def hinges(self, sway: Sway, dc: Term, cpr: Array | None = None) -> Iterator[Hinge]:
        """Record and yield each swaying beam's moment at the column's centre, and its flange force."""
        for beam in sway.beams(self.joints, self.connections.source):
            hinge = self.hinge(beam, self.connections.cpr if cpr is None else cpr)
            Mpb = carried(Mpr=hinge.Mpr, Vh=hinge.Vh, distance=hinge.Sh + dc / 2)
            yield Hinge(
                beam, beam.derive("Mpb", Mpb, "moment", msg("moment at the column's centre")), hinge.flange_force
            )

    def hinge(self, beam: SwayingBeam, cpr: Array) -> BeamHinge:
        """Record and return the moment and shear at a beam's hinge, and what they give at the column's face."""
        beams, connections = self.joints.beams, self.connections
        d = beam.given("d", beams.depth, "length", msg("depth of the beam"), blank=2)
        tf = beam.given("tf", beams.flange_thickness, "length", msg("thickness of its flange"))
        Ze = beam.given("Z", beams.z33, "modulus", msg("plastic modulus"), blank=0)
        if connections.rbs_c.any():
            c = beam.given("c", connections.rbs_c, "length", msg("depth of the cut in the flanges"), blank=0)
            Ze = beam.derive(
                "Ze", reduced_modulus(Z=Ze, c=c, tf=tf, d=d), "modulus", msg("plastic modulus at the hinge")
            )
        Fy = beam.given("Fy", beams.fy, "stress", msg("yield strength of the beam"))
        Ry = beam.given("Ry", connections.ry, "number", msg("expected over specified yield strength"))
        Cpr = beam.given("Cpr", cpr, "number", msg("factor for peak strength"))
        Mpr = beam.derive("Mpr", probable_moment(Cpr=Cpr, Ry=Ry, Fy=Fy, Ze=Ze), "moment", msg("moment at the hinge"))
        Sh = beam.given("Sh", connections.sh, "length", msg("from the column's face to the hinge"))
        count = np.select([beams.cantilever, np.isin(beams.far_end, ("pin", "beam"))], [0, 1], 2)
        n = beam.given("n", count, "count", msg("hinges in the span"))
        ln = beam.given("ln", beams.clear_span, "length", msg("clear span"), blank=2)
        Lh = beam.derive("Lh", ln - n * Sh, "length", msg("length between the hinges"))
        gravity, meaning = np.nan_to_num(beams.gravity_high), msg("gravity shear, negative where the beam sags")
        Vg = beam.given("Vg", gravity, "force", meaning, sagging=np.where(beams.enveloped, 0, -gravity), blank=0)
        Vh = beam.derive("Vh", hinge_shear(Mpr=Mpr, hinges=n, Lh=Lh, Vg=Vg), "force", msg("shear at the hinge"))
        Mf = beam.derive("Mf", carried(Mpr=Mpr, Vh=Vh, distance=Sh), "moment", msg("moment at the column's face"))
        return BeamHinge(Mpr, Vh, Sh, Mf, flange_force(Mf=Mf, d=d, tf=tf))
