"""The method's two checks: shear on the cast-in-place part of the joint, and the confined moment."""

from dataclasses import dataclass, replace

import numpy as np

from jointcheck.arrays import Array, any_by, per_row, pick, reduce_by, slots
from jointcheck.calculation import needs
from jointcheck.calculation.terms import Term, maximum
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.joint_shear import joint_shear
from jointcheck.codes.common.beam_ends import at_beams, end_moments, need_bars, need_end_moments
from jointcheck.codes.common.sway import unknown_beam_bars
from jointcheck.codes.edition import Edition, Rule, in_every_frame
from jointcheck.codes.u_shell.confinement import confined_beam, confined_core
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message, msg

_CITATION = msg("Research method (Nasrullah et al.; Mander et al. 1988), not a code provision")


@dataclass(frozen=True, kw_only=True)
class UShellMethod(Edition):
    """The U-shell method in the form of an edition, so that it is applied as a code is."""

    construction = "u-shell"

    code: ConcreteEdition  # whose formula for shear, and whose φ, the method borrows

    def cite(self, check: str, frame_type: str) -> str:
        """Return the method's citation, which is the same for every check."""
        return _CITATION

    def obstacles(self, joints: JointSet) -> Array:
        """Return for each joint why the concrete code cannot be applied to it, or empty text."""
        return self.code.obstacles(joints)


def shell_thickness(joints: JointSet) -> Array:
    """Return each beam's shell thickness: zero if it is cast in place, and NaN if the thickness is unknown."""
    return np.array([bars.shell.thickness if bars.shell else 0.0 for bars in joints.beams.bars])


def is_precast(joints: JointSet) -> Array:
    """Return for each joint whether any of its beams is a U-shell."""
    return any_by(joints.beams.joint, shell_thickness(joints) != 0, len(joints))


def shear(joints: JointSet, method: UShellMethod) -> Calculation:
    """Check joint shear by the code's formula, on the cast-in-place part of the joint alone.

    The shells' walls are taken off the beams that confine and off the effective width.
    """
    thickness, beams = shell_thickness(joints), joints.beams
    calc = joint_shear(joints, method.code)
    cast = joint_shear(replace(joints, beams=replace(beams, web=beams.web - 2 * thickness)), method.code)
    thickest = reduce_by(np.maximum, beams.joint, thickness, len(joints), 0.0)
    t = calc.given("t", thickest[calc.joint], "length", msg("thickness of the shell"))
    lesser = np.minimum(cast.recorded("gamma").value, calc.recorded("gamma").value)
    gamma = calc.given("gamma_cast", lesser, "number", msg("coefficient with only the cast-in-place widths confining"))
    area = maximum(calc.recorded("bj") - 2 * t, 0) * calc.recorded("hc")
    Aj = calc.derive("Aj_cast", area, "area", msg("cast-in-place part of the joint area"))
    strength = calc.recorded("phi_Vn") * gamma / calc.recorded("gamma") * Aj / calc.recorded("Aj")
    meaning = msg("design shear strength of the cast-in-place part")
    calc.compare(calc.recorded("Vu"), calc.derive("phi_Vn_cast", strength, "force", meaning))
    calc.mark_missing(np.isnan(t.value), msg("the schedule gives no Shell thickness", need=needs.DETAILS))
    calc.demand = np.where(unknown_beam_bars(joints) != "", np.nan, calc.demand)
    calc.mark_missing(True, unknown_beam_bars(joints))
    return calc


def moment(joints: JointSet, method: UShellMethod) -> Calculation:
    """Check each U-shell beam's end moments against the design moment of the confined core and beam together."""
    calc, beams, steel = at_beams(joints, twice=True)
    ends, hogs = joints.beams, np.arange(len(calc)) < len(joints.beams)
    need_bars(calc, beams, steel)
    calc.waive([bars.shell is None for bars in beams.bars], msg("no U-shell beam in this direction"))
    cores = []
    for members in slots(ends.joint, len(joints)):
        precast = [row for row in members if row >= 0 and ends.bars[row].shell]
        strengths = (float(np.min(values[precast])) for values in (ends.fc, joints.steel.fy, joints.steel.fyt))
        cores.append(confined_core(tuple(ends.bars[row].shell for row in precast), *strengths))
    in_beam = [
        confined_beam(*values) for values in zip(beams.bars, beams.web, beams.depth, beams.fc, hogs, strict=True)
    ]
    calc.label(msg("position"), joints.positions[calc.joint])
    Mu = end_moments(calc, joints)
    nominal = np.concatenate([joints.strengths.bare_hogging, joints.strengths.bare_sagging])
    calc.given("Mn", nominal, "moment", msg("conventional nominal moment of the beam"))
    calc.given("fco", beams.fc, "stress", msg("strength of the unconfined concrete"))
    core = _record_confinement(
        calc, "core", pick(np.array(cores), calc.joint), msg("moment of the confined core, by strips")
    )
    beam = _record_confinement(calc, "beam", np.array(in_beam), msg("moment of the confined beam, by strips"))
    phi = calc.given("phi", method.code.materials.phi_tension, "number", msg("strength reduction factor"))
    calc.compare(Mu, calc.derive("phi_Mn", phi * (core + beam), "moment", msg("design moment")))
    calc.mark_missing(
        np.isnan(core.value),
        msg(
            "the schedule gives no Bent-up bars, Spiral or Spiral diameter, or the bars do not fit in the spiral",
            need=needs.DETAILS,
        ),
    )
    calc.mark_missing(
        np.isnan(beam.value),
        per_row(
            "the schedule gives no bars, Stirrups, Cover or Shell thickness for beam {label}",
            label=beams.label,
            need=needs.DETAILS,
        ),
    )
    need_end_moments(calc, beams, Mu)
    return calc


def _record_confinement(calc: Calculation, part: str, confinements: Array, meaning: Message) -> Term:
    """Record the confinement of the core or the beam as steps, and return its moment."""
    ke, fl, fcc, eps_cc, eps_cu, moment = confinements.T
    calc.given(f"ke_{part}", ke, "number", msg("share that is effectively confined"))
    calc.given(f"fl_{part}", fl, "stress", msg("confining pressure"))
    calc.given(f"fcc_{part}", fcc, "stress", msg("strength of the confined concrete"))
    calc.given(f"eps_cc_{part}", eps_cc, "percent", msg("strain at that strength"))
    calc.given(f"eps_cu_{part}", eps_cu, "percent", msg("crushing strain"))
    return calc.given(f"M_{part}", moment, "moment", meaning)


def method_under(code: ConcreteEdition) -> UShellMethod:
    """Return the U-shell method, set to borrow this code's shear formula and φ."""
    clauses = {
        "ushell_joint_shear": in_every_frame(Rule(shear, _CITATION)),
        "ushell_moment": in_every_frame(Rule(moment, _CITATION)),
    }
    return UShellMethod(id="u-shell", title="U-shell", clauses=clauses, questions=(), duties=(), code=code)
