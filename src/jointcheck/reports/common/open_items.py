"""What stands between a result and a finished design: the open questions, and what is left to the engineer."""

import json
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.confirmed import confirmations
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.aci.ties import has_too_few_legs
from jointcheck.codes.questions import Question
from jointcheck.errors import listing
from jointcheck.messages import counted, joined, msg
from jointcheck.once import once_per_object

QUESTIONS_HEADING = msg("Open questions")
DUTIES_HEADING = msg("Left to the engineer")

# For the settings that take any value. Each answer is one or more lines.
_EXAMPLES = {
    "slab.bars": [["thickness = 120", 'bars = "D10-200"'], ["thickness = 0"]],
    "gravity": [['gravity = ["K3", "K4"]'], ["gravity = []"]],
    "joint.fit_confirmed": [['fit_confirmed = ["L2/B-3", "L3/*"]']],
    "joint.program_explained": [['program_explained = ["L2/B-3"]']],
    "strengths": [['strengths = { "K-300" = 24.9 }']],
    "loads.overstrength": [['overstrength = ["OMEGA*"]']],
    "steel.plate_fy": [["plate_fy = 240"]],
    "steel.ry": [["ry = 1.5"]],
    "assessment.knowledge": [["knowledge = 0.75"], ["knowledge = 0.9"], ["knowledge = 1"]],
}


class OpenQuestion(NamedTuple):
    """An open question as the reports show it."""

    number: int
    text: str
    readings: str  # how many joints it decides, what was assumed, and the adverse reading
    answer: str  # what to write in jointcheck.toml
    rows: Array  # of `outcome.joints`


@once_per_object
def open_questions(outcome: Outcome) -> list[OpenQuestion]:
    """Return the outcome's open questions, numbered from 1, each with the way to answer it."""
    return [
        OpenQuestion(number, question.text, _readings(question, len(rows)), answer_text(question), rows)
        for number, (question, rows) in enumerate(outcome.questions, 1)
    ]


def questions_at(outcome: Outcome, row: int) -> list[OpenQuestion]:
    """Return the open questions that keep the joint in this row from passing."""
    return [question for question in open_questions(outcome) if row in question.rows]


def _readings(question: Question, count: int) -> str:
    """Return the sentences that say how many joints a question decides, and its assumed and adverse readings."""
    return counted(
        "It decides {count} joint. Assumed: {assumed}. Adverse: {adverse}.",
        "It decides {count} joints. Assumed: {assumed}. Adverse: {adverse}.",
        count,
        assumed=question.assumed,
        adverse=question.adverse,
    )


def answer_lines(question: Question) -> list[list[str]]:
    """Return each possible answer to the question, as the lines of TOML that go in the setting's table."""
    name = question.setting.rpartition(".")[2]
    if question.setting == "schedule.confirmed":
        return [[f"{name} = {json.dumps(list(question.choices))}"]]
    choices = [[f"{name} = {json.dumps(choice)}"] for choice in question.choices]
    return choices or _EXAMPLES.get(question.setting, [[f"{name} = ..."]])


def answer_text(question: Question) -> str:
    """Return a sentence that tells the user what to write in jointcheck.toml, or do, to answer the question."""
    if question.setting.startswith("--"):
        return msg("Check a new export without {flag}.", flag=question.setting)
    answers = [
        msg("{first} and {second}", first=lines[0], second=lines[1]) if lines[1:] else lines[0]
        for lines in answer_lines(question)
    ]
    alternatives = answers[0]
    for answer in answers[1:]:
        alternatives = msg("{first}, or {second}", first=alternatives, second=answer)
    if not question.choices:
        alternatives = msg("for example {lines}", lines=alternatives)
    if table := question.setting.rpartition(".")[0]:
        return msg("In jointcheck.toml, under [{table}]: {lines}", table=table, lines=alternatives)
    return msg("At the top of jointcheck.toml: {lines}", lines=alternatives)


def duty_texts(outcome: Outcome, rows: Array | list[int] | None = None) -> list[str]:
    """List what the engineer has confirmed at these joints, or at any, and what no export or schedule shows."""
    duties = [
        joined(" ", [duty.text, duty.clause and f"({edition.title} {duty.clause})"])
        for edition, duty in outcome.duties(rows)
    ]
    return [*particular_duties(outcome, rows), *duties]


def particular_duties(outcome: Outcome, rows: Array | list[int] | None = None) -> list[str]:
    """List what is left to the engineer in this building alone: what they have confirmed, and ties to add."""
    return [*confirmations(outcome.joint_set, rows), *ties_to_add(outcome, rows)]


def ties_to_add(outcome: Outcome, rows: Array | list[int] | None = None) -> list[str]:
    """Name the beams of special frames whose scheduled legs leave neighbouring bars with no tie."""
    joints = outcome.joint_set
    beams, steel = joints.beams, joints.steel
    chosen = joints.special[beams.joint] & (rows is None or np.isin(beams.joint, rows))
    lacking = chosen & (has_too_few_legs(steel, steel.top) | has_too_few_legs(steel, steel.bottom))
    if not lacking.any() or outcome.assessment is not None:
        return []
    text = msg(
        "Add ties to the beams of section {sections}: their scheduled legs hold fewer than every other bar.",
        sections=listing(beams.section[lacking]),
    )
    return [text]
