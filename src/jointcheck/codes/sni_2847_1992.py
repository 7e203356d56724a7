"""SNI 03-2847-1992 (SK SNI T-15-1991-03), full ductility: the capacity method, with detailing after ACI's."""

from dataclasses import replace

from jointcheck.calculation.terms import Term, minimum
from jointcheck.codes import sni_2847_2002, sni_2847_2013
from jointcheck.codes.aci import hoop_spacing, questions
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.joint_hoops import HoopAmount
from jointcheck.codes.aci.member_shear import MemberShear
from jointcheck.codes.capacity import joint, strong_column
from jointcheck.codes.capacity.beams import CapacityFrame
from jointcheck.codes.edition import NOT_ASKED, NotCovered, renumber
from jointcheck.messages import msg


class JointStrength(sni_2847_2013.JointStrength):
    def effective_width(self, *, bc: Term, hc: Term, bw: Term, e: Term) -> Term:
        """Return bj, the joint's effective width, by the capacity method."""
        return joint.effective_width(bc=bc, hc=hc, bw=bw, e=e)


class HoopSpacing(hoop_spacing.HoopSpacing):
    def special(self, *, side: Term, db: Term, so: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of confining hoops in a fully ductile frame."""
        return minimum(side / 4, 8 * db, 100)


class BeamLimits(sni_2847_2002.BeamLimits):
    def hinge_hoop_spacing(self, *, d: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops where a beam hinges."""
        return minimum(d / 4, 8 * db, 24 * dh, 200)


_PARENT = sni_2847_2002.EDITION
_TITLE = "SNI 03-2847-1992"
_BEAM_CHECKS = [
    "beam_width",
    "beam_clear_span",
    "beam_moment_balance",
    "beam_steel_ratio",
    "beam_hoop_spacing",
    "beam_shear",
]
_COLUMN_CHECKS = ["column_hoop_area", "column_hoop_spacing", "column_hoop_zone", "column_size", "column_steel_ratio"]
_DETAILING_CHECKS = [
    "joint_hoop_size",
    "joint_bar_support",
    "column_hoop_size",
    "column_bar_support",
    "column_cover",
    "beam_cover",
    "column_bar_spacing",
    "beam_bar_spacing",
    "hook_height",
]
_LESS_DUCTILE = dict.fromkeys(
    _PARENT.clauses.keys() - {"column_bond"},
    NotCovered(msg("{code} is implemented for fully ductile frames only", code=_TITLE)),
)

EDITION = replace(
    _PARENT,
    id="sni-2847-1992",
    title=_TITLE,
    clauses=renumber(
        _PARENT.clauses,
        special={
            **joint.RULES,
            **strong_column.RULES,
            "hook_length": "3.14.6.1(7), 3.14.6.2",
            **dict.fromkeys(["joint_hoop_area", "joint_hoop_spacing", "column_shear", *_COLUMN_CHECKS], "3.14.4"),
            **dict.fromkeys(_BEAM_CHECKS, "3.14"),
            **dict.fromkeys(["beam_flexure", "column_flexure"], "3.2.3"),
            "material_limits": "3.14",
            "column_axial": "3.3",
            **dict.fromkeys(_DETAILING_CHECKS, "3.16"),
            **dict.fromkeys(["deep_joint_hoop_area", "joint_depth_for_bars", "bars_outside_core"], NOT_ASKED),
        },
        intermediate=_LESS_DUCTILE,
        ordinary=_LESS_DUCTILE,
        gravity=_LESS_DUCTILE,
    ),
    # Its beams' capacity moments are those of their own bars.
    questions=tuple(question for question in _PARENT.questions if question is not questions.SLAB_BARS),
    frames={
        name: CapacityFrame(
            bar_stress=frame.bar_stress, sagging_share=frame.sagging_share, weakest_share=frame.weakest_share
        )
        for name, frame in _PARENT.frames.items()
    },
    joint_strength=JointStrength(
        middle_gamma=_PARENT.joint_strength.middle_gamma,
        confinement_test=msg("none: this edition's limit does not depend on confining beams"),
    ),
    hoop_amount=HoopAmount(least_coefficient=0.12, depends_on_load=False, may_be_halved=False),
    hoop_spacing=HoopSpacing(),
    anchorage=replace(_PARENT.anchorage, develops_compression=False),
    material_limits=replace(_PARENT.material_limits, allows_plain_ties=True),
    beam_limits=BeamLimits(),
    member_shear=MemberShear(phi=0.6, phi_brittle=0.6),
)
