"""The joints as ETABS checks them. docs/validation.md gives the evidence for each convention."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, distinct, identities, objects
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.codes import aci_318_14
from jointcheck.codes.aci import joint_shear
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.questions import as_frames_of
from jointcheck.gathering.assembly import assemble
from jointcheck.gathering.jointset import Faces, JointSet
from jointcheck.joints import Frame, find_joints
from jointcheck.model import Model
from jointcheck.model.members import describe_members
from jointcheck.rebar.schedule import Schedule
from jointcheck.settings import Settings, Slab


class _JointStrength(joint_shear.JointStrength):
    def confines(self, face: Faces) -> Array:
        """Return whether each face is confined. The program asks only that a beam covers enough of its width."""
        return joint_shear.covers_face_width(face)


# γ is 20, 15 or 12 times √f'c in psi, φ is 0.85, and no roof is spared the strong-column rule.
EDITION = replace(aci_318_14.EDITION.in_units("inch-pound"), joint_strength=_JointStrength())


def as_the_program_has_them(model: Model, checked: JointSet, edition: ConcreteEdition) -> tuple[Frame, JointSet]:
    """Gather the joints from the model alone: its sizes, strengths, and given or required steel, with no slab.

    Where the export does not show a member's steel, the bars of the `checked` joints stand in.
    """
    stated = checked.settings
    settings = Settings(input=stated.input, loads=stated.loads, exclude=stated.exclude, slab=Slab(thickness=0))
    frame = find_joints(describe_members(model, settings), model.stories, model.grids, settings, model.floors)
    joints = assemble(model, frame, Schedule(), replace(EDITION, load_rules=edition.load_rules), settings, {}).joints
    if np.array_equal(joints.beams.member, checked.beams.member) and len(joints) == len(checked):
        joints = replace(
            joints,
            beams=replace(joints.beams, bars=_known_or(joints.beams.bars, without_slab(checked).beams.bars)),
            lower=replace(joints.lower, bars=_known_or(joints.lower.bars, checked.lower.bars)),
            upper=replace(joints.upper, bars=_known_or(joints.upper.bars, checked.upper.bars)),
        )
    return frame, by_the_programs_rules(joints)


def _known_or(bars: Array, others: Array) -> Array:
    """Return each member's `bars` where they are known, and its bars from `others` where they are not."""
    return np.where([bool(member) and member.basis != UNKNOWN for member in bars], bars, others)


def by_the_programs_rules(joints: JointSet) -> JointSet:
    """Return the joints as special frames, with the program's materials and its height for the column's shear."""
    settings = joints.settings.override(joint={"column_shear_height": "storey"})
    special = as_frames_of("special", joints, np.ones(len(joints), dtype=bool))
    return replace(special, settings=settings, materials=EDITION.materials)


def without_slab(joints: JointSet) -> JointSet:
    """Return the joints with the slab's bars taken out of every beam."""
    bars = joints.beams.bars
    first, kind = distinct(identities(bars))
    bare = objects(member and replace(member, slab=None) for member in bars[first])
    return replace(joints, beams=replace(joints.beams, bars=bare[kind]))
