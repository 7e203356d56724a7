"""The result of auditing a schedule: the state of every cell, and the questions that the engineer must answer."""

import hashlib
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from jointcheck.messages import joined, msg
from jointcheck.rebar.schedule import Problem, Schedule, Spot, describe_cause, group_problems

State = Literal["used", "harmless", "to_confirm", "confirmed", "unread"]

READING_COLUMNS = ["id", "file", "cell", "text", "taken_as", "state", "sheet", "problem"]
SETTING = "schedule.confirmed"
# A cell with several problems shows the one that comes first here.
_GRAVEST_FIRST: tuple[State, ...] = ("unread", "to_confirm", "confirmed")


class Reading(NamedTuple):
    """One row of readings.csv."""

    id: str  # of its question; empty for a cell that is used or harmless
    file: str
    sheet: str
    cell: str
    text: str
    taken_as: str
    state: State
    problem: str


class ScheduleQuestion(NamedTuple):
    """The cells that one answer settles. An unread cell cannot be confirmed: it must be changed."""

    id: str
    state: State
    problems: tuple[Problem, ...]
    joints: tuple[int, ...] = ()  # rows of the outcome's joints

    @property
    def cause(self) -> str:
        return self.problems[0].cause

    @property
    def reading(self) -> str:
        return self.problems[0].reading

    @property
    def remedy(self) -> str:
        return self.problems[0].remedy

    @property
    def header(self) -> str:
        return self.problems[0].header

    @property
    def fatal(self) -> bool:
        return self.problems[0].fatal

    @property
    def leaves_incomplete(self) -> bool:
        return self.state == "unread" or (self.state == "to_confirm" and self.problems[0].contradicts)

    @property
    def spots(self) -> tuple[Spot, ...]:
        return tuple({spot[:3]: spot for problem in self.problems for spot in problem.spots}.values())

    @property
    def summary(self) -> str:
        """Return the first cells, how many there are, and the cause."""
        return describe_cause(self.problems)

    @property
    def text(self) -> str:
        """Return the summary, with the remedy or the reading."""
        if self.state == "unread":
            return joined(" ", [self.summary, self.remedy])
        if self.state == "confirmed":
            return msg("{summary} Confirmed: {reading}.", summary=self.summary, reading=self.reading)
        return msg("{summary} Assumed: {reading}.", summary=self.summary, reading=self.reading)


def questions_of(
    problems: Iterable[Problem], confirmed: Collection[str], joints: Mapping[Hashable, Iterable[int]] | None = None
) -> tuple[ScheduleQuestion, ...]:
    """Group the problems into questions, the gravest first. `joints` are the rows concerned, by a problem's key."""
    answered = {name.strip().casefold() for name in confirmed}
    questions: list[ScheduleQuestion] = []
    for group in group_problems({problem.key: problem for problem in problems}.values()):
        name = _id_of(group)
        state: State = "unread" if not group[0].reading else "confirmed" if name in answered else "to_confirm"
        rows = {row for problem in group for row in (joints or {}).get(problem.key, ())}
        questions.append(ScheduleQuestion(name, state, tuple(group), tuple(sorted(rows))))
    return tuple(sorted(questions, key=lambda question: _GRAVEST_FIRST.index(question.state)))


def confirmed_keys(problems: Iterable[Problem], confirmed: Collection[str]) -> set[Hashable]:
    """Return the keys of the problems that the engineer has confirmed."""
    questions = questions_of(problems, confirmed) if confirmed else ()
    return {problem.key for question in questions if question.state == "confirmed" for problem in question.problems}


def _id_of(problems: list[Problem]) -> str:
    """Return an id that depends on the texts, their members and their reading, and not on where the cells lie."""
    lines = sorted(
        "\t".join([problem.cause, problem.reading, problem.members, *(spot.text for spot in problem.spots)])
        for problem in problems
    )
    # The letter keeps a spreadsheet from taking an id such as 12e45678 for a number.
    return "q" + hashlib.sha256("\n".join(lines).encode(errors="replace")).hexdigest()[:8]


@dataclass(frozen=True)
class Audit:
    schedule: Schedule
    questions: tuple[ScheduleQuestion, ...]

    @property
    def unknown_headers(self) -> tuple[str, ...]:
        """Return the texts that the engineer may want to teach."""
        asked = (problem.header for question in self.questions for problem in question.problems if problem.header)
        return tuple(dict.fromkeys([*asked, *self.schedule.unknown_headers]))

    @cached_property
    def readings(self) -> tuple[Reading, ...]:
        """Return every filled cell, text and object of the schedule, in order."""
        gravest: dict[tuple[str, ...], tuple[ScheduleQuestion, Problem]] = {}
        for question in self.questions:
            for problem in question.problems:
                for spot in problem.spots:
                    gravest.setdefault(spot[:3], (question, problem))
        readings = []
        for cell in self.schedule.cells:
            reading = Reading("", *cell.spot[:3], cell.text, cell.meaning, "used" if cell.used else "harmless", "")
            if cell.spot[:3] in gravest:
                question, problem = gravest[cell.spot[:3]]
                reading = reading._replace(
                    id=question.id,
                    taken_as=joined("; ", [cell.meaning if cell.used else "", problem.reading]) or cell.meaning,
                    state=question.state,
                    problem=msg("{cause}. {remedy}", cause=problem.cause, remedy=problem.remedy),
                )
            readings.append(reading)
        return tuple(readings)


def audit_schedule(schedule: Schedule, problems: Iterable[Problem], confirmed: Collection[str] = ()) -> Audit:
    """Return the audit of a schedule whose run stopped, and so has no joints."""
    return Audit(schedule, questions_of(problems, confirmed))
