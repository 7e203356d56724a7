"""Keeps a joint from passing while it is in doubt whether its bars can be placed as they were checked.

What the sizes make certain is a check of the code, and fails. What is left depends on how the bars are arranged, and a
detailer may find room where the placement found none. So it is asked as a question.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.calculation.working import Calculation
from jointcheck.checks.clearances import Placements
from jointcheck.checks.confirmed import named_joints
from jointcheck.checks.questions import Deciding
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def _is_unconfirmed(joints: JointSet) -> Array:
    """Return, by joint, whether the engineer has not confirmed in the settings that its bars fit."""
    return ~named_joints(joints, joints.settings.joint.fit_confirmed)


FIT = Question(
    text=msg(
        "The bars do not fit at some joints, in any arrangement that was tried. Change the bars, or name the joints "
        "where you have shown that they fit."
    ),
    setting="joint.fit_confirmed",
    assumed=msg("the bars lie where the checks take them to be"),
    adverse=msg("no bound: bars are moved, cut or left out on site"),
    is_open=_is_unconfirmed,
)


def questions_of_fit(
    joints: JointSet,
    questions: Sequence[Question],
    checks: pd.DataFrame,
    calculations: list[Calculation],
    undecided: Array,
) -> list[Deciding]:
    """Find the joints whose bars are in doubt, among those that no check fails.

    Bars that fit only under the usual reading of one of the `questions` are left to that question.
    """
    open_joints = undecided & FIT.is_open(joints)
    doubtful = _doubtful_rows(joints, checks, calculations, open_joints)
    open_joints[doubtful] = False
    deciding = [Deciding(FIT, doubtful)]
    for question in questions:
        if question.moves_bars and question.reread and (asked := open_joints & question.is_open(joints)).any():
            deciding.append(Deciding(question, _doubtful_rows(question.reread(joints), checks, calculations, asked)))
    return [entry for entry in deciding if len(entry.joints)]


def _doubtful_rows(joints: JointSet, checks: pd.DataFrame, calculations: list[Calculation], among: Array) -> Array:
    """Return the rows of the joints, of those flagged in `among`, whose bars have an obstruction or a short hook."""
    rows = np.flatnonzero(among)
    if not len(rows):
        return rows
    placements = Placements(joints, checks, calculations)
    return np.array([row for row in rows.tolist() if placements.is_in_doubt(row)], dtype=int)
