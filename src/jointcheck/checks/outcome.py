"""Everything that a run found, as the reports read it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, objects, pick, reduce_by, text_column, text_where
from jointcheck.calculation.basis import BASES, DETAILED
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import FAIL, NOT_APPLICABLE, NOT_CHECKED, PASS, STATUSES, Calculation
from jointcheck.checks.assessment import tabulate_assessment
from jointcheck.checks.clearances import Placements, note_short_hooks, tabulate_clearances
from jointcheck.checks.concrete import concrete_joints
from jointcheck.checks.fit import FIT
from jointcheck.checks.limits import tabulate_limits
from jointcheck.checks.program.comparison import ProgramComparison
from jointcheck.checks.questions import Deciding
from jointcheck.checks.yielding.order import tabulate_yielding
from jointcheck.checks.yielding.storeys import tabulate_storeys
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.codes.edition import Edition
from jointcheck.codes.questions import Duty
from jointcheck.gathering.jointset import JointSet
from jointcheck.joints import Frame
from jointcheck.loads.combinations import Combinations
from jointcheck.model import Model, Source
from jointcheck.placement.findings import DOUBTS, OBSTRUCTIONS
from jointcheck.rebar.audit import Audit, ScheduleQuestion
from jointcheck.rebar.schedule import Problem, Schedule
from jointcheck.settings import Settings
from jointcheck.sizes import Sizes
from jointcheck.units import DISPLAY

VERDICTS = ("fail", "incomplete", "provisional", "pass", "not_applicable")

JOINT_COLUMNS = [
    "joint",
    "story",
    "x_mm",
    "y_mm",
    "z_mm",
    "position",
    "material",
    "verdict",
    "governing_check",
    "ratio",
    "strength_check",
    "strength_ratio",
]
CHECK_COLUMNS = [
    "joint",
    "check",
    "direction",
    "status",
    "ratio",
    "demand",
    "capacity",
    "unit",
    "basis",
    "clause",
    "combination",
    "note",
]


@dataclass(frozen=True)
class Outcome:
    """The results of a run: each joint's verdict, each check's result and working, and what they rest on.

    `joints`, `frame.joints` and `joint_set` are row for row alike, and `Calculation.joint` is a row of them.

    `checks` has the columns of checks.csv, in its units, and three more: `joint_row`, and `calculation` and `row`,
    which locate its working in `calculations`. A check has one calculation for each material and frame type.
    """

    joints: pd.DataFrame
    checks: pd.DataFrame
    calculations: list[Calculation]
    joint_set: JointSet
    edition: ConcreteEdition
    steel_edition: SteelEdition
    frame: Frame
    model: Model
    schedule: Schedule
    combinations: Combinations
    code_titles: tuple[str, ...]  # of the codes that were applied
    questions: tuple[Deciding, ...]  # the most decisive first
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    comparison: ProgramComparison
    sources: list[Source] = field(default_factory=list)
    sizes: Sizes = field(default_factory=dict)  # of columns, in place of the model's
    sizes_proposed: bool = False  # it is a design as modelled, which comes with other sizes
    awaiting_sizes: frozenset[int] = frozenset()  # its joints that have room for their bars only at those
    schedule_problems: tuple[Problem, ...] = ()  # `schedule.readings` sets each beside its cell
    schedule_questions: tuple[ScheduleQuestion, ...] = ()  # the same problems, by cause

    @property
    def settings(self) -> Settings:
        return self.joint_set.settings

    @cached_property
    def schedule_audit(self) -> Audit:
        """How each cell of the rebar schedule was read."""
        return Audit(self.schedule, self.schedule_questions)

    @property
    def program(self) -> pd.DataFrame:
        """The rows of program.csv, with `joint_row` and `unexplained`. It is empty with no exported joint summary."""
        return self.comparison.table

    @cached_property
    def limits(self) -> pd.DataFrame:
        """The table of what each concrete joint could take, from its geometry alone. See checks/limits.py."""
        return _limits(*concrete_joints(self.joint_set), self.edition)

    @cached_property
    def placements(self) -> Placements:
        """Each joint's bars in three dimensions, by row. They are placed when first asked for."""
        return Placements(self.joint_set, self.checks, self.calculations, self.awaiting_sizes)

    @cached_property
    def clearances(self) -> pd.DataFrame:
        """The table of where the bars as drawn do not fit. See checks/clearances.py."""
        return tabulate_clearances(self.placements)

    @cached_property
    def obstructed(self) -> set[int]:
        """The joints whose bars cannot be placed."""
        table = self.clearances
        return set(table.loc[table["finding"].isin(OBSTRUCTIONS), "joint_row"].tolist())

    @cached_property
    def in_doubt(self) -> Array:
        """The rows of the joints whose bars do not fit, and that the engineer has not confirmed."""
        rows = self.clearances.loc[self.clearances["finding"].isin(DOUBTS), "joint_row"].unique()
        return np.asarray(rows[FIT.is_open(self.joint_set)[rows]])

    def with_placement_notes(self) -> "Outcome":
        """Note short hooks on their rows of the checks, and return this outcome.

        It places every joint's bars, so call it once, and only on a result that is to be shown.
        """
        note_short_hooks(self.clearances, self.checks, self.calculations)
        return self

    @cached_property
    def yielding(self) -> pd.DataFrame:
        """The table of what gives way first at each concrete joint. See checks/yielding/order.py."""
        return tabulate_yielding(self._concrete, self.edition)

    @cached_property
    def storeys(self) -> pd.DataFrame:
        """The table of each storey's sway index and mechanisms. See checks/yielding/storeys.py."""
        return tabulate_storeys(self._concrete, self.edition, self.yielding)

    @cached_property
    def assessment(self) -> pd.DataFrame | None:
        """The table of assessment.csv, or None under a design code."""
        return tabulate_assessment(self._concrete, self.edition) if isinstance(self.edition, Assessment) else None

    @cached_property
    def _concrete(self) -> JointSet:
        return concrete_joints(self.joint_set)[1]

    def duties(self, rows: Array | list[int] | None = None) -> list[tuple[Edition, Duty]]:
        """Return the requirements left to the engineer at these joints, or at any, each with its edition."""
        duties: list[tuple[Edition, Duty]] = []
        for edition in (self.edition, self.steel_edition):
            of_material = self.joint_set.rows_of(edition.construction)
            frame_types = set(
                self.joint_set.joints.frame_type[of_material if rows is None else np.intersect1d(of_material, rows)]
            )
            duties += [(edition, duty) for duty in edition.duties if frame_types.intersection(duty.frame_types)]
        return duties


