"""The width, confinement and γ that give a joint's shear strength, as far as they differ between editions."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, maximum, minimum, reaches, term, where
from jointcheck.codes.aci.constants import Constants
from jointcheck.gathering.jointset import Faces, JointSet
from jointcheck.messages import Message, msg
from jointcheck.settings import Settings

CONFINING_SHARE = 0.75
_BY_EFFECTIVE_WIDTH = msg("the beam's width is at least 3/4 of the effective joint width")


class Restraint(NamedTuple):
    """What surrounds a joint, seen along one direction of shear."""

    confined: Array  # four faces in turn; the first and third are those that the shear crosses
    beam_continuous: Array
    column_continuous: Array
    frame_type: str


@dataclass(frozen=True)
class JointStrength:
    """The rules that give a joint's effective width, its confined faces and γ, as ACI 318-14 states them."""

    middle_gamma: float = 1.2
    confining_share: float = CONFINING_SHARE
    confinement_test: Message = _BY_EFFECTIVE_WIDTH

    def effective_width(self, *, bc: Term, hc: Term, bw: Term, e: Term) -> Term:
        """Return bj, the joint's effective width: 18.8.4.3.

        The last term is twice the distance from the beam's axis to the nearer side of the column.
        """
        narrowed = maximum(minimum(bc, bw + hc, maximum(bc, bw) - 2 * e), 0)
        # Only a wider column is narrowed, so long as the beam's axis lies within it.
        return where(minimum(bw - bc, bc - 2 * e) >= 0, bc, narrowed)

    def confines(self, face: Faces) -> Array:
        """Return for each beam whether it is wide enough to confine its face of the joint: 18.8.4.2."""
        bj = self.effective_width(bc=term(face.width), hc=term(face.hc), bw=term(face.bw), e=term(face.e)).value
        return reaches(face.bw, self.confining_share * bj) & (bj > 0)

    def reinforced_to_confine(self, joints: JointSet, k: Constants) -> tuple[Array, Array]:
        """Return for each beam whether its bars may be enough to confine, and whether they are known to be."""
        return (np.ones(len(joints.beams), dtype=bool),) * 2

    def gamma(self, restraint: Restraint, k: Constants, settings: Settings) -> Array:
        """Return γ for joint shear, by Table 18.8.4.1: four faces confined; three, or two opposite; any other."""
        confined = restraint.confined
        opposite = (confined[:, 0] & confined[:, 2]) | (confined[:, 1] & confined[:, 3])
        coefficients = [k.either(1.7, 20), k.either(self.middle_gamma, 15)]
        return np.select([confined.all(axis=1), opposite], coefficients, k.either(1.0, 12))

    def assumptions(self, k: Constants, settings: Settings) -> list[Message]:
        """Return the sentences that tell the user what this edition assumes about a joint's strength."""
        return []


def covers_face_width(face: Faces) -> Array:
    """Return for each beam whether it covers at least 3/4 of the width of its face of the joint."""
    return reaches(face.covered, CONFINING_SHARE * face.width)
