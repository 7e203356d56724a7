"""The joints that the engineer has taken responsibility for, by naming them in the settings."""

from collections.abc import Sequence

import numpy as np

from jointcheck.arrays import Array
from jointcheck.errors import listing
from jointcheck.gathering.jointset import JointSet
from jointcheck.joints.naming import matches
from jointcheck.messages import Message, msg


def named_joints(joints: JointSet, patterns: Sequence[str]) -> Array:
    """Return, by joint, whether one of the names or patterns fits it."""
    if not patterns:
        return np.zeros(len(joints), dtype=bool)
    return np.array([matches(name, patterns) for name in joints.joints.joint], dtype=bool)


def confirmations(joints: JointSet, rows: Array | list[int] | None = None) -> list[Message]:
    """Say what the engineer has confirmed at these joints, or at any. It is printed beside their passes."""
    settings, sentences = joints.settings.joint, []
    chosen = joints if rows is None else joints.take(np.asarray(rows, dtype=int))
    if (fitting := named_joints(chosen, settings.fit_confirmed)).any():
        names = listing(chosen.joints.joint[fitting])
        sentences.append(msg("The engineer has confirmed that the bars fit at {joints}.", joints=names))
    if (explained := named_joints(chosen, settings.program_explained)).any():
        names = listing(chosen.joints.joint[explained])
        sentences.append(msg("The engineer has explained the analysis program's failure at {joints}.", joints=names))
    return sentences


def unmatched_names(joints: JointSet) -> list[Message]:
    """Warn of each confirmed name that fits no joint, since it is probably mistyped."""
    settings = joints.settings.joint
    patterns = [*settings.fit_confirmed, *settings.program_explained]
    unmatched = [pattern for pattern in patterns if not named_joints(joints, [pattern]).any()]
    if not unmatched:
        return []
    return [msg("The settings confirm joints that the model does not have: {names}.", names=listing(unmatched))]