def foresee(joints: JointSet, edition: ConcreteEdition) -> dict[str, pd.DataFrame]:
    """Return the tables of limits, yielding and storeys, by name. They need no check's result, so can be made early."""
    rows, concrete = concrete_joints(joints)
    yielding = tabulate_yielding(concrete, edition)
    storeys = tabulate_storeys(concrete, edition, yielding)
    return {"limits": _limits(rows, concrete, edition), "yielding": yielding, "storeys": storeys}


def _limits(rows: Array, concrete: JointSet, edition: ConcreteEdition) -> pd.DataFrame:
    """Return the table of limits of the concrete joints, with `joint_row` numbered among all the joints."""
    limits = tabulate_limits(concrete, edition)
    return limits.assign(joint_row=rows[limits["joint_row"].to_numpy(dtype=int)])


def by_check(checks: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """Yield each check's id and its rows, in the order of the reports. A check with no rows is left out."""
    rows = checks.groupby("check", sort=False).indices
    return ((check, checks.iloc[rows[check]]) for check in CHECKS if check in rows)


def tabulate_checks(calculations: list[Calculation], names: Array) -> pd.DataFrame:
    """Return the table of checks.csv, with a row for each row of each calculation. `names` are the joints' names."""
    sizes = [len(calc) for calc in calculations]
    calculation = np.repeat(np.arange(len(sizes)), sizes)
    rank = np.array([list(CHECKS).index(calc.check) for calc in calculations])[calculation]
    joint, direction = (
        np.concatenate([getattr(c, name) for c in calculations]) for name in ("joint", "direction_number")
    )
    order = np.lexsort([direction == 2, rank, joint])

    def stacked(name: str) -> Array:
        return np.asarray(np.concatenate([getattr(calc, name) for calc in calculations])[order])

    def named(texts: Iterable[str], codes: Array) -> pd.Series:
        return pd.Series(objects(texts)).take(codes).reset_index(drop=True)

    calculation, joint = calculation[order], joint[order]
    units = [DISPLAY["si"][CHECKS[calc.check].quantity] for calc in calculations]
    scale = np.array([unit.size for unit in units])[calculation]
    return pd.DataFrame(
        {
            "joint": named(names, joint),
            "check": named((calc.check for calc in calculations), calculation),
            "direction": named(("", "X", "Y"), direction[order]),
            "status": named(STATUSES, stacked("status")),
            "ratio": stacked("ratio"),
            "demand": (stacked("demand") / scale).round(4) + 0.0,
            "capacity": (stacked("capacity") / scale).round(4) + 0.0,
            "unit": named((unit.label for unit in units), calculation),
            "basis": named(BASES, stacked("basis")),
            "clause": text_column(stacked("clause")),
            "combination": stacked("combination"),
            "note": text_column(stacked("note")),
            "joint_row": joint,
            "calculation": calculation,
            "row": np.concatenate([np.arange(size) for size in sizes])[order],
        }
    )


def tabulate_joints(
    frame: Frame, calculations: list[Calculation], checks: pd.DataFrame, questions: tuple[Deciding, ...]
) -> pd.DataFrame:
    """Return the table of joints.csv: each joint's place, verdict, governing check and highest strength ratio."""
    size = len(frame.joints)
    joint, status, basis = (
        np.concatenate([getattr(calc, name) for calc in calculations]) for name in ("joint", "status", "basis")
    )
    conditions = [
        status == FAIL,
        status == NOT_CHECKED,
        (status == PASS) & (basis != DETAILED),
        status != NOT_APPLICABLE,
    ]
    failed, incomplete, provisional, passed = (any_by(joint, rows, size) for rows in conditions)
    for deciding in questions:
        provisional[deciding.joints] = True
    verdict = np.select([failed, incomplete, provisional, passed], VERDICTS[:-1], VERDICTS[-1])
    joint_row, ratio = checks["joint_row"].to_numpy(), checks["ratio"].to_numpy()
    of_strength = checks["check"].isin([name for name, check in CHECKS.items() if check.is_strength])
    governing, strongest = (
        _highest_rows(joint_row, ratios, size) for ratios in (ratio, np.where(of_strength, ratio, np.nan))
    )
    table = frame.joints[["joint", "story", "position", "material"]].copy()
    table[["x_mm", "y_mm", "z_mm"]] = frame.joints[["x", "y", "z"]].round(1).to_numpy() + 0.0
    check_names = objects(calc.check for calc in calculations)

    def check_at(rows: Array) -> Array:
        return pick(check_names, pick(checks["calculation"], rows, -1), "")

    return table.assign(
        position=text_where(frame.joints["exempt"] == "", table["position"]),
        verdict=verdict.astype(object),
        governing_check=check_at(governing),
        ratio=pick(checks["ratio"], governing),
        strength_check=check_at(strongest),
        strength_ratio=pick(checks["ratio"], strongest),
    )[JOINT_COLUMNS]


def _highest_rows(joint: Array, ratio: Array, size: int) -> Array:
    """Return, by joint, the first row with its highest ratio, or -1."""
    highest = np.flatnonzero(ratio == reduce_by(np.fmax, joint, ratio, size, np.nan)[joint])
    joints, first = np.unique(joint[highest], return_index=True)
    rows = np.full(size, -1)
    rows[joints] = highest[first]
    return rows
