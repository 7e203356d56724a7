"""ACI 318-14 and 318M-14: the family as its files state it."""

from jointcheck.codes import asce_7
from jointcheck.codes.aci import (
    anchorage,
    bar_fit,
    beams,
    column_bending,
    columns,
    duties,
    hoop_spacing,
    joint_hoops,
    joint_shear,
    joint_size,
    material_limits,
    member_shear,
    questions,
    strong_column,
    ties,
)
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.materials import Materials
from jointcheck.codes.edition import Waiver, in_every_frame
from jointcheck.units import INCH

# These belong to the capacity method. Here the hoops confine the joint, and its concrete carries the shear.
_NO_SUCH_METHOD = in_every_frame(Waiver(listed=False))

EDITION = ConcreteEdition(
    id="aci-318-14",
    title="ACI 318-14",
    clauses={
        **joint_shear.CLAUSES,
        **joint_hoops.CLAUSES,
        **hoop_spacing.CLAUSES,
        **strong_column.CLAUSES,
        **joint_size.CLAUSES,
        **anchorage.CLAUSES,
        **material_limits.CLAUSES,
        **ties.CLAUSES,
        **bar_fit.CLAUSES,
        **columns.CLAUSES,
        **column_bending.CLAUSES,
        **beams.CLAUSES,
        **member_shear.CLAUSES,
        "joint_horizontal_steel": _NO_SUCH_METHOD,
        "joint_vertical_steel": _NO_SUCH_METHOD,
    },
    questions=questions.QUESTIONS,
    duties=duties.DUTIES,
    materials=Materials(),
    load_rules=asce_7.LOAD_RULES,
    printed_in_inch_pound=True,
    material_limits=material_limits.MaterialLimits(),
    least_cover=1.5 * INCH,  # printed as 40 mm in SI
    phi_joint=0.85,
    joint_strength=joint_shear.JointStrength(),
    hoop_amount=joint_hoops.HoopAmount(),
    hoop_spacing=hoop_spacing.HoopSpacing(),
    anchorage=anchorage.Anchorage(),
    beam_limits=beams.BeamLimits(),
    member_shear=member_shear.MemberShear(),
)
