"""Finds the joints whose pass depends on something that the engineer has not stated."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, per_row, pick, text_column
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import FAIL, NOT_CHECKED, PASS, Calculation, rank_in_groups
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

QUESTION_COLUMNS = ["question", "setting", "assumed", "adverse", "joints_decided"]

# A function that runs every check at the chosen rows of a set of joints, and numbers them as in the whole set.
Checker = Callable[[JointSet, Array], list[Calculation]]


class Deciding(NamedTuple):
    """An open question, and the joints whose pass depends on its answer."""

    question: Question
    joints: Array  # their rows in the joint set


def undecided_joints(calculations: list[Calculation], size: int) -> Array:
    """Return, by joint, whether some check passes and none fails."""
    if not calculations:
        return np.zeros(size, dtype=bool)
    joint, status = (np.concatenate([getattr(calc, name) for calc in calculations]) for name in ("joint", "status"))
    return ~any_by(joint, status == FAIL, size) & any_by(joint, status == PASS, size)


def deciding_questions(
    questions: Sequence[Question], joints: JointSet, usual: list[Calculation], check: Checker
) -> list[Deciding]:
    """Return the open questions that decide some joint's pass, each with those joints.

    Each row of `usual` that depends on an answer gets a note that says so. A joint that fails anyway raises no
    question.
    """
    if not usual:
        return []
    size = len(joints)
    undecided = undecided_joints(usual, size)
    open_at = {question: question.is_open(joints) & undecided for question in questions}
    open_at = {question: where for question, where in open_at.items() if where.any()}
    bounded = [question for question in open_at if question.reread]

    def lost_under(supposed: list[Question], where: Array) -> Array:
        """Return, by joint, whether it loses its pass under the adverse readings of these questions together."""
        if not where.any():
            return where
        reread = reduce(
            lambda so_far, question: question.reread(so_far) if question.reread else so_far, supposed, joints
        )
        return _lost_passes(usual, check(reread, np.flatnonzero(where)), supposed, size)

    decided = {
        question: lost_under([question], where) if question.reread else _joints_awaiting_answer(question, where, usual)
        for question, where in open_at.items()
    }
    if len(bounded) > 1:
        # Readings that a joint survives one at a time may still fail it together.
        several = np.sum([open_at[question] for question in bounded], axis=0) > 1
        together = lost_under(bounded, several & ~np.any([decided[question] for question in bounded], axis=0))
        decided |= {question: decided[question] | (together & open_at[question]) for question in bounded}
    return [Deciding(question, np.flatnonzero(where)) for question, where in decided.items() if where.any()]


def _joints_awaiting_answer(question: Question, where: Array, usual: list[Calculation]) -> Array:
    """Return, by joint, whether its pass waits for a question that has no adverse reading to try.

    Where the question names checks, only their passes wait, and each gets a note.
    """
    if not question.checks:
        return where
    waiting = np.zeros_like(where)
    for calc in usual:
        if calc.check in question.checks:
            rows = (calc.status == PASS) & where[calc.joint]
            waiting[calc.joint[rows]] = True
            calc.extend_note(rows, msg("provisional until {setting} is stated", setting=question.setting))
    return waiting


def _row_keys(calc: Calculation) -> Array:
    """Return a number for each row of a calculation that identifies its joint, direction and check."""
    return np.asarray((calc.joint * 3 + calc.direction_number) * len(CHECKS) + list(CHECKS).index(calc.check))


def _lost_passes(usual: list[Calculation], adverse: list[Calculation], supposed: list[Question], size: int) -> Array:
    """Return, by joint, whether a check fails, or can no longer be made, under the adverse reading.

    The matching rows of `usual` get a note with the adverse ratio.
    """
    not_passing = [
        (calc, rows) for calc in adverse if (rows := (calc.status == FAIL) | (calc.status == NOT_CHECKED)).any()
    ]
    if not not_passing:
        return np.zeros(size, dtype=bool)
    columns = ([values[rows] for values in (_row_keys(c), c.joint, c.status, c.ratio)] for c, rows in not_passing)
    keys, joint, status, ratio = map(np.concatenate, zip(*columns, strict=True))
    order, first = rank_in_groups(keys, status, ratio)
    keys, joint, status, ratio = (values[order[first]] for values in (keys, joint, status, ratio))
    unjudged_before = np.concatenate([_row_keys(calc)[calc.status == NOT_CHECKED] for calc in usual])
    lost = (status == FAIL) | ((status == NOT_CHECKED) & ~np.isin(keys, unjudged_before))
    index, settings = pd.Index(keys[lost]), ", ".join(question.setting for question in supposed)
    checks = {calc.check for calc, _ in not_passing} if lost.any() else set()
    for calc in (calc for calc in usual if calc.check in checks):
        row = index.get_indexer(_row_keys(calc))
        adverse_ratio = pick(ratio[lost], row).round(2)
        calc.extend_note(
            np.isfinite(adverse_ratio),
            per_row(
                "{ratio:.2f} under the adverse reading of {setting}, which is not stated",
                ratio=adverse_ratio,
                setting=settings,
            ),
        )
        calc.extend_note(
            (row >= 0) & ~np.isfinite(adverse_ratio), msg("provisional until {setting} is stated", setting=settings)
        )
    return any_by(joint, lost, size)


def ranked(deciding_list: list[Deciding]) -> tuple[Deciding, ...]:
    """Return the questions with the one that decides most joints first. A question that is repeated is merged."""
    rows: dict[Question, list[Array]] = {}
    for question, joints in deciding_list:
        rows.setdefault(question, []).append(joints)
    merged = (Deciding(question, np.unique(np.concatenate(row_groups))) for question, row_groups in rows.items())
    return tuple(sorted(merged, key=lambda deciding: -len(deciding.joints)))


def tabulate_questions(deciding: Sequence[Deciding]) -> pd.DataFrame:
    """Return a table of each question's words, and the number of joints that it decides."""
    words = ((question.text, question.setting, question.assumed, question.adverse) for question, _ in deciding)
    columns = list(zip(*words, strict=True)) or [()] * 4
    table = {name: text_column(list(column)) for name, column in zip(QUESTION_COLUMNS, columns, strict=False)}
    return pd.DataFrame(table | {"joints_decided": np.array([len(joints) for _, joints in deciding], dtype=int)})
