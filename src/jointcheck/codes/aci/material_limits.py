"""The concrete and the bars that a frame may be made of: 19.2.1.1, 20.2.1.1 and 20.2.2.4."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, per_row, write_where
from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.calculation.terms import maximum, where
from jointcheck.calculation.working import BEAM, Calculation
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.formulas.material_limits import MaterialLimits as MaterialLimits
from jointcheck.codes.aci.formulas.material_limits import Strengths as Strengths
from jointcheck.codes.edition import Clauses, Rule, by_frame_type
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message, msg
from jointcheck.units import show


class _Members(NamedTuple):
    """The materials of every column, and then of every beam."""

    joint: Array
    part: Array
    label: Array
    material: Array
    concrete: Array
    fc: Array
    lightweight: Array
    fy: Array
    plain_bars: Array
    plain_ties: Array


def _members(joints: JointSet) -> _Members:
    """Return the materials of the joints' columns and beams as one table."""
    column, beams, steel = joints.columns.take(np.flatnonzero(joints.columns.member >= 0)), joints.beams, joints.steel
    pairs = (
        (column.joint, beams.joint),
        (column.part, BEAM + 2 * beams.number),
        (column.label, beams.label),
        (column.material, beams.material),
        (column.material_kind == "concrete", beams.material_kind == "concrete"),
        (column.fc, beams.fc),
        (column.lightweight, beams.lightweight),
        (column.steel.fy, steel.fy),
        (column.steel.plain_bars, steel.plain_bars),
        (column.steel.plain_ties & ~column.steel.spiral, steel.plain_ties),
    )
    return _Members(*map(np.concatenate, pairs))


def material_limits(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each member's f'c and fy are within the code's limits, and that its bars are deformed."""
    members, rules = _members(joints), edition.material_limits
    limits = rules.ductile if joints.frame_type in ("special", "gravity") else rules.other
    if rules.least_fc_unconfirmed and limits is rules.ductile:
        limits = limits._replace(least_fc=joints.settings.joint.least_fc or limits.least_fc)
    calc = Calculation(members.joint)
    calc.part = members.part
    calc.label(msg("member"), lambda: members.label + ", " + members.material)
    calc.waive(~members.concrete, per_row("column {label} is not concrete", label=members.label))
    # Rounded as the limits are printed, which is all that a conversion of units is allowed.
    fc = calc.given("fc", members.fc.round(1), "stress", msg("strength of the concrete"))
    fy = calc.given("fy", np.nan_to_num(members.fy.round()), "stress", msg("yield strength of the bars"))
    fc_min = calc.given("fc_min", limits.least_fc, "stress", msg("least strength allowed"))
    lightweight_limit = np.where(members.lightweight, limits.most_lightweight_fc, np.inf)
    fc_max = calc.given(
        "fc_max",
        lightweight_limit,
        "stress",
        msg("greatest strength of lightweight concrete"),
        np.isfinite(lightweight_limit),
    )
    in_light_joint = (members.part >= BEAM) & joints.lightweight[calc.joint] & (joints.frame_type == "special")
    strongest = np.minimum(limits.most_fy, np.where(in_light_joint, rules.most_fy_in_lightweight, np.inf))
    fy_max = calc.given("fy_max", strongest, "stress", msg("greatest grade allowed"))
    # The usual grade is exactly at its limit, so the concrete's ratio is shown unless another limit is passed.
    too_strong, over_lightweight_limit = (
        fy / fy_max > maximum(fc_min / fc, 1),
        fc / fc_max > maximum(fc_min / fc, fy / fy_max, 1),
    )
    calc.compare(
        calc.derive(
            "f",
            where(over_lightweight_limit, fc, where(too_strong, fy, fc_min)),
            "stress",
            msg("the lower limit, or the value if it is nearer the upper"),
        ),
        calc.derive(
            "f_max",
            where(over_lightweight_limit, fc_max, where(too_strong, fy_max, fc)),
            "stress",
            msg("the value, or the upper limit"),
        ),
    )
    _name_faults(calc, members, joints.settings.units)
    calc.fail(
        members.plain_bars, per_row("the main bars of {label} are plain, and must be deformed", label=members.label)
    )
    calc.fail(
        members.plain_ties & (not rules.allows_plain_ties),
        per_row("the hoops or stirrups of {label} are plain, which only a spiral may be", label=members.label),
    )
    calc.limit_basis(np.where(np.isnan(members.fy), ESTIMATED, DETAILED))
    calc.add_note(np.isnan(members.fy), per_row("the grade of the bars of {label} is not known", label=members.label))
    return calc


def _name_faults(calc: Calculation, members: _Members, units: str) -> None:
    """Add a note that names each material whose strength is outside its limit."""

    def stress(value: float) -> str:
        return f"{value:.4g} MPa" if units == "si" else show(value, "stress", units)

    def weak(material: str, value: float, limit: float) -> Message:
        """Return the note for concrete that is too weak."""
        return msg(
            "f'c of {material} is {value}, under the least of {limit}",
            material=material,
            value=stress(value),
            limit=stress(limit),
        )

    def light(material: str, value: float, limit: float) -> Message:
        """Return the note for lightweight concrete that is too strong."""
        return msg(
            "f'c of the lightweight {material} is {value}, over the greatest of {limit}",
            material=material,
            value=stress(value),
            limit=stress(limit),
        )

    def strong(label: str, value: float, limit: float) -> Message:
        """Return the note for bars whose grade is too high."""
        return msg(
            "fy of the bars of {label} is {value}, over the greatest of {limit}",
            label=label,
            value=stress(value),
            limit=stress(limit),
        )

    fc, fy, fc_min, fc_max, fy_max = (calc.recorded(name).value for name in ("fc", "fy", "fc_min", "fc_max", "fy_max"))
    too_weak, over_lightweight_limit, too_strong = fc < fc_min, fc > fc_max, fy > fy_max
    calc.add_note(too_weak, write_where(too_weak, weak, members.material, members.fc, fc_min))
    calc.add_note(
        over_lightweight_limit, write_where(over_lightweight_limit, light, members.material, members.fc, fc_max)
    )
    calc.add_note(too_strong, write_where(too_strong, strong, members.label, members.fy, fy_max))


_ANY_FRAME = Rule(material_limits, "19.2.1.1, 20.2.1.1, 20.2.2.4")

CLAUSES: Clauses = {
    "material_limits": by_frame_type(
        special=Rule(material_limits, "18.2.5, 18.2.6, 20.2.1.1"),
        intermediate=_ANY_FRAME,
        ordinary=_ANY_FRAME,
        gravity=Rule(material_limits, "18.14.3.3(a), 20.2.1.1"),
    )
}
