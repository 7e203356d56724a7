"""A joint type as it is drawn: its worst joint's members, turned so that its X direction runs across the page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, pick, slots
from jointcheck.calculation.working import BEAM, LOWER_COLUMN
from jointcheck.checks.clearances import AWAITING
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.codes.aci.columns import hoop_zone
from jointcheck.codes.aisc.members import SteelJoints
from jointcheck.messages import msg
from jointcheck.once import once_per_object
from jointcheck.placement.placing import Placement
from jointcheck.reports.common.marks import by_geometry, type_marks
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.shapes import Point, turned

DIRECTIONS = "XY"
DRAWN_CHECKS = ("joint_shear", "hook_length", "ushell_moment")  # the only ones whose working a drawing reads
_SHAPES = {"concrete": (("rectangle", "circle"), ("rectangle", "tee", "ell")), "steel": (("i", "box", "pipe"), ("i",))}


class Column(NamedTuple):
    """A column as it lies on the page."""

    member: Any  # its row of the joint set
    angle: float  # of its depth, on the page

    @property
    def round(self) -> bool:
        """Whether the column is a circle or a pipe."""
        return self.member.shape in ("circle", "pipe")

    def lengthwise(self, axis: int) -> bool:
        """Return whether the column's depth lies along this axis of the page."""
        return (axis == 0) != (abs(math.sin(self.angle)) > math.sqrt(0.5))

    def size(self, axis: int) -> float:
        """Return the column's size along this axis of the page."""
        return float(self.member.depth if self.lengthwise(axis) else self.member.width)


class Beam(NamedTuple):
    """A beam as it lies on the page."""

    member: Any
    angle: float
    face: int  # anticlockwise from +X
    left: float  # from the column's centre to its axis
    web: float
    top: float
    soffit: float
    through: tuple[bool, bool]  # its top bars, and its bottom bars
    connection: Any  # of a steel beam

    @property
    def axis(self) -> int:
        """The page's axis along which the beam runs: 0 for X, 1 for Y."""
        return self.face % 2

    @property
    def side(self) -> int:
        """The beam's side of the column in its elevation: 1 on the right, and -1 on the left."""
        return 1 if self.face < 2 else -1

    @property
    def offset(self) -> float:
        """The distance from the column's centre to the beam's axis, along the page's other axis."""
        return self.left * (1, -1, -1, 1)[self.face]

    def at(self, *points: Point) -> list[Point]:
        """Return points on the plan, from their distances along the beam and to the left of its axis.

        The distance along the beam is measured from the column's centre.
        """
        return turned([(along, self.left + across) for along, across in points], self.angle)


def _hoop_zones(outcome: Outcome) -> Array:
    """Return, by joint, the length lo that needs close hoops in the column below and in the column above.

    The outcome keeps only the worse column's, so the check is run again for both.
    """
    checks, joints = outcome.checks, outcome.joint_set
    asked = checks.loc[(checks["check"] == "column_hoop_zone") & (checks["status"] != "not_applicable"), "joint_row"]
    rows = joints.rows_of("concrete")
    rows, zones = rows[joints.special[rows] | np.isin(rows, asked)], np.full((len(joints), 2), np.nan)
    if len(rows):
        calc = hoop_zone(joints.take(rows), outcome.edition)
        zones[rows[calc.joint], calc.part - LOWER_COLUMN] = calc.demand
    return zones


class Records:
    """Finds the recorded working of a joint's checks."""

    def __init__(self, outcome: Outcome) -> None:
        drawn = outcome.checks["check"].isin(DRAWN_CHECKS)
        rows = outcome.checks[drawn]
        keys = zip(*(rows[name].tolist() for name in ("joint_row", "check", "direction")), strict=True)
        self._places = dict(zip(keys, rows[["calculation", "row"]].to_numpy().tolist(), strict=True))
        self._calculations, self.hoop_zones = outcome.calculations, _hoop_zones(outcome)
        self._steps = {
            number: {step.symbol: step for step in outcome.calculations[number].steps}
            for number in set(rows["calculation"])
        }

    def value(self, joint: int, check: str, direction: str, symbol: str) -> float:
        """Return the value that a joint's check recorded for a symbol, or NaN if it recorded none."""
        calculation, row = self._places.get((joint, check, direction), (-1, -1))
        step = self._steps[calculation].get(symbol) if row >= 0 else None
        return float(step.values[row]) if step and step.shown[row] else math.nan

    def hooked_end(self, joint: int, direction: str) -> tuple[int, int]:
        """Return the beam whose anchorage governs (or -1), and 0 for its top bars or 1 for its bottom bars."""
        calculation, row = self._places.get((joint, "hook_length", direction), (-1, -1))
        return divmod(int(self._calculations[calculation].part[row]) - BEAM, 2) if row >= 0 else (-1, 0)


