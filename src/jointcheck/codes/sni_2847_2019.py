"""SNI 2847:2019, which adopts ACI 318M-14 with its clause numbers, in SI alone."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, any_by
from jointcheck.codes import aci_318_14
from jointcheck.codes.aci.material_limits import MaterialLimits, Strengths
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def _has_ambiguous_bars(joints: JointSet) -> Array:
    """Return for each joint whether a member has bars written with Ø, which may mean plain bars."""
    in_columns = joints.columns.steel.may_be_plain.reshape(2, -1).any(axis=0)
    return np.asarray(in_columns | any_by(joints.beams.joint, joints.steel.may_be_plain, len(joints)))


# Indonesian drawings write D for a deformed bar and Ø for a plain one; elsewhere Ø is only a diameter.
PLAIN_BARS = Question(
    text=msg("The schedule writes some bars with Ø. Does that mean plain bars?"),
    setting="rebar.plain_symbol",
    assumed=msg("deformed, of the model's grade"),
    adverse=msg("plain, which only a spiral may be"),
    choices=(False, True),
    is_open=_has_ambiguous_bars,
    checks=("material_limits",),
)

EDITION = replace(
    aci_318_14.EDITION,
    id="sni-2847-2019",
    title="SNI 2847:2019",
    printed_in_inch_pound=False,
    questions=(*aci_318_14.EDITION.questions, PLAIN_BARS),
    material_limits=MaterialLimits(ductile=Strengths(21, 35, 420), other=Strengths(17, np.inf, 550)),
    least_cover=40,
)
