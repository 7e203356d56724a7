"""One run: a model, a schedule and settings in, an outcome out."""

import numpy as np

from jointcheck.arrays import Array, first_text, objects, per_row
from jointcheck.calculation.working import Calculation
from jointcheck.checks import remarks
from jointcheck.checks.concrete import check_concrete, concrete_joints, renumbered
from jointcheck.checks.confirmed import confirmations, unmatched_names
from jointcheck.checks.fit import questions_of_fit
from jointcheck.checks.limits import note_limits, note_waived_shear
from jointcheck.checks.outcome import Outcome, tabulate_checks, tabulate_joints
from jointcheck.checks.program.comparison import ProgramComparison
from jointcheck.checks.questions import deciding_questions, ranked, undecided_joints
from jointcheck.checks.schedule_cells import check_schedule_cells
from jointcheck.codes import concrete_edition, steel_edition
from jointcheck.codes.aci import remarks as concrete_remarks
from jointcheck.codes.aisc import remarks as steel_remarks
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.asce_41 import remarks as assessment_remarks
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.codes.common.hinges import with_foot_moments
from jointcheck.codes.common.questions import STALE_FORCES
from jointcheck.errors import InputError, listing
from jointcheck.gathering.assembly import Assembly, assemble
from jointcheck.gathering.jointset import JointSet
from jointcheck.joints import Frame, find_joints
from jointcheck.joints.lattices import lattice_warnings
from jointcheck.messages import counted, msg
from jointcheck.model import Model
from jointcheck.model.members import describe_members
from jointcheck.rebar.schedule import Schedule
from jointcheck.settings import Settings
from jointcheck.sizes import Sizes, with_sizes

_MATERIALS = {"concrete": msg("concrete"), "steel": msg("steel"), "other": msg("other")}


def frame_of(model: Model, settings: Settings, sizes: Sizes | None = None) -> Frame:
    """Find the model's joints, with any other `sizes` in place of its own. Raise InputError if it has none."""
    members = with_sizes(describe_members(model, settings), sizes or {})
    frame = find_joints(members, model.stories, model.grids, settings, model.floors)
    if frame.joints.empty:
        raise InputError(
            msg(
                "no beam meets a column, so there is no joint to check (the model has {members})",
                members=_member_counts(frame),
            ),
            listing(source.name for source in model.sources),
            remedy=msg("Export the whole frame."),
        )
    return frame


def _member_counts(frame: Frame) -> str:
    """Return how many columns, beams and braces the frame has, in words."""
    counts = frame.members["kind"].value_counts().to_dict()
    named = {
        "column": counted("{count} column", "{count} columns", counts.get("column", 0)),
        "beam": counted("{count} beam", "{count} beams", counts.get("beam", 0)),
        "brace": counted("{count} brace", "{count} braces", counts.get("brace", 0)),
    }
    return listing(named.get(kind, kind) for kind in counts)


