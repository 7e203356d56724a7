"""ASCE 41-17, as FEMA 273 and another program give it. docs/assessment.md says what is only remembered."""

from dataclasses import fields, replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.catalogue import checks_of
from jointcheck.codes import aci_318_14
from jointcheck.codes.aci import materials, questions
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.codes.asce_41.joint_shear import joint_shear
from jointcheck.codes.common.questions import MIXED_FRAME_TYPES
from jointcheck.codes.edition import FRAME_TYPES, Rule, Waiver, in_every_frame
from jointcheck.codes.questions import Duty, Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

LEAST_KNOWLEDGE = 0.75


class Materials(materials.Materials):
    def flange_overhang(self, *, hf: Array, sw: Array, ln: Array, span: Array, bw: Array, both_sides: Array) -> Array:
        """Return the width of slab that acts with a beam on one side, as an assessment counts it."""
        return np.asarray(np.minimum(np.minimum(8 * hf, span / 5), sw / 2))


def _with_least_knowledge(joints: JointSet) -> JointSet:
    """Return the joints with the knowledge factor κ set to its lowest value."""
    return replace(joints, settings=joints.settings.override(assessment={"knowledge": LEAST_KNOWLEDGE}))


KNOWLEDGE = Question(
    text=msg("How well is the building known? Give the knowledge factor κ that its drawings and tests justify."),
    setting="assessment.knowledge",
    assumed=msg("κ = 1"),
    adverse=msg("κ = 0.75"),
    is_open=lambda joints: np.full(len(joints), joints.settings.assessment.knowledge is None),
    reread=_with_least_knowledge,
)
SLAB_BARS = replace(
    questions.SLAB_BARS, adverse=msg("no bound: they add to the joint's shear"), checks=("joint_shear",)
)
_NO_PART = (MIXED_FRAME_TYPES, questions.GRAVITY_FRAMES, questions.SLAB_BARS, questions.SLAB_BARS_IN_SHEAR)

_LEFT_TO_THE_ENGINEER = (
    msg("The strengths, sizes and bars are those of the building as it stands, and its concrete is sound"),
    msg("Beams, columns, laps, walls and foundations are assessed for the unreduced earthquake"),
    msg("Beam bars that end in the joint are anchored, and column bars are spliced, for the forces assessed"),
    msg("Joint hoops that count as conforming are closed, and were placed on site"),
)

# Sections are ACI's. Of its other provisions, only the joint's area and the members' shear strengths are used.
_ACI = {field.name: getattr(aci_318_14.EDITION, field.name) for field in fields(aci_318_14.EDITION)}

EDITION = replace(
    Assessment(**_ACI),
    id="asce-41-17",
    title="ASCE 41-17",
    clauses={
        **dict.fromkeys(checks_of("concrete"), in_every_frame(Waiver(listed=False))),
        "joint_shear": in_every_frame(Rule(joint_shear, "10.4.2.3.2")),
    },
    questions=(*(question for question in questions.QUESTIONS if question not in _NO_PART), KNOWLEDGE, SLAB_BARS),
    duties=tuple(Duty(text, "", FRAME_TYPES) for text in _LEFT_TO_THE_ENGINEER),
    materials=Materials(),
)
