"""An edition of any code: for every check and frame type, a rule with its clause or a reason for having none."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, TypeVar

from jointcheck.arrays import Array
from jointcheck.calculation.catalogue import Construction, checks_of
from jointcheck.calculation.working import Calculation
from jointcheck.codes.questions import Duty, Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message

FRAME_TYPES = ("special", "intermediate", "ordinary", "gravity")

Served = TypeVar("Served", bound="Edition")


@dataclass(frozen=True)
class Rule(Generic[Served]):
    """The function that makes a check, and its clause. `calculate` is given joints that are all of one frame type."""

    calculate: Callable[[JointSet, Served], Calculation]
    clause: str


@dataclass(frozen=True)
class Waiver:
    """A check that the code does not ask for. With no `reason`, the results say only that."""

    reason: Message | None = None
    listed: bool = True  # false for a check that means nothing under this code, and so gets no row
    clause: str = ""


@dataclass(frozen=True)
class NotCovered:
    """A check that the code asks for, or may ask for, and that jointcheck has no rule for. The joint cannot pass."""

    reason: Message
    clause: str = ""


Requirement = Rule[Any] | Waiver | NotCovered
# By check, and then by frame type.
Clauses = Mapping[str, Mapping[str, Requirement]]

NOT_ASKED = Waiver()


@dataclass(frozen=True, kw_only=True)
class Edition:
    """One edition of a code: what it requires of each check, what it asks the engineer, and what it leaves to them."""

    id: str
    title: str
    clauses: Clauses
    questions: tuple[Question, ...]
    duties: tuple[Duty, ...]

    construction: ClassVar[Construction]

    def __post_init__(self) -> None:
        """Raise `ValueError` if a check or a frame type is missing or misspelt.

        Such a gap would let a joint pass unchecked.
        """
        _require_names(self.clauses, checks_of(self.construction), f"{self.title}: the checks")
        for check, by_frame in self.clauses.items():
            _require_names(by_frame, FRAME_TYPES, f"{self.title}: the frame types of {check}")
            for frame, requirement in by_frame.items():
                cited = isinstance(requirement, Rule) and requirement.clause
                if not cited and not isinstance(requirement, Waiver | NotCovered):
                    raise ValueError(f"{self.title}: {check} in {frame} frames needs a rule with a clause, or a waiver")

    def cite(self, check: str, frame_type: str) -> str:
        """Return the edition's title with the check's clause in this frame type, or empty text if it has none."""
        clause = self.clauses[check][frame_type].clause
        return f"{self.title} {clause}" if clause else ""

    def obstacles(self, joints: JointSet) -> Array:
        """Return for each joint why none of this edition's rules can be applied to it, or empty text."""
        return joints.joints.problem


def _require_names(given: Mapping[str, object], wanted: list[str] | tuple[str, ...], subject: str) -> None:
    """Raise `ValueError` unless the keys of `given` are exactly the wanted names."""
    unknown, absent = sorted(set(given) - set(wanted)), sorted(set(wanted) - set(given))
    if unknown or absent:
        raise ValueError(f"{subject} are wrong; unknown: {unknown}, missing: {absent}")


def in_every_frame(requirement: Requirement) -> dict[str, Requirement]:
    """Return a mapping that gives every frame type the same requirement."""
    return dict.fromkeys(FRAME_TYPES, requirement)


def in_special_frames(requirement: Requirement, otherwise: Requirement = NOT_ASKED) -> dict[str, Requirement]:
    """Return a mapping that gives special frames `requirement`, and every other frame type `otherwise`."""
    return in_every_frame(otherwise) | {"special": requirement}


def by_frame_type(
    *, special: Requirement, intermediate: Requirement, ordinary: Requirement, gravity: Requirement
) -> dict[str, Requirement]:
    """Return a mapping from each of the four frame types to its requirement."""
    return {"special": special, "intermediate": intermediate, "ordinary": ordinary, "gravity": gravity}


def amend(clauses: Clauses, **changes: Mapping[str, str | Requirement]) -> Clauses:
    """Return a copy of the clauses with some replaced. Each keyword is a frame type, with its changes by check.

    Text gives a check's rule another clause number, and empty text waives the check.
    """
    amended = {check: dict(by_frame) for check, by_frame in clauses.items()}
    for frame, frame_changes in changes.items():
        for check, change in frame_changes.items():
            if frame not in clauses.get(check, ()):
                raise ValueError(f"there is no check '{check}' in '{frame}' frames to amend")
            amended[check][frame] = _renumbered(clauses[check], frame, change) if isinstance(change, str) else change
    return amended


def renumber(clauses: Clauses, **changes: Mapping[str, str | Requirement]) -> Clauses:
    """Return the clauses amended as by `amend`, for an edition with other clause numbers throughout.

    Raise `ValueError` if any clause number of the parent is left unchanged.
    """
    for check, by_frame in clauses.items():
        for frame, requirement in by_frame.items():
            if requirement.clause and check not in changes.get(frame, ()):
                raise ValueError(f"{check} in {frame} frames still has its parent's clause, {requirement.clause}")
    return amend(clauses, **changes)


def _renumbered(by_frame: Mapping[str, Requirement], frame: str, clause: str) -> Requirement:
    """Return a check's requirement in this frame type under a new clause number, or a waiver for empty text."""
    if not clause:
        return NOT_ASKED
    # A check that the parent waives in this frame type takes the rule that it has in another.
    for requirement in (by_frame[frame], *by_frame.values()):
        if not isinstance(requirement, Waiver):
            return replace(requirement, clause=clause)
    raise ValueError(f"clause {clause} is given to a check that has no rule")
