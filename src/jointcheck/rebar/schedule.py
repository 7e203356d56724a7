"""A rebar schedule once it is read: its rows, what each cell was taken to mean, and what is wrong with it."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from jointcheck.errors import InputError
from jointcheck.messages import Message, counted, joined, msg
from jointcheck.rebar.fields import KINDS
from jointcheck.rebar.notation import Run

# One cause with more different texts than this is told once, for all of its cells.
_MOST_LINES_OF_A_CAUSE = 8
_CELLS_NAMED = 3

CHANGES_NOTHING = msg("it changes no bars, size or grade")
NO_MEMBER = msg("it is of no member of this model")
SAME_BARS = msg("they are the same bars, and count once")
ADD_LAYERS = msg("Write both layers in one cell, as 4D19+4D19, or remove one.")


class Spot(NamedTuple):
    """Where a cell is, and what it shows."""

    file: str
    sheet: str  # or the number of a drawing's table
    address: str  # B3; in a drawing, with the point at which the text stands
    place: str  # as a message names it within the file
    text: str = ""


def quoted(text: str, longest: int = 80) -> str:
    """Return the text on one line, short enough for a message."""
    line = " ".join(text.split())
    return line if len(line) <= longest else line[: longest - 3] + "..."


class Problem(NamedTuple):
    """Something in a schedule that keeps the joints that it may concern from passing.

    With a `reading` it is a question, which the engineer can confirm. Without one the cell is unread, and must be
    changed. A `fatal` problem stops the run.
    """

    spots: tuple[Spot, ...]  # the first is named
    cause: str
    remedy: str
    fatal: bool = False
    kinds: frozenset[str] = frozenset(KINDS)  # the members that it concerns, if it belongs to no row
    reading: str = ""  # what is assumed meanwhile
    header: str = ""  # an unknown header, if teaching it would settle the problem
    members: str = ""  # the names in its row, so that a text which moves to another row is asked about again
    hides_bars: bool = False  # bars were written and are not used, so nothing else may stand in for them
    contradicts: bool = False  # two inputs disagree, so its joints are incomplete until it is confirmed

    @property
    def text(self) -> str:
        return describe_problems([self])

    @property
    def key(self) -> Hashable:
        """Return a key that is the same for a problem that is found twice."""
        return self.spots[0][:3], str(self.cause), self.members


def _wording(text: str) -> Hashable:
    """Return what messages have in common when they differ only in the user's own texts and figures."""
    if not isinstance(text, Message):
        return None
    return text.id, tuple(_wording(value) for value in text.values.values() if isinstance(value, Message))


