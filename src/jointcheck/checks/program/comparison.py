"""The rows of program.csv, and the joints that the program fails for a reason that is not known."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, pick, text_column
from jointcheck.calculation.basis import DETAILED, UNKNOWN
from jointcheck.calculation.working import STATUSES, Calculation
from jointcheck.checks.concrete import concrete_joints, renumbered
from jointcheck.checks.confirmed import named_joints
from jointcheck.checks.program import conventions
from jointcheck.checks.program.causes import NOTICEABLE, Figures, Steps, why_they_differ
from jointcheck.checks.questions import Deciding
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.questions import Question
from jointcheck.errors import listing
from jointcheck.gathering.jointset import JointSet
from jointcheck.joints import Frame
from jointcheck.messages import Message, joined, msg
from jointcheck.model import Model

PROGRAM_COLUMNS = ["joint", "check", "direction", "program_ratio", "like_for_like_ratio", "ratio", "why"]

# By check, the exported columns for the column's major axis and its minor axis.
_EXPORTED = {"joint_shear": ("shear_major", "shear_minor"), "scwb": ("scwb_major", "scwb_minor")}
_RATIOS = [name for names in _EXPORTED.values() for name in names]

# The column below the joint as the model names it, the check, and the axis.
Key = tuple[str, str, int]

PROGRAM_FAILS = Question(
    text=msg(
        "The analysis program fails some joints, and its ratio could not be repeated. Find the cause in its design "
        "details. If it does not hold for the building as drawn, name the joints."
    ),
    setting="joint.program_explained",
    assumed=msg("the checks made here"),
    adverse=msg("the program's failure"),
    is_open=lambda joints: ~named_joints(joints, joints.settings.joint.program_explained),
)


@dataclass(frozen=True)
class ProgramComparison:
    """Compares the joint ratios that the analysis program exported with those computed here."""

    model: Model
    frame: Frame
    joints: JointSet
    edition: ConcreteEdition
    calculations: list[Calculation]

    @cached_property
    def exported(self) -> pd.DataFrame:
        """The program's results by column: its largest ratios, first message, joint's row (or -1) and `fails`."""
        by_column = self.model.joint_design.groupby("member", sort=False)
        columns = _columns_below(self.frame, self.joints)
        joint_of = {name: row for row, name in enumerate(columns) if name and not self.joints.joints.exempt[row]}
        largest = by_column[_RATIOS].max()
        messages = [next(filter(None, texts), "") for _, texts in by_column["message"]]
        table = largest.assign(message=messages, joint_row=[joint_of.get(name, -1) for name in largest.index])
        return table.assign(fails=(largest > 1).any(axis=1) | (table["message"] != ""))

    @cached_property
    def table(self) -> pd.DataFrame:
        """The columns of program.csv, then `joint_row` and `unexplained`. It is empty with no exported summary."""
        rows = list(self._rows()) if len(self.model.joint_design) else []
        table = pd.DataFrame(rows, columns=[*PROGRAM_COLUMNS, "joint_row", "unexplained"])
        table["why"] = text_column([row[len(PROGRAM_COLUMNS) - 1] for row in rows])
        table = table.astype({"joint_row": int, "unexplained": bool} | dict.fromkeys(PROGRAM_COLUMNS[3:6], float))
        return table.sort_values("joint_row", kind="stable", ignore_index=True)

    def questions(self, undecided: Array) -> list[Deciding]:
        """Hold back each joint that no check fails, but that the program fails for no known reason."""
        if self.model.joint_design.empty:
            return []
        open_joints = undecided & PROGRAM_FAILS.is_open(self.joints)
        if not pick(open_joints, self.exported.loc[self.exported["fails"], "joint_row"].to_numpy(), False).any():
            return []
        rows = self.table.loc[self.table["unexplained"], "joint_row"].unique()
        return [Deciding(PROGRAM_FAILS, rows[open_joints[rows]])] if open_joints[rows].any() else []

    def warnings(self) -> list[Message]:
        """Name the joints that the program fails, the highest ratio first, and its failures that are at no joint."""
        if self.model.joint_design.empty:
            return []
        failing = self.exported[self.exported["fails"]]
        failing = failing.assign(ratio=failing[_RATIOS].max(axis=1)).sort_values("ratio", ascending=False)
        known, warnings = failing[failing["joint_row"] >= 0], []
        if len(known):
            names = self.joints.joints.joint[known["joint_row"].to_numpy()]
            named = (
                f"{name} ({ratio:.2f})" if 1 < ratio < math.inf else name
                for name, ratio in zip(names, known["ratio"], strict=True)
            )
            warnings.append(
                msg("{program} fails these joints: {joints}.", program=self.model.program, joints=listing(named))
            )
        if len(known) < len(failing):
            members = self.frame.members[self.frame.members["member"].isin(failing.index[failing["joint_row"] < 0])]
            warnings.append(
                msg(
                    "{program} fails the joint at the top of these columns, where none is checked here: {members}.",
                    program=self.model.program,
                    members=listing(members["story"] + " " + members["label"]),
                )
            )
        return warnings

    def _rows(self) -> Iterator[tuple[object, ...]]:
        """Yield a row of `table` for each exported ratio, and for each message that comes without a failing ratio."""
        figures, names, directions = self._figures(), self.joints.joints.joint, self.joints.planes.direction
        for column, exported in self.exported[self.exported["joint_row"] >= 0].to_dict("index").items():
            row, message = exported["joint_row"], exported["message"]
            for check, axis in ((check, axis) for check in _EXPORTED for axis in (0, 1)):
                if math.isnan(ratio := exported[_EXPORTED[check][axis]]):
                    continue
                steps = Steps(*(by_key.get((column, check, axis), Figures()) for by_key in figures))
                repeated, why = steps.like_for_like.ratio, why_they_differ(check, ratio, steps, self.edition.title)
                unexplained = ratio > 1 and not repeated >= (1 - NOTICEABLE) * ratio
                direction = directions[2 * row + axis]
                yield names[row], check, direction, ratio, repeated, steps.ours.ratio, why, row, unexplained
            if message and not any(exported[name] > 1 for name in _RATIOS):
                why = joined("; ", [msg("not explained"), msg("the program says: {message}", message=message)])
                yield names[row], "", "", math.nan, math.nan, math.nan, why, row, True

    def _figures(self) -> list[dict[Key, Figures]]:
        """Return the figures of every joint, for each of the `Steps`."""
        frame, program_joints = conventions.as_the_program_has_them(self.model, self.joints, self.edition)
        with_slab = conventions.by_the_programs_rules(self.joints)
        return [
            _check_by_program_rules(frame, program_joints),
            _check_by_program_rules(self.frame, conventions.without_slab(with_slab)),
            _check_by_program_rules(self.frame, with_slab),
            _figures_by_key(self.frame, self.joints, self.calculations),
        ]


def _columns_below(frame: Frame, joints: JointSet) -> Array:
    """Return, by joint, the model's name of the column that ends under it. The programs name a joint by that column."""
    ends_here = (joints.lower.end != "") & (joints.lower.member >= 0)
    return pick(frame.members["member"].to_numpy(dtype=object), np.where(ends_here, joints.lower.member, -1), "")