def run(
    model: Model,
    schedule: Schedule,
    settings: Settings,
    frame: Frame | None = None,
    sizes: Sizes | None = None,
    assembly: Assembly | None = None,
) -> Outcome:
    """Check every joint of the model with the schedule's bars, and return the outcome.

    `frame` saves finding the joints and their loads again, if an earlier run had this model, settings and sizes.
    `assembly` is that frame's, where the caller has already made it.
    """
    edition, steel_code = concrete_edition(settings), steel_edition(settings)
    frame, sizes = frame or frame_of(model, settings, sizes), sizes or {}
    stale = (STALE_FORCES,) if any(size.differs for size in sizes.values()) else ()
    assembly = assembly or assemble(model, frame, schedule, edition, settings, sizes)
    joints, steel_rows = assembly.joints, assembly.joints.rows_of("steel")
    (concrete_rows, concrete), steel = concrete_joints(joints), joints.take(steel_rows)

    def at_concrete(reread: JointSet, rows: Array) -> list[Calculation]:
        """Run the concrete checks at these rows of a set of joints."""
        return renumbered(check_concrete(with_foot_moments(reread, edition.frames).take(rows), edition), rows)

    def at_steel(reread: JointSet, rows: Array) -> list[Calculation]:
        """Run the steel checks at these rows of a set of joints."""
        return renumbered(apply_edition(steel_code, reread.take(rows)), rows)

    of_concrete = [calc.governing() for calc in at_concrete(concrete, np.arange(len(concrete)))]
    of_steel = [calc.governing() for calc in at_steel(steel, np.arange(len(steel)))]
    note_limits(concrete, edition, of_concrete)
    note_waived_shear(concrete, edition, of_concrete)
    calculations, asked = [], []
    for code, of_material, rows, usual, check in (
        (edition, concrete, concrete_rows, of_concrete, at_concrete),
        (steel_code, steel, steel_rows, of_steel, at_steel),
    ):
        asked += [
            d._replace(joints=rows[d.joints])
            for d in deciding_questions((*stale, *code.questions), of_material, usual, check)
        ]
        calculations += renumbered(usual, rows)
    calculations += _unchecked_rows(joints, np.concatenate([concrete_rows, steel_rows]), edition.obstacles(joints))
    cells = check_schedule_cells(joints, assembly.problems)
    calculations += cells.calculations
    checks = tabulate_checks(calculations, joints.joints.joint)
    undecided = undecided_joints(calculations, len(joints))
    asked += questions_of_fit(joints, edition.questions, checks, calculations, undecided)
    comparison = ProgramComparison(model, frame, joints, edition, calculations)
    questions = ranked(cells.deciding + asked + comparison.questions(undecided))
    titles = []
    assumptions: list[str] = [*remarks.assumptions(frame, settings), *assembly.notes, *confirmations(joints)]
    warnings: list[str] = [question.text for question in stale]
    warnings += lattice_warnings(joints.joints.wall_like, frame.lower, frame.beams)
    warnings += [*comparison.warnings(), *cells.warnings, *model.warnings, *assembly.warnings]
    warnings += [*frame.warnings, *remarks.warnings(model, frame, joints), *unmatched_names(joints)]
    if len(concrete):
        titles.append(edition.title)
        if isinstance(edition, Assessment):
            assumptions += assessment_remarks.assumptions(concrete, edition)
            warnings += assessment_remarks.warnings(concrete)
        else:
            assumptions += concrete_remarks.assumptions(concrete, edition)
            warnings += concrete_remarks.warnings(concrete)
    if len(steel):
        titles.append(steel_code.title)
        assumptions += steel_remarks.assumptions(steel)
        warnings += steel_remarks.warnings(steel)
    return Outcome(
        joints=tabulate_joints(frame, calculations, checks, questions),
        checks=checks,
        calculations=calculations,
        joint_set=joints,
        edition=edition,
        steel_edition=steel_code,
        frame=frame,
        model=model,
        schedule=schedule,
        combinations=assembly.chosen,
        code_titles=tuple(titles or [edition.title]),
        questions=questions,
        assumptions=tuple(assumptions),
        warnings=tuple(warnings),
        comparison=comparison,
        sources=model.sources,
        sizes=sizes,
        schedule_problems=cells.problems,
        schedule_questions=cells.questions,
    )


def _unchecked_rows(joints: JointSet, checked: Array, obstacles: Array) -> list[Calculation]:
    """Return calculations whose rows say why a node has no results, or what its results leave out."""
    rest = np.setdiff1d(np.arange(len(joints)), checked)
    table = joints.joints.take(rest)
    material = objects(_MATERIALS.get(kind, kind) for kind in table.material)
    reason = first_text(
        obstacles[rest],
        per_row("joints of {kind} material are not covered", kind=material).where(True),
    )
    by_check = {"joint_shear": Calculation(rest), "scwb": Calculation(rest)}
    for calc in by_check.values():
        calc.waive(True, table.exempt)
        calc.mark_missing(True, reason)
    partial = Calculation(np.flatnonzero((joints.joints.left_out != "") & (joints.joints.exempt == "")))
    partial.mark_missing(True, joints.joints.left_out[partial.joint])
    by_check["joint_geometry"] = partial
    for check, calc in by_check.items():
        calc.check = check
    return [calc.settle() for calc in by_check.values() if len(calc)]