def group_problems(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Group the problems that one answer, or one kind of correction, settles."""
    by_cause: dict[Hashable, dict[Hashable, list[Problem]]] = {}
    for problem in problems:
        cause = problem.fatal, _wording(problem.cause), _wording(problem.remedy), _wording(problem.reading)
        detail = problem.header or ((str(problem.cause), str(problem.reading)) if problem.reading else None)
        by_cause.setdefault((cause, bool(problem.header)), {}).setdefault(detail, []).append(problem)
    groups: list[list[Problem]] = []
    for details in by_cause.values():
        if len(details) > _MOST_LINES_OF_A_CAUSE:
            groups.append([problem for alike in details.values() for problem in alike])
        else:
            groups += details.values()
    return groups


def describe_cause(problems: Sequence[Problem]) -> str:
    """Return the place and the cause of the first problem, and the first cells of the others."""
    first = problems[0].spots[0]
    line = msg("{place}: {cause}.", place=joined(", ", [first.file, first.place]), cause=problems[0].cause)
    return joined(" ", [line, _other_cells(problems)])


def describe_problems(problems: Sequence[Problem]) -> str:
    """Return one line for problems of one cause, with the remedy."""
    return joined(" ", [describe_cause(problems), problems[0].remedy])


def _other_cells(problems: Sequence[Problem]) -> str:
    first, *others = {problem.spots[0][:3]: problem.spots[0] for problem in problems}.values()
    if not others:
        return ""
    count, cells = len(others), joined(", ", (_name_beside(spot, first) for spot in others[:_CELLS_NAMED]))
    if count > _CELLS_NAMED:
        return msg("Likewise {count} more cells, such as {cells}.", count=count, cells=cells)
    return counted("Likewise {count} more cell: {cells}.", "Likewise {count} more cells: {cells}.", count, cells=cells)


def _name_beside(spot: Spot, first: Spot) -> str:
    """Name a cell by whatever tells it from the first."""
    file = spot.file if spot.file != first.file else ""
    sheet = spot.sheet if spot.sheet != first.sheet and not spot.file.startswith(f"{spot.sheet}.") else ""
    text = f"'{quoted(spot.text, 40)}'" if spot.text and spot.text != first.text else ""
    return " ".join(part for part in (file, sheet, spot.address, text) if part)


class ScheduleError(InputError):
    """Every problem of a schedule that cannot be used. The first is one that stops the run."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(problems, key=lambda problem: not problem.fatal)
        leading, *others = group_problems(self.problems)
        first = leading[0]
        remedy = joined("\n", [joined(" ", [_other_cells(leading), first.remedy]), *map(describe_problems, others)])
        super().__init__(first.cause, first.spots[0].file, first.spots[0].place, remedy)


class Stated(NamedTuple):
    """Something that the model says too, and that must agree with it."""

    key: str
    value: Any
    text: str
    spot: Spot


class Alias(NamedTuple):
    """A name on the drawings, and what the model calls it."""

    key: str  # mark or drawn_story
    name: str
    values: dict[str, str]  # of section, story and label
    spot: Spot
    kinds: frozenset[str]  # empty for any
    problems: tuple[Problem, ...] = ()  # of its line


class NameCheck(NamedTuple):
    """A cell that only the model's names can account for. `problem` stands unless the name is as `expected`.

    A heading must name a member, or the storeys of rows under it. A known name is that of any member or storeys. A
    name in a table of slabs or footings must be foreign: no section of the model.
    """

    name: str
    expected: Literal["heading", "known", "foreign"]
    problem: Problem


class CellReading(NamedTuple):
    spot: Spot
    text: str
    meaning: str
    problem: str = ""
    used: bool = False  # it gave a value or a name; otherwise it is harmless, or has a problem


@dataclass(frozen=True, eq=False)
class Row:
    kind: str
    file: str
    place: str
    values: dict[str, Any]  # the cells that are not blank, by field
    spots: dict[str, Spot] = field(default_factory=dict)
    stated: tuple[Stated, ...] = ()
    problems: tuple[Problem, ...] = ()
    headings: tuple[tuple[str, Spot], ...] = ()  # the texts over it, the nearest first; one may name its storeys
    own_form: bool = True  # under jointcheck's own headers, where a fault stops the run
    is_note: bool = False  # about every member, and weaker than any other row
    by_side: bool = False  # its End was written as left or right
    by_label_alone: bool = False  # its table has Label, and no Section or Mark
    unread: frozenset[str] = frozenset()  # the fields whose cells could not be read
    dashes: dict[str, Spot] = field(default_factory=dict)  # by field, the cells that hold only a dash
    runs: tuple[Run, ...] = ()  # of its stirrups or hoops, if the cell counts them
    stirrup_share: float = 0.0  # of the span, over which its header says that the stirrups are close

    def problem(self, cause: str, remedy: str, key: str = "", fatal: bool = False) -> Problem:
        spot = self.spots.get(key) or next(iter(self.spots.values()), Spot(self.file, "", "", self.place))
        if self.own_form and spot.address:
            spot = spot._replace(place=msg("{place} (cell {cell})", place=self.place, cell=spot.address))
        return Problem((spot,), cause, remedy, fatal and self.own_form, frozenset([self.kind]))

    def question(self, cause: str, reading: str, remedy: str, key: str = "") -> Problem:
        """Return a problem that the engineer can settle by confirming `reading`."""
        return self.problem(cause, remedy, key)._replace(reading=reading, members=self.names)

    def error(self, cause: str, remedy: str = "", key: str = "") -> ScheduleError:
        return ScheduleError([self.problem(cause, remedy, key, fatal=True)])

    @property
    def names(self) -> str:
        return " ".join(self.values[key] for key in ("mark", "section", "story", "label") if key in self.values)

    @cached_property
    def source(self) -> str:
        return joined("", [self.file, ", ", self.place])

    def __str__(self) -> str:
        return str(self.source)


@dataclass(frozen=True)
class Schedule:
    rows: tuple[Row, ...] = ()
    warnings: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()  # those that belong to no row
    aliases: tuple[Alias, ...] = ()
    cells: tuple[CellReading, ...] = ()
    tables: int = 0
    name_checks: tuple[NameCheck, ...] = ()
    unknown_headers: tuple[str, ...] = ()  # texts that stand over or beside bars, and are not understood

    @classmethod
    def of(cls, schedules: Iterable["Schedule"]) -> "Schedule":
        parts = list(schedules)
        return cls(
            tuple(row for part in parts for row in part.rows),
            tuple(warning for part in parts for warning in part.warnings),
            tuple(problem for part in parts for problem in part.problems),
            tuple(alias for part in parts for alias in part.aliases),
            tuple(cell for part in parts for cell in part.cells),
            sum(part.tables for part in parts),
            tuple(check for part in parts for check in part.name_checks),
            tuple(dict.fromkeys(header for part in parts for header in part.unknown_headers)),
        )

    def all_problems(self) -> list[Problem]:
        """Return the problems found in reading. A run finds more, by setting the schedule against the model."""
        every = [*(problem for row in self.rows for problem in row.problems), *self.problems]
        return list({problem.key: problem for problem in every}.values())

    def readings(self, problems: Iterable[Problem] | None = None) -> list[CellReading]:
        """Return every filled cell with its meaning and its problem: one of a run's `problems`, or of the reading."""
        texts: dict[tuple[str, ...], dict[str, None]] = {}
        for problem in self.all_problems() if problems is None else problems:
            text = msg("{cause}. {remedy}", cause=problem.cause, remedy=problem.remedy)
            for spot in problem.spots:
                texts.setdefault(spot[:3], {})[text] = None
        return [
            cell._replace(problem=joined(" ", texts[cell.spot[:3]])) if cell.spot[:3] in texts else cell
            for cell in self.cells
        ]