def _check_by_program_rules(frame: Frame, joints: JointSet) -> dict[Key, Figures]:
    """Check joint shear and the strong-column rule as the program does, and return the figures by `Key`."""
    rows, concrete = concrete_joints(joints)
    if not len(rows):
        return {}
    shear, strong_column = apply_edition(conventions.EDITION, concrete, list(_EXPORTED))
    # With steel or loads unknown, a check may still prove a failure. Its ratio is then only a bound.
    bars_known = pick(concrete.steel.basis != UNKNOWN, concrete.planes.beam, True).all(axis=1)
    shear.ratio = np.where(bars_known, shear.ratio, np.nan)
    strong_column.ratio = np.where(ColumnPair(concrete).loads_known, strong_column.ratio, np.nan)
    return _figures_by_key(frame, joints, renumbered([shear, strong_column], rows))


def _figures_by_key(frame: Frame, joints: JointSet, calculations: list[Calculation]) -> dict[Key, Figures]:
    """Return the figures of the joint shear and strong-column calculations, by column, check and axis."""
    columns, figures = _columns_below(frame, joints), {}
    for calc in (calc for calc in calculations if calc.check in _EXPORTED):
        axes = (calc.direction != joints.planes.direction[2 * calc.joint]).astype(int).tolist()
        recorded = {step.symbol: step.values for step in calc.steps if step.symbol in Figures._fields}
        unknown = np.full(len(calc), np.nan)
        numbers = [
            calc.ratio,
            calc.demand,
            calc.capacity,
            *(recorded.get(name, unknown) for name in Figures._fields[6:]),
        ]
        words = [pick(np.array(STATUSES, dtype=object), calc.status, ""), first_text(calc.reason, calc.note)]
        fields = [*words, calc.basis == DETAILED, *numbers]
        for column, axis, *values in zip(columns[calc.joint], axes, *(field.tolist() for field in fields), strict=True):
            figures[column, calc.check, axis] = Figures(*values)
    return figures
