"""Keeps a joint from passing while a cell of the schedule that may concern it is unread or not confirmed."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, distinct, identities, objects
from jointcheck.calculation.working import Calculation
from jointcheck.checks.questions import Deciding
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import joined, msg
from jointcheck.rebar.audit import SETTING, ScheduleQuestion, questions_of
from jointcheck.rebar.bars import BeamBars, ColumnBars, groups_of
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.schedule import Problem

_NAMED_AT_A_JOINT = 3


class ScheduleCells(NamedTuple):
    problems: tuple[Problem, ...]  # with those that show only once the bars are placed
    questions: tuple[ScheduleQuestion, ...]
    calculations: list[Calculation]  # a row for each joint that any question concerns
    deciding: list[Deciding]  # the open questions, which make their joints provisional

    @property
    def warnings(self) -> list[str]:
        """A line for each cause that is not among the open questions of some joint."""
        return [
            question.text
            for question in self.questions
            if question.state == "unread" or (question.state == "to_confirm" and not question.joints)
        ]


def check_schedule_cells(joints: JointSet, problems: Iterable[Problem]) -> ScheduleCells:
    """Find the joints that each problem of the schedule concerns, and hold them back."""
    concerned, spare_legs = _joints_concerned(joints)
    every = (*problems, *spare_legs)
    questions = questions_of(every, joints.settings.schedule.confirmed, concerned)
    deciding = [_deciding(question) for question in questions if question.state == "to_confirm" and question.joints]
    return ScheduleCells(every, questions, _calculations(questions), deciding)


def _joints_concerned(joints: JointSet) -> tuple[dict[Hashable, set[int]], list[Problem]]:
    """Return the joints of each problem, by its key, and the problems of legs that have no bar to hold."""
    beams, rows = joints.beams, np.arange(len(joints))
    ends = (
        (rows, joints.lower.entry, joints.lower.bars),
        (rows, joints.upper.entry, joints.upper.bars),
        (beams.joint, beams.entry, beams.bars),
        (beams.joint, beams.far_entry, beams.far_bars),
    )
    is_checked = joints.joints.exempt == ""
    concerned: dict[Hashable, set[int]] = defaultdict(set)
    spare_legs: dict[Problem, None] = {}
    for joint, entries, bars in ends:
        first, codes = distinct(identities(entries), identities(bars))
        for code, row in enumerate(first):
            spare = _spare_legs(entries[row], bars[row])
            spare_legs |= dict.fromkeys(spare)
            if problems := [*spare, *entries[row].problems, *entries[row].confirmed]:
                at_joints = set(joint[(codes == code) & is_checked[joint]].tolist())
                for problem in problems:
                    concerned[problem.key] |= at_joints
    return concerned, list(spare_legs)


def _deciding(question: ScheduleQuestion) -> Deciding:
    asked = Question(
        text=joined(" ", [question.summary, question.remedy if question.header else ""]),
        setting=SETTING,
        assumed=joined(" ", [question.reading]),
        adverse=msg("the schedule means something else"),
        choices=(question.id,),
        is_open=_at_every_joint,
    )
    return Deciding(asked, np.array(question.joints, dtype=int))


def _at_every_joint(joints: JointSet) -> Array:
    return np.ones(len(joints), dtype=bool)


def _calculations(questions: Iterable[ScheduleQuestion]) -> list[Calculation]:
    """Return a row for each joint, with its questions in the note. A mere doubt leaves the row not applicable."""
    ordered = sorted(questions, key=lambda question: not question.leaves_incomplete)
    asked: dict[int, list[int]] = defaultdict(list)
    for number, question in enumerate(ordered):
        for joint in question.joints:
            asked[joint].append(number)
    if not (rows := sorted(asked)):
        return []
    calc = Calculation(np.array(rows, dtype=int))
    calc.check = "schedule_cells"
    texts = [question.text for question in ordered]
    notes = {numbers: _note([texts[number] for number in numbers]) for numbers in set(map(tuple, asked.values()))}
    by_row = objects(notes[tuple(asked[row])] for row in rows)
    is_incomplete = np.array([ordered[asked[row][0]].leaves_incomplete for row in rows])
    calc.waive(~is_incomplete, by_row)
    calc.mark_missing(is_incomplete, by_row)
    return [calc.settle()]


def _note(texts: list[str]) -> str:
    more = len(texts) - _NAMED_AT_A_JOINT
    return joined(
        " ", [*texts[:_NAMED_AT_A_JOINT], msg("and {count} more, in readings.csv.", count=more) if more > 0 else ""]
    )


def _spare_legs(entry: Entry, bars: BeamBars | ColumnBars) -> list[Problem]:
    """A leg confines nothing unless it has a bar to hold."""
    if isinstance(bars, BeamBars):
        most = max(sum(group.number for group in groups_of(face)) for face in (bars.top, bars.bottom))
        legs = bars.stirrups.legs if bars.stirrups and entry.values.keys() >= {"top", "bottom"} else 0
        counts = [("stirrups", legs, max(most, 2))] if most else []
    elif bars.bar and bars.bar.name and bars.along_depth:
        counts = [
            (key if key in entry.rows and not (joint and bars.joint_hoops) else hoops, legs, held)
            for joint, hoops in ((False, "hoops"), (True, "joint_hoops" if bars.joint_hoops else "hoops"))
            for key, legs, held in zip(
                ("legs_along_depth", "legs_along_width"),
                bars.hoops_in(joint)[1:],
                (bars.along_width, bars.along_depth),
                strict=True,
            )
        ]
    else:
        counts = []
    remedy = msg("Check the number of legs, and which way they are counted.")
    return [
        entry.rows[key].problem(msg("{legs} legs have only {bars} bars to hold", legs=legs, bars=held), remedy, key)
        for key, legs, held in counts
        if legs > held and key in entry.rows
    ]
