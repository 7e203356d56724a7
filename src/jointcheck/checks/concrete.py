"""The concrete joints of a building, and their checks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, pick
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.u_shell.joint import is_precast, method_under
from jointcheck.gathering.assembly import with_combinations
from jointcheck.gathering.jointset import JointSet


def concrete_joints(joints: JointSet) -> tuple[Array, JointSet]:
    """Return the rows of the concrete moment joints, and a set of only those joints.

    In that set, `joint_below` is renumbered, and the overstrength combinations are left out.
    """
    rows = joints.rows_of("concrete")
    position = np.full(len(joints), -1)
    position[rows] = np.arange(len(rows))
    concrete = with_combinations(joints.take(rows), ~joints.combinations.overstrength)
    below = pick(position, concrete.joints.joint_below, -1)
    return rows, replace(concrete, joints=replace(concrete.joints, joint_below=below))


def check_concrete(joints: JointSet, edition: ConcreteEdition, only: Sequence[str] = ()) -> list[Calculation]:
    """Run the edition's checks, or `only` those named, and the precast checks where they apply.

    Return settled calculations, with a row for each member that a check looks at.
    """
    calculations, precast = apply_edition(edition, joints, only), np.flatnonzero(is_precast(joints))
    if len(precast):
        calculations += renumbered(apply_edition(method_under(edition), joints.take(precast)), precast)
    return calculations


def renumbered(calculations: list[Calculation], rows: Array) -> list[Calculation]:
    """Change the joint numbers in calculations of some joints to their `rows` among all joints, and return them."""
    for calc in calculations:
        calc.joint = rows[calc.joint]
    return calculations
