"""The least concrete jacket with which a joint would carry its shear. It is a size to analyse, not a design."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.working import FAIL
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.codes.asce_41.joint_shear import joint_shear
from jointcheck.gathering.jointset import JointSet

# mm on each side. A thinner one has no room for its bars and their cover.
THICKNESSES = range(75, 401, 25)


def least_jacket(joints: JointSet, edition: Assessment, new_hoops: bool) -> Array:
    """Return for each joint the thinnest jacket with which both directions carry their shear; infinite if none does.

    `new_hoops` says that new hoops pass through the beams. The jacket is of the old concrete's strength, and makes the
    columns strong enough to hinge the beams.
    """
    jacketed, least = replace(edition, columns_limit=False, hoops_conform=new_hoops), np.full(len(joints), np.inf)
    for thickness in THICKNESSES:
        rows = np.flatnonzero(np.isinf(least))
        if not len(rows):
            break
        unsolved = joints.take(rows)
        lower = replace(
            unsolved.lower, depth=unsolved.lower.depth + 2 * thickness, width=unsolved.lower.width + 2 * thickness
        )
        calc = joint_shear(replace(unsolved, lower=lower), jacketed)
        holds = calc.settle().status != FAIL
        least[rows[holds.reshape(-1, 2).all(axis=1)]] = thickness
    return least