@dataclass(frozen=True)
class Subject:
    """All that is needed to draw one joint type. The members are those of its worst joint."""

    mark: str
    rows: list[int]  # of all the type's joints, the worst first
    joint: Any
    lower: Column
    upper: Column | None
    beams: list[Beam]
    hc: tuple[float, float]  # the joint's depth along X and along Y, as the checks take it
    plates: Any  # of a steel column
    placement: Placement | None  # of a concrete joint
    by_geometry: bool
    awaiting_sizes: bool
    concretes: list[list[float]]  # each f'c among the type's columns below, and among its beams
    records: Records
    say: Words

    @cached_property
    def top(self) -> float:
        """The level of the highest beam top, above the joint's node."""
        return max(beam.top for beam in self.beams)

    @cached_property
    def soffit(self) -> float:
        """The level of the lowest beam soffit, above the joint's node."""
        return min(beam.soffit for beam in self.beams)

    def on_page(self, *points: Sequence[float]) -> list[Point]:
        """Return points on the page, from points in the joint's axes, in which its bars are placed."""
        return turned(((point[0], point[1]) for point in points), self.lower.angle)

    def value(self, check: str, axis: int, symbol: str) -> float:
        """Return the value that a check of the drawn joint recorded for a symbol along this axis, or NaN."""
        return self.records.value(self.rows[0], check, DIRECTIONS[axis], symbol)

    @cached_property
    def hoop_zones(self) -> list[float]:
        """The longest lo that any of the type's joints needs, below and above. NaN where none is asked for."""
        return [float(zone) for zone in np.fmax.reduce(self.records.hoop_zones[self.rows])]

    def obstacle(self) -> str:
        """Return why the joint cannot be drawn, or empty text if it can."""
        if self.awaiting_sizes:
            return self.say(AWAITING)
        if self.joint.material not in _SHAPES or not self.beams:
            return self.say(msg("Only concrete joints and steel joints are drawn."))
        column_shapes, beam_shapes = _SHAPES[self.joint.material]
        members = [(column.member, column_shapes) for column in (self.lower, self.upper) if column]
        for member, shapes in members + [(beam.member, beam_shapes) for beam in self.beams]:
            sizes = [member.depth, member.width]
            if member.shape not in ("rectangle", "circle"):
                sizes.append(member.web_thickness)
            if member.shape in ("i", "box"):
                sizes.append(member.flange_thickness)
            if member.shape not in shapes or not all(0 < size < math.inf for size in sizes):
                name = f"{member.label} ({member.section})" if member.section else member.label
                return self.say(msg("The shape or the size of {name} is not known or not covered.", name=name))
        return ""


@once_per_object
def subjects_of(outcome: Outcome) -> list[Subject]:
    """Return a `Subject` for each type mark. The result is kept for each outcome."""
    return find_subjects(outcome, type_marks(outcome), Words(outcome.settings.lang, outcome.settings.units))


def find_subjects(outcome: Outcome, marks: Array, say: Words) -> list[Subject]:
    """Return a `Subject` for each distinct mark in `marks`, which is by joint. Joints with no mark are left out."""
    joints, records = outcome.joint_set, Records(outcome)
    beams_of, through = slots(joints.beams.joint, len(joints)), np.column_stack(joints.passes_through).tolist()
    connections, plates = _steel_details(outcome)
    subjects, order = [], _worst_first(outcome)
    for mark, members in pd.Series(marks).groupby(marks[order], sort=False).indices.items():
        if not mark:
            continue
        rows = order[members].tolist()
        row = rows[0]
        joint, upper = joints.joints.row(row), joints.upper.row(row)
        swapped = joints.planes.direction[2 * row] == "Y"
        quarters = (1 if math.sin(joint.bearing) > 0 else 3) if swapped else (0 if math.cos(joint.bearing) > 0 else 2)
        angle, (along, across) = quarters * math.pi / 2, joints.planes.hc[2 * row : 2 * row + 2]
        beams = [
            _beam_on_page(joints.beams.row(beam_row), quarters, through[beam_row], connections.get(beam_row))
            for beam_row in beams_of[row].tolist()
            if beam_row >= 0
        ]
        columns = Column(joints.lower.row(row), angle), Column(upper, angle + upper.turn) if upper.member >= 0 else None
        hc = (across, along) if swapped else (along, across)
        placement = outcome.placements[row]
        undrawn = bool(by_geometry(outcome)[row]), row in outcome.awaiting_sizes
        strengths = joints.lower.fc[rows], pick(joints.beams.fc, beams_of[rows])
        concretes = [sorted(set(fc[fc > 0].tolist())) for fc in strengths]
        subjects.append(
            Subject(
                mark, rows, joint, *columns, beams, hc, plates.get(row), placement, *undrawn, concretes, records, say
            )
        )
    return sorted(subjects, key=lambda subject: min(subject.rows))


def _worst_first(outcome: Outcome) -> Array:
    """Return the joints' rows, the worst first: by verdict, strength ratio, any other ratio, then findings of fit."""
    joints = outcome.joints
    ratios = (-np.nan_to_num(joints[name].to_numpy(dtype=float), nan=-1) for name in ("ratio", "strength_ratio"))
    findings = np.bincount(outcome.clearances["joint_row"], minlength=len(joints))
    return np.lexsort([-findings, *ratios, pd.Index(VERDICTS).get_indexer(joints["verdict"])])


def _beam_on_page(member: Any, quarters: int, through: list[bool], connection: Any) -> Beam:
    """Return a beam as it lies on the page, once its joint is turned by `quarters` quarter turns."""
    return Beam(
        member,
        angle=math.atan2(member.cos_1, member.cos_0) + quarters * math.pi / 2,
        face=int(member.face + quarters) % 4,
        left=float(member.offset) * (1, -1, -1, 1)[member.face],
        web=float(member.web),
        top=float(member.top),
        soffit=float(member.top - member.depth),
        through=(through[0], through[1]),
        connection=connection,
    )


def _steel_details(outcome: Outcome) -> tuple[dict[int, Any], dict[int, Any]]:
    """Return the steel connections by beam, and the column's plates by joint."""
    rows = outcome.joint_set.rows_of("steel")
    if not len(rows):
        return {}, {}
    joints = outcome.joint_set.take(rows)
    steel = SteelJoints(joints, outcome.steel_edition)
    return (
        {number: steel.connections.row(steel_row) for steel_row, number in enumerate(joints.beams.number.tolist())},
        {row: steel.plates.row(steel_row) for steel_row, row in enumerate(rows.tolist())},
    )
