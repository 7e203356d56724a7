"""What kind of joint each direction is, and its γ: Table 10-12."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import reaches
from jointcheck.codes.aci.joint_shear import covers_face_width
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

CLASSES = ("interior", "exterior", "knee")
CLASS_WORDS = (msg("interior"), msg("exterior"), msg("knee"))
INTERIOR, EXTERIOR, KNEE = range(3)

# In psi: nonconforming and conforming; by class; without and with transverse beams.
_GAMMA = np.array([[[10, 12], [6, 8], [4, 4]], [[15, 20], [12, 15], [8, 8]]])


class JointClasses(NamedTuple):
    """The class of each plane, by which Table 10-12 gives γ."""

    kind: Array  # a position in CLASSES
    transverse: Array
    conforming: Array

    @property
    def gamma(self) -> Array:
        """Return γ for each plane, for strengths in psi."""
        return np.asarray(_GAMMA[self.conforming.astype(int), self.kind, self.transverse.astype(int)])


def classify(joints: JointSet) -> JointClasses:
    """Return each plane's class, and whether it has transverse beams and conforming hoops.

    A roof joint with two beams is exterior. Transverse beams count only as a pair, each 3/4 as wide as its face.
    """
    planes = joints.planes

    def on_both_faces(test: Array | bool, axis: Array) -> Array:
        faces = joints.faces_where(test)
        return np.asarray(faces[planes.joint, axis] & faces[planes.joint, axis + 2])

    two_beams, column_above = on_both_faces(True, planes.axis), joints.upper.member[planes.joint] >= 0
    return JointClasses(
        kind=np.select([two_beams & column_above, two_beams | column_above], [INTERIOR, EXTERIOR], KNEE),
        transverse=on_both_faces(covers_face_width(joints.faces), 1 - planes.axis),
        conforming=reaches(planes.hc / 2, joint_hoop_spacing(joints)),
    )


def joint_hoop_spacing(joints: JointSet) -> Array:
    """Return for each plane the spacing of the joint's hoops, or NaN if none are given.

    Old joints seldom have the column's hoops, so those count only where the settings say that they continue.
    """
    steel = joints.columns.steel.take(joints.planes.joint)
    return np.where(steel.own_joint_hoops | joints.settings.joint.hoops_continue, steel.joint_hoops.spacing, np.nan)
